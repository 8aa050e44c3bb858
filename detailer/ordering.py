"""A job's order, from its designs, and the designs as the sheets show them once it is known."""

from collections.abc import Sequence

from detailer.design import Design
from detailer.fabrication.order import Order
from detailer.fabrication.purchase import Made, order_for
from detailer.fabrication.rolling import cut_from_bars
from detailer.model.job import Project
from rules.check import Status


def order_of(designs: Sequence[Design], project: Project) -> Order:
    return order_for([Made(d.member, d.fabrication, d.status is Status.FAIL) for d in designs], project)


def as_ordered(design: Design, order: Order) -> Design:
    """A piece that is cut from a long rolled bar has no grips, and the shop is told so.

    The note names no bar, so that a change to another member leaves this one's sketch as it was.
    """
    shop = design.fabrication
    marks = [piece.mark for piece in shop.pieces if piece.mark in order.cut_from]
    if not marks:
        return design
    pieces = tuple(cut_from_bars(p, order.cut_from[p.mark]) if p.mark in marks else p for p in shop.pieces)
    which = (
        "this piece" if len(pieces) == 1 else "each piece" if len(marks) == len(pieces) else ", ".join(marks)
    )
    what = "the piece" if len(marks) == len(pieces) else which
    note = f"Cut {which} from a long rolled bar, as the cutting list shows. Order the bar, not {what}."
    return design._replace(fabrication=shop._replace(pieces=pieces, shop_notes=(note, *shop.shop_notes)))
