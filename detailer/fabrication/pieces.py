"""A member cut into the pieces that are ordered and bent, and the work points along it. DG33 4.4, 4.5.7."""

from dataclasses import replace

from detailer.fabrication.forming import BUILT
from detailer.fabrication.made import cuts_between, made_piece, reach_of
from detailer.fabrication.offcuts import length_lost
from detailer.fabrication.result import BendTable, Location, Piece
from detailer.fabrication.survey import offered_arcs
from detailer.fabrication.tolerances import allowances, readings
from detailer.geometry.arc_fit import fit_arcs
from detailer.geometry.curve import SAME_PLACE
from detailer.geometry.dimensions import Geometry, measure
from detailer.geometry.envelope import envelope
from detailer.geometry.freeform import Freeform
from detailer.geometry.key_points import tabulated
from detailer.geometry.layout import Kind, Layout
from detailer.geometry.plates import Plate, plates_of
from detailer.geometry.tube import tube_bends
from detailer.model.job import Member, Process, Project, Springback
from detailer.model.pieces import PieceExtent, has_bend_table, piece_extents, segmentation_of
from rules.dg33.curving import grip_length


def split(member: Member, geometry: Geometry, project: Project) -> tuple[Piece, ...]:
    found, step = piece_extents(member), project.units.coordinate_step
    if len(found) == 1:
        return (_piece(member, found[0], geometry, project),)
    return tuple(
        _piece(member, part, measure(member.layout.between(part.start, part.end), step), project)
        for part in found
    )


def grip_for(member: Member, toward: float) -> float:
    """The straight length that the machine holds next to a bend. A camber is pressed, and needs none."""
    if member.grip is not None:
        return member.grip
    return 0.0 if member.layout.kind is Kind.CAMBER else grip_length(member.layout.profile.depth(toward))


def locate(member: Member, geometry: Geometry, pieces: tuple[Piece, ...]) -> tuple[Location, ...]:
    """The work points in order along the member. One at a splice is on the piece before it."""
    if not member.work_points:
        return ()
    curve, offset = geometry.curve, geometry.offset(geometry.reference)
    named = sorted(member.work_points, key=lambda point: point.at)
    points = tabulated(geometry, [point.at for point in named])
    return tuple(
        Location(
            name=point.name,
            station=point.at,
            along=float(curve.between(0.0, point.at).length_on(offset)),
            point=place,
            piece=next((piece for piece in pieces if point.at <= piece.end + SAME_PLACE), pieces[-1]).mark,
        )
        for point, place in zip(named, points, strict=True)
    )


def _piece(member: Member, part: PieceExtent, geometry: Geometry, project: Project) -> Piece:
    mark, start, end = part
    layout, bends = geometry.layout, geometry.curve.bends
    bent = bool(bends) and member.process not in BUILT
    grips = (grip_for(member, bends[0].toward), grip_for(member, bends[-1].toward)) if bent else (0.0, 0.0)
    cuts = cuts_between(member, start, end, layout.curve)
    # A long point is cut from the grip. Where that is too short, or there is none, the order grows.
    before, after = (
        max(grip - straight, cut.long_point)
        for grip, straight, cut in zip(grips, geometry.straights, cuts, strict=True)
    )
    made = made_piece(member, start, end, layout.curve, cuts, before)
    segmentation = segmentation_of(member, layout)
    if segmentation:
        length = sum(facet.length for facet in segmentation.facets)
        order_length = sum(facet.long_point for facet in segmentation.facets)
    else:
        length = end - start
        order_length = length + before + after
    allowed = allowances(member, geometry, project)
    (chord, curvature), step = allowed[:2], project.units.coordinate_step
    varies = bent and any(isinstance(segment, Freeform) for segment in layout.curve.curved)
    offered = offered_arcs(member, step) if layout.survey else None
    box = envelope(layout, reach_of(made, layout.curve))
    weight = member.section.weight * (length - sum(length_lost(cut, layout.curve) for cut in cuts))
    piece = Piece(
        mark=mark,
        start=start,
        end=end,
        geometry=geometry,
        grip=max(grips),
        extra=(before, after),
        order_length=order_length,
        weight=weight,
        order_weight=member.section.weight * order_length,
        chord_tolerance=chord.limit,
        curvature_tolerance=curvature.limit,
        envelope=box,
        bare_envelope=envelope(layout, reach_of(made._replace(parts=()), layout.curve))
        if made.parts
        else box,
        allowances=allowed,
        readings=readings(member, geometry, allowed),
        made=made,
        plates=_plates(layout, before, after, weight / (member.section.weight * order_length))
        if member.process is Process.CUT_TO_CURVE
        else (),
        segmentation=segmentation,
        arc_fit=fit_arcs(layout, curvature.limit, step, chord.limit) if varies else offered,
    )
    return piece._replace(bend_table=_bend_table(member, layout, piece.stock_ends(project.units)[0]))


def _plates(layout: Layout, before: float, after: float, kept: float) -> tuple[Plate, ...]:
    """Each is long enough for the long points. `kept` is the share of its weight that the cuts leave."""
    plates = plates_of(
        replace(layout, curve=layout.curve.extended(before, after)) if before or after else layout
    )
    return tuple(replace(plate, weight=plate.weight * kept) for plate in plates)


def _bend_table(member: Member, layout: Layout, lead: float) -> BendTable | None:
    """Every piece of a tube has one, even a piece that lies in one plane."""
    wanted = has_bend_table(member.layout, member.process) or has_bend_table(layout, member.process)
    if not wanted or not (bends := tube_bends(layout)):
        return None
    share, fixed = member.springback or Springback()
    overbent = tuple(bend.angle * (1 + share) + fixed for bend in bends)
    return BendTable(bends, overbent, layout.curve.length - bends[-1].end, lead)
