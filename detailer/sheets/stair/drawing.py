"""The sheets of a stair's drawing, and its files."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from detailer.model.job import Project
from detailer.model.stair import Stair, Stringer
from detailer.sheets import words
from detailer.sheets.documents import Document
from detailer.sheets.revisions import Kind, Revise, unrevised
from detailer.sheets.sketch import composed
from detailer.sheets.stair import parts, stringer
from detailer.sheets.stair.picture import isometric
from detailer.sheets.stair.plan import cross_section, plans
from detailer.sheets.title_block import titled
from detailer.stair_design import StairDesign
from detailer.units.system import Units, degrees
from detailer.verdicts import Verdict
from drawings.blocks import Block
from drawings.dxf import dxf_bytes, outline_bytes
from drawings.forms import Banner
from drawings.layout import ShopDrawing
from drawings.model import CENTER, LEFT, Sheet
from drawings.pdf import pdf_bytes
from drawings.style import TEXT_HEIGHT, Ink
from drawings.tables import Cell, Cells, Table, listing
from rules.check import SEVERITY, Status
from rules.quantities import Dimension

_Drawing = Callable[..., ShopDrawing]


def stair_documents(design: StairDesign, project: Project, revise: Revise = unrevised) -> list[Document]:
    """The PDF has every sheet. A DXF has one scale, so each part of the drawing gets its own."""
    stair, metric = design.stair, project.units is Units.METRIC
    sheets = stair_sheets(design, project, revise)
    documents = [Document("stairs", ".pdf", pdf_bytes(chain(*sheets.values()), f"{stair.mark} stair"))]
    documents += [
        Document("stairs", ".dxf", dxf_bytes(some, metric), label) for label, some in sheets.items()
    ]
    for side in (each for each in stair.stringers if each.is_plate):
        for blank in side.blanks:
            content = outline_bytes(stringer.flat_pattern(stair, side, blank, project.units), metric)
            documents.append(Document("plates", ".dxf", content, blank.mark.removeprefix(stair.mark)))
    return documents


def stair_sheets(design: StairDesign, project: Project, revise: Revise = unrevised) -> dict[str, list[Sheet]]:
    """By what each part adds to the stair's mark. They are numbered through, as one drawing."""
    stair, units = design.stair, project.units
    failed = [each.member.mark for each in design.members if each.status is Status.FAIL]
    failure = f"FAILED: NOT FOR FABRICATION. See the calculation of {', '.join(failed)}."
    banner = Banner(failure, Ink.RED, 1.4 * TEXT_HEIGHT) if failed else None
    drawings = {"": ("GENERAL ARRANGEMENT", _arrangement(design, units))}
    drawings["-isometric"] = "ISOMETRIC AND BILL OF MATERIAL", _picture(design, units)
    for side in stair.stringers:
        name = "inside" if side.is_inside else "outside"
        drawings[f"-{name}"] = f"{name.upper()} STRINGER: {side.section.name}", _stringer(stair, side, units)
    drawings["-treads"] = "TREADS AND POSTS" if stair.rails else "TREADS", _treads(stair, units)
    counts = dict.fromkeys(drawings, 1)

    def draw(label: str, before: int, total: int, project: Project) -> list[Sheet]:
        name, drawing = drawings[label]

        def title(scale: str, number: int, _: int) -> Block:
            scale = "NONE" if name.startswith("ISOMETRIC") else scale
            heading = "STAIR DRAWING", name, stair.mark, design.status, stair_verdicts(design)
            return titled(project, *heading, scale, before + number, total)

        return composed(drawing(banner=banner, title=title), project)

    for _ in range(3):  # again, if any part takes more than one sheet
        sheets: dict[str, list[Sheet]] = {}
        for label in drawings:
            numbered = partial(draw, label, sum(map(len, sheets.values())), sum(counts.values()))
            sheets[label] = revise(Kind.STAIR, stair.mark + label, numbered, project)
        if counts == (counts := {label: len(some) for label, some in sheets.items()}):
            break
    return sheets


def stair_verdicts(design: StairDesign) -> list[tuple[str, str, Ink]]:
    """The stair's shape, and the gravest of its members' verdicts on bending and strength."""
    shape = max((check.status for check in design.shape_checks), key=SEVERITY.__getitem__)
    found = [("shape", shape.replace("-", " "), words.INKS[shape])]
    for kind in ("bending", "strength"):
        verdicts = [verdict for each in design.members if (verdict := getattr(each.verdicts, kind))]
        worst = max(verdicts, key=_gravity, default=None)
        found.append(
            (kind, worst.word, words.INKS[worst.status]) if worst else (kind, "not checked", Ink.GREY)
        )
    return found


def _gravity(verdict: Verdict) -> tuple[bool, bool, int]:
    """A doubt that the bender can settle is less grave than any other."""
    is_open = verdict.status is not Status.PASS and not verdict.awaits_bender
    return verdict.status is Status.FAIL, is_open, SEVERITY[verdict.status]


def _arrangement(design: StairDesign, units: Units) -> _Drawing:
    stair = design.stair
    notes = [
        "Dimensions are in millimeters. " * (units is Units.METRIC)
        + "Tread n is on top of riser n. Nosings are radial. Levels are to the top of the steel.",
        "Fixings to the floors, guards and infill are not detailed here.",
        *_assumptions(stair),
        *(units.spell(check.message) for check in design.shape_checks if check.status is not Status.PASS),
        *filter(None, [stair.notes]),
    ]
    return partial(
        ShopDrawing,
        views=plans(stair, units),
        section=cross_section(stair, units),
        notes=listing("NOTES", notes, TEXT_HEIGHT),
        bills=[_figures(design, units)],
    )


def _assumptions(stair: Stair) -> Iterator[str]:
    """What the strength depends on, which the erector and the designer of the fixings must know."""
    if stair.frame:
        ends = stair.frame.structures[0].supports[0].type, stair.frame.structures[-1].supports[-1].type
        held = zip(stair.runs, stair.frame.structures, strict=True)
        props = [run.mark for run, each in held if not all(support.plain for support in each.supports)]
        propped = f", and {', '.join(props)} propped at the middle" * bool(props)
        yield (
            f"The stringers are checked as {ends[0]} at the foot and {ends[1]} at the top{propped}, with all "
            "the treads welded. Shore the stair until then. The strength of the rails is not checked."
        )


def _picture(design: StairDesign, units: Units) -> _Drawing:
    notes = [
        "Each stringer, rail and column also has a shop drawing of its own, with its length to order.",
        "Treads and posts are billed here and with the members that carry them. Count them once.",
    ]
    return partial(
        ShopDrawing,
        views=[isometric(design.stair)._replace(room=(740.0, 700.0))],
        notes=listing("NOTES", notes, TEXT_HEIGHT),
        tables=[_bill(design, units)],
        bills=[],
    )


def _figures(design: StairDesign, units: Units) -> Table:
    stair, steps, length = design.stair, design.stair.steps, units.length
    radii = stair.treads.inside, stair.walkline, stair.treads.outside
    rows: list[Cells] = [
        ["Radius", *map(length, radii)],
        ["Going, on the arc", *(length(radius * steps.step) for radius in radii)],
        ["Pitch", *(degrees(steps.slope(radius)) for radius in radii)],
        ["Chord, first nosing to last", *(length(steps.chord(radius)) for radius in radii)],
    ]
    title = f"{steps.risers} RISERS OF {length(steps.riser)} = {length(steps.height)}"
    return Table(title, ["", "INSIDE", "WALKLINE", "OUTSIDE"], rows, (LEFT, CENTER))


def _bill(design: StairDesign, units: Units) -> Table:
    """Each member's own drawing has its order length."""
    quantity = design.stair.quantity
    stock = [
        (each.member.mark, 1, each.member.section.name, each.member.grade.name, each.fabrication.weight)
        for each in design.members
    ]
    stock += [
        (part.mark, count, words.material(part, units), part.grade.name, part.weight)
        for part, count in design.parts
    ]
    rows: list[Cells] = [
        [mark, str(quantity * count), name, grade, units.write(quantity * count * weight, Dimension.WEIGHT)]
        for mark, count, name, grade, weight in stock
    ]
    total = units.write(quantity * design.weight, Dimension.WEIGHT)
    rows.append([Cell("TOTAL", bold=True), "", "", "", Cell(total, bold=True)])
    title = "BILL OF MATERIAL" + f", FOR {quantity} STAIRS" * (quantity > 1)
    return Table(title, ["MARK", "QTY", "MATERIAL", "GRADE", "NET WEIGHT"], rows, (CENTER,))


def _stringer(stair: Stair, side: Stringer, units: Units) -> _Drawing:
    foot, top = stringer.end_details(stair, side, units)
    return partial(
        ShopDrawing,
        views=[stringer.elevation(stair, side, units)],
        section=foot,
        details=[top],
        notes=listing("NOTES", list(_stringer_notes(stair, side, units)), TEXT_HEIGHT),
        bills=[stringer.piece_table(side, units)],
    )


def _stringer_notes(stair: Stair, side: Stringer, units: Units) -> Iterator[str]:
    when = "on the flat plate, before rolling" if side.is_plate else "on the rolled piece"
    yield (
        "Dimensions are in millimeters. " * (units is Units.METRIC)
        + f"Tape each piece's top edge from its lower end, {when}. Each reading has its tread's number."
    )
    down, slope = units.length(side.tread_lines[0].down), units.slope(stair.steps.slope(side.developed_on))
    yield f"Square down {down} to each nosing, and scribe the top of the tread at {slope} to the edge."
    if stair.steps.landings:
        yield f"A landing's top is {down} below the top edge."
    if side.is_plate:
        yield "Each piece has a full-size DXF, with roll lines and tread marks. Cut its ends after rolling."
    if len(side.blanks) > 1:
        yield "Fit the pieces together on their plan radius before welding them."


def _treads(stair: Stair, units: Units) -> _Drawing:
    return partial(
        ShopDrawing,
        views=[parts.blank_view(stair, deck, units) for deck in stair.decks],
        section=parts.tread_section(stair, units),
        notes=listing("NOTES", list(_tread_notes(stair, units)), TEXT_HEIGHT),
        bills=[],
        tables=parts.post_table(stair, units),
    )


def _tread_notes(stair: Stair, units: Units) -> Iterator[str]:
    metric = "Dimensions are in millimeters. " * (units is Units.METRIC)
    yield f"{metric}A blank's dimensions are straight, from corner to corner. Each has a full-size DXF."
    if stair.treads.lip:
        line = units.length(stair.treads.bend_line)
        yield f"Each bend line is {line} from its edge, for a K factor of 0.4. Bend a trial piece."
    if stair.column:
        apart = units.length(stair.treads.inside * stair.steps.step)
        yield (
            f"Divide the column's first {units.length(stair.steps.height)} into {stair.steps.risers} risers. "
            f"Nosings are {degrees(stair.steps.step)} apart, which is {apart} round the column."
        )
    if rib := next((deck.rib for deck in stair.decks if deck.rib), None):
        size = f"{words.material(rib, units)} × {units.length(rib.width)}"
        yield f"Ribs {rib.mark} are {size}, on edge. Weld them to the landing and at their ends."
    for rail in stair.rails:
        behind = units.length(rail.radius * rail.posts[0].angle)
        yield (
            f"The posts of {rail.mark} {rail.fixing}, plumb and welded all around, on R = "
            f"{units.length(rail.radius)}. Each is {behind} behind its nosing, unless the table says more."
        )
