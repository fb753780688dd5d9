import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import reference
from xl_coupling import select, size_list
from xl_coupling.udfs import COUPLING_CHECK

FAMILIES = st.sampled_from(["ASTRA", "MCF", "OCTA", "TOK"])
TORQUES = st.floats(0, 4.3).map(lambda exponent: round(10**exponent, 1))
OPTIONAL = {
    "load": st.sampled_from("UMHE"),
    "driver": st.sampled_from(["motor", "engine"]),
    "ambient_c": st.sampled_from([-41, -40, -21, -20, 0, 30, 30.5, 40, 41, 60, 61, 70, 71, 80, 81, 90, 91]),
    "starts_per_hour": st.sampled_from([0, 30, 31, 60, 61, 120, 121, 240, 241]),
    "shaft1_mm": st.integers(8, 130),
    "shaft2_mm": st.integers(16, 260).map(lambda halves: halves / 2),
    "peak_torque_nm": TORQUES,
    "vibratory_torque_nm": TORQUES.map(lambda torque: torque / 8),
    "safety_factor": st.sampled_from([1, 1.3, 2]),
}
DUTIES = st.fixed_dictionaries(
    {
        "power_kw": st.floats(-1, 3).map(lambda exponent: round(10**exponent, 2)),
        "speed_rpm": st.sampled_from([300, 740, 900, 990, 1480, 1500, 2300, 2950, 3750, 4500, 8000]),
        "frequency_hz": st.sampled_from([2, 10, 25, 90]),
    },
    optional=OPTIONAL,
)


def position(family, duty):
    found, order = select(family=family, **duty), reference.candidates(family)
    assert found.sizing_status != "invalid"
    return order.index((found.coupling_size, found.coupling_element)) if found.coupling else len(order)


@settings(max_examples=600)
@given(FAMILIES, DUTIES)
def test_the_chosen_coupling_passes_and_no_earlier_one_does(family, duty):
    assert position(family, duty) == [*reference.verdicts(family, duty), True].index(True)


@given(
    FAMILIES,
    DUTIES,
    st.sampled_from(
        ["power_kw", "peak_torque_nm", "vibratory_torque_nm", "frequency_hz", "ambient_c", "starts_per_hour"]
    ),
    st.floats(1, 3),
)
def test_a_harder_duty_never_gets_an_earlier_candidate(family, duty, name, times):
    duty = {name: 20, **duty}
    assert position(family, {**duty, name: duty[name] * times}) >= position(family, duty)


@settings(max_examples=25)
@given(st.lists(DUTIES, min_size=2, max_size=25))
def test_a_list_gives_what_its_rows_give_alone(duties):
    sized = size_list(pd.DataFrame(duties))
    for duty, (_, row) in zip(duties, sized.iterrows(), strict=True):
        for name, value in select(**duty).to_dict().items():
            assert pd.isna(row[name]) if value is None else row[name] == pytest.approx(value)


@given(FAMILIES, DUTIES)
def test_a_chosen_designation_reads_back_and_holds(family, duty):
    if coupling := select(family=family, **duty).coupling:
        others = [[name, value] for name, value in duty.items() if name not in ("power_kw", "speed_rpm")]
        verdict = COUPLING_CHECK(coupling.lower(), duty["power_kw"], duty["speed_rpm"], options=others)
        assert verdict.partition(": ")[2].startswith(f"{coupling} holds")
