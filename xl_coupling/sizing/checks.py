"""Every check of one duty against every candidate of one family."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_coupling.catalog.model import Family
from xl_coupling.sizing import resonance
from xl_coupling.sizing.duty import Duty
from xl_coupling.sizing.factors import Factors
from xl_coupling.sizing.lineup import HubChoice, hub_choice, lineup_of
from xl_coupling.sizing.notes import Mask
from xl_coupling.sizing.standards import ROUNDING, Floats

NOMINAL, PEAK, VIBRATORY, SPEED = "nominal torque", "peak torque", "vibratory torque", "speed"
FLANGE, RESONANCE = "flange", "resonance"
EXCITED, PASSAGE, HEAT = "excited vibration", "passing resonance", "heat"
DYNAMIC = (RESONANCE, EXCITED, PASSAGE, HEAT)
BORES = ("bore 1", "bore 2")


@dataclass
class Check:
    """The arrays have a row per duty and a column per candidate, or spread to that shape."""

    name: str
    unit: str
    demand: Floats
    rating: Floats  # NaN where the maker prints none, which never passes
    passed: Mask
    column: str = ""  # of the ratings table


@dataclass
class Side:
    """One hub of the coupling."""

    number: int
    shaft_mm: Floats | None
    choice: HubChoice
    hub: NDArray[np.int8]  # the index into `choice.hubs` for each row and candidate, or -1


def at(array: NDArray[Any], rows: Any, picks: Any) -> NDArray[Any]:
    """The entries of these rows and candidates, from an array that may leave out either dimension."""
    if array.ndim == 1:
        return array[picks]
    return array[rows, picks if array.shape[1] > 1 else 0]


def holds(demand: Any, rating: Any) -> Any:
    """A demand equal to its rating passes."""
    return demand <= rating * (1 + ROUNDING)


class Assessment:
    def __init__(self, family: Family, duty: Duty) -> None:
        self.family, self.duty = family, duty
        self.lineup = lineup_of(family, duty.size, duty.element, duty.design)
        self.factors = Factors(family, duty)
        self.required_nm = duty.drive_torque_nm * self.factors.service_factor
        self.checks: list[Check] = []
        self.sides: list[Side] = []
        self.screening: resonance.Screening | None = None
        self._check_torques_and_speed()
        self._check_flange()
        self._check_bores()
        if resonance.can_screen(duty) and resonance.has_stiffness(self.lineup):
            self._check_resonance()
        self.served = ~self.factors.out.needs_review()
        self.fits = self.served[:, None] & self.checks[0].passed
        for check in self.checks[1:]:
            self.fits &= check.passed

    def _rated(self, name: str, demand: Floats, column: str, unit: str = "Nm") -> None:
        rating = self.lineup.rating(column)
        self.checks.append(Check(name, unit, demand, rating, holds(demand, rating), column))

    def _check_torques_and_speed(self) -> None:
        duty = self.duty
        self._rated(NOMINAL, self.required_nm[:, None], "tkn_nm")
        if duty.peak_torque_nm is not None:
            self._rated(PEAK, duty.peak_torque_nm[:, None] * self.factors.peak(), "tkmax_nm")
        if duty.vibratory_torque_nm is not None and duty.frequency_hz is not None:
            factor = self.factors.vibratory(duty.frequency_hz[:, None])
            self._rated(VIBRATORY, duty.vibratory_torque_nm[:, None] * factor, "tkw_nm")
        speed, limit = duty.highest_speed_rpm[:, None], self.lineup.max_speed_rpm
        self.checks.append(Check(SPEED, "rpm", speed, limit, holds(speed, limit), "max_speed_rpm"))

    def _check_flange(self) -> None:
        sae, kind = self.duty.sae, self.family.rules["kind"]
        if sae is not None and kind != "shaft":
            adapter = kind == "test_bench" and bool(self.family.rows("flywheels", sae=sae))
            offered = self.lineup.each(lambda model: sae if adapter or model.flange(sae) else None)
            self.checks.append(Check(FLANGE, "SAE", np.full((len(self.duty), 1), sae), offered, offered == sae))

    def _check_bores(self) -> None:
        duty, kind = self.duty, self.family.rules["kind"]
        if kind == "flywheel":
            if duty.shaft2_mm is not None or duty.sae is not None or duty.mounting_length_mm is not None:
                self._check_bore(
                    2, duty.shaft2_mm, hub_choice(self.lineup, duty.hub2, duty.sae, duty.mounting_length_mm)
                )
        elif kind == "shaft":
            for number, shaft, named in ((1, duty.shaft1_mm, duty.hub1), (2, duty.shaft2_mm, duty.hub2)):
                if shaft is not None or named:
                    self._check_bore(number, shaft, hub_choice(self.lineup, named, None, None))

    def _check_bore(self, number: int, shaft: Floats | None, choice: HubChoice) -> None:
        if shaft is None:
            hub = np.tile(choice.exists.astype(np.int8) - 1, (len(self.duty), 1))
            demand = np.full((len(self.duty), 1), np.nan)
        else:
            hub, demand = choice.take(shaft), shaft[:, None]
        self.sides.append(Side(number, shaft, choice, hub))
        self.checks.append(Check(BORES[number - 1], "mm", demand, choice.largest.max(1), hub >= 0))

    def _hub_inertia(self) -> Floats | float:
        """A flywheel coupling's hub turns with the driven side. Other hubs are part of their design's figure."""
        if self.family.rules["kind"] != "flywheel" or not self.sides:
            return 0.0
        side = self.sides[0]
        figures = [[*(hub["inertia_kgm2"] or 0 for hub in hubs), 0] for hubs in side.choice.hubs]
        return np.column_stack([np.array(each)[side.hub[:, m]] for m, each in enumerate(figures)])

    def _check_resonance(self) -> None:
        self.screening = screening = resonance.Screening(self.lineup, self.duty, self._hub_inertia())
        lower = np.where(screening.below, screening.band_high_rpm, screening.highest_rpm)
        upper = np.where(screening.below, screening.lowest_rpm, screening.band_low_rpm)
        self.checks.append(Check(RESONANCE, "rpm", lower, upper, lower < upper))
        if screening.excitation is not None:
            self._rated(EXCITED, screening.worst_torque * self.factors.vibratory(screening.worst_hz), "tkw_nm")
            self._rated(PASSAGE, screening.passage_torque * self.factors.peak(), "tkmax_nm")
            if self.family.values("ratings", "power_loss_w"):
                self._rated(HEAT, screening.heat_w, "power_loss_w", "W")

    def check(self, name: str) -> Check | None:
        return next((check for check in self.checks if check.name == name), None)
