"""One duty: its result, the alternatives to it, and the verdict on a coupling that is already chosen."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xl_coupling.catalog.model import Catalog
from xl_coupling.errors import InputError, NoFitError
from xl_coupling.sizing import choice
from xl_coupling.sizing.checks import Assessment
from xl_coupling.sizing.choice import Refusal, Verdict
from xl_coupling.sizing.coupling import Coupling, bore_text, mounting_length
from xl_coupling.sizing.duty import Duty
from xl_coupling.sizing.fields import INVALID, NUMERIC_RESULTS, RESULT_FIELDS, find_field
from xl_coupling.sizing.intake import Column, Intake
from xl_coupling.sizing.notes import Notes
from xl_coupling.text import either, exact

_SAME_BORE_MM = 0.01
FIRST = np.zeros(1, np.intp)


@dataclass(frozen=True)
class Selection:
    """The result fields. Without a coupling, texts are empty and numbers None."""

    coupling: str = ""
    sizing_status: str = ""
    coupling_family: str = ""
    coupling_size: str = ""
    coupling_element: str = ""
    drive_torque_nm: float | None = None
    service_factor: float | None = None
    required_torque_nm: float | None = None
    rated_torque_nm: float | None = None
    utilisation: float | None = None
    governing_check: str = ""
    sizing_notes: str = ""

    def to_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in RESULT_FIELDS}


def selection_of(outcome: Verdict | Refusal) -> Selection:
    found: dict[str, Any] = {}
    for name, value in outcome.results().items():
        value = value[0] if isinstance(value, np.ndarray) else value
        found[name] = value if name not in NUMERIC_RESULTS else None if value != value else float(value)
    return Selection(**found)


def intake_of(given: Mapping[str, object], catalog: Catalog) -> Intake:
    """Error messages call each value by the name it was given under."""
    columns: dict[str, Column] = {}
    for name, value in given.items():
        field = find_field(name)
        if value is not None:
            if field.name in columns:
                raise InputError(f"{field.name} is given twice: remove one.")
            columns[field.name] = Column([value], name)
    return Intake(columns, 1, catalog)


def outcome_of(intake: Intake) -> Verdict | Refusal:
    return next(choice.outcomes(intake))[1]


def demand_fit(outcome: Verdict | Refusal) -> Verdict:
    """The verdict, or the refusal as an error."""
    if isinstance(outcome, Refusal):
        raise (InputError if outcome.status == INVALID else NoFitError)(outcome.notes.joined()[0])
    return outcome


def duty_of(intake: Intake) -> Duty:
    if faults := intake.faults.of_row(0):
        raise InputError(" ".join(faults))
    return next(intake.duties())[1]


def alternatives(intake: Intake) -> list[Verdict]:
    """The couplings that fit besides the chosen one, in the order of choice."""
    demand_fit(outcome_of(intake))
    duty, verdicts = duty_of(intake), []
    for family in choice.families_for(duty, intake.catalog):
        assessment = Assessment(family, duty)
        for pick in np.flatnonzero(assessment.fits[0]):
            notes = intake.notes.take(FIRST)
            verdicts.append(choice.verdict_on(assessment, FIRST, FIRST + pick, notes, intake.catalog))
    return verdicts[1:]


def duty_on(coupling: Coupling, duty: Duty) -> Duty:
    """The duty narrowed to one coupling. Shafts or a flange that differ from the coupling's are no fit."""
    model = coupling.model
    if coupling.adapter_only:
        raise InputError(f"{coupling.designation} is an adapter: name the coupling itself.")
    sae = coupling.sae or dict(coupling.adapters).get("E")
    if sae and duty.sae not in (None, sae):
        raise NoFitError(f"{coupling.designation} is for SAE {exact(sae)}, not SAE {exact(duty.sae or 0)}.")
    duty = replace(duty, family=model.family.name, size=model.size, element=model.element or None, sae=sae or duty.sae)
    duty.design = model.design["design"] or duty.design
    if coupling.sae:
        duty.mounting_length_mm = mounting_length(coupling.bores[0].hub, sae)
    bores = [bore for bore in coupling.bores if bore.diameter_mm]
    shafts = {n: float(shaft[0]) for n, shaft in ((1, duty.shaft1_mm), (2, duty.shaft2_mm)) if shaft is not None}
    if model.hub_count == 1:  # its one hub is bored for the driven shaft, where that is given
        ways = [(2, 1) if 2 in shafts else (1, 2)]
    else:  # it can be mounted either way round
        ways = [(2, 1), (1, 2)] if len(bores) == 1 and list(shafts) == [2] else [(1, 2), (2, 1)]
    for numbers in ways:
        placed = dict(zip(numbers, bores, strict=False))
        if all(abs(shafts[n] - (b.diameter_mm or 0)) < _SAME_BORE_MM for n, b in placed.items() if n in shafts):
            for number, bore in placed.items():
                setattr(duty, f"shaft{number}_mm", np.array([bore.diameter_mm]))
                setattr(duty, f"hub{number}", bore.hub["hub"])
            return duty
    given = either(map(bore_text, shafts.values()), "and")
    raise NoFitError(f"{coupling.designation} is not bored for shafts of {given} mm.")


def judge(coupling: Coupling, intake: Intake) -> Verdict | Refusal:
    notes: Notes = intake.notes.take(FIRST)
    return next(choice.decide(duty_on(coupling, duty_of(intake)), notes, intake.catalog))[1]
