"""Each measure prints its times and their ratio."""

import tomllib
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain
from math import isclose
from pathlib import Path
from random import Random
from tempfile import mkdtemp
from time import process_time

from benchmarks import peers
from benchmarks.arches import Arch, arches, job_text
from benchmarks.bare_dxf import replay
from benchmarks.crowds import LIMITS, crowded
from benchmarks.page import Page
from benchmarks.timing import python, quickest, watched
from detailer import load
from detailer.codes.loading import analyse_members
from detailer.design import Design
from detailer.exports.package import write_package
from detailer.model.job import Job, Project
from detailer.ordering import order_of
from detailer.pipeline import design
from detailer.readers.job_file.read import job_from
from detailer.sheets.documents import data_sheets, sketches
from detailer.whole_job import design_all
from detailer.workers import tune_process
from drawings.dxf import dxf_bytes
from drawings.pdf import pdf_bytes

DETAILER = ("-m", "detailer")
EXAMPLES = Path(__file__).parents[1] / "examples"
MADE = ("vault", "spandrel", "ring", "truss-chord")


def check(folder: Path) -> None:
    """The whole command, from start-up to summary, against PyNite's analysis of models already built."""
    members = arches(500)
    job, path = _job(members), _job_file(members, folder)
    analyses = [peers.pynite(arch, member.section) for arch, member in zip(members, job.members, strict=True)]
    _require_agreement(_thrusts(job), [analyze() for analyze in analyses])
    ours, as_json, on_every_core, solving, with_forces = quickest(
        partial(python, *DETAILER, "check", path, "--jobs", "1"),
        partial(python, *DETAILER, "check", path, "--jobs", "1", "--json"),
        partial(python, *DETAILER, "check", path, "--json"),
        lambda: [analyze() for analyze in analyses],
        lambda: [analyze(forces=True) for analyze in analyses],
        rounds=5,
    )
    for what, theirs in (("solving", solving), ("solving and finding the forces", with_forces)):
        print(f"check: {ours:.2f} s; PyNite {what} {theirs:.1f} s; {theirs / ours:.1f} times as fast")
    for how, taken in (("in one process", as_json), ("on every core", on_every_core)):
        print(f"check --json {how}: {taken:.2f} s; {solving / taken:.1f} times as fast as PyNite solving")


def size(folder: Path) -> None:
    """Two long arches under twenty combinations, whose families have 289 and 525 sections."""
    path = str(Path(__file__).with_name("arena-roof.toml"))
    sizing, checking = quickest(
        partial(python, *DETAILER, "size", path), partial(python, *DETAILER, "check", path), rounds=5
    )
    print(f"size: {sizing:.1f} s; check {checking:.2f} s; {sizing / checking:.1f} times as long")


def analysis(folder: Path) -> None:
    """Meshing and solving alone. Ours includes each case's buckling in 3D; OpenSeesPy's does not."""
    for cases in (1, 20):
        members = arches(100, cases)
        job = _job(members)
        opensees = partial(_opensees, members, job)
        _require_agreement(_thrusts(job), opensees())
        ours, theirs = quickest(partial(_thrusts, job), opensees, rounds=7)
        times = f"{ours * 10:.2f} ms an arch; OpenSeesPy {theirs * 10:.2f} ms"
        print(f"analysis, {cases} load case{'s' * (cases > 1)}: {times}; {theirs / ours:.2f} times as fast")


def curve(folder: Path) -> None:
    ours, floor = quickest(
        partial(python, *DETAILER, "curve", "--chord", "24'-0", "--rise", "18"),
        partial(python, "-c", "import click, numpy"),
        rounds=15,
    )
    print(f"curve: {ours:.3f} s; importing click and numpy {floor:.3f} s; {ours / floor:.2f} times as long")


def build(folder: Path) -> None:
    def built(count: int, *options: str) -> tuple[float, float]:
        output = mkdtemp(dir=folder)
        return watched(*DETAILER, "build", _job_file(arches(count), folder), "-o", output, *options)

    (alone, _), (before, _), (thousand, megabytes) = built(100, "--jobs", "1"), built(100), built(1000)
    hundred = (before + built(100)[0]) / 2  # on each side, in case the machine's speed drifts
    print(
        f"build, 100 arches: {hundred:.1f} s; one process {alone:.1f} s; {alone / hundred:.1f} times as fast"
    )
    print(
        f"build, 1,000 arches: {thousand:.1f} s; {thousand / hundred:.1f} times as long; {megabytes:.0f} MB"
    )


def dxf(folder: Path) -> None:
    """A whole build in this process, against ezdxf making and writing the DXF files that it wrote."""
    tune_process()
    kinds = {
        "examples of made pieces": [load(EXAMPLES / f"{name}.toml") for name in MADE],
        "all the examples": [load(path) for path in sorted(EXAMPLES.glob("*.toml"))],
        "30 loaded arches": [_job(arches(30))],
    }
    for what, jobs in kinds.items():
        output = Path(mkdtemp(dir=folder))
        builds = [partial(_build, job, output / str(number)) for number, job in enumerate(jobs)]
        _each(builds)
        copies = [replay(path, folder / "copy.dxf") for path in output.rglob("*.dxf")]
        ours, floor = quickest(partial(_each, builds), partial(_each, copies), rounds=7, clock=process_time)
        print(f"build, {what}: {ours:.2f} s; ezdxf {floor:.2f} s; {ours / floor:.1f} times as long")


def drawing(folder: Path) -> None:
    """One member's drawings and data sheets, with the most that it may have of a thing, and a tenth."""
    tune_process()
    for what, most in LIMITS.items():
        jobs = crowded(what, most // 10), crowded(what, most)
        drawings = (partial(_draw, design(job.members[0], job.project), job.project) for job in jobs)
        small, large = quickest(*drawings, rounds=5, clock=process_time)
        times = f"{most // 10} {what}: {small:.2f} s; {most}: {large:.2f} s"
        print(f"drawing {times}; {large / small:.1f} times as long")


def purchase(folder: Path) -> None:
    """A thousand pieces of one section, half of them like arcs, from three stock lengths."""
    for marks in (20, 200, 1000):
        chance = Random(marks)
        sizes = [(chance.randint(500, 7000), number % 2) for number in range(marks)]
        curves = [
            {"radius": 15000, "arc": x} if bent else {"type": "straight", "length": x} for x, bent in sizes
        ]
        like = {"section": "IPE200", "bend": "hard way", "quantity": 1000 // marks}
        members = [like | {"mark": f"B{number}", "curve": curve} for number, curve in enumerate(curves)]
        limits = {"stock_lengths": [6000, 12000, 15000]}
        job = job_from({"project": {"units": "metric"}, "limits": limits, "member": members})
        ordering = partial(order_of, design_all(job), job.project)
        (steel,), (seconds,) = ordering().steel, quickest(ordering, rounds=3)
        proved = "proved" if steel.optimal else "not proved"
        print(f"purchase, {marks} lengths: {seconds:.2f} s; yield {steel.used / steel.bought:.2%}, {proved}")


def page(folder: Path) -> None:
    """From a keystroke to the new sheet in Chromium, in a job of one member and in a job of 500."""
    redraws = []
    with Page(folder) as browser:
        for count in (1, 500):
            opening, checking = browser.open(Path(_job_file(arches(count), folder)).name)
            redraw, choice = quickest(browser.type_a_rise, browser.choose_again, rounds=9)
            redraws.append(redraw)
            print(
                f"page, a job of {count}: redraw {redraw:.2f} s; choosing a member {choice:.2f} s; "
                f"opening {opening:.1f} s; every verdict {checking:.1f} s"
            )
    print(f"page: a redraw in the job of 500 takes {redraws[1] / redraws[0]:.1f} times as long")


def _build(job: Job, folder: Path) -> None:
    write_package(design_all(job), job.project, folder)


def _each(calls: Sequence[Callable[[], object]]) -> None:
    for call in calls:
        call()


def _draw(made: Design, project: Project) -> None:
    drawings = sketches(made, project).values()
    for sheets in drawings:
        dxf_bytes(sheets, metric=False)
    pdf_bytes(chain(*drawings), "")
    pdf_bytes(data_sheets(made, project), "")


def _job(members: Sequence[Arch]) -> Job:
    return job_from(tomllib.loads(job_text(members)))


def _job_file(members: Sequence[Arch], folder: Path) -> str:
    path = folder / f"{len(members)}.toml"
    path.write_text(job_text(members), encoding="utf-8")
    return str(path)


def _thrusts(job: Job) -> list[list[float]]:
    analyses = analyse_members(job.members, job.project)
    return [[response.thrust for response in each.responses] for each in analyses if each]


def _opensees(members: Sequence[Arch], job: Job) -> list[list[float]]:
    return [peers.opensees(arch, member.section) for arch, member in zip(members, job.members, strict=True)]


def _require_agreement(ours: list[list[float]], theirs: list[list[float]]) -> None:
    """A ratio means nothing unless both programs solved the same problem."""
    for arch in zip(ours, theirs, strict=True):
        if not all(isclose(a, b, rel_tol=0.005) for a, b in zip(*arch, strict=True)):
            raise SystemExit(f"The thrusts differ: {arch}")
