"""The notes on a shop drawing, which are for the fitter, and on an erection drawing."""

from collections import Counter
from math import sin

from detailer.design import Design
from detailer.fabrication.result import Piece
from detailer.model.job import Process, Project
from detailer.model.made import Joining
from detailer.sheets import words
from detailer.sheets.drawn_piece import DrawnPiece
from detailer.sheets.fitting_details import part_names
from detailer.sheets.groove_view import groove_note
from detailer.sheets.part_view import which_end
from detailer.sheets.strings import readings
from detailer.units.system import Units
from drawings.style import TEXT_HEIGHT
from drawings.tables import Table, listing
from rules.check import Status


def for_piece(design: Design, piece: Piece, subject: DrawnPiece, project: Project) -> list[str]:
    member, units, geometry = design.member, subject.units, subject.geometry
    millimetres = "in millimeters, " if units is Units.METRIC else ""
    notes = [f"The curve's dimensions are {millimetres}to the {words.reference(geometry)}. {_ends(subject)}"]
    notes += [_running(subject), words.neighbours(design, piece), *_welded_splices(piece)]
    notes.append(groove_note(subject, project))
    notes += _orientation(subject)
    finished = f"{words.process(member, geometry)}. Finished length {words.finished_length([piece], units)}."
    if any(subject.grips):
        stock = "Stock beyond square ends" if subject.is_cut else "Grip, to be cut off after bending"
        finished += f" {stock}: {words.grips(piece, units)}."
    notes.append(finished)
    if piece.bend_table:
        notes.append(
            "Feed the start first, and rotate clockwise seen from the chuck. Mark from the blank's end."
        )
    if member.grade_assumed:
        notes.append(f"Grade {member.grade.name} is assumed.")
    is_built = member.process in (Process.SEGMENTED, Process.CUT_TO_CURVE)
    others = (
        f"Curve from {member.layout.origin}." * bool(member.layout.origin),
        design.fabrication.seam * is_built,
    )
    notes += map(units.spell, (*others, *design.fabrication.shop_notes, *_cautions(design)))
    return list(filter(None, [*notes, member.notes, member.shop_notes]))


def for_erection(design: Design, subject: DrawnPiece) -> list[str]:
    member, units, geometry = design.member, subject.units, subject.geometry
    notes = [f"{member.mark} is in {len(subject.pieces)} pieces, each with its own shop drawing."]
    notes[0] += " Dimensions are in millimeters." * (units is Units.METRIC)
    notes[0] += f" Radii are to the {words.reference(geometry)}." * bool(geometry.curve.curved)
    welded = [each.joining is Joining.WELDED for each in design.fabrication.splices]
    finish = "weld the splices" if all(welded) else "tighten the bolts" + " and weld" * any(welded)
    notes.append(f"Join the pieces unloaded, check each diagonal (D), and only then {finish}.")
    if any(each.station and each.gap for each in design.fabrication.splices):
        notes[-1] += " D runs to the middle of a joint."
    return list(filter(None, [*notes, *_orientation(subject), member.notes]))


def on_parts(design: Design, subject: DrawnPiece) -> list[Table]:
    """What the fitter is told of each mark. None if there is nothing to tell."""
    notes: dict[str, dict[str, str]] = {}
    connections = {each.location: each for each in design.connections}
    for fitted in subject.parts:
        told = [*fitted.notes, *["Ship it loose."] * fitted.loose]
        connection = connections.get(fitted.name) if fitted.of_support else None
        if connection and connection.bolts:
            told.append(f"For {connection.bolts.count} bolts {connection.bolts.description}.")
        if connection and connection.to:
            told.append(f"{'It is bolted to' if connection.bolts else 'It sits on'} {connection.to}.")
        text = " ".join(map(subject.units.spell, filter(None, told)))
        notes.setdefault(fitted.part.mark, {}).setdefault(text, which_end(fitted, subject))
    marks: dict[str, list[str]] = {}
    for mark, texts in notes.items():
        for text, where in texts.items():
            marks.setdefault(text, []).append(mark + where * (len(texts) > 1))
    entries = [f"{', '.join(like)}: {text}" for text, like in marks.items() if text]
    return [listing("NOTES ON THE PARTS", entries, TEXT_HEIGHT, "•")] if entries else []


def _cautions(design: Design) -> list[str]:
    """Why the title block does not pass the handling or the details, which are the shop's own concern."""
    verdicts = {"Handling": design.verdicts.handling, "Details": design.verdicts.details}
    doubtful = {name: each for name, each in verdicts.items() if each and each.status is not Status.PASS}
    return [f"{name}: {verdict.governing.message}" for name, verdict in doubtful.items()]


def _ends(subject: DrawnPiece) -> str:
    if subject.closes_by_welding:
        return "Trim the ends to close the ring at its diameter, then make the closing weld."
    if subject.segmentation and subject.geometry.curve.curved:
        return "They follow the true curve. Cut the ends to the facets' miters."
    if any(cut.bevel for cut in subject.cuts):
        square = [" Cut the other end square." for cut in subject.cuts if not cut.bevel]
        return "Cut a bevel as its detail shows, never square first." + "".join(square)
    return "Ends are cut square."


def _running(subject: DrawnPiece) -> str:
    if not (subject.made and readings(subject)):
        return ""
    note = "Tape the running dimensions (RD) on the face named, from its cut end, and square across."
    plane = subject.geometry.curve.plane
    if subject.cuts[0].bevel and abs(sin(subject.cuts[0].toward - plane)) > 1e-6:
        note += " That end is skewed: start from the middle of the face."
    to = _located_by(subject)
    ways = [
        f"the {way} of {', '.join(mark for mark in to if to[mark] == way)}"
        for way in dict.fromkeys(to.values())
    ]
    if len(ways) == 1 and len(to) > 3:
        ways = [f"the {next(iter(to.values()))} of each part"]
    return note + f" They run to {' and '.join(ways)}." * bool(ways)


def _located_by(subject: DrawnPiece) -> dict[str, str]:
    """Each mark's line. A mark that has two is named as its running dimensions name it."""
    parts = [p for p in subject.parts if p.face and not p.run and not p.name.startswith("splice")]
    lines = Counter(mark for mark, _ in {(each.part.mark, each.located_by) for each in parts})
    names = part_names(subject) if any(count > 1 for count in lines.values()) else {}
    return {names[id(p)] if lines[p.part.mark] > 1 else p.part.mark: p.located_by for p in parts}


def _welded_splices(piece: Piece) -> list[str]:
    """The joint that closes a ring has its own note."""
    welded = [each for each in piece.made.splices if each and each.station and each.joining is Joining.WELDED]
    return ["Weld the splices after bending, with complete-joint-penetration (CJP) groove welds."] * bool(
        welded
    )


def _orientation(subject: DrawnPiece) -> list[str]:
    geometry, notes = subject.geometry, []
    if geometry.curve.curved:
        bend, plainly = words.orientation(geometry.layout)
        first = "First bend: " if bend and words.bends_several_ways(geometry) else ""
        notes.append(f"{first}{plainly}. See section A-A.")
    if geometry.curve.is_rail:
        notes.append("The section stays plumb. Each change of slope is eased in the developed elevation.")
    if geometry.curve.helix:
        notes.append(f"{words.hand(geometry)}. The section stays upright, square to the plan radius.")
    return notes
