"""A member's load combinations, and its first-order analysis under them."""

from collections.abc import Iterator, Sequence

from detailer.analysis.results import Analysis
from detailer.model.code import Code
from detailer.model.job import Member, Project
from detailer.model.loads import Applied, Temperature
from detailer.model.structure import BucklingBasis, Combination, Structure
from rules.aisc360 import basis
from rules.grades import Material

_TIE_TOO = ", temperature in the tie too"  # ends the name of such a combination


def combinations_for(structure: Structure, project: Project) -> tuple[Combination, ...]:
    """The job's combinations, with each case spelled as the member spells it. Empty if the job has none."""
    spelled = {case.casefold(): case for case in structure.cases}
    own = tuple(
        each._replace(factors={spelled.get(case.casefold(), case): f for case, f in each.factors.items()})
        for each in project.combinations
    )
    standard = project.load_standard
    every = own + standard.combinations(structure.cases, project.code) if standard else own
    return (*every, *_with_the_tie(structure, every))


def uncombined_cases(structure: Structure, combinations: Sequence[Combination]) -> list[str]:
    """The cases that no strength combination has. Rows of forces that name no case are the case ""."""
    combined = {case for each in combinations if each.strength for case, f in each.factors.items() if f}
    cases = [*structure.cases] + [row.case or "" for row in structure.forces]
    cases += [case.name for case in structure.stations.cases] if structure.stations else []
    return [case for case in dict.fromkeys(cases) if case not in combined]


def acting_combinations(structure: Structure, project: Project) -> tuple[Combination, ...]:
    """With no combinations, each case stands alone. So does any case of `forces` that they leave out."""
    combinations = combinations_for(structure, project)
    alone = uncombined_cases(structure, combinations) if structure.forces_given or not combinations else []
    service = project.alpha > 1 and not combinations
    each_alone = [Combination(case, {case: 1.0}, service, also_strength=True) for case in alone]
    return (*combinations, *each_alone, *_with_the_tie(structure, each_alone))


def _with_the_tie(structure: Structure, combinations: Sequence[Combination]) -> Iterator[Combination]:
    """A tie in the open shares the member's temperature, and one in a floor does not. Either can govern."""
    if not (structure.tie and any(isinstance(load, Temperature) for load in structure.loads)):
        return
    from detailer.analysis.actions import tie_cases  # a job with no loads never needs it

    cases = tie_cases(structure)
    for each in combinations:
        if more := {cases[case]: f for case, f in each.factors.items() if f and case in cases}:
            yield each._replace(name=each.name + _TIE_TOO, factors={**each.factors, **more})


def analyse_members(
    members: Sequence[Member], project: Project, only: Sequence[Combination] = (), buckling: bool = True
) -> list[Analysis | None]:
    """None for a member with no loads and no forces by station. `only` replaces the job's combinations."""
    loaded = [(each, each.structure) for each in members if each.structure and _has_diagrams(each)]
    if not loaded:
        return [None] * len(members)
    from detailer.analysis.first_order import Extent, Problem, analyse  # a job with no loads never needs it

    code, problems = project.code, []
    of_stairs: dict[str, Analysis] = {}
    for member, structure in loaded:
        layout = code.analyzed_layout(member.layout, structure) if code else member.layout
        moduli = (code.E, code.G) if code else (basis.E, basis.G)
        if member.grade.material is not Material.CARBON_STEEL:
            moduli = member.grade.E, member.grade.E / 2.6  # Poisson's ratio is near 0.3 in each
        if not (member.stair and member.stair.frame):
            combinations = only or acting_combinations(structure, project)
            extent = Extent.FACTORS if code and _asks_for_factors(structure, code) else Extent.MODES
            problems.append(
                Problem(
                    layout, structure, combinations, *moduli, extent=extent if buckling else Extent.FORCES
                )
            )
        elif member.mark not in of_stairs:
            from detailer.analysis.stair import analyse_stair

            of_stairs |= analyse_stair(member.stair, acting_combinations(structure, project), *moduli)
    found = iter(analyse(problems))
    return [of_stairs.get(each.mark) or next(found) if _has_diagrams(each) else None for each in members]


def _asks_for_factors(structure: Structure, code: Code) -> bool:
    """Whether its checks are likely to. Otherwise any that does has the member solved a second time."""
    raised = any(isinstance(load, Applied) and load.height for load in structure.loads)
    chosen = structure.buckling is BucklingBasis.ANALYSIS
    return code.by_eigenvalues or raised or chosen or not structure.plainly_held


def _has_diagrams(member: Member) -> bool:
    structure = member.structure
    return bool(structure and (structure.loads or (structure.stations and structure.stations.cases)))
