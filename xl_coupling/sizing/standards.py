"""Look-ups in the tables that are not the maker's: motor frames, slip, keyways and machines."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from xl_coupling.catalog.model import Catalog
from xl_coupling.catalog.schema import LOAD_CLASSES
from xl_coupling.catalog.tables import Row
from xl_coupling.sizing.units import MM_PER_INCH

Floats = NDArray[np.float64]
ROUNDING = 1e-9  # the share by which floats may differ and still count as equal


@dataclass(frozen=True)
class Frame:
    name: str
    two_pole_mm: float
    other_mm: float
    inch: bool = False


_FRAME = re.compile(
    r"(IEC|NEMA)?(\d{2,3})(?:/\d{1,3})?(TSC?|T[CD]?|C|[SML](?:/?[SML])?[A-C]?)?"
    r"(?:(?<=[A-Z])[2468]P?)?(?:(?:IM)?B\d{1,2})?"  # poles and mounting do not change the shaft's name
)


def find_frame(catalog: Catalog, text: str) -> Frame | None:
    """The frame that `text` names. A bare 56 exists in both systems and names none."""
    found = _FRAME.fullmatch(re.sub(r"[\s-]", "", text.upper()))
    if not found:
        return None
    system, number, letters = found[1], found[2], found[3] or ""
    nema = catalog.standards.row("nema_frames", frame=number)
    iec = [row for row in catalog.standards.rows("iec_frames") if row["frame"].rstrip("SML") == number]
    is_nema = system == "NEMA" or letters[:1] in ("T", "C")
    is_iec = system == "IEC" or letters[:1] in ("S", "M", "L")
    if nema and not is_iec and (is_nema or not iec):
        inches = nema["short_shaft_in" if letters.startswith("TS") else "shaft_in"]
        shaft = round((inches or 0) * MM_PER_INCH, 6)
        return Frame(f"NEMA frame {number}{letters}", shaft, shaft, inch=True) if shaft else None
    if iec and not is_nema and (is_iec or not nema):
        other = max(row["shaft_mm"] for row in iec)
        return Frame(f"IEC frame {number}{letters}", max(r["shaft_2_pole_mm"] or 0 for r in iec) or other, other)
    return None


@lru_cache(maxsize=8)
def _motor_tables(catalog: Catalog) -> list[tuple[Row, Floats, Floats]]:
    """For each band of speeds: the standard powers, and their shafts with a NaN after the last."""
    tables = []
    for band in catalog.standards.rows("pole_speeds"):
        motors = catalog.standards.rows("iec_motors", poles=band["poles"])
        frames = [catalog.standards.row("iec_frames", frame=motor["frame"]) for motor in motors]
        shafts = [(band["poles"] == 2 and frame["shaft_2_pole_mm"]) or frame["shaft_mm"] for frame in frames]
        tables.append((band, np.array([motor["power_kw"] for motor in motors]), np.array([*shafts, np.nan])))
    return tables


def usual_shaft(catalog: Catalog, power_kw: Floats, speed_rpm: Floats) -> Floats:
    """The shaft of the next standard IEC motor of that power and speed, or NaN where there is none."""
    shaft = np.full(len(speed_rpm), np.nan)
    for band, powers, shafts in _motor_tables(catalog):
        rows = (speed_rpm > band["over_rpm"]) & (speed_rpm <= band["up_to_rpm"])
        if rows.any():
            shaft[rows] = shafts[powers.searchsorted(power_kw[rows] * (1 - ROUNDING))]
    return shaft


def is_two_pole(catalog: Catalog, speed_rpm: Floats) -> NDArray[np.bool_]:
    return speed_rpm > catalog.standards.row("pole_speeds", poles=2).get("over_rpm", np.inf)


def slip_percent(catalog: Catalog, power_kw: Floats) -> Floats:
    """An unknown power takes the first and largest slip."""
    rows = catalog.standards.rows("slip")
    index = np.searchsorted([row["from_kw"] for row in rows], np.nan_to_num(power_kw), side="right")
    return np.array([row["slip_percent"] for row in rows])[np.maximum(index - 1, 0)]


def keyway(catalog: Catalog, bore_mm: float) -> Row | None:
    return next((r for r in catalog.standards.rows("keyways") if r["over_mm"] < bore_mm <= r["up_to_mm"]), None)


def words_of(text: str) -> list[str]:
    """Lower-case words, with umlauts spelt out."""
    return re.findall(r"[^\W_]+", text.casefold().translate({228: "ae", 246: "oe", 252: "ue"}))


@lru_cache(maxsize=8)
def _machines(catalog: Catalog) -> list[tuple[list[str], Row]]:
    return [(words_of(row["machine"]), row) for row in catalog.standards.rows("machines")]


def _within(name: list[str], words: list[str]) -> bool:
    """Whether each word of `name` is among `words`: as it is, in the plural, or ending a German compound."""
    return all(
        any(w in (n, n + "s", n + "n") or (len(n) > 4 and w.endswith((n, n + "n"))) for w in words) for n in name
    )


def find_machine(catalog: Catalog, text: str) -> Row | None:
    """The machine that `text` names: the most exact name, and of several the heaviest class.

    A "mill feed pump" is a pump: beside a pump or a fan, other machines only say what it serves.
    """
    words = words_of(text)
    words += map("".join, pairwise(words.copy()))  # as in "Kolben-Pumpe"
    found = [(name, row) for name, row in _machines(catalog) if _within(name, words)]
    found = [(name, row) for name, row in found if re.search("(pumpe?|fan)$", name[-1])] or found
    exact = [row for name, row in found if not any(name != other and _within(name, other) for other, _ in found)]
    return max(exact, key=lambda row: LOAD_CLASSES.index(row["load"]), default=None)
