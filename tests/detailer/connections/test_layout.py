from math import cos, pi, tan

import pytest
from pytest import approx

from rules.quantities import DEG, MM
from tests.support import designed
from tests.support_connections import (
    END_PLATE_8_1,
    END_PLATE_8_2,
    SINGLE_PLATE_8_2,
    arch,
    beam,
    checks_at,
    straight,
)

END = {"type": "end plate"}
SINGLE = {"type": "single plate"}


@pytest.mark.parametrize(("cut", "bevel", "side"), [("level", 30, "outside"), ("vertical", 60, "inside")])
def test_a_bevel_stretches_the_section_and_leaves_a_long_point(cut, bevel, side):
    """The arch rises at 60°."""
    for connection in designed(**arch(END | {"cut": cut})).connections:
        assert (connection.cut.bevel, connection.cut.long_side) == (approx(bevel * DEG), side)
        assert connection.cut.long_point == approx(9.2 * tan(bevel * DEG))
        assert max(point.y for point in connection.member[0]) == approx(9.2 / cos(bevel * DEG))
        assert max(point.x for point in connection.member[0]) == approx(11.1 / 2)


def test_a_long_point_comes_from_the_grip_or_lengthens_the_order():
    def growth(**keys):
        square, level = (
            designed(**arch(END | {"cut": cut}, **keys)).fabrication for cut in ("square", "level")
        )
        assert level.pieces[0].length == square.pieces[0].length
        return level.order_length - square.order_length

    assert growth() == 0
    with_straights = {"radius": "40 ft", "angle": 120, "straight_start": 80, "straight_end": 80}
    assert growth(curve=with_straights) == approx(2 * 9.2 * tan(30 * DEG))


def test_the_stock_length_allows_for_the_long_points():
    keys = straight(start={"connection": END | {"cut": "vertical"}}, start_slope=20)
    design = designed({"limits": {"stock_length": "20 ft"}}, **keys)
    (stock,) = (check for check in design.checks if check.id == "stock-length")
    assert (stock.status, stock.demand) == ("warn", approx(240 + 18.1 / 2 * tan(20 * DEG)))


def test_an_end_that_is_already_vertical_has_no_bevel():
    assert designed(**beam(END | {"cut": "vertical"})).connections[0].cut.bevel == 0


def test_like_plates_share_a_mark_and_weigh_their_steel():
    first, middle, last = (each.plate for each in designed(**beam()).connections)
    assert (first.mark, middle.mark, last.mark) == ("A1-p1", "A1-p2", "A1-p1")
    assert first.weight == approx((14 * 22.5 - 10 * pi / 4 * (13 / 16) ** 2) * 3 / 8 * 0.49 / 1728)


def test_a_single_plate_fits_between_the_flanges_and_reaches_its_bolts():
    connection = designed(**beam()).connections[1]
    xs, ys = ({round(getattr(corner, axis), 2) for corner in connection.plate.outline} for axis in "xy")
    assert (min(xs), max(xs)) == (0.25, 14.5)
    assert 8 in ys and 0 <= 21.4 / 2 - 0.8 - max(ys) < 1 / 16
    assert connection.bolts.lines == (9.5, 12.5)


@pytest.mark.parametrize(
    ("keys", "project", "size"),
    [
        ({"holes": "short slot"}, {}, (13 / 16, 1)),
        ({"holes": "long slot", "bolt": "7/8"}, {}, (15 / 16, 2 + 3 / 16)),
        ({"bolt": 1}, {}, (9 / 8, 9 / 8)),
        ({}, {"units": "metric"}, (22 * MM, 22 * MM)),
        ({"bolt": "M24"}, {"code": "BS 5950"}, (26 * MM, 26 * MM)),
    ],
)
def test_hole_sizes(keys, project, size):
    assert designed(project, **arch(END | keys)).connections[0].plate.holes[0][2:4] == approx(size)


@pytest.mark.parametrize("cut", ["square", "level", "vertical"])
@pytest.mark.parametrize("units", ["us", "metric"])
@pytest.mark.parametrize(
    ("section", "bend"),
    [
        ("W18x86", "hard way"),
        ("W12x26", "easy way"),
        ("W4x13", "hard way"),
        ("HSS8x4x1/4", "hard way"),
        ("Pipe 4 STD", None),
        ("C10x20", "flanges in"),
        ("L4x4x1/2", "heel up"),
    ],
)
def test_the_default_plate_fits(section, bend, units, cut):
    keys = arch(END | {"cut": cut}, section=section, bend=bend, loads=None, braces=None)
    checks = checks_at(designed({"units": units}, **keys))
    assert [id for id, check in checks.items() if check.status == "fail"] == []
    assert checks["bolt-clearance"].status == "pass"


@pytest.mark.parametrize(
    ("keys", "id", "words"),
    [
        ({"height": 27}, "bolt-layout", "run off the plate"),
        ({"gage": 11.5, "width": 16}, "bolt-layout", "run off the W36X135 flange"),
        ({"to_end": 13}, "bolt-layout", "run off the W36X135 flange"),
        ({"width": 11}, "bolt-layout", "welds run off the plate"),
        ({"spacing": 1, "rows": 4}, "bolt-layout", "into each other"),
        ({"spacing": 4, "rows": 6}, "bolt-layout", "under the member"),
        ({"gage": 1.5}, "bolt-layout", "under the member"),
        ({"gage": 3}, "bolt-clearance", "web or weld"),
        ({"spacing": 2.25, "rows": 6}, "bolt-spacing", "spacing"),
        ({"height": 29.25}, "bolt-edge-distance", "in the plate"),
        ({"flange_weld": "3/16"}, "weld-size", "flange"),
        ({"weld_length": 20}, "connection", "weld_length"),
    ],
)
def test_an_impossible_end_plate_fails_by_name(keys, id, words):
    check = checks_at(designed(**arch(END_PLATE_8_1 | keys)))[id]
    assert check.status == "fail" and words in check.message


@pytest.mark.parametrize(
    ("keys", "id", "words"),
    [
        ({"rows": 7}, "connection", "between the flanges"),
        ({"to": "W16x26"}, "bolt-layout", "higher than the flat"),
        ({"offset": 5}, "bolt-layout", "under the member"),
        ({"offset": 7}, "bolt-clearance", "tips of the flanges"),
        ({"thickness": 1, "weld": "5/16"}, "plate-ductility", "thick"),
        ({"rows": 1, "lines": 1}, "bolt-shear", "against"),
    ],
)
def test_an_impossible_single_plate_fails_by_name(keys, id, words):
    check = checks_at(designed(**beam(middle=SINGLE_PLATE_8_2 | keys)), "support 2")[id]
    assert check.status == "fail" and words in check.message


def test_a_plate_that_has_no_shape_fails_and_is_not_drawn():
    for keys in (beam(END | {"cut": "level"}, None), beam(None, SINGLE, section="HSS8x8x1/2", bend=None)):
        design = designed(**keys)
        assert design.connections == ()
        assert {(check.id, check.status) for check in design.connection_checks} == {("connection", "fail")}


def test_a_sharp_joint_warns_of_its_welds():
    assert checks_at(designed(**arch(END | {"cut": "vertical"})))["weld-angle"].status == "warn"
    assert "weld-angle" not in checks_at(designed(**arch()))


def test_a_member_that_is_built_is_not_given_a_wrong_end():
    welded = {"type": "welded I", "depth": 18, "width": 10, "flange": 0.75, "web": 0.5}
    keys = arch(END | {"cut": "level"}, section=welded, process="cut to curve")
    assert checks_at(designed(**keys))["end-cut"].status == "warn"
    assert checks_at(designed(**arch(process="segmented", facets=6)))["connection"].status == "not-checked"


def test_a_weld_of_the_least_size_does_not_govern():
    end = {"connection": END_PLATE_8_2}
    design = designed(**straight(section="W21x101", start=end, loads=[{"point": "60 kip", "at": "50%"}]))
    assert checks_at(design)["weld-size"].ratio == 1
    assert design.status == "pass" and design.verdicts.strength.highest_ratio < 1


@pytest.mark.parametrize("section", ["HSS8.625x0.322", "HSS8x8x3/8"])
def test_a_tubes_plate_follows_its_loads(section):
    """With no web, the height still runs in the plane of an arch, and upright on plan."""
    keys = {"section": section, "bend": None}
    on_arch = designed(**arch(END | {"cut": "level"}, **keys)).connections[0]
    xs, ys = (max(getattr(point, axis) for point in on_arch.member[0]) for axis in "xy")
    assert ys == approx(xs / cos(30 * DEG))
    for connection in (on_arch, designed(**beam(END, None, **keys)).connections[0]):
        assert connection.forces[0].shear > 0 and connection.forces[0].lateral == 0


def test_the_default_gage_clears_the_supporting_web():
    """A W14x426 has a web of 1 7/8 in., and fillets of 0.6 in."""
    keys = straight(section="W12x26", start={"connection": END | {"to": "W14x426"}})
    assert checks_at(designed(**keys))["bolt-clearance"].status == "pass"
    keys["supports"][0]["connection"]["gage"] = 3.5
    assert checks_at(designed(**keys))["bolt-clearance"].status == "fail"


def test_the_default_rows_fit_the_other_beam():
    """A W16x26 has a flat of 14.2 in.: four rows at 3 in., with edges of 1 1/2 in."""
    assert len(designed(**beam(middle=SINGLE | {"to": "W16x26"})).connections[1].bolts.rows) == 4


def test_a_plate_at_an_end_stays_on_the_member():
    """A single plate needs 3/16 + 1/4 in. to the toe of its outer fillet, and a shelf."""
    pad = {"bearing": 8, "bearing_plate": {"concrete": "4 ksi", "width": 8, "thickness": 1}}
    single, bearing = designed(**straight(start={"connection": SINGLE}, end=pad)).connections
    assert (single.station, bearing.station) == approx((0.75, 236))


@pytest.mark.parametrize(
    ("keys", "side", "words"),
    [
        ({}, "right", "inside"),
        ({}, "left", "outside"),
        (
            {"curve": {"type": "compound", "segments": [{"radius": 360, "angle": 90, "turn": "left"}]}},
            "left",
            "inside",
        ),
        ({"curve": {"type": "straight", "length": 300}}, "left", "left as erected"),
    ],
)
def test_a_single_plate_names_its_side(keys, side, words):
    assert words in designed(**beam(None, SINGLE | {"side": side}, **keys)).connections[0].notes[0]


@pytest.mark.parametrize(
    ("rows", "holes", "by_table"), [(5, "standard", True), (6, "standard", False), (6, "short slot", True)]
)
def test_a_deep_single_plate_must_be_thinner(rows, holes, by_table):
    """AISC Manual Table 10-9: d/2 + 1/16 in., but d/2 − 1/16 in. from six rows of standard holes."""
    plate = SINGLE | {"rows": rows, "holes": holes, "lines": 1, "thickness": "7/16", "to": "W24x84"}
    check = checks_at(designed(**beam(None, plate, section="W24x104")), "support 2")["plate-ductility"]
    if by_table:
        assert (check.status, check.capacity) == ("pass", approx(7 / 16))
    else:  # Eq. 10-3, with C′ = 25.1 in. from Table 7-6
        tmax = 6 * (54 * 0.4418 / 0.9 * 25.1) / (36 * 18**2)
        assert (check.status, check.capacity) == ("fail", approx(tmax, rel=0.005))


def test_a_plate_must_cover_the_flange_that_curves_away_from_a_steep_cut():
    """The cut meets the inside 60 - √(113.9² - 120² cos² 30°) = 13.4 from the centroid, and not 12.2."""

    def failures(height):
        keys = arch(END | {"cut": "level", "height": height}, section="W12x26", loads=None, braces=None)
        checks = checks_at(designed(**keys | {"curve": {"radius": 120, "angle": 60}}))
        return [check.message for check in checks.values() if check.status == "fail"]

    assert any("run off the plate" in message for message in failures(26))
    assert failures(28) == []
