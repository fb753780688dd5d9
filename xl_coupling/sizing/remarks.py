"""What a result has to say besides its designation: reasons for review, assumptions, and what was not checked."""

from functools import lru_cache

import numpy as np

from xl_coupling.catalog.model import Catalog
from xl_coupling.sizing import checks, resonance, standards
from xl_coupling.sizing.checks import Assessment, at
from xl_coupling.sizing.duty import Duty, torque_from_power
from xl_coupling.sizing.fields import FIELDS, SLOWEST_USUAL_RPM
from xl_coupling.sizing.lineup import Lineup, hub_choice
from xl_coupling.sizing.notes import Notes, Rows, Texts
from xl_coupling.sizing.units import NM_RPM_PER_KW
from xl_coupling.sizing.vibration import ISOLATION_RATIO
from xl_coupling.text import exact, figure

_TORQUE_DISAGREEMENT = 0.05
_TORQUE_SHORTFALL = 0.8  # a torque below this share of the power's is more likely in another unit
_FEWEST_CYLINDERS = 4  # the load factors for engines hold from here up
_CHOSEN_BY = ("tkn_nm", "tkmax_nm", "tkw_nm", "max_speed_rpm", "bore_min_mm", "bore_max_mm", "mounting_length_mm")


def assumptions(assessment: Assessment) -> str:
    """The defaults that entered the calculation."""
    duty, used, rules = assessment.duty, assessment.factors.values, assessment.family.rules
    assumed = [
        text
        for wanted, text in (
            ("S_m" in used and duty.load is None, f"load {FIELDS['load'].default}"),
            (duty.ambient_c is None, f"{FIELDS['ambient_c'].default:g} °C"),
            ("S_z" in used and duty.starts_per_hour is None, f"{FIELDS['starts_per_hour'].default:g} starts an hour"),
            (duty.driver is None and not duty.is_engine, "electric motor"),
            (duty.driver != "engine" and duty.is_engine, "combustion engine (from its cylinders)"),
            ("S" in used and duty.safety_factor is None, f"safety factor {rules['safety_factor']:g}"),
        )
        if wanted
    ]
    return f"Assumed: {', '.join(assumed)}." if assumed else ""


def unchecked(assessment: Assessment) -> list[str]:
    """The checks that the family has and that lack their input."""
    duty, kind = assessment.duty, assessment.family.rules["kind"]
    lacking = (
        (checks.PEAK, duty.peak_torque_nm is None),
        (checks.VIBRATORY, duty.vibratory_torque_nm is None),
        (checks.FLANGE, kind == "flywheel" and duty.sae is None),
        (checks.BORES[0], kind == "shaft" and duty.shaft1_mm is None),
        (checks.BORES[1], kind != "test_bench" and duty.shaft2_mm is None),
        (checks.RESONANCE, assessment.screening is None and (duty.is_engine or kind != "shaft")),
    )
    return [name for name, missing in lacking if missing]


def remark(assessment: Assessment, rows: Rows, picks: Rows, notes: Notes, catalog: Catalog) -> None:
    """Add the remarks on candidates `picks` for the duty's `rows`."""
    duty = assessment.duty.take(rows)
    _on_the_drive(duty, notes)
    _on_the_family(assessment, duty, rows, notes)
    _on_unused_input(assessment, notes)
    _on_doubtful_figures(assessment, rows, picks, notes)
    _on_the_usual_shaft(assessment, rows, picks, notes, catalog)
    _on_resonance(assessment, rows, picks, notes)
    notes.add(assumptions(assessment))
    if missing := unchecked(assessment):
        notes.add(f"Not checked: {', '.join(missing)}.")


def on_the_speed(duty: Duty, notes: Notes) -> None:
    slow = "A speed of {:g} rpm is unusual: was a thousands mark lost?".format
    notes.add_where(duty.speed_rpm < SLOWEST_USUAL_RPM, slow, duty.speed_rpm, review=True)


def _on_the_drive(duty: Duty, notes: Notes) -> None:
    on_the_speed(duty, notes)
    if duty.is_engine:
        notes.add("A combustion engine needs the maker's torsional analysis.", review=True)
    if duty.cylinders is not None:
        few = "For 1 to 3 cylinders the maker points to ARCUSAFLEX, which this catalogue does not have."
        notes.add_where(duty.cylinders < _FEWEST_CYLINDERS, few, review=True)
    if duty.power_kw is not None and duty.torque_nm is not None:
        implied = torque_from_power(duty.power_kw, duty.speed_rpm)
        differs = abs(duty.torque_nm / implied - 1) > _TORQUE_DISAGREEMENT
        notes.add_where(differs, lambda t: f"The torque given stands, though the power gives {figure(t)} Nm.", implied)
        notes.add_where(duty.torque_nm < _TORQUE_SHORTFALL * implied, "Check the torque and its unit.", review=True)


def _on_the_family(assessment: Assessment, duty: Duty, rows: Rows, notes: Notes) -> None:
    name, rules, factors = assessment.family.name, assessment.family.rules, assessment.factors
    notes.add(rules["review"], review=True)
    notes.add(factors.load_row["note"])
    if rules["kind"] == "flywheel" and duty.driver is None and not duty.is_engine:
        notes.add("A flywheel suggests an engine, which needs the maker's torsional analysis.", review=True)
    if (coldest := rules["ambient_review_below_c"]) is not None:
        text = f"{name} prints no lower temperature limit: ask the maker below {coldest:g} °C."
        notes.add_where(factors.coldest_c[rows] < coldest, text, review=True)
    if (least := rules["safety_factor_review_below"]) and duty.safety_factor is not None:
        text = f"The {name} catalogue asks for a safety factor of at least {least:g}."
        notes.add_where(duty.safety_factor < least, text, review=True)
    if most := rules["review_above_kw"]:
        power = duty.drive_torque_nm * duty.speed_rpm / NM_RPM_PER_KW
        notes.add_where(~checks.holds(power, most), f"The maker offers {name} up to {most:g} kW.", review=True)


def _on_unused_input(assessment: Assessment, notes: Notes) -> None:
    duty, name, kind = assessment.duty, assessment.family.name, assessment.family.rules["kind"]
    if duty.sae is not None and kind == "shaft":
        notes.add(f"{name} has no SAE flange: the connection to the flywheel is not checked.", review=True)
    if kind == "test_bench" and (duty.shaft1_mm is not None or duty.shaft2_mm is not None):
        notes.add(f"{name} joins by flanges, so the shafts are not used.")
    if kind == "flywheel" and duty.shaft1_mm is not None:
        notes.add(f"{name} is bolted to the flywheel, so the driving shaft is not used.", review=True)
    if kind == "flywheel" and duty.shaft2_mm is not None:
        notes.add("State the finish bore and keyway with the order.")
    if kind == "flywheel" and duty.sae is not None and duty.mounting_length_mm is None:
        notes.add("The shortest hub that fits is assumed: check the mounting length.")
    if kind == "shaft" and assessment.lineup.models[0].hub_count < sum(
        s.shaft_mm is not None for s in assessment.sides
    ):
        notes.add("This design has one hub, bored for the driven shaft; the driver needs a mating flange.", review=True)
    for side in assessment.sides if kind == "shaft" else ():
        if side.shaft_mm is None:
            notes.add(f"Hub {side.number} is not in the designation, since its shaft is not given.")
    ignored = [
        text
        for factor, given, text in (("S_m", duty.load, "load class"), ("S_z", duty.starts_per_hour, "start factor"))
        if given is not None and factor not in assessment.factors.values
    ]
    if ignored:
        notes.add(f"{name} uses no {' and no '.join(ignored)}.")


@lru_cache(maxsize=512)
def _reviews(lineup: Lineup) -> Texts | None:
    texts = lineup.texts(
        lambda model: " ".join(
            filter(None, (t for row in (model.rating, model.design) for t in (row["review"], row.doubt(*_CHOSEN_BY))))
        )
    )
    return texts if texts.any() else None


@lru_cache(maxsize=512)
def _corrections(lineup: Lineup, column: str) -> list[tuple[int, float, str]]:
    """The candidates whose figure in `column` is lower than it was once printed."""
    return [
        (index, erratum["printed"], f"{model.name} would pass on a misprinted figure. {erratum['reason']}")
        for index, model in enumerate(lineup.models)
        for erratum in model.rating.errata
        if erratum["column"] == column and isinstance(erratum["printed"], float)
    ]


def _on_doubtful_figures(assessment: Assessment, rows: Rows, picks: Rows, notes: Notes) -> None:
    if (reviews := _reviews(assessment.lineup)) is not None:
        notes.add(reviews[picks], review=True)
    for side in assessment.sides:
        for index, hubs in enumerate(side.choice.hubs):
            for number, hub in enumerate(hubs):
                if hub.errata and (doubt := hub.doubt(*_CHOSEN_BY)):
                    chosen = (picks == index) & (side.hub[rows, index] == number)
                    notes.add_where(chosen, f"This hub's figures are doubtful. {doubt}", review=True)
    for check in assessment.checks:
        for index, printed, text in _corrections(assessment.lineup, check.column):
            decided = (picks > index) & ~at(check.passed, rows, index) & (at(check.demand, rows, index) <= printed)
            for other in assessment.checks:
                if other is not check:
                    decided &= at(other.passed, rows, index)
            notes.add_where(decided, text)


def _on_the_usual_shaft(assessment: Assessment, rows: Rows, picks: Rows, notes: Notes, catalog: Catalog) -> None:
    """On pumps the motor's shaft often decides the size, so a missing one is tried at its usual diameter."""
    duty, models = assessment.duty, assessment.lineup.models
    if duty.shaft1_mm is not None or duty.power_kw is None or duty.is_engine or duty.size or models[0].hub_count < 2:
        return
    shaft = standards.usual_shaft(catalog, duty.power_kw[rows], duty.speed_rpm[rows])
    takes = hub_choice(assessment.lineup, duty.hub1, None, None).take(np.nan_to_num(shaft)) >= 0
    misfit = ~np.isnan(shaft) & ~takes[np.arange(len(rows)), picks]
    if misfit.any():
        takes &= assessment.fits[rows]

        def text(shaft: float, found: bool, other: int) -> str:
            remedy = f"{models[other].name} would take it" if found else f"no {assessment.family.name} takes it here"
            return f"The usual IEC motor shaft of {exact(shaft)} mm does not fit; {remedy}. Give the real shaft."

        notes.add_where(misfit, text, shaft, takes.max(1), takes.argmax(1), review=True)


def _on_resonance(assessment: Assessment, rows: Rows, picks: Rows, notes: Notes) -> None:
    duty, screening = assessment.duty, assessment.screening
    if screening is None:
        if resonance.can_screen(duty):
            notes.add(f"Resonance is not checked: no stiffness is published for {assessment.family.name}.", review=True)
        elif any(given is not None for given in (duty.inertia1_kgm2, duty.inertia2_kgm2, duty.excitation_nm)):
            notes.add("Resonance is not checked: it needs both inertias, and an order or cylinders.", review=True)
        return
    notes.add(resonance.LIMITS, review=True)
    usable = np.broadcast_to(True, assessment.fits.shape)
    for check in assessment.checks:
        if check.name not in checks.DYNAMIC:
            usable = usable & check.passed
    first, models = usable[rows].argmax(1), assessment.lineup.models
    notes.add_where(first < picks, lambda m: f"{models[m].name} was passed over by the resonance screening.", first)
    below = at(screening.below, rows, picks)
    near = at(screening.band_high_rpm, rows, picks) * ISOLATION_RATIO > at(screening.lowest_rpm, rows, picks)
    notes.add_where(below & near, "Resonance lies close below the working range, so vibration is amplified.")
    notes.add_where(~below, "Resonance lies above the working range: part load or a higher order can bring it in.")
    if duty.min_speed_rpm is None:
        notes.add("A fixed speed is assumed: give min_speed_rpm for a range.")
    if duty.order is None:
        notes.add("The order is half the cylinders, as in a four-stroke engine.")
    if duty.excitation_nm is None:
        notes.add("Without excitation_nm the vibration's torque is not checked.")
    if not resonance.own_inertias(assessment.lineup, duty.sae)[0].any():
        notes.add("The coupling's own inertia is left out until its design or flange is named.")
    notes.add(assessment.family.rules["stiffness_note"])
