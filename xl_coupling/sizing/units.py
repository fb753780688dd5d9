"""The units that a number may come in. Each is converted once, where it enters."""

import re
from dataclasses import dataclass

MM_PER_INCH = 25.4
NM_RPM_PER_KW = 9550  # 60 000 / 2π, rounded as the catalogues round it


@dataclass(frozen=True)
class Unit:
    symbol: str
    base: str  # the unit it converts to
    scale: float
    spellings: str
    zero: float = 0  # this unit's reading where the base unit reads zero
    decimal: str | None = None  # the decimal mark of those who write this unit


UNITS = (
    Unit("kW", "kW", 1, "kw kilowatt kilowatts"),
    Unit("W", "kW", 0.001, "w watt watts"),
    Unit("MW", "kW", 1000, "mw megawatt"),
    Unit("hp", "kW", 0.7456998716, "hp bhp horsepower", decimal="."),
    Unit("PS", "kW", 0.73549875, "ps cv", decimal=","),
    Unit("Nm", "Nm", 1, "nm"),
    Unit("kNm", "Nm", 1000, "knm"),
    Unit("lbf·ft", "Nm", 1.3558179483, "lbfft lbft ftlb ftlbf ftlbs lbsft", decimal="."),
    Unit("lbf·in", "Nm", 0.112984829, "lbfin lbin inlb inlbf inlbs", decimal="."),
    Unit("rpm", "rpm", 1, "rpm 1/min /min min1 r/min rev/min"),
    Unit("U/min", "rpm", 1, "u/min upm", decimal=","),
    Unit("°C", "°C", 1, "°c c oc degc celsius gradc"),
    Unit("°F", "°C", 5 / 9, "°f f degf fahrenheit", zero=32, decimal="."),
    Unit("mm", "mm", 1, "mm"),
    Unit("cm", "mm", 10, "cm"),
    Unit("inches", "mm", MM_PER_INCH, "in inch inches zoll \" ″ ” ''", decimal="."),
    Unit("1/h", "1/h", 1, "1/h /h /hr /hour h1 perhour"),
    Unit("Hz", "Hz", 1, "hz"),
    Unit("kgm²", "kgm²", 1, "kgm² kgm2"),
    Unit("°", "°", 1, "° deg"),
    Unit("poles", "poles", 1, "p pole poles pol polig"),
)
_BY_SPELLING = {spelling: unit for unit in UNITS for spelling in unit.spellings.split()}
_SAME_SIGNS = str.maketrans({"º": "°", "˚": "°", "¹": "1", "℃": "°c", "℉": "°f"})


def find_unit(text: str) -> Unit | None:
    """The unit that `text` spells, whatever its case, dots and spaces."""
    text = re.sub(r"[\s.·*^⁻−-]", "", text.lower().translate(_SAME_SIGNS))
    # A wrong code page garbles the degree sign.
    return _BY_SPELLING.get(re.sub(r"^[^\x00-\x7f]{1,3}(?=[cf]$)", "°", text))


def same_unit(one: Unit | None, other: Unit | None) -> bool:
    return one is not None and other is not None and (one.base, one.scale) == (other.base, other.scale)
