"""The bender/roller data sheet: one page for a circular piece, and the further tables of any other."""

from dataclasses import replace

from detailer.design import Design
from detailer.fabrication.result import Piece, Reading
from detailer.geometry.tape import is_ring
from detailer.model.job import Process, Project
from detailer.sheets import pages, shop_tables, words
from detailer.sheets.curve_tables import curve_tables
from detailer.sheets.curve_view import curve_picture
from detailer.sheets.details import end_details
from detailer.sheets.developed_view import blank_views
from detailer.sheets.drawn_piece import DrawnPiece, one_piece
from detailer.sheets.fitting_details import cross_sections, fitting_detail
from detailer.sheets.geometry_tables import Tabulator, needs_coordinates
from detailer.sheets.isometric import isometric
from detailer.sheets.pages import BODY, GAP
from detailer.sheets.projection import planes
from detailer.sheets.rail_views import rail_elevation, rail_plan
from detailer.sheets.revisions import OF_THE_JOB
from detailer.sheets.section_view import section_view
from detailer.sheets.views import plane_titles
from detailer.units.system import Units
from drawings.blocks import Block, Row, Stack, whole
from drawings.forms import Field, Form, WholeForm
from drawings.label_placement import Board
from drawings.model import CENTER, LEFT, Sheet, Text
from drawings.scales import free_scales
from drawings.tables import Cell, Content, Table, listing, paragraph
from drawings.views import Role, View, fit, picture
from rules.check import Status
from rules.quantities import Dimension

_PICTURE_HEIGHTS = (135.0, 270.0)  # the least and the most
_SECTION_HEIGHTS = (135.0, 185.0)  # under a wide picture, and the most beside any other
_PLANE_HEIGHT = 180.0
_DETAIL_HEIGHT = 300.0
_RAIL_HEIGHTS = (260.0, 400.0, 640.0)
_MOST_FIGURES = 14  # on the picture of a blank, before they are tabulated too
_HANDWRITING = 15.5  # the height of a row to write in


def data_sheet(design: Design, piece: Piece, project: Project) -> list[Sheet]:
    units = project.units
    head = pages.heading("BENDER/ROLLER DATA SHEET", piece.mark, words.failure(design))
    above: list[Block] = [pages.project_form(project), _piece_form(design, piece, units)]
    above += [_long_bars(piece, project)] if piece.cut_from else []
    subject = _as_delivered(one_piece(design, piece, units))
    curve, section = _pictures(subject)
    sizes, as_bent = Tabulator(units, BODY).dimensions(piece.geometry, piece.made), _as_bent(piece, units)
    tables = Row([Stack([sizes, as_bent], GAP), _bending(design, piece, units)], (1.22, 1), GAP)
    is_wide = piece.geometry.curve.planar and not piece.geometry.curve.arc  # it has many labels
    if is_wide:
        left = Stack([picture(section, _SECTION_HEIGHTS[0]), as_bent], GAP)
        tables = Row([left, Stack([sizes, _bending(design, piece, units)], GAP)], (1, 1.1), GAP)
    below = [
        tables,
        *_remarks(design, piece, project),
        terms(project, any(cut.bevel for cut in piece.made.cuts)),
    ]
    details = _cuts_and_holes(subject, piece, project)
    further = [
        *_planes(subject, pages.body_box(project, head).width),
        *_schedules(subject, piece, design.member.process),
    ]
    body, first_page = pages.body_box(project, head), above + below + further * bool(piece.geometry.curve.arc)
    spare = body.height - whole(Stack(first_page, GAP), body.width).height - GAP - 1
    has_many_centres = words.bends_several_ways(piece.geometry)  # whose arrows need room round the section
    least = _PLANE_HEIGHT if is_wide or has_many_centres else _PICTURE_HEIGHTS[0]
    height = min(max(spare, least), _PICTURE_HEIGHTS[1])
    pictures: Block = picture(curve, height)
    if not is_wide:
        pictures = Row([pictures, picture(section, height, most=_SECTION_HEIGHTS[1])], (1.6, 1), GAP)
    blocks = [*above, pictures, *below, *details, *further]
    millimetres = " Dimensions are in millimeters." if units is Units.METRIC else ""
    verdicts = " ".join(
        f"{name.capitalize()}: {word}." for name, word, _ in words.verdicts(design) if name != "details"
    )
    return pages.document(project, head, blocks, f"Not to scale.{millimetres} {verdicts}")


def terms(project: Project, beveled: bool = False) -> Block:
    """What the job leaves out is a blank."""
    enquiry = project.enquiry
    fields = [
        Field("BENDER", enquiry.to, 2.2),
        Field("CONTACT", enquiry.contact, 2.2),
        Field("MATERIAL BY", enquiry.material_by, 1.7),
        Field("ENDS", enquiry.ends + ", beveled" * (beveled and project.enquiry.bender_cuts), 1.3),
        Field("NEEDED BY", enquiry.needed_by, 1.5),
        Field("SHIP TO", enquiry.ship_to, 3),
    ]
    return WholeForm([[field._replace(place=OF_THE_JOB) for field in fields]], BODY)


def _long_bars(piece: Piece, project: Project) -> Block:
    """What is really rolled, on the line that the piece is dimensioned to."""
    units, line = project.units, piece.geometry.reference
    rows: list[list[Content]] = [
        [
            Cell(bar.mark, bold=True),
            Cell(str(bar.quantity), bold=True),
            Cell(units.length(bar.length), bold=True),
            units.length(bar.grip),
            *map(units.length, bar.geometry.lines[line][:3]),
            words.cut_into(bar),
        ]
        for bar in piece.cut_from
    ]
    head = ["BAR", "QTY", "ORDER LENGTH", "EACH GRIP", "ARC", "CHORD", "RISE", "EACH BAR GIVES"]
    who = "YOU CUT" if project.enquiry.bender_cuts else "THE SHOP CUTS"
    title = f"ROLL THESE LONG BARS. {who} THE PIECE SHOWN BELOW FROM THEM, AND ITS TOLERANCES APPLY"
    table = Table(title, head, rows, (CENTER,), BODY, place=OF_THE_JOB)
    if all(len(bar.pieces) == 1 for bar in piece.cut_from):
        return table
    shared = paragraph("A bar with other marks is on their sheets too. Roll it only once.", BODY)
    return Stack([table, replace(shared, place=OF_THE_JOB)], 0)


def _as_delivered(subject: DrawnPiece) -> DrawnPiece:
    """The steel that the bender handles: its end cuts, and the holes in its blank."""
    start, end = (cut._replace(copes=()) for cut in subject.cuts)
    early = tuple(hole for hole in subject.holes if hole.before_bending)
    return replace(subject, cuts=(start, end), holes=early, parts=(), work_points=(), text_height=BODY)


def _cuts_and_holes(subject: DrawnPiece, piece: Piece, project: Project) -> list[Block]:
    """Each bevel that the bender cuts; and the blank, with a section through each kind of hole in it."""
    ends = [
        picture(view._replace(role=Role.PICTURE), _DETAIL_HEIGHT)
        for view in end_details(subject)
        if project.enquiry.bender_cuts
    ]
    sections = [
        picture(fitting_detail(subject, each), _PLANE_HEIGHT + 40) for each in cross_sections(subject)
    ]
    blocks: list[Block] = [Row(ends, [1] * len(ends), GAP)] if ends else []
    for view in blank_views(subject, piece):
        blocks.append(picture(view, _PLANE_HEIGHT))
        blocks += [view.table] if view.table and len(view.table.rows) > _MOST_FIGURES else []
    return blocks + [
        Row(sections[i : i + 2], [1] * len(sections[i : i + 2]), GAP) for i in range(0, len(sections), 2)
    ]


def _piece_form(design: Design, piece: Piece, units: Units) -> Block:
    member, geometry = design.member, piece.geometry
    bend, plainly = words.orientation(geometry.layout)
    spliced = len(design.fabrication.pieces) > 1
    curve = words.title(member, geometry) + (f", part of {member.mark}" if spliced else "")
    first = "FIRST BEND" if words.bends_several_ways(geometry) else "ORIENTATION"
    return Form(
        [
            [
                Field("PIECES" if piece.cut_from else "QUANTITY", str(member.quantity), 1.2, 1.35),
                Field("SECTION", member.section.name, 3.2, 1.35),
                Field("GRADE", words.grade(member), 2.8, 1.35),
                Field("CURVE", curve, 3.4, 1.35),
            ],
            [
                Field(first, f"{bend.upper()}: {plainly}" if bend else plainly, 7.2),
                Field("DIMENSIONS ARE TO THE", words.reference(geometry, brief=True), 3.4),
            ],
        ],
        BODY,
    )


def _pictures(subject: DrawnPiece) -> tuple[View, View]:
    """Of the curve, and of the section."""
    geometry = subject.geometry
    curve = (
        curve_picture(subject, planes(geometry)[0]) if geometry.curve.planar else isometric(geometry, BODY)
    )
    section = section_view(geometry, subject.units, BODY, captioned=False, plane=subject.plane)

    def draw_section(board: Board) -> None:
        section.draw(board)
        under = complex(board.bounds.middle.real, board.bounds.bottom - 2.2 * BODY)
        board.draw(Text("SECTION, LOOKING TOWARD THE END", under, BODY, CENTER, bold=True))

    return curve, section._replace(draw=draw_section, role=Role.PICTURE, labels=(13, 12.5))


def _planes(subject: DrawnPiece, width: float) -> list[Block]:
    """A true view of each plane of a multi-axis bend, two to a row. DG33 4.5.4. A rail has its own two."""
    if subject.geometry.curve.is_rail:
        plan = [rail_plan(subject, Role.PICTURE)] if subject.geometry.curve.angle else []
        return [_with_room(view, width) for view in (*plan, rail_elevation(subject, Role.PICTURE))]
    views = planes(subject.geometry)
    pictures = [
        picture(curve_picture(subject, plane, *plane_titles(number, plane)), _PLANE_HEIGHT)
        for number, plane in enumerate(views if len(views) > 1 else (), 1)
    ]
    rows = [pictures[i : i + 2] for i in range(0, len(pictures), 2)]
    return [Row(row, [1] * len(row), GAP) for row in rows]


def _with_room(view: View, width: float) -> Block:
    """As tall as its labels need."""
    clear = (height for height in _RAIL_HEIGHTS[:-1] if fit(view, width, height, free_scales).is_clear)
    return picture(view, next(clear, _RAIL_HEIGHTS[-1]))


def _bending(design: Design, piece: Piece, units: Units) -> Block:
    member, fabrication = design.member, design.fabrication
    rows: list[list[Content]] = [["Process", words.process(member, piece.geometry)]]
    start, end = (words.length(straight, units) for straight in piece.geometry.straights)
    if any(piece.geometry.straights) and piece.geometry.curve.curved:
        rows.append(["End straights", f"{start} at the start, {end} at the end"])
    rows.append(["Finished length", words.finished_length([piece], units)])
    bevels = {
        f"the {cut.end}": f"{words.end_cut(cut, units)}; "
        f"long point at the {words.long_side(cut, member, piece.geometry)}"
        + ". It is then cut level, for the floor"
        * bool(cut.snipe)
        for cut in piece.made.cuts
        if cut.bevel
    }
    if len(bevels) == 2 and len(set(bevels.values())) == 1:
        bevels = {"each end": bevels["the start"]}
    rows += [[f"Cut at {end}", Cell(text, bold=True)] for end, text in bevels.items()]
    if early := sum(each.hole.before_bending for each in piece.made.holes):
        rows.append(["Holes", Cell(f"{early} in the blank before bending", bold=True)])
    elif member.holes:
        rows.append(["Holes", Cell("The blank has holes or attachments", bold=True)])
    if piece.grip:
        grip = words.length(units.rounded_up(piece.grip), units)
        needed = "" if min(piece.extra) == piece.grip else f"{grip} needed; "
        rows.append(["Grip", needed + words.grips(piece, units)])
    order = "See the plates" if piece.plates else words.length(piece.blank_length(units), units)
    order = "See the long bars" if piece.cut_from else order
    rows.append(["Order length", Cell(order, bold=True)])
    rows.append(["Envelope", " × ".join(map(units.length, piece.bare_envelope))])
    finished, ordered = (
        words.weight(piece.weight, units),
        words.weight(words.order_weight(piece, units), units),
    )
    rows.append(
        ["Weight, each", finished + f"; {ordered} as ordered" * (ordered != finished and not piece.cut_from)]
    )
    if fabrication.strain:
        strain = units.write(fabrication.strain, Dimension.FRACTION)
        rows.append(["Strain", f"{strain}, or {fabrication.strain_ratio:.1f} times yield"])
    finish = [f"AESS {member.aess}" if member.aess else "Not AESS", *["galvanized"] * member.galvanized]
    rows.append(["Finish", ", ".join(finish)])
    return Stack([Table("BENDING", (), rows, (LEFT,), BODY), shop_tables.tolerances(piece, units, BODY)], GAP)


def _remarks(design: Design, piece: Piece, project: Project) -> list[Block]:
    """The requirements, the failures, and the questions for the bender."""
    units, fabrication = project.units, design.fabrication
    required = [
        words.forming(design.member),
        fabrication.seam,
        *fabrication.bender_notes,
        design.member.notes,
        design.member.bender_notes,
    ]
    notes: list[str | Cell] = [
        *_on_the_ends(piece, project),
        *(units.spell(text) for text in required if text),
    ]
    notes += [
        Cell(
            f"FAILS {check.id} ({check.source}): {units.spell(check.message)}",
            bold=True,
            ink=words.INKS[Status.FAIL],
        )
        for check in design.fabrication_checks
        if check.status is Status.FAIL
    ]
    questions = [units.spell(question.text) for question in fabrication.questions]
    lists = [listing("REQUIREMENTS", notes, BODY), listing("BENDER TO CONFIRM", questions, BODY, "☐")]
    return [table for table in lists if table.rows]


def _on_the_ends(piece: Piece, project: Project) -> list[Cell]:
    """A square cut on the curve's end would lose a bevel's long point, or leave a ring short."""
    is_trimmed = project.enquiry.bender_cuts
    if piece.cut_from and not is_trimmed:
        return []
    if any(cut.bevel for cut in piece.made.cuts):
        do = "Cut them to the bevels shown" if is_trimmed else "Leave them long, for the shop to bevel"
        return [
            Cell(
                f"Do not cut the beveled ends square. {do}. Chord and rise are to the square ends.", bold=True
            )
        ]
    if any(cut.setback for cut in piece.made.cuts) and is_trimmed:
        return [
            Cell("Cut the ends to the lengths given as cut to cut, which allow for the splice.", bold=True)
        ]
    if is_ring(piece.geometry.curve):
        return [Cell("This is a ring: its ends must meet, in line, for the shop's closing weld or splice.")]
    return []


def _as_bent(piece: Piece, units: Units) -> Block:
    def write(reading: Reading, value: float) -> str:
        return words.reading(value, reading.dimension, units)

    rows = [[r.name, write(r, r.nominal), "", ""] for r in piece.readings if not r.optional]
    rows.append(["By, and date", "", "", ""])
    head = ["", "NOMINAL", "FIRST PIECE", "LAST PIECE"]
    return Table(
        "AS BENT: MEASURED IN THE SHOP, UNLOADED", head, rows, (LEFT, CENTER), BODY, row_height=_HANDWRITING
    )


def _schedules(subject: DrawnPiece, piece: Piece, process: Process) -> list[Block]:
    """What a piece that is not one arc needs besides."""
    units = subject.units
    table, geometry, curve = Tabulator(units, BODY), piece.geometry, piece.geometry.curve
    blocks: list[Block] = [shop_tables.plates(piece, units, BODY)] if piece.plates else []
    if piece.segmentation:
        blocks.append(table.facets(geometry, piece.segmentation))
    blocks += curve_tables(subject, piece, process, on_every_line=True)
    if needs_coordinates(curve):
        blocks.append(table.coordinates(geometry))
    return [*blocks, *([table.fitted_arcs(piece.arc_fit, geometry)] if piece.arc_fit else [])]
