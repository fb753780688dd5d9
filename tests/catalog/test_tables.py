"""The shipped figures: against their second reading, and against the tables' own regularities."""

import csv
import math

import pytest

from tests.support.reference import SECOND_READING
from xl_coupling import load_catalog, locations


def number_or_text(cell):
    try:
        return float(cell)
    except (TypeError, ValueError):
        return cell or ""


def rows(family, table):
    found = load_catalog().families[family].rows(table)
    assert found
    return found


@pytest.mark.parametrize("path", sorted(SECOND_READING.glob("*/*.csv")), ids=lambda p: f"{p.parent.name}/{p.stem}")
def test_the_second_reading_agrees(path):
    with (
        path.open(encoding="utf-8") as second,
        (locations.CATALOGS / path.parent.name / path.name).open(encoding="utf-8") as first,
    ):
        theirs, ours = list(csv.DictReader(second)), list(csv.DictReader(first))
    cells = [
        {tuple(number_or_text(row.get(column)) for column in theirs[0]) for row in each} for each in (theirs, ours)
    ]
    assert cells[0] == cells[1]


def test_astra_ratings_keep_their_ratios():
    for row in rows("ASTRA", "ratings"):
        assert row["tkmax_nm"] == 2 * row["tkn_nm"] or (row["size"], row["element"]) == ("75", "S")
        assert row["tkw_nm"] == pytest.approx(0.26 * row["tkn_nm"], rel=0.03)


def test_astra_speed_limits_are_forty_metres_a_second():
    diameters = {row["size"]: row["outer_diameter_mm"] for row in rows("ASTRA", "sizes")}
    for row in rows("ASTRA", "ratings"):
        assert math.pi * diameters[row["size"]] * row["max_speed_rpm"] / 60_000 == pytest.approx(40, rel=0.03)


def test_a_taper_hub_spans_its_bush():
    astra = load_catalog().families["ASTRA"]
    for hub in (hub for hub in rows("ASTRA", "hubs") if hub["bush"]):
        bores = astra.bush_bores(hub["bush"])
        assert (hub["bore_min_mm"], hub["bore_max_mm"]) == (bores[0], bores[-1])
        assert hub["length_mm"] == astra.row("bushes", bush=hub["bush"])["length_mm"]


def test_mcf_tables_are_regular():
    for rating, size, hub, more in zip(
        *(rows("MCF", t) for t in ("ratings", "sizes", "hubs", "dimensions")), strict=True
    ):
        assert rating["tkmax_nm"] == 3 * rating["tkn_nm"]
        assert size["element_count"] == int(size["size"][1:]) == 360 / more["pitch_angle_deg"]
        assert more["lw_mm"] == 2 * more["lf_mm"] - more["s1_mm"]
        assert hub["diameter_mm"] == pytest.approx(1.6 * hub["bore_max_mm"], rel=0.02)
        assert size["outer_diameter_mm"] - more["d2_mm"] == pytest.approx(
            {"5": 68, "6": 115, "7": 218}[size["series"]], abs=5
        )


def test_octa_hubs_are_regular_but_for_the_doubtful_ones():
    offsets = {"65": 48, "125": 59, "260": 80, "500": 93, "1100": 97, "2000": 150}
    for hub in (hub for hub in rows("OCTA", "hubs") if "l4_mm" in hub):
        regular = abs(hub["mounting_length_mm"] - hub["l4_mm"] - offsets[hub["size"]]) < 1
        assert regular != bool(hub.doubt("mounting_length_mm"))


def test_tok_tables_are_regular():
    for row in rows("TOK", "ratings"):
        assert row["tkmax_nm"] == 2.5 * row["tkn_nm"] == 2.5 * float(row["size"])
    for design in rows("TOK", "designs"):
        figures = (
            load_catalog()
            .families["TOK"]
            .row("dimensions_" + design["design"].lower().replace("-", "_"), size=design["size"])
        )
        assert "l2_min_mm" not in figures or f" {figures['l2_min_mm']:g}" in design["code"]
