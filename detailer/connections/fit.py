"""Whether a connection's bolts and welds fit, and meet the code's least sizes."""

from itertools import pairwise
from math import inf

from detailer.codes.joints import Capacity, Ply
from detailer.connections.checks import ConnectionChecks
from detailer.connections.layout import Joint
from detailer.fitting.end_plates import under_flange
from detailer.fitting.flat import clearance
from detailer.fitting.shop import Shop
from detailer.model.connections import PlateKind
from rules.aisc360.connections.bolt_sizes import HoleType
from rules.check import Status, within
from rules.quantities import DEG, Dimension, quote
from rules.sections.section import Shape
from rules.working import Working

_UNDERRUN = 1 / 4  # of the length of the beam that a single plate holds
_MOST_SKEW = 30 * DEG  # AWS D1.1: a sharper joint than 60° loses part of its throat


def plate_ply(joint: Joint) -> Ply:
    plate, bolts, hole = joint.connection.plate, joint.bolts, joint.connection.plate.holes[0]
    side, end = max(corner.x for corner in plate.outline) - bolts.lines[-1], joint.height / 2 - bolts.rows[-1]
    gage, pitch = (min((b - a for a, b in pairwise(each)), default=inf) for each in (bolts.lines, bolts.rows))
    holes = joint.given.bolting.holes
    return Ply(
        "plate", plate.thickness, plate.grade, holes, (hole.diameter, hole.length), side, end, gage, pitch
    )


def mate_ply(joint: Joint) -> Ply | None:
    """None unless it is the flange of an I-shape under an end plate, or a beam's web on a single plate."""
    given, mate, bolts, plate = joint.given, joint.given.mate, joint.bolts, plate_ply(joint)
    if mate is None:
        return None
    holes = HoleType.OVERSIZED if given.bolting.holes is HoleType.OVERSIZED else HoleType.STANDARD
    s, hole = mate.section, (plate.hole[0], plate.hole[0])
    ply = plate._replace(name=joint.connection.to, grade=mate.grade, holes=holes, hole=hole)
    if given.kind is PlateKind.SINGLE and s.shape in (Shape.I, Shape.CHANNEL):
        return ply._replace(t=s.tw, side=given.edge - _UNDERRUN, end=inf)
    if given.kind is PlateKind.END and s.shape is Shape.I:
        end = mate.end_distance - bolts.rows[-1] if mate.end_distance else inf
        return ply._replace(t=s.tf, side=s.b / 2 - bolts.lines[-1], end=end)
    return None


def no_mate(joint: Joint) -> str:
    if joint.given.mate:
        return f"the plate is bolted to {joint.given.mate.section.name}, which is not an I-shape"
    return 'the job does not say what the plate is bolted to. Give it, as in to = "W14x90"'


def plies(joint: Joint) -> list[Ply]:
    return [ply for ply in (plate_ply(joint), mate_ply(joint)) if ply]


def misfit(joint: Joint) -> str:
    """Why the connection cannot be put together under any code; empty if it can."""
    connection, hole, mate = joint.connection, joint.connection.plate.holes[0], joint.given.mate
    for ply in plies(joint):
        width, length = ply.hole
        if ply.side <= length / 2 or ply.end <= width / 2:
            return f"holes run off the {ply.name}. Bring the bolts closer together, or use a larger part"
    gage, pitch = plate_ply(joint)[-2:]
    if gage <= hole.length or pitch <= hole.diameter:
        return "holes run into each other. Use a larger gage or spacing"
    if _clearance(joint) <= hole.diameter / 2:
        return "holes lie under the member, its welds or a web. Change the gage, the spacing or the offset"
    if connection.kind is PlateKind.END:
        fillet = max(weld.size for weld in connection.welds)
        width, height = (2 * (reach + fillet) for reach in joint.seat.cover)
        if not (within(width, connection.plate.width) and within(height, connection.plate.height)):
            size = f"{quote(width)} by {quote(height)}"
            return f"the member and its welds run off the plate. Make it at least {size}"
    elif mate and mate_ply(joint) and not within(joint.height, mate.section.d - 2 * mate.section.k):
        return f"the plate is higher than the flat of the {connection.to}. Use fewer rows, or a deeper beam"
    return ""


def check_limits(checks: ConnectionChecks, joint: Joint, shop: Shop) -> None:
    rules, size, plate = checks.rules, joint.given.bolting.size, plate_ply(joint)
    for ply in plies(joint):
        for needed, provided in zip(rules.least_edges(size, ply), (ply.side, ply.end), strict=True):
            if provided < inf:
                checks.least("bolt-edge-distance", f"The edge distance in the {ply.name}", needed, provided)
    dh, slot = plate.hole
    for noun, length, provided in (("gage", slot, plate.gage), ("spacing", dh, plate.pitch)):
        if provided < inf:
            work = Working()
            needed = rules.least_spacing(work, size.d, dh, length)
            checks.least("bolt-spacing", f"The {noun}", needed, provided, *work.steps)
    single = joint.given.kind is PlateKind.SINGLE
    source = (
        "Geometry: the end of the other beam" if single else "Geometry: a washer of twice the bolt's diameter"
    )
    noun = "The distance from a bolt to the " + ("tips of the flanges" if single else "nearest web or weld")
    checks.least(
        "bolt-clearance", noun, Capacity(joint.given.edge if single else size.d, source), _clearance(joint)
    )
    _check_welds(checks, joint, shop)


def _check_welds(checks: ConnectionChecks, joint: Joint, shop: Shop) -> None:
    s = shop.member.section
    for weld in joint.connection.welds:
        thinner = min(
            joint.given.thickness, {"web": s.tw, "each flange": s.tf}.get(weld.where, max(s.tw, s.tf))
        )
        needed = checks.rules.least_fillet(weld.size, thinner, shop.metric)
        checks.least("weld-size", f"The fillet ({weld.where})", needed, weld.size)
    check_skew(checks, joint.seat.bevel)


def check_skew(checks: ConnectionChecks, bevel: float) -> None:
    if not within(bevel, _MOST_SKEW):
        angle = quote(90 * DEG - bevel, Dimension.ANGLE)
        reason = (
            f"the member meets the plate at {angle}, so its skewed welds are not ordinary fillets. "
            "Have them detailed for the throat of the fillets shown"
        )
        checks.add("weld-angle", Status.WARN, "AWS D1.1, skewed T-joints", reason)


def _clearance(joint: Joint) -> float:
    """From a bolt to the member or its welds, at the plate or at the top of a nut; or to the mate's web."""
    connection, seat, bolts = joint.connection, joint.seat, joint.bolts
    if connection.kind is PlateKind.SINGLE:
        return bolts.lines[0] - seat.layout.profile.section.b / 2
    fillet = max(weld.size for weld in connection.welds)
    dx, dy = (part * joint.given.bolting.size.d for part in seat.lean)
    slot = (connection.plate.holes[0].length - connection.plate.holes[0].diameter) / 2
    centers = [(x + shift, y) for x in bolts.lines for y in bolts.rows for shift in {-slot, slot}]
    distances = [clearance(centers, seat.rim) - fillet]
    if seat.bevel:
        distances.append(clearance([(x - dx, y - dy) for x, y in centers], seat.rim))
    return min(*distances, bolts.lines[-1] - under_flange(joint.given))
