"""Rows that are no pumps: empty rows, units, repeated headers, headings and totals."""

import re
from dataclasses import dataclass, field

import numpy as np

from xl_coupling.lists.layout import NEEDS, find_layout
from xl_coupling.lists.listing import Listing
from xl_coupling.lists.mapping import Mapping
from xl_coupling.lists.settings import Settings
from xl_coupling.sizing.fields import RESULT_FIELDS
from xl_coupling.sizing.intake import Intake
from xl_coupling.sizing.values import is_empty
from xl_coupling.text import plain

EMPTY, UNITS, REPEAT, HEADING, TOTAL = (
    "empty row",
    "unit row",
    "repeated header",
    "heading or remark",
    "total",
)
_TOTAL_WORDS = "total|totals|sum|summe|gesamt|gesamtsumme|subtotal|sub-total|sub total|grand total|zwischensumme|Σ"
_TOTAL_WORDS += "|average|mittelwert|durchschnitt"
_TOTAL = re.compile(rf"\W*(?:{_TOTAL_WORDS}|gesamtleistung|insgesamt|übertrag)\b(?!.*pump(?!s|en))", re.IGNORECASE)
_BARE_TOTALS = frozenset(
    form + end
    for word in _TOTAL_WORDS.split("|")
    for form in (word, word.title(), word.upper(), word.capitalize())
    for end in ("", ":")
)
_LABEL_COLUMNS = 3


@dataclass
class Asides:
    kinds: dict[int, str] = field(default_factory=dict)
    second_table: int | None = None  # the row of a header with other columns or units


def find_asides(listing: Listing, mapping: Mapping, intake: Intake, settings: Settings) -> Asides:
    """Only a row without a readable speed can be one, or a row that says nothing but "Total" in a label."""
    layout, asides = listing.layout, Asides()
    own = [index for index, name in enumerate(layout.names) if name not in RESULT_FIELDS]
    needed = [mapping.taken[name][0] for names in NEEDS for name in names if name in mapping.taken]
    for index in own[:_LABEL_COLUMNS]:
        cells = listing.columns[index].tolist() if listing.columns[index].dtype == object else []
        if not _BARE_TOTALS.isdisjoint(cell for cell in cells if type(cell) is str):
            asides.kinds.update({r: TOTAL for r, c in enumerate(cells) if type(c) is str and c in _BARE_TOTALS})
    has_speed = ~np.isnan(intake.numbers.get("speed_rpm", np.full(intake.count, np.nan)))
    if has_speed.any() and len(asides.kinds) > has_speed.sum() / 2:
        asides.kinds.clear()  # a column where "Total" is a name, such as a vendor's
    set_for_all = not settings.values.keys().isdisjoint(NEEDS[1])
    suspects = np.ones(intake.count, bool) if set_for_all else ~has_speed
    header_cells = [text.casefold() for text in layout.texts]
    for row in np.flatnonzero(suspects).tolist():
        cells = [listing.columns[index][row] for index in range(len(layout.names))]
        texts = {i: " ".join(plain(cells[i]).split()) for i in own if not is_empty(cells[i]) and cells[i] == cells[i]}
        if not texts:
            asides.kinds[row] = EMPTY
        elif row == 0 and layout.has_unit_row:
            asides.kinds[row] = UNITS
        elif _repeats(texts, needed, header_cells):
            asides.kinds[row] = REPEAT
        elif any(map(_TOTAL.match, texts.values())) and not (has_speed[row] and not set_for_all):
            asides.kinds[row] = TOTAL
        elif len(texts) == 1 and texts.keys().isdisjoint(needed) and _is_prose(*texts.values()):
            asides.kinds[row] = HEADING
        elif asides.second_table is None and _is_other_header(texts, cells, settings):
            asides.second_table = row
    return asides


def _repeats(texts: dict[int, str], needed: list[int], header_cells: list[str]) -> bool:
    """The header again, or one of its rows."""
    words = (set(text.casefold().split()) <= set(header_cells[index].split()) for index, text in texts.items())
    return not texts.keys().isdisjoint(needed) and all(words)


def _is_prose(text: str) -> bool:
    """A lone tag such as P-7 is a pump without data, and has to show as one."""
    return not re.search(r"\b[A-Z]{1,3}[- ]?\d|^[\d\W]+$", text) or len(text.split()) > 3


def _is_other_header(texts: dict[int, str], cells: list[object], settings: Settings) -> bool:
    if len(texts) < 2 or any(text[0].isdigit() for text in texts.values()):
        return False
    layout = find_layout([cells], (), settings)
    return layout is not None and not layout.lacks(settings)
