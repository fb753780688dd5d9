"""The worked calculation of one duty, step by step, for a sheet, a terminal or a page."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xl_coupling.catalog.model import Catalog
from xl_coupling.sizing import checks, misses, remarks
from xl_coupling.sizing.checks import Assessment, Check, at
from xl_coupling.sizing.choice import Verdict
from xl_coupling.sizing.factors import frequency_factor
from xl_coupling.sizing.single import FIRST, selection_of
from xl_coupling.sizing.units import NM_RPM_PER_KW
from xl_coupling.text import exact, figure

PASSES, FAILS, NOT_CHECKED = "passes", "fails", "not checked"
DISCLAIMER = "This is not the maker's approval. ATEX, API 610 and the strength of shafts and keys are not checked."
HEADER = ["Step", "Calculation", "Value", "Rating", "Unit", "Share", "Verdict"]
COUPLING, GOVERNING, PASSED_OVER, CATALOGUE, NOTE = ("Coupling", "Governing check", "Passed over", "Catalogue", "Note")
_FACTOR_LABELS = {"S_m": "Load factor", "S_t": "Temperature factor", "S_z": "Start factor",
                  "S_M": "Power factor", "S": "Safety factor"}  # fmt: skip


class Step(NamedTuple):
    step: str
    calculation: str
    value: float | None = None
    rating: float | None = None
    unit: str = ""
    share: float | None = None
    verdict: str = ""


def one(array: Any, pick: int) -> float:
    """The figure of the only row and one candidate."""
    return float(at(array, 0, pick))


def _factor_steps(assessment: Assessment) -> Iterator[Step]:
    duty, factors = assessment.duty, assessment.factors
    torque = float(duty.drive_torque_nm[0])
    if duty.torque_nm is None and duty.power_kw is not None:
        numbers = f"{NM_RPM_PER_KW} · {duty.power_kw[0]:.6g} kW / {duty.speed_rpm[0]:.6g} rpm"
        yield Step("Drive torque T_AN", f"{NM_RPM_PER_KW} · P / n = {numbers}", torque, unit="Nm")
    else:
        yield Step("Drive torque T_AN", "as given", torque, unit="Nm")
    bases = {
        "S_m": f"load {factors.load}, {factors.driver}",
        "S_t": f"{factors.given('ambient_c')[0]:.6g} °C",
        "S_z": f"{factors.given('starts_per_hour')[0]:g} starts an hour",
        "S_M": "the torque comes from the power",
        "S": "the family's default" if duty.safety_factor is None else "as given",
    }
    for name, values in factors.values.items():
        yield Step(f"{_FACTOR_LABELS[name]} {name}", bases[name], float(values[0]))
    if (
        duty.vibratory_torque_nm is not None
        and duty.frequency_hz is not None
        and "tkw_frequency_hz" in assessment.family.rules
    ):
        formula = f"max(1, √({duty.frequency_hz[0]:g} Hz / {assessment.family.rules['tkw_frequency_hz']:g} Hz))"
        yield Step("Frequency factor S_f", formula, float(frequency_factor(assessment.family, duty.frequency_hz)[0]))


def _product(assessment: Assessment, symbol: str, torque: Any, names: list[str], frequency: Any = None) -> str:
    """As in "T_AN · S_t = 355 · 1.5"."""
    values = assessment.factors.values
    numbers = [frequency_factor(assessment.family, frequency) if n == "S_f" else values[n][0] for n in names]
    return f"{' · '.join([symbol, *names])} = {' · '.join(figure(float(n)) for n in (torque, *numbers))}"


def _calculation(assessment: Assessment, check: Check, pick: int) -> str:
    duty: Any = assessment.duty
    screening: Any = assessment.screening
    peak, vibratory = map(assessment.family.factor_names, ("peak", "vibratory"))
    match check.name:
        case checks.NOMINAL:
            return "T_KN ≥ " + _product(assessment, "T_AN", duty.drive_torque_nm[0], assessment.factors.nominal_names)
        case checks.PEAK:
            return "T_Kmax ≥ " + _product(assessment, "T_max", duty.peak_torque_nm[0], peak)
        case checks.VIBRATORY:
            return "T_KW ≥ " + _product(assessment, "T_W", duty.vibratory_torque_nm[0], vibratory, duty.frequency_hz[0])
        case checks.SPEED:
            return "n_max ≥ n"
        case checks.FLANGE:
            return f"SAE {exact(duty.sae)}"
        case checks.RESONANCE:
            band = f"{figure(one(screening.band_low_rpm, pick))} to {figure(one(screening.band_high_rpm, pick))} rpm"
            return f"{band} must lie {'below' if one(screening.below, pick) else 'above'} the working range"
        case checks.EXCITED:
            torque, frequency = one(screening.worst_torque, pick), one(screening.worst_hz, pick)
            return "T_KW ≥ " + _product(assessment, "T_W", torque, vibratory, frequency)
        case checks.PASSAGE:
            return "T_Kmax ≥ " + _product(assessment, "T_res", one(screening.passage_torque, pick), peak)
    terms = (screening.damping, screening.worst_torque, screening.worst_hz, screening.worst_stiffness)
    return "P_KV ≥ ψ · T_W² · f / 2C = {} · {}² · {} / (2 · {})".format(*(figure(one(t, pick)) for t in terms))


def _bore_step(assessment: Assessment, check: Check, pick: int) -> Step:
    side = next(side for side in assessment.sides if checks.BORES[side.number - 1] == check.name)
    shaft, index = one(check.demand, pick), side.hub[0, pick]
    if index < 0:
        return Step(
            check.name.capitalize(), "no hub takes it", shaft if shaft == shaft else None, unit="mm", verdict=FAILS
        )
    hub = side.choice.hubs[pick][index]
    bores = f"{exact(hub['bore_min_mm'])} to" if "bore_min_mm" in hub else "up to"
    text = f"hub {hub['hub'] or ''}".strip() + (f", bush {hub['bush']}" if hub["bush"] else "")
    text += f": {bores} {exact(hub['bore_max_mm'])} mm"
    return Step(check.name.capitalize(), text, shaft, hub["bore_max_mm"], "mm", shaft / hub["bore_max_mm"], PASSES)


def check_steps(assessment: Assessment, pick: int) -> Iterator[Step]:
    missing = remarks.unchecked(assessment)
    for check in assessment.checks:
        verdict = PASSES if one(check.passed, pick) else FAILS
        if check.name in checks.BORES:
            if check.name not in missing or verdict == FAILS:
                yield _bore_step(assessment, check, pick)
        elif check.name == checks.FLANGE:
            yield Step("Flange", _calculation(assessment, check, pick), verdict=verdict)
        else:
            demand, rating = one(check.demand, pick), one(check.rating, pick)
            text = _calculation(assessment, check, pick)
            yield Step(check.name.capitalize(), text, demand, rating, check.unit, demand / rating, verdict)
    for name in missing:
        yield Step(name.capitalize(), "no input given", verdict=NOT_CHECKED)


def _passed_over(verdict: Verdict) -> Iterator[Step]:
    """The next smaller candidate, and each one that only the resonance screening ruled out."""
    assessment, pick = verdict.assessment, int(verdict.picks[0])
    static = [check for check in assessment.checks if check.name not in checks.DYNAMIC]
    for other in range(pick):
        if other == pick - 1 or all(one(check.passed, other) for check in static):
            yield Step(PASSED_OVER, misses.shortfalls(assessment, FIRST, FIRST + other, most=1)[0])


def explain(verdict: Verdict, catalog: Catalog) -> list[Step]:
    selection, assessment = selection_of(verdict), verdict.assessment
    return [
        Step(COUPLING, selection.coupling, verdict=selection.sizing_status),
        *_factor_steps(assessment),
        *check_steps(assessment, int(verdict.picks[0])),
        Step(GOVERNING, selection.governing_check),
        *_passed_over(verdict),
        Step(CATALOGUE, assessment.family.source()),
        Step(CATALOGUE, catalog.stamp),
        *(Step(NOTE, note) for note in verdict.notes.of_row(0)),
    ]
