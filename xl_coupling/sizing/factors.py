"""Service factors. A value between two columns takes the higher column; outside a table the family is out."""

from functools import lru_cache
from typing import Any

import numpy as np

from xl_coupling.catalog.model import Family
from xl_coupling.catalog.schema import FACTOR_TABLES
from xl_coupling.sizing.duty import Duty
from xl_coupling.sizing.fields import FIELDS
from xl_coupling.sizing.notes import Notes
from xl_coupling.sizing.standards import ROUNDING, Floats
from xl_coupling.text import figure

STEPPED = {"S_t": ("ambient_c", "up_to_c"), "S_z": ("starts_per_hour", "up_to_per_hour")}


@lru_cache(maxsize=64)
def _steps(family: Family, name: str) -> tuple[Floats, Floats]:
    """The columns' upper ends, and their factors with a NaN after the last."""
    rows = family.rows(FACTOR_TABLES[name])
    return np.array([row[STEPPED[name][1]] for row in rows]), np.array([*(row["factor"] for row in rows), np.nan])


def frequency_factor(family: Family, frequency_hz: Floats) -> Floats:
    """S_f = √(f / 10 Hz). The catalogues print no floor; we give no credit for slower vibration."""
    return np.maximum(1, np.sqrt(frequency_hz / family.rules["tkw_frequency_hz"]))


class Factors:
    """The factors of one family for one duty. `out` holds the reason for each row that the family cannot serve."""

    def __init__(self, family: Family, duty: Duty) -> None:
        self.family, self.duty = family, duty
        self.out = Notes(len(duty))
        self.values: dict[str, Floats] = {}
        self.load = duty.load or FIELDS["load"].default
        self.driver = "engine" if duty.is_engine else "motor"
        self.load_row = family.row("load_factors", driver=self.driver, load=self.load)
        used = {name for check in ("nominal", "peak", "vibratory") for name in family.factor_names(check)}
        if "S_m" in used:
            self.values["S_m"] = np.full(len(duty), self.load_row["factor"] or np.nan)
            if not self.load_row:
                self.out.add(f"{family.name} has no factor for load {self.load} with a {self.driver}.", review=True)
        for name in STEPPED:
            if name in used:
                self._step(name)
        if (lowest := family.rules["ambient_min_c"]) is not None:
            ambient = self.coldest_c
            too_cold = f"{family.name} is rated down to {figure(lowest)} °C, not {{:g}} °C.".format
            self.out.add_where(ambient < lowest - ROUNDING, too_cold, ambient, review=True)
        self.nominal_names = family.factor_names("nominal")
        if duty.torque_nm is None and family.rules["power_factor"]:
            self.values["S_M"] = np.full(len(duty), family.rules["power_factor"])
            self.nominal_names.append("S_M")
        if duty.safety_factor is not None or family.rules["safety_factor"] != 1:
            given = duty.safety_factor
            self.values["S"] = np.full(len(duty), family.rules["safety_factor"]) if given is None else given
            self.nominal_names.append("S")
        self.service_factor = self._product(self.nominal_names)

    def given(self, name: str) -> Floats:
        """The duty's value of a field, or its default."""
        value = getattr(self.duty, name)
        return np.full(len(self.duty), FIELDS[name].default) if value is None else value

    @property
    def coldest_c(self) -> Floats:
        ambient, lowest = self.given("ambient_c"), self.duty.min_ambient_c
        return ambient if lowest is None else np.minimum(ambient, lowest)

    def _step(self, name: str) -> None:
        ends, factors = _steps(self.family, name)
        field = FIELDS[STEPPED[name][0]]
        value = self.given(field.name)
        self.values[name] = factors[ends.searchsorted(value - ROUNDING)]
        unit = "starts an hour" if name == "S_z" else field.unit
        verdict = "is on request" if name in (self.family.rules["on_request"] or "").split() else "is beyond it"
        text = f"{self.family.name} is rated up to {figure(ends[-1])} {unit}; {{:g}} {unit} {verdict}.".format
        self.out.add_where(np.isnan(self.values[name]), text, value, review=True)

    def _product(self, names: list[str]) -> Floats:
        product = np.ones(len(self.duty))
        for name in names:
            product = product * self.values[name]
        return product

    def peak(self) -> Floats:
        """For each row, as a column."""
        return self._product(self.family.factor_names("peak"))[:, None]

    def vibratory(self, frequency_hz: Floats) -> Any:
        """For each row, or each row and candidate, like `frequency_hz`."""
        names = self.family.factor_names("vibratory")
        product = self._product([name for name in names if name != "S_f"])[:, None]
        return product * frequency_factor(self.family, frequency_hz) if "S_f" in names else product
