"""How the steps of one check feed one another."""

from collections.abc import Sequence

from rules.expression import operands
from rules.quantities import Dimension
from rules.working import Step


def names(step: Step, before: Sequence[Step]) -> dict[str, str]:
    """The symbols that a general formula takes from the steps before it: pyd for its py, Pei for its Pe."""
    found = {}
    for operand in operands(step):
        equal = [each for each in before if gives(each, operand.value, operand.dimension)]
        if any(each.symbol == operand.symbol for each in equal):
            continue
        fuller = [each for each in equal if _extends(each.symbol, operand.symbol)]
        # A later edition may have renamed it.
        fuller += [each for each in equal if each.provision and each.provision.symbol == operand.symbol]
        if fuller:
            found[operand.symbol] = fuller[-1].symbol
    return found


def gives(step: Step, value: float | None, dimension: Dimension) -> bool:
    own = step.dimension
    return step.value == value and (own.force, own.length) == (dimension.force, dimension.length)


def feeds(step: Step, others: Sequence[Step]) -> bool:
    return any(gives(step, each.value, each.dimension) for other in others for each in operands(other))


def _extends(symbol: str, general: str) -> bool:
    """Whether it is the same letter, with more in its subscript."""
    letters = iter(symbol)
    same = "/" not in symbol and symbol[0] == general[0]
    return same and all(letter in letters for letter in general.rstrip("_"))
