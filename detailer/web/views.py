"""What the page shows of a designed member: its verdicts, sheets, checks, diagrams and sizes."""

import datetime
from collections.abc import Sequence
from functools import partial
from itertools import chain
from math import inf
from typing import Any

import numpy as np

from detailer.design import Design
from detailer.errors import InputError
from detailer.geometry.dimensions import Geometry
from detailer.geometry.lines import Line
from detailer.model.job import Job, Project
from detailer.readers.job_file.schema.values import read_size
from detailer.sheets import words
from detailer.sheets.calculation import calculation, check_working, force_diagrams
from detailer.sheets.calculation.ranking import by_id, governing
from detailer.sheets.calculation.symbols import title
from detailer.sheets.documents import data_sheets, sketches
from detailer.sheets.revisions import Kind, Revise
from detailer.sheets.stair.drawing import stair_verdicts
from detailer.sizing import ANY_SIZE, Room, size_all
from detailer.stair_design import StairDesign
from detailer.units.system import Units, degrees
from detailer.verdicts import Verdict
from detailer.web.sections import weight_per_length
from drawings.blocks import Block, whole
from drawings.model import Box, Sheet
from drawings.svg import sheet_svg, svg_text
from rules.check import Check
from rules.quantities import Dimension

Json = dict[str, Any]

_COLUMN = 540.0  # points, as on a page of the calculation
_MARGIN = 4.0


def summary(design: Design, units: Units) -> Json:
    """The line above the sheet."""
    verdicts = design.verdicts._asdict()
    pieces = design.fabrication.pieces
    lengths = dict.fromkeys(words.length(piece.blank_length(units), units) for piece in pieces)
    facts = {"Weight": words.weight(design.fabrication.shipping_weight, units)}
    if any(piece.cut_from for piece in pieces):
        facts = {"Order": "cut from long bars"} | facts
    elif len(lengths) == 1 and not pieces[0].plates:
        facts = {"Order": f"{len(pieces)} × " * (len(pieces) > 1) + next(iter(lengths))} | facts
    shown = [
        {"name": name.capitalize(), "word": word, "note": _ratio(name, verdicts[name])}
        for name, word, _ in words.verdicts(design)
    ]
    return {"verdicts": shown, "facts": facts}


def stair_summary(design: StairDesign, units: Units) -> Json:
    steps = design.stair.steps
    facts = {
        "Riser": words.length(steps.riser, units),
        "Weight": words.weight(design.weight, units),
    }
    shown = [
        {"name": name.capitalize(), "word": word, "note": ""} for name, word, _ in stair_verdicts(design)
    ]
    return {"verdicts": shown, "facts": facts}


def _ratio(name: str, verdict: Verdict | None) -> str:
    if verdict is None:
        return "no loads"
    return f"{verdict.highest_ratio:.2f}" if name == "strength" and verdict.highest_ratio else ""


def dimensions(geometry: Geometry, line: Line, units: Units) -> dict[str, str]:
    on = geometry.lines[line]
    lengths = {"chord": on.chord, "rise": on.rise, "radius": on.min_radius or 0.0, "arc": on.arc}
    written = {name: units.write(value, Dimension.SHOP_LENGTH) for name, value in lengths.items()}
    return written | {"angle": degrees(geometry.curve.angle)}


def dated(project: Project) -> Project:
    """As a build dates it."""
    return project._replace(date=project.date or datetime.date.today().isoformat())


def sheets(design: Design, kind: str, project: Project, revise: Revise) -> list[Sheet]:
    """Exactly those of the PDFs."""
    if kind == "sketch":
        return list(chain(*sketches(design, project, revise).values()))
    if kind == "bender":
        return data_sheets(design, project, revise)
    return revise(Kind.CALCULATION, design.member.mark, partial(calculation, design), project)


def page_of(drawn: Sequence[Sheet], page: int) -> Json:
    if not drawn:
        return {"empty": "A straight member needs no bender."}
    page = min(max(page, 0), len(drawn) - 1)
    return {"svg": sheet_svg(drawn[page]), "page": page, "pages": len(drawn)}


def checks(design: Design, units: Units) -> Json:
    """Under each verdict, the governing one of each kind of check; and the questions for the bender."""
    groups = [
        {"name": name.capitalize(), "checks": [_check(group, units) for group in by_id(verdict.checks)]}
        for name, verdict in design.verdicts._asdict().items()
        if verdict
    ]
    return {"groups": groups, "questions": [units.spell(each.text) for each in design.fabrication.questions]}


def stair_checks(design: StairDesign, units: Units) -> Json:
    """Its shape, and whatever does not pass in each of its members."""
    groups = [{"name": "The stair", "checks": [_check(group, units) for group in by_id(design.checks)]}]
    for part, member in enumerate(design.members, 1):
        found = [_check(group, units) | {"part": part} for group in by_id(member.checks)]
        if doubts := [each for each in found if each["word"] != "pass"]:
            groups.append({"name": member.member.mark, "checks": doubts})
    return {"groups": groups, "questions": [], "isBrief": True}


def _check(group: Sequence[Check], units: Units) -> Json:
    worst = governing(group)
    return {
        "id": worst.id,
        "title": title(worst.id),
        "word": Verdict(tuple(group)).word,
        "ratio": None if worst.ratio is None or not np.isfinite(worst.ratio) else float(worst.ratio),
        "message": units.spell(worst.message),
        "source": worst.source,
    }


def working(design: Design, among: Sequence[Check], units: Units, check_id: str) -> Json:
    group = [check for check in among if check.id == check_id]
    return {"svg": _block_svg(check_working(design, units, group))} if group else {}


def forces(design: Design, project: Project) -> Json:
    blocks = force_diagrams(design, project)
    if not blocks:
        return {"empty": "There are no forces to draw. Give the member its plane, supports and loads."}
    return {"figures": [_block_svg(block) for block in blocks]}


def _block_svg(block: Block) -> str:
    setting = whole(block, _COLUMN)
    return svg_text(setting.items(), Box(0, -setting.height, _COLUMN, 0).inset(-_MARGIN))


def sizes(job: Job, limits: Sequence[str]) -> Json:
    """As `detailer size` lists them, for a job of one member."""
    try:
        room = Room(*(read_size(each, job.project.units) if each.strip() else inf for each in limits))
    except InputError as error:
        return {"rows": [], "remarks": [f"A limit cannot be used: {job.project.units.spell(error.message)}."]}
    if not (sizings := size_all(job, room=room)):
        return {"empty": "A stair's members depend on each other, so they are not sized one by one."}
    units, sizing = job.project.units, sizings[0]
    trials, structure = sizing.trials, sizing.member.structure

    def cell(check: Check | None) -> Json | None:
        if check is None:
            return None
        ratio = "" if check.ratio is None else f" {check.ratio:.2f}"
        return {"word": Verdict((check,)).word, "note": f"{title(check.id)}{ratio}"}

    remarks = []
    if not trials and room != ANY_SIZE:
        remarks.append("Every section of its family fails or is over the limits.")
    elif not trials:
        remarks.append("Every section of its family fails. The checks say why.")
    elif trials[0].strength is None:
        remarks.append("Strength was not checked: the member has no loads or forces.")
    elif not sizing.proven:
        remarks.append("None is shown to be strong enough; these only do not fail.")
    if structure and structure.forces_given:
        remarks.append(
            "The given forces are kept. Run your own model again with the section that you choose."
        )
    rows = [
        {
            "section": trial.section.name,
            "current": trial.section.name == sizing.member.section.name,
            "weight": weight_per_length(trial.section, units),
            "cells": [cell(trial.strength), cell(trial.bending), cell(trial.ends)],
        }
        for trial in trials
    ]
    now = f"{sizing.member.section.name}, {weight_per_length(sizing.member.section, units)}"
    return {"rows": rows, "remarks": remarks, "now": now}
