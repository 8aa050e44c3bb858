"""Trapezoidal loads, temperature and settlement, and the reactions to each case."""

from math import cos, pi, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from detailer.analysis.second_order import second_order
from detailer.model.structure import Combination
from rules.sections.catalog import find_section
from tests.support import member
from tests.support_analysis import E, G, analysed, only

W, L = find_section("W18x50"), 360.0
PINS = [{"at": "start", "type": "pinned"}, {"at": "end", "type": "pinned"}]
BEAM = {"section": "W18x50", "curve": {"length": L}, "plane": "vertical", "supports": PINS}
ARCH = BEAM | {"curve": {"radius": 540, "angle": 100}}


def test_a_triangular_load_and_its_mirror_image():
    rising, falling = (
        only(**BEAM, loads=[{"uniform": f"{w0} kip/in", "uniform_end": f"{w1} kip/in"}])
        for w0, w1 in ((0, 1), (1, 0))
    )
    assert [each.force[2] for each in rising.reactions] == approx([L / 6, L / 3])
    assert rising.diagram.peak().moment == approx(L**2 / (9 * sqrt(3)), rel=1e-4)
    assert rising.diagram.at(L / 4).moment == approx(falling.diagram.at(3 * L / 4).moment)


def test_a_load_that_changes_sign_over_a_part_is_a_couple():
    load = {"uniform": "-1 kip/in", "uniform_end": "1 kip/in", "from": "60 in", "to": "180 in"}
    assert [each.force[2] for each in only(**BEAM, loads=[load]).reactions] == approx([-2400 / L, 2400 / L])


def test_a_drift_varies_evenly_along_the_span():
    drift = {"uniform": "0 kip/in", "uniform_end": "1 kip/in", "along": "span"}
    span = 2 * 540 * sin(radians(50))
    assert [each.force[2] for each in only(**ARCH, loads=[drift]).reactions] == approx(
        [span / 6, span / 3], rel=1e-5
    )


@pytest.mark.parametrize(("typed", "strain"), [("60 F", 60 * 6.5e-6), ("-25 °C", -25 * 12e-6)])
def test_a_warmed_arch_pushes_on_its_pins(typed, strain):
    """H = ε·span/(∫y²/EI + ∫cos²/EA)."""
    R, a = 540, radians(50)
    bending = R**3 * (a * (1 + 2 * cos(a) ** 2) - 3 * sin(a) * cos(a)) / (E * W.Ix)
    H = strain * 2 * R * sin(a) / (bending + R * (a + sin(a) * cos(a)) / (E * W.A))
    found = only(**ARCH, loads=[{"temperature": typed}])
    assert np.array([each.force for each in found.reactions]) == approx(
        np.array([[H, 0, 0], [-H, 0, 0]]), 1e-4, 1e-9
    )


def test_a_ring_on_radial_slides_grows_freely():
    slides = [{"at": f"{120 * i} deg", "holds": ["z", "tangential"]} for i in range(3)]
    keys = {"curve": {"radius": 180, "angle": 360}, "plane": "horizontal", "supports": slides}
    found = only(**BEAM | keys, loads=[{"temperature": "100 F"}])
    peak = found.diagram.peak()
    assert (peak.axial, peak.minor_moment, peak.sway) == approx((0, 0, 180 * 6.5e-4), abs=1e-5)
    assert found.mode is None


def test_a_prop_that_settles():
    """R = 3EI·δ/L³."""
    supports = [{"at": "start", "type": "fixed"}, {"at": "end", "type": "roller"}]
    found = only(**BEAM | {"supports": supports}, loads=[{"settlement": "1 in", "at": "end"}])
    assert found.reactions[1].force[2] == approx(-3 * E * W.Ix / L**3)
    assert found.diagram.at(L).deflection == approx(1)


@pytest.mark.parametrize("at", ["start", "end"])
def test_a_ring_follows_the_settlement_of_either_end(at):
    places = [{"at": f"{90 * i} deg", "type": "pinned"} for i in range(5)]
    keys = {"curve": {"radius": 180, "angle": 360}, "plane": "horizontal", "supports": places}
    found = only(**BEAM | keys, loads=[{"settlement": "1 in", "at": at}]).diagram
    assert [found.at(station).deflection for station in (0, 180 * pi, 360 * pi)] == approx(
        [1, 0, 1], abs=1e-6
    )


@pytest.mark.parametrize(
    "load", [{"temperature": "1 F"}, {"settlement": 0.01, "at": "end", "direction": "forward"}]
)
def test_the_second_order_analysis_has_them_too(load):
    arch = member(**ARCH, loads=[load])
    second = second_order(arch.layout, arch.structure, Combination("load", {"load": 1.0}), E, G)
    assert second.reactions[0].force[0] == approx(only(**ARCH, loads=[load]).reactions[0].force[0], rel=1e-3)


def test_the_second_order_analysis_cools_a_tie_too():
    """Between pins, T = E·A·ε."""
    arch = member(**ARCH, tie="RB2", loads=[{"temperature": "-60 F"}])
    both = Combination("both", {"load": 1.0, "load in the tie": 1.0})
    assert second_order(arch.layout, arch.structure, both, E, G).tie_force == approx(E * pi * 6.5e-6 * 60)


def test_each_case_has_its_own_reactions():
    loads = [{"case": "dead", "uniform": "1 kip/in"}, {"case": "live", "point": "8 kip", "at": "25%"}]
    found = analysed([Combination("both", {"dead": 1.2, "live": 1.6})], **BEAM, loads=loads)
    lifts = {case: [each.force[2] for each in reactions] for case, reactions in found.case_reactions}
    assert lifts == {"dead": approx([180, 180]), "live": approx([6, 2])}
