"""One value of one field, read from whatever a cell, a keyword or a flag holds."""

import math
import re
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

from xl_coupling.catalog.model import Catalog
from xl_coupling.catalog.schema import LOAD_CLASSES
from xl_coupling.errors import InputError
from xl_coupling.files.grid import NOT_CALCULATED, is_error
from xl_coupling.files.numbers import NUMBER, AmbiguousNumberError, is_ambiguous, read_number
from xl_coupling.sizing import standards
from xl_coupling.sizing.fields import Field
from xl_coupling.sizing.units import UNITS, Unit, find_unit
from xl_coupling.text import either, exact, plain, quoted

USUAL_SHAFT = "IEC"
TAPER = "TAPER"
INCH_NOTE = "An inch shaft takes a finish-bored hub: state its keyway, since the maker's are metric."

_LOADS = {
    "U": "u g uniform even gleichmaessig gleichmaessige gleichfoermig",
    "M": "m medium moderate mittel mittlere",
    "H": "h s heavy severe schwer schwere stark starke",
    "E": "e extreme extrem",
}
_LOAD_FILLERS = {"load", "shock", "shocks", "class", "belastung", "last", "stoss", "stoesse"}
_ENGINES = {"engine", "diesel", "dieselmotor", "petrol", "gasoline", "benzin", "benzinmotor", "gasmotor",
            "verbrennungsmotor", "ottomotor", "combustion"}  # fmt: skip
_MOTORS = {"motor", "electric", "electrical", "elektromotor", "elektrisch", "emotor", "turbine", "dampfturbine",
           "gasturbine", "hydraulic", "hydraulik", "hydraulikmotor", "drehstrommotor", "vfd", "vsd",
           "dol", "fu", "direkt"}  # fmt: skip
_FRACTIONS = str.maketrans(
    {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8", "⁄": "/"}
)
_FRACTION = re.compile(r"(?:(\d{1,2})[\s-]+)?(\d{1,2})/(2|3|4|8|16|32|64)(?!\d)\s*(.*)")
_AT_MOST_OR_ABOUT = re.compile(r"^(?:max\.?|up to|bis|<=?|≤|ca\.?|approx\.?|~|≈)\s*", re.IGNORECASE)
_IN_TWO_UNITS = re.compile(rf"([^(]*[A-Za-z])\s*\(({NUMBER}\s*[^)\d]+)\)")  # 55 kW (75 hp)
SAME_FIGURE = 0.1  # the share by which a figure may differ from its rounded form in another unit
_CLASS_LETTER = re.compile(r"^\(?([UGMHSE])(?=[\s():=,/])|(?<=[\s(:=,])([UGMHSE])\)?$")  # H (piston pump)
_SHAFT_EXTRAS = re.compile(r"(?<=\d)\s*(?:[x×]\s*\d{2,3}|\s[hjkmnH][5-9])\s*(?=(?:mm)?$)")  # its length or its fit
_SPAN = re.compile(r"([-+−–]?[\d.,]+)\s*(°\s*[CF])?\s*(?:\.\.\.?|…|to|bis|/|-|–|~)\s*([-+−]?[\d.,]+\s*(\D*))")
# "Diesel transfer pump" names its liquid, not its driver.
NAMES_AN_ENGINE = re.compile(
    r"(?i)(?:diesel|gas|petrol)[ -]?(?:engine|driven|motor|antrieb|generator|fire)|engine[ -]driven|\(diesel\)"
)
_QUANTITY = re.compile(rf"({NUMBER})\s*(.*)", re.DOTALL)


class BadValueError(ValueError):
    """Its text is the remedy; the caller knows the place and the value."""


class Parsed(NamedTuple):
    value: Any  # None where the cell is blank
    note: str = ""


class Span(NamedTuple):
    """An ambient temperature given as a range."""

    low: float
    high: float


class Reading(NamedTuple):
    """What a list's header and convention say about a column's cells."""

    unit: Unit | None = None
    decimal: str | None = None


def is_empty(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and raw.strip() in ("", "-", "–", "—"))


def complaint(label: str, raw: object, remedy: object) -> str:
    return f"{label} is {quoted(raw)}: {remedy}."


def range_remedy(field: Field, unit: Unit | None = None) -> str:
    kind = "a whole number" if field.whole else "a number"
    base = f" {field.unit}" if field.unit and not field.whole else ""
    if field.high < 1e6 and field.low != 1e-6:
        limits = f"from {exact(field.low)} to {exact(field.high)}{base}"
    else:
        limits = "above zero" if 0 < field.low < 1 else f"of at least {exact(field.low)}"
        limits += f" and up to {exact(field.high)}" * (field.high < 1e6)
        limits += f", in {unit.symbol if unit else field.unit}" * bool(base)
    inch = ' (for inches write 1.875")' if field.name.startswith("shaft") else ""
    return f"enter {kind} {limits}{inch}"


def in_range(field: Field, number: Any) -> Any:
    """For one number or an array of them."""
    inside = (number >= field.low) & (number <= field.high)
    return inside & (number % 1 == 0) if field.whole else inside


def converted(number: Any, unit: Unit | None) -> Any:
    """One number or an array of them in the base unit, rid of the conversion's float dust."""
    if unit is None or (unit.scale == 1 and not unit.zero):
        return number
    return ((number - unit.zero) * unit.scale * 1e9 + 0.5) // 1 / 1e9


def _unit(field: Field, text: str, reading: Reading) -> Unit | None:
    if not text or (field.whole and not field.unit and text.lower().rstrip(".") in ("x", "pcs", "stk", "off")):
        return reading.unit
    unit = find_unit(text)
    if unit is None or unit.base != field.unit:
        known = [unit.symbol for unit in UNITS if unit.base == field.unit]
        raise BadValueError("enter one number" + (f", alone or with {either(known)}" if known else ""))
    return unit


def _from_text(field: Field, text: str, reading: Reading) -> tuple[float, Unit | None]:
    text = _AT_MOST_OR_ABOUT.sub("", text.translate(_FRACTIONS).strip().lstrip("'Øø⌀ "))
    if twice := _IN_TWO_UNITS.fullmatch(text):
        first, second = (_from_text(field, part, reading) for part in twice.groups())
        one, other = converted(*first), converted(*second)
        if first[1] is second[1] or not math.isclose(one, other, rel_tol=SAME_FIGURE, abs_tol=field.unit == "°C"):
            raise BadValueError("enter one number")
        return first
    if (found := _FRACTION.fullmatch(text)) and int(found[2]) < int(found[3]):
        unit = _unit(field, found[4], reading if field.unit != "mm" else Reading(find_unit("in")))
        if unit and unit.symbol in ("inches", "hp") or not field.unit:
            return int(found[1] or 0) + int(found[2]) / int(found[3]), unit
        raise BadValueError("enter one number")
    if not (found := _QUANTITY.fullmatch(text)) or (field.unit == "rpm" and text == "1/min"):  # that is a unit alone
        raise BadValueError(range_remedy(field, reading.unit))
    figures, unit = found[1], _unit(field, found[2], reading)
    decimal = reading.decimal or (unit.decimal if unit else None)
    if not field.thousands and is_ambiguous(figures):
        decimal = figures[-4]
    elif decimal is None and found[2] and field.unit == "rpm" and "," in figures:
        decimal = "."  # "1,480 rpm" is English
    try:
        return read_number(figures, decimal), unit
    except AmbiguousNumberError:
        whole, part = figures[:-4], figures[-3:]
        raise BadValueError(
            f"nothing says whether that is a decimal or a thousands mark; write {whole}{part}"
            + (f" or {whole}.{part}0" if field.unit != "rpm" else "")
        ) from None
    except ValueError:
        raise BadValueError(range_remedy(field)) from None


def parse_number(field: Field, raw: object, reading: Reading) -> Parsed:
    if isinstance(raw, str):
        number, unit = _from_text(field, raw, reading)
    elif isinstance(raw, Real | Decimal) and not isinstance(raw, bool) and raw == raw and abs(raw) < 1e300:  # type: ignore[operator]
        number, unit = float(raw), reading.unit
    else:
        number, unit = math.nan, None
    number = converted(number, unit)
    if not in_range(field, number):
        raise BadValueError(range_remedy(field))
    return Parsed(number, INCH_NOTE if unit and unit.symbol == "inches" and field.name.startswith("shaft") else "")


def _shaft(field: Field, raw: object, reading: Reading, catalog: Catalog) -> Parsed:
    if isinstance(raw, str) and re.search("[A-Za-z]", raw) and not raw.lower().endswith("mm"):
        if raw.strip().upper() == USUAL_SHAFT:
            return Parsed(USUAL_SHAFT)
        if frame := standards.find_frame(catalog, raw):
            return Parsed(frame)
    return parse_number(field, _SHAFT_EXTRAS.sub("", raw) if isinstance(raw, str) else raw, reading)


def _ambient(field: Field, raw: object, reading: Reading) -> Parsed:
    if isinstance(raw, str) and (found := _SPAN.fullmatch(re.sub(r"\.{2,}", "…", raw.strip().lstrip("'")))):
        ends = (found[1] + (found[2] or found[4]), found[3])
        return Parsed(Span(*sorted(parse_number(field, end, reading).value for end in ends)))
    return parse_number(field, raw, reading)


def _load(text: str, catalog: Catalog) -> Parsed:
    words = set(standards.words_of(text)) - _LOAD_FILLERS
    for letter, spellings in _LOADS.items():
        if words and words <= set(spellings.split()):
            return Parsed(letter)
    if NAMES_AN_ENGINE.search(text):
        raise BadValueError("name the driven machine alone, and give the engine as the driver")
    if machine := standards.find_machine(catalog, text):
        stated = {word for word in words if len(word) > 1}  # as in "centrifugal pump with heavy shocks"
        stated |= {found[found.lastindex or 0].lower() for found in _CLASS_LETTER.finditer(text.strip())}
        for letter in reversed(LOAD_CLASSES[LOAD_CLASSES.index(machine["load"]) + 1 :]):
            if not stated.isdisjoint(_LOADS[letter].split()):
                return Parsed(letter, f"Load {letter} as stated, above the usual one of {machine['machine']}.")
        proviso = f", {machine['assumption']} assumed" if machine["assumption"] else ""
        return Parsed(machine["load"], f"Load {machine['load']} for {machine['machine']}{proviso} (not REICH's list).")
    raise BadValueError("enter U, M, H or E, or a machine such as centrifugal pump")


def is_engine(driver: str) -> bool:
    words = set(standards.words_of(driver))
    return bool(words & _ENGINES) or ("gas" in words and "turbine" not in words)


def _driver(text: str) -> str:
    if is_engine(text):
        return "engine"
    if _MOTORS.intersection(standards.words_of(text)):
        return "motor"
    raise BadValueError("enter motor or engine")


def squeezed(text: str) -> str:
    """A name without its case, spaces and dashes."""
    return re.sub(r"[\s._–-]", "", text).upper()


def _one_of(text: str, known: list[str]) -> str:
    for name in known:
        if squeezed(name) == squeezed(text):
            return name
    raise BadValueError(f"enter {either(known)}")


def offered(catalog: Catalog, table: str, column: str) -> list[Any]:
    return [value for family in catalog.families.values() for value in family.values(table, column)]


def parse_sae(text: str) -> float:
    found = re.fullmatch(
        r"(?:SAE)?(\d{1,2})(?:[.,](\d)|(1/2))?\"?", "".join(text.translate(_FRACTIONS).upper().split())
    )
    if found and found[3]:
        return int(found[1]) + 0.5
    return float(f"{found[1]}.{found[2] or 0}") if found else math.nan


def _choice(field: Field, text: str, catalog: Catalog) -> Parsed:
    match field.name:
        case "load":
            return _load(text, catalog)
        case "driver":
            return Parsed(_driver(text))
        case "family":
            for family in catalog.families.values():
                if squeezed(text) in map(squeezed, family.names):
                    return Parsed(family.name)
            raise BadValueError(f"enter {either(catalog.families)}")
        case "sae":
            sizes = sorted({*offered(catalog, "flywheels", "sae"), *offered(catalog, "flanges", "sae")})
            if parse_sae(text) in sizes:
                return Parsed(parse_sae(text))
            raise BadValueError(f"enter {either(map(exact, sizes))}")
        case "frame":
            if frame := standards.find_frame(catalog, text):
                return Parsed(frame)
            raise BadValueError("enter a frame such as 160M, 326T or NEMA 56, or give the shaft's diameter")
        case "element":
            return Parsed(_one_of(text, offered(catalog, "ratings", "element")))
        case "design":
            return Parsed(_one_of(text, offered(catalog, "designs", "design")))
    return Parsed(_one_of(text, [*offered(catalog, "hubs", "hub"), TAPER]))


def parse(field: Field, raw: object, reading: Reading, catalog: Catalog) -> Parsed:
    if is_empty(raw):
        return Parsed(None)
    if is_error(raw):
        if raw == NOT_CALCULATED:
            raise BadValueError("its formula has no stored result; open the file in a spreadsheet and save it")
        raise BadValueError("mend the formula that gives this error value")
    if field.name.startswith("shaft"):
        return _shaft(field, raw, reading, catalog)
    if field.name == "ambient_c":
        return _ambient(field, raw, reading)
    if field.kind == "choice" and not field.unit:
        return _choice(field, plain(raw)[:200], catalog)
    return parse_number(field, raw, reading)


def number_of(field: Field, raw: object, catalog: Catalog, reading: Reading | None = None) -> float:
    """One number for a caller that stops at the first fault. A blank takes the field's default."""
    label = field.short or field.name
    try:
        value = parse(field, raw, reading or Reading(), catalog).value
    except BadValueError as error:
        raise InputError(complaint(label, raw, error)) from None
    if value is None and field.default is None:
        raise InputError(f"{label} is missing: {range_remedy(field)}.")
    return field.default if value is None else value
