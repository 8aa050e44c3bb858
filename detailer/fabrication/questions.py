"""What only the bender can answer, worded for the bender, the weightiest first. DG33 4.4, 5.6."""

from collections.abc import Iterator, Sequence

from detailer.fabrication.forming import BUILT, HEATED
from detailer.fabrication.result import Piece, Question
from detailer.geometry.segments import Easing, Helix
from detailer.model.job import Member, Process
from rules.check import Check, Status, within
from rules.dg33.curving import Curving
from rules.quantities import Dimension, quote
from rules.sections.bends import is_round
from rules.sections.section import Shape

_WEB_FRACTURE_STRAIN = 0.03  # 3.3.2
_CLOSED = (Shape.RECT_HOLLOW, Shape.ROUND_HOLLOW, Shape.BOX)
_GRIP = Question("Is the grip that is shown enough for your machine?", general=True)
_WAYS = {
    Process.ROLL: "roll it cold",
    Process.STEP: "step bend it cold",
    Process.INDUCTION: "induction bend it",
    Process.ROTARY_DRAW: "draw bend it",
    Process.HOT: "bend it hot",
    Process.HEAT: "heat curve it",
}


def questions(
    member: Member, bends: tuple[Curving, ...], pieces: tuple[Piece, ...], checks: Sequence[Check]
) -> tuple[Question, ...]:
    """The grip is always asked, since the order length rests on it. A straight member needs no bender."""
    if not bends:
        return ()
    doubts = {check.id for check in checks if check.status in (Status.WARN, Status.NOT_CHECKED)}
    if member.process in BUILT:
        return tuple(Question(text, from_check=True) for text in _on_rolled_plates(doubts))
    return (
        *(Question(text, from_check=True) for text in _on_doubts(member, bends, doubts)),
        *map(Question, _on_the_curve(member, bends, pieces)),
        *[_GRIP] * any(piece.grip for piece in pieces),
    )


def _on_rolled_plates(doubts: set[str]) -> Iterator[str]:
    if "strain-ratio" in doubts:
        yield "Can you roll the plates cold to their radii?"


def _on_doubts(member: Member, bends: tuple[Curving, ...], doubts: set[str]) -> Iterator[str]:
    shape, cold = member.section.shape, member.process not in HEATED
    if doubts & {"bend-radius", "strain-ratio"}:
        yield f"Can you {_WAYS[member.process]} to this radius? If not, how tight can you go?"
    if "wall-slenderness" in doubts:
        support = "a mandrel or fill" if shape in _CLOSED else "support in the machine"
        yield f"Will it keep its shape with {support}, or must it be heavier?"
    if "clamp" in doubts:
        yield "How much straight do you need to clamp between bends?"
    elif "reversal" in doubts:
        yield "How much straight do you need where the bend reverses or changes plane?"
    if "flange-holes" in doubts:
        yield "Can holes on the outside of the curve be made before bending?"
    hard_way = max((bend.strain for bend in bends if bend.words == "hard way"), default=0.0)
    if shape is Shape.I and member.process is Process.ROLL and not within(hard_way, _WEB_FRACTURE_STRAIN):
        yield "How will you keep the web from cracking at the flange?"
    if "strain-limit" in doubts:
        yield (
            "Can you heat treat it afterward, or test a sample?"
            if cold
            else "Is your procedure qualified by test?"
        )


def _on_the_curve(member: Member, bends: tuple[Curving, ...], pieces: tuple[Piece, ...]) -> Iterator[str]:
    if helix := member.layout.curve.helix:
        twist = "" if is_round(member.section) else ", keeping the section plumb"
        slope = quote(round(helix.slope, 8), Dimension.ANGLE)  # so that like flights ask it once
        yield f"Can you make a helix at a slope of {slope} on the centroid{twist}?"
    if member.layout.curve.is_rail and any(isinstance(s, Helix | Easing) for s in member.layout.curve.curved):
        twist = "" if is_round(member.section) else ", keeping the section plumb"
        yield f"Can you bend the turns on their slopes{twist}, or should they be spliced in?"
    elif any(bend.profile.orientation(bend.toward) is None for bend in bends):
        yield "Do you have tooling to hold the section at its off-axis angle?"
    if any(piece.arc_fit for piece in pieces) and not member.layout.survey:
        yield "Would the tangent arcs offered be cheaper than the true curve?"
    if member.process is Process.ROTARY_DRAW:
        yield "Do you have a die for this section and radius?"
