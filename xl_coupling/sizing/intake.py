"""Raw columns to duties: parse each cell, derive what is missing, and group the rows that are alike."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_coupling.catalog.model import Catalog
from xl_coupling.sizing import standards, values
from xl_coupling.sizing.duty import DUTY_FIELDS, Duty
from xl_coupling.sizing.fields import FIELDS, Field
from xl_coupling.sizing.notes import Mask, Notes, Rows, Texts, filled
from xl_coupling.sizing.standards import Floats, Frame
from xl_coupling.text import exact, figure

_GROUP_ROWS = 20_000  # bounds the arrays of rows by candidates
_SMALL_FRAME = 1.5  # makers go a frame below the usual one, which never thins the shaft this much
# A fault in one of these counts only in rows that lack the field it stands in for.
_STAND_INS = {"poles": "speed_rpm", "mains_hz": "speed_rpm", "frame": "shaft1_mm"}


@dataclass
class Column:
    """One field's raw cells: an array of floats with NaN for blank, any objects, or one value for all rows."""

    cells: NDArray[Any] | list[Any]
    label: str
    reading: values.Reading = values.Reading()
    address: Callable[[int], str] | None = None
    fallback: "Column | None" = None  # fills this column's blanks

    def named(self, row: int) -> str:
        return f"{self.label} ({self.address(row)})" if self.address else self.label


@dataclass
class _Coded:
    """A column as its distinct values, and each row's index into them."""

    codes: Rows
    distinct: list[Any]

    def spread(self, pick: Callable[[Any], Any], dtype: type = object) -> NDArray[Any]:
        return np.fromiter(map(pick, self.distinct), dtype, len(self.distinct))[self.codes]


def _coded(cells: NDArray[Any] | list[Any], count: int) -> _Coded:
    if len(cells) == 1:
        return _Coded(np.zeros(count, np.intp), list(cells))
    items = cells.tolist() if isinstance(cells, np.ndarray) else cells
    if isinstance(cells, np.ndarray) and cells.dtype.kind == "f":
        items = [None if item != item else item for item in items]
    # TRUE equals 1 as a key, and must not pass for it; lists and the like have no hash at all.
    if not set(map(type, items)) <= {str, float, int, Frame, type(None)}:
        return _Coded(np.arange(count), items)
    index = {item: code for code, item in enumerate(dict.fromkeys(items))}
    return _Coded(np.fromiter(map(index.__getitem__, items), np.intp, count), list(index))


class Intake:
    """The parsed columns of `count` rows, with each row's faults and remarks."""

    def __init__(self, columns: Mapping[str, Column], count: int, catalog: Catalog) -> None:
        self.count, self.catalog, self._columns = count, catalog, columns
        self.notes, self.faults = Notes(count), Notes(count)
        self.numbers: dict[str, Floats] = {}
        self.choices: dict[str, Texts] = {}
        self._stated: dict[str, Mask] = {}  # the cell is not blank, whether or not it could be read
        for field in FIELDS.values():  # a stand-in comes after the field it stands in for
            if field.name in columns and field.kind != "text":
                self._read(field, columns[field.name], ~self.stated(_STAND_INS.get(field.name, "")))
        self._ambient_spans()
        self._speed_from_poles()
        self._shafts_from_frames()
        self._check_rows()

    def stated(self, name: str) -> Mask:
        return self._stated[name] if name in self._stated else np.zeros(self.count, bool)

    def _number(self, name: str) -> Floats:
        return self.numbers[name] if name in self.numbers else np.full(self.count, np.nan)

    def _read(self, field: Field, column: Column, wanted: Mask) -> None:
        cells = column.cells
        if field.kind == "number" and isinstance(cells, np.ndarray) and cells.dtype.kind == "f":
            stated = wanted & ~np.isnan(cells)
            with np.errstate(invalid="ignore", over="ignore"):
                numbers = values.converted(cells, column.reading.unit)
                good = stated & values.in_range(field, numbers)
            self._complain(
                stated & ~good, column, cells, filled(self.count, values.range_remedy(field, column.reading.unit))
            )
            self._store(self.numbers, field.name, good, numbers, np.nan)
            if column.reading.unit and column.reading.unit.symbol == "inches":
                self.notes.add_where(good, values.INCH_NOTE)
        else:
            stated = self._read_cells(field, column, wanted)
        self._stated[field.name] = self.stated(field.name) | stated
        if column.fallback:
            self._read(field, column.fallback, wanted & ~stated)

    def _read_cells(self, field: Field, column: Column, wanted: Mask) -> Mask:
        raw = _coded(column.cells, self.count)
        parsed = _Coded(raw.codes, [self._parse(field, cell, column.reading) for cell in raw.distinct])
        kinds = {type(value) for value, _ in parsed.distinct} - {type(None)}
        stated = wanted & parsed.spread(lambda each: each.value is not None, bool)
        if values.BadValueError in kinds:
            bad = wanted & parsed.spread(lambda each: isinstance(each.value, Exception), bool)
            self._complain(bad, column, raw.spread(lambda cell: cell), parsed.spread(lambda each: each.value))
        if float in kinds and field.kind == "number":
            numbers = parsed.spread(lambda each: each.value if type(each.value) is float else np.nan, float)
            self._store(self.numbers, field.name, wanted & ~np.isnan(numbers), numbers, np.nan)
        named = (str, Frame, values.Span) if field.kind == "number" else (str, Frame, float)
        if kinds.intersection(named):
            choices = parsed.spread(lambda each: each.value if isinstance(each.value, named) else None)
            self._store(self.choices, field.name, stated, choices, None)
        if any(note for _, note in parsed.distinct):
            self.notes.add(np.where(wanted, parsed.spread(lambda each: each.note), ""))
        return stated

    def _parse(self, field: Field, cell: object, reading: values.Reading) -> values.Parsed:
        try:
            return values.parse(field, cell, reading, self.catalog)
        except values.BadValueError as error:
            return values.Parsed(error)

    @staticmethod
    def _store(into: dict[str, Any], name: str, rows: Mask, new: NDArray[Any], blank: Any) -> None:
        into[name] = np.where(rows, new, into.get(name, blank))

    def _complain(self, rows: Mask, column: Column, cells: NDArray[Any], remedies: Texts) -> None:
        def text(row: int) -> str:
            return values.complaint(column.named(row), cells[row], remedies[row])

        self._fault(rows, text)

    def _fault(self, rows: Mask, text: Callable[[int], str]) -> None:
        if rows.any():
            self.faults.add_where(rows, text, np.arange(self.count), review=True)

    def _named(self, name: str, row: int) -> str:
        return self._columns[name].named(row) if name in self._columns else FIELDS[name].short or name

    def _ambient_spans(self) -> None:
        """The upper end gives the factor, and the lower one is checked against the family's limit."""
        if "ambient_c" in self.choices:
            spans = _coded(self.choices.pop("ambient_c"), self.count)
            low = spans.spread(lambda span: span.low if span else np.nan, float)
            high = spans.spread(lambda span: span.high if span else np.nan, float)
            self._store(self.numbers, "ambient_c", ~np.isnan(high), high, np.nan)
            self.numbers["min_ambient_c"] = np.fmin(low, self._number("min_ambient_c"))

    def _speed_from_poles(self) -> None:
        if "poles" not in self.numbers:
            return
        poles = self.numbers["poles"]
        rows = ~np.isnan(poles)
        self._fault(poles % 2 == 1, lambda r: f"{self._named('poles', r)} is {exact(poles[r])}: enter an even number.")
        mains = np.nan_to_num(self._number("mains_hz"), nan=FIELDS["mains_hz"].default)
        slip = standards.slip_percent(self.catalog, self._number("power_kw"))
        self.numbers["top_speed_rpm"] = synchronous = 120 * mains / poles
        self._store(self.numbers, "speed_rpm", rows, synchronous * (1 - slip / 100), np.nan)

        def text(poles: float, mains: float, slip: float, speed: float, top: float) -> str:
            return (
                f"Speed {figure(speed)} rpm from {poles:g} poles, assuming {mains:g} Hz mains and {slip:g} % slip; "
                f"the speed limit is checked at {figure(top)} rpm."
            )

        self.notes.add_where(rows, text, poles, mains, slip, self.numbers["speed_rpm"], synchronous)

    def _shafts_from_frames(self) -> None:
        for source, name in (("shaft1_mm", "shaft1_mm"), ("frame", "shaft1_mm"), ("shaft2_mm", "shaft2_mm")):
            if source in self.choices:
                self._shaft_from(_coded(self.choices.pop(source), self.count), source, name)

    def _shaft_from(self, frames: _Coded, source: str, name: str) -> None:
        speed = self._number("speed_rpm")
        thin = frames.spread(lambda frame: frame.two_pole_mm if isinstance(frame, Frame) else np.nan, float)
        thick = frames.spread(lambda frame: frame.other_mm if isinstance(frame, Frame) else np.nan, float)
        shaft = np.where(standards.is_two_pole(self.catalog, speed), thin, thick)
        usual = frames.spread(lambda frame: frame == values.USUAL_SHAFT, bool)
        expected = standards.usual_shaft(self.catalog, self._number("power_kw"), speed)
        shaft[usual] = expected[usual]
        if name == "shaft1_mm":
            small = "The frame is far too small for this power: check both."
            self.notes.add_where(expected > _SMALL_FRAME * shaft, small, review=True)
        remedy = "no standard motor has that power and speed; enter the diameter"
        self._fault(usual & np.isnan(shaft), lambda r: values.complaint(self._named(source, r), "IEC", remedy))
        self._store(self.numbers, name, ~np.isnan(shaft), shaft, np.nan)

        def text(code: int, shaft: float) -> str:
            frame = frames.distinct[code]
            origin = frame.name if isinstance(frame, Frame) else "the usual IEC motor"
            return f"{FIELDS[name].label} {exact(shaft)} mm assumed from {origin} (not REICH's table)."

        self.notes.add_where(~np.isnan(shaft), text, frames.codes, shaft)
        self.notes.add_where(
            frames.spread(lambda frame: isinstance(frame, Frame) and frame.inch, bool), values.INCH_NOTE
        )

    def _check_rows(self) -> None:
        stated, named = self.stated, self._named
        no_power = ~(stated("power_kw") | stated("torque_nm"))
        no_speed = ~(stated("speed_rpm") | stated("poles"))
        self.unfilled = no_power & no_speed
        self._fault(no_power, lambda row: f"{named('power_kw', row)} is missing: enter the power or a torque.")
        self._fault(no_speed, lambda row: f"{named('speed_rpm', row)} is missing: enter the speed.")
        if "vibratory_torque_nm" in self._stated:
            rows = stated("vibratory_torque_nm") & ~stated("frequency_hz")
            self._fault(rows, lambda row: f"{named('frequency_hz', row)} is missing: a vibratory torque needs it.")
        if "min_speed_rpm" in self.numbers:
            lowest, remedy = self.numbers["min_speed_rpm"], "enter a speed no higher than the working speed"
            rows = lowest > self._number("speed_rpm")
            self._fault(rows, lambda row: values.complaint(named("min_speed_rpm", row), lowest[row], remedy))

    def duties(self) -> Iterator[tuple[Rows, Duty]]:
        """The rows without a fault, in groups that can be sized together."""
        numbers = {name: column for name, column in self.numbers.items() if name in DUTY_FIELDS}
        for rows in self._groups(np.flatnonzero(~self.faults.needs_review()), numbers):
            given: dict[str, Any] = {
                name: column[rows] for name, column in numbers.items() if not np.isnan(column[rows[0]])
            }
            yield rows, Duty(**given, **{name: column[rows[0]] for name, column in self.choices.items()})

    def _groups(self, rows: Rows, numbers: dict[str, Floats]) -> Iterator[Rows]:
        if len(rows) <= 1:
            yield from [rows] if len(rows) else []
            return
        key = np.zeros(self.count, np.int64)
        for column in numbers.values():
            key = 2 * key + np.isnan(column)
        for choices in self.choices.values():
            coded = _coded(choices, self.count)
            key = np.unique(key * len(coded.distinct) + coded.codes, return_inverse=True)[1]
        rows = rows[np.argsort(key[rows], kind="stable")]
        for group in np.split(rows, np.flatnonzero(np.diff(key[rows])) + 1):
            for start in range(0, len(group), _GROUP_ROWS):
                yield group[start : start + _GROUP_ROWS]
