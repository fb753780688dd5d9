"""Options beside ranges. At 1480 rpm, 55 kW takes an MMA 42 S, and an MMA 55 S at 60 °C."""

import pytest

from xl_coupling.udfs import COUPLING_SELECT

COOL, HOT, WARM = "MMA 42 S", "MMA 55 S", "ambient=60"
DOWN, ACROSS = [[55], [55]], [[55, 55]]


@pytest.mark.parametrize(
    ("power", "options", "couplings"),
    [
        (DOWN, WARM, [HOT, HOT]),
        (DOWN, [["ambient", 60], ["load", "M"]], [HOT, HOT]),
        (DOWN, [[WARM, "load=M"]], [HOT, HOT]),
        (DOWN, [[None], [WARM]], [COOL, HOT]),
        (DOWN, [["load=M", None], [None, WARM]], [COOL, HOT]),
        (DOWN, [[None, None]] * 5, [COOL, COOL]),
        (ACROSS, [[WARM, None]], [HOT, COOL]),
        (ACROSS, [[None, WARM]], [COOL, HOT]),
        (ACROSS, [[WARM], ["load=M"]], [HOT, HOT]),
    ],
)
def test_options_hold_for_all_duties_or_each_for_its_own(power, options, couplings):
    assert COUPLING_SELECT(power, 1480, options=options) == [[coupling] for coupling in couplings]


def test_one_duty_takes_every_text():
    assert COUPLING_SELECT(55, 1480, options=[["load=M"], [WARM]]) == HOT


def test_texts_that_do_not_line_up_are_refused():
    answer = COUPLING_SELECT([55, 55, 55], 1480, options=["torque=70", None])
    assert answer.startswith("#INPUT: options has texts for 2 duties, and there are 3")


def test_an_error_value_is_no_name():
    assert COUPLING_SELECT(55, 1480, options=[["#N/A", None]]).startswith('#INPUT: options is "#N/A"')
