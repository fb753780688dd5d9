"""Rows that are no pumps: empty rows, units, repeated headers, headings and totals."""

import re
from dataclasses import dataclass, field

import numpy as np

from xl_coupling.lists.layout import NEEDS, find_layout
from xl_coupling.lists.listing import Listing, has_value
from xl_coupling.lists.mapping import Mapping
from xl_coupling.lists.settings import Settings
from xl_coupling.sizing.fields import RESULT_FIELDS
from xl_coupling.sizing.intake import Intake
from xl_coupling.text import plain

EMPTY, UNITS, REPEAT, HEADING, TOTAL = ("empty row", "unit row", "repeated header", "heading or remark", "total")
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
    has_speed = ~np.isnan(intake.numbers.get("speed_rpm", np.full(intake.count, np.nan)))
    set_for_all = not settings.values.keys().isdisjoint(NEEDS[1])
    suspects = ~has_speed | set_for_all
    speed_given = intake.stated("speed_rpm") | intake.stated("poles")
    labelled = _labelled_totals(listing, own)
    if len(labelled) <= has_speed.sum() / 2:  # else "Total" is a name, such as a vendor's
        suspects[labelled] = True
    header_cells = [text.casefold() for text in layout.texts]
    for row in np.flatnonzero(suspects).tolist():
        cells = [listing.columns[index][row] for index in range(len(layout.names))]
        texts = {i: " ".join(plain(cells[i]).split()) for i in own if has_value(cells[i])}
        if not texts:
            asides.kinds[row] = EMPTY
        elif row == 0 and layout.has_unit_row:
            asides.kinds[row] = UNITS
        elif _repeats(texts, needed, header_cells):
            asides.kinds[row] = REPEAT
        elif _is_total(texts, speed_given[row]):
            asides.kinds[row] = TOTAL
        elif len(texts) == 1 and texts.keys().isdisjoint(needed) and _is_prose(*texts.values()):
            asides.kinds[row] = HEADING
        elif asides.second_table is None and _is_other_header(texts, cells, settings):
            asides.second_table = row
    return asides


def _labelled_totals(listing: Listing, own: list[int]) -> list[int]:
    """The rows with a label that says nothing but "Total", in which even the speeds may be summed."""
    labels = (listing.columns[index] for index in own[:_LABEL_COLUMNS] if listing.columns[index].dtype == object)
    return sorted({r for cells in labels for r, c in enumerate(cells.tolist()) if type(c) is str and c in _BARE_TOTALS})


def _is_total(texts: dict[int, str], speed_given: bool) -> bool:
    """A row with a speed and another word, such as a tag, is a pump whatever its other cells say."""
    worded = [text for text in texts.values() if not text[0].isdigit()]
    return any(map(_TOTAL.match, worded)) and (not speed_given or len(worded) == 1)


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
