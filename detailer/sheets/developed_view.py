"""A member unrolled: a helix, a beam on plan, and the straight blank. DG33 4.5.6 and 4.5.7."""

from cmath import phase, rect
from math import cos, inf, pi

from detailer.fabrication.result import Piece, TapedHole
from detailer.geometry.dimensions import Spiral
from detailer.geometry.frames import CENTROID, Offset, inward
from detailer.geometry.tape import Tape
from detailer.sheets import markers, steel, words
from detailer.sheets.drawn_piece import DrawnPiece
from detailer.sheets.fittings import FACING, draw_fittings, hole_size
from detailer.sheets.sights import Developed
from detailer.sheets.steel import grip_outline
from detailer.sheets.strings import draw_strings, name_fittings, readings, readings_table, tape_lines
from drawings import dimensions, style
from drawings.label_placement import Board
from drawings.labels import caption, note, tag
from drawings.model import LEFT, RIGHT, Arc, Line
from drawings.running import Stop, running
from drawings.tables import Table
from drawings.views import Role, View


def has_elevation(subject: DrawnPiece) -> bool:
    """Whether it lies on plan, and has holes, parts or cuts. A ring needs one only for its curved faces."""
    curve = subject.geometry.curve
    if subject.upright or not (subject.made and curve.planar):
        return False
    faces = [each.face for each in subject.holes] + [each.face for each in subject.parts if each.face]
    if subject.is_ring:
        return any(abs(inward(face.normal, curve.plane)) > FACING for face in faces)
    return bool(faces) or any(cut.bevel or cut.copes for cut in subject.cuts)


def in_main_view(subject: DrawnPiece, toward: Offset | None) -> bool:
    """Whether what is on a face that looks this way is named in the main view, and not a developed one."""
    curve = subject.geometry.curve
    if curve.helix:
        return False
    return not has_elevation(subject) or (toward is not None and abs(inward(toward, curve.plane)) < FACING)


def developed_elevation(subject: DrawnPiece) -> View:
    """Of a beam on plan, upright, with its start on the left."""
    geometry, lines = subject.geometry, tape_lines(subject)
    on = lines[next((each.side for each in readings(subject)), next(iter(lines)))]
    curve, name = geometry.curve, "DEVELOPED " * bool(geometry.curve.curved) + "ELEVATION"
    bare = Developed(geometry=geometry, plane=curve.plane + pi / 2, ends=(0.0, curve.length), tape=on.tape)

    def is_here(toward: Offset | None) -> bool:
        return not in_main_view(subject, toward)

    def draw(board: Board) -> None:
        sight = bare.scaled(board.scale.points_per_inch)
        covered = steel.draw_member(board, sight, None, subject.cuts)
        draw_fittings(board, sight, subject.holes, subject.parts, covered)
        board.draw(*markers.work_point_targets(sight, subject.work_points, board.height))
        draw_strings(board, subject, sight, lambda _: True, always=True)
        name_fittings(board, subject, sight, is_here)
        for cut in subject.cuts:
            for cope in cut.copes[:1]:
                edge = sight.at(cope.station, sight.faces[cos(cope.toward - sight.plane) < 0])
                note(board, "COPE:\nSEE DETAIL", edge, -cut.outward - 1j)
        seen = f"SEEN FROM THE {words.side_name(geometry, curve.plane, subject.plane).upper()}"
        caption(
            board,
            name,
            f"{seen}, TRUE ALONG THE {on.name.upper()}. {board.scale.caption}",
        )

    size = on.tape.length, bare.depth
    return View(
        size,
        subject.text_height,
        draw,
        Role.DETAIL if subject.is_ring else Role.MAIN,
        name=name,
        table=readings_table(subject),
    )


def blank_views(subject: DrawnPiece, piece: Piece) -> list[View]:
    """The straight blank, from each side that has holes to be made before bending."""
    plane = subject.geometry.curve.plane
    early = [each for each in piece.made.holes if each.hole.before_bending]
    sides = {plane: [], plane + pi / 2: []} if early else dict[float, list[TapedHole]]()
    for each in early:
        is_curved_face = abs(inward(each.hole.face.normal_at(each.hole.across), plane)) > FACING
        sides[plane + pi / 2 * is_curved_face].append(each)
    return [_blank_view(subject, piece, side, holes) for side, holes in sides.items() if holes]


def _blank_view(subject: DrawnPiece, piece: Piece, side: float, taped: list[TapedHole]) -> View:
    geometry, units, curve = subject.geometry, subject.units, subject.geometry.curve
    lead, whole, holes = piece.extra[0], piece.blank_length(units), [each.hole for each in taped]
    side += pi * all(
        inward(hole.face.normal, side - pi / 2) < 0 and hole.face.element in ("flange", "wall")
        for hole in holes
    )  # so that they face the eye
    ends = -lead, whole - lead
    bare = Developed(geometry=geometry, plane=side, ends=ends, tape=Tape(curve, CENTROID, *ends))
    start, end = (cut.meets(curve, CENTROID) for cut in piece.made.cuts)
    places = {0.0: (-lead, "LEADING END"), lead + start: (start, "START"), lead + end: (end, "END")}
    places |= {whole: (ends[1], "")} | {e.blank: (e.hole.station, subject.hole_names[e.hole]) for e in taped}
    figures = {units.length(at) if at else "0": place for at, place in sorted(places.items())}
    seen = words.side_name(geometry, side - pi / 2, subject.plane).upper()
    name = f"STRAIGHT BLANK, FROM THE {seen}"

    def draw(board: Board) -> None:
        sight = bare.scaled(board.scale.points_per_inch)
        square = [
            cut._replace(station=s, bevel=0, setback=0, copes=())
            for cut, s in zip(subject.cuts, ends, strict=True)
        ]
        covered = steel.draw_member(board, sight, None, square)
        board.draw(*(steel.cut(sight, station, style.PHANTOM) for station in (start, end)))
        draw_fittings(board, sight, holes, (), covered)
        stops = [
            Stop(s, f"{text}  {what}".strip(), sight.at(s, sight.faces[1]))
            for text, (s, what) in figures.items()
        ]
        running(board, "", sight.track(True), stops, 1.8 * board.height)
        for label in dict.fromkeys(subject.hole_names[hole] for hole in holes):
            like = [hole for hole in holes if subject.hole_names[hole] == label]
            hole, face = like[len(like) // 2], words.face_name(like[0].face, geometry, subject.plane).upper()
            note(
                board,
                f"{label}: {hole_size(hole, len(like), units)} IN THE {face}",
                sight.at(hole.station, hole.offset),
                1 - 1j,
            )
        caption(board, name, f"MAKE THESE HOLES BEFORE BENDING. {board.scale.caption}")

    rows = [[what, text] for text, (_, what) in figures.items() if what]
    table = Table(
        f"{name}: FROM ITS LEADING END", ["WHAT", "TAPE"], rows, (LEFT, RIGHT), subject.text_height, fold=True
    )
    return View(
        (whole, bare.depth), subject.text_height, draw, Role.DETAIL, name=name, room=(800.0, inf), table=table
    )


def developed_view(subject: DrawnPiece, spiral: Spiral) -> View:
    """Seen from outside, where a right hand climbs to the right."""
    geometry, length = subject.geometry, subject.units.length
    profile, measures = geometry.layout.profile, geometry.lines[geometry.reference]
    ahead = 1 if geometry.curve.helix and geometry.curve.helix.right_hand else -1
    climb = complex(ahead * spiral.run, spiral.height)
    way = climb / abs(climb)
    up = way * 1j * ahead
    curve = geometry.curve
    tape = Tape(curve, geometry.offset(geometry.reference), *curve.bent)
    bare = Developed(
        geometry=geometry, plane=curve.plane + ahead * pi / 2, ends=(0.0, curve.length), tape=tape, turn=way
    )
    overall = abs(climb) + sum(geometry.straights) + sum(subject.grips)

    def draw(board: Board) -> None:
        k = board.scale.points_per_inch
        h, top = board.height, climb * k
        faces = (up * profile.reach(-pi / 2) * k, -up * profile.reach(pi / 2) * k)
        ends = (-way * geometry.straights[0] * k, top + way * geometry.straights[1] * k)
        sight = bare.scaled(k)
        covered = steel.draw_member(board, sight, style.AXIS, subject.cuts)
        draw_fittings(board, sight, subject.holes, subject.parts, covered)
        board.draw(*markers.work_point_targets(sight, subject.work_points, h))
        board.draw(*markers.splice_lines(sight, subject.pieces, h))
        taken = draw_strings(board, subject, sight, lambda _: True, above=ahead > 0)
        board.draw(Line((0j, complex(top.real), top), style.PHANTOM))
        runs = [("DEVELOPED LENGTH", measures.arc, 0j, top)]
        for which, end, point, out, straight, grip in zip(
            ("START", "END"), ends, (0j, top), (-way, way), geometry.straights, subject.grips, strict=True
        ):
            where = f" AT THE {which}" * any(taken.values())  # for the caption
            board.draw(Line((point + faces[0], point + faces[1]), style.DIMENSION))
            if straight:
                runs.append((f"STRAIGHT{where}", straight, point, end))
            if grip and subject.is_plain:
                board.draw(grip_outline([end + face for face in faces], out * grip * k))
                runs.append((f"GRIP{where}", grip, end, end + out * grip * k))
        box, in_words = board.bounds, []
        for name, run, start, end in runs:
            if any(taken.values()):  # running dimensions have its place
                in_words.append(f"{name} = {length(run)}")
            else:
                dimensions.linear(board, length(run), start + faces[0], end + faces[0], up, 3.2 * h, name)
        dimensions.linear(
            board, f"RUN = {length(spiral.run)}", 0j, complex(top.real), -1j, 3.2 * h - box.bottom
        )
        beyond = (box.right - top.real if ahead > 0 else top.real - box.left) + 3.2 * h
        dimensions.linear(board, f"HEIGHT = {length(spiral.height)}", complex(top.real), top, ahead, beyond)
        slope = Arc(0j, 0.55 * abs(top.real), phase(ahead), ahead * spiral.slope, style.DIMENSION)
        board.place([[slope]])
        tag(
            board,
            f"SLOPE {subject.units.slope(spiral.slope)}",
            slope.at(0.3),
            ahead * rect(1, ahead * 0.3 * spiral.slope),
        )
        tag(board, "START", ends[0] + faces[1], -up)
        tag(board, "END", ends[1] + faces[1], -up)
        markers.mark_splices(board, sight, subject.pieces)
        name_fittings(board, subject, sight, lambda _: True)
        radius = f"TRUE RADIUS OF CURVATURE = {length(measures.min_radius or 0.0)}"
        seen = f"DIMENSIONS TO THE {geometry.shown_as().upper()}. {board.scale.caption}"
        caption(board, "DEVELOPED ELEVATION, FROM OUTSIDE", *in_words, radius, seen)

    return View(
        (overall * abs(way.real), overall * way.imag),
        subject.text_height,
        draw,
        Role.DETAIL,
        name="DEVELOPED ELEVATION",
        table=readings_table(subject),
    )
