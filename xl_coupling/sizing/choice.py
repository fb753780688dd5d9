"""Which coupling wins, for one duty or a whole list."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_coupling.catalog.model import Catalog, Family
from xl_coupling.errors import InputError
from xl_coupling.sizing import checks, misses, remarks
from xl_coupling.sizing.checks import Assessment, at
from xl_coupling.sizing.coupling import Bore, Coupling
from xl_coupling.sizing.duty import Duty
from xl_coupling.sizing.fields import INVALID, NO_FIT, NUMERIC_RESULTS, OK, RESULT_FIELDS, REVIEW
from xl_coupling.sizing.intake import Intake
from xl_coupling.sizing.lineup import lineup_of
from xl_coupling.sizing.notes import Notes, Rows, Texts, filled, per_row
from xl_coupling.sizing.values import TAPER
from xl_coupling.text import either, plain

Results = dict[str, NDArray[Any]]
_STATUS = np.array([OK, REVIEW], object)


@lru_cache(maxsize=256)
def _offers(family: Family, name: str, value: object) -> bool:
    if name == "mounting_length_mm":
        return family.rules["kind"] == "flywheel"
    if value == TAPER:
        return bool(family.values("hubs", "bush"))
    table, column = {"element": ("ratings", name), "design": ("designs", name)}.get(name, ("hubs", "hub"))
    return value in family.values(table, column)


def families_for(duty: Duty, catalog: Catalog) -> list[Family]:
    """The families to try, in order: the one named, those for a flywheel, or those for the driver."""
    everyone = catalog.families.values()
    if duty.family:
        families = [catalog.families[duty.family]]
    elif duty.sae is not None:
        families = [family for family in everyone if family.rules["kind"] == "flywheel"]
    else:
        families = catalog.families_behind("engine" if duty.is_engine else "motor")
    for name in ("element", "design", "hub1", "hub2", "mounting_length_mm"):
        if (value := getattr(duty, name)) is not None:
            tried, families = families, [family for family in families if _offers(family, name, value)]
            if not families:
                owners = either(family.name for family in everyone if _offers(family, name, value))
                raise InputError(
                    f"{name} is {plain(value)}, which {either((f.name for f in tried), 'and')} cannot have: "
                    f"clear it, or name the family {owners}."
                )
    families = [family for family in families if lineup_of(family, duty.size, duty.element, duty.design).models]
    if not families:
        raise InputError("The catalogue has no coupling for these choices: name a family, or clear element and design.")
    return families


@dataclass
class Verdict:
    """The candidates `picks` of one family for the assessed duty's `rows`."""

    assessment: Assessment
    rows: Rows
    picks: Rows
    notes: Notes

    def _hub_columns(self) -> list[NDArray[Any]]:
        return [
            column
            for side in self.assessment.sides
            for column in (
                side.hub[self.rows, self.picks],
                filled(len(self.rows), None) if side.shaft_mm is None else side.shaft_mm[self.rows],
            )
        ]

    def _coupling(self, pick: int, *hubs: Any) -> Coupling:
        model, sae = self.assessment.lineup.models[pick], self.assessment.duty.sae
        flywheel = model.family.rules["kind"] == "flywheel"
        bores = [
            Bore(side.choice.hubs[pick][hub], shaft)
            for side, hub, shaft in zip(self.assessment.sides, hubs[::2], hubs[1::2], strict=True)
            if shaft is not None or flywheel
        ]
        adapters = (("E", sae),) if sae is not None and model.family.rules["kind"] == "test_bench" else ()
        return Coupling(model, tuple(bores[-model.hub_count :]), sae if flywheel else None, adapters)

    def couplings(self) -> list[Coupling]:
        return list(per_row(self._coupling, self.picks, *self._hub_columns()))

    def governing(self) -> Texts:
        """The first check that the next smaller candidate fails."""
        names, before = filled(len(self.rows), checks.NOMINAL), np.maximum(self.picks - 1, 0)
        for check in reversed(self.assessment.checks):
            names[~at(check.passed, self.rows, before)] = check.name
        return names

    def results(self) -> dict[str, Any]:
        assessment, rows, picks = self.assessment, self.rows, self.picks
        required, rated = assessment.required_nm[rows], assessment.lineup.rating("tkn_nm")[picks]
        return {
            "coupling": per_row(lambda *key: self._coupling(*key).designation, picks, *self._hub_columns()),
            "sizing_status": _STATUS[self.notes.needs_review().astype(np.intp)],
            "coupling_family": assessment.family.name,
            "coupling_size": assessment.lineup.sizes[picks],
            "coupling_element": assessment.lineup.elements[picks],
            "drive_torque_nm": assessment.duty.drive_torque_nm[rows],
            "service_factor": assessment.factors.service_factor[rows],
            "required_torque_nm": required,
            "rated_torque_nm": rated,
            "utilisation": required / rated,
            "governing_check": self.governing(),
            "sizing_notes": self.notes.joined(),
        }


@dataclass
class Refusal:
    """Rows that get no coupling. `assessment` is that of the first family tried."""

    status: str
    notes: Notes
    drive_torque_nm: Any = np.nan
    assessment: Assessment | None = None

    def results(self) -> dict[str, Any]:
        return {
            "sizing_status": self.status,
            "drive_torque_nm": self.drive_torque_nm,
            "sizing_notes": self.notes.joined(),
        }


def verdict_on(assessment: Assessment, rows: Rows, picks: Rows, notes: Notes, catalog: Catalog) -> Verdict:
    remarks.remark(assessment, rows, picks, notes, catalog)
    return Verdict(assessment, rows, picks, notes)


def decide(duty: Duty, notes: Notes, catalog: Catalog) -> Iterator[tuple[Rows, Verdict | Refusal]]:
    """Each row goes to the first candidate that passes every check, in the first family that has one."""
    left = np.arange(len(duty))
    try:
        families = families_for(duty, catalog)
    except InputError as error:
        notes = Notes(len(duty))
        notes.add(str(error))
        yield left, Refusal(INVALID, notes)
        return
    tried: list[tuple[Assessment, Rows]] = []  # each with the rows it was made for
    for family in families:
        assessment = Assessment(family, duty.take(left) if tried else duty)
        fitted = assessment.fits.any(1)
        if len(rows := np.flatnonzero(fitted)):
            own = notes.take(left[rows])
            if tried:
                own.add(f"No {either(each.family.name for each, _ in tried)} fits, so {family.name} was taken.")
            yield left[rows], verdict_on(assessment, rows, assessment.fits[rows].argmax(1), own, catalog)
        tried.append((assessment, left))
        if not len(left := left[~fitted]):
            return
    own = notes.take(left)
    for assessment, rows in tried:
        own.add(misses.reasons(assessment, rows.searchsorted(left)), review=True)
    remarks.on_the_speed(duty.take(left), own)
    own.add(remarks.assumptions(tried[0][0]))
    yield left, Refusal(NO_FIT, own, duty.drive_torque_nm[left], tried[0][0])


def outcomes(intake: Intake) -> Iterator[tuple[Rows, Verdict | Refusal]]:
    """Every row of the intake, once."""
    if len(faulty := np.flatnonzero(intake.faults.needs_review())):
        yield faulty, Refusal(INVALID, intake.faults.take(faulty))
    for rows, duty in intake.duties():
        for part, outcome in decide(duty, intake.notes.take(rows), intake.catalog):
            yield rows[part], outcome


def size_all(intake: Intake, progress: Callable[[int], None] | None = None) -> Results:
    """The result fields as columns. `progress` hears how many rows are done."""
    count, done = intake.count, 0
    results = {name: np.full(count, np.nan) if name in NUMERIC_RESULTS else filled(count) for name in RESULT_FIELDS}
    for rows, outcome in outcomes(intake):
        for name, values in outcome.results().items():
            results[name][rows] = values
        if progress:
            progress(done := done + len(rows))
    return results
