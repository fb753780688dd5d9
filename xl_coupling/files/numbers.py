"""Numbers written as text, with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable

# A number as it may stand in a cell, with grouping marks of any country.
NUMBER = r"[-+−–]?(?:\d{1,3}(?:[ '’\u00a0\u202f\u2009]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d{1,3})?"

# Those who separate cells by semicolons do so because their decimal mark is the comma.
MARK_BY_SEPARATOR = {";": ",", ",": "."}

_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_TIDY = str.maketrans("−–", "--", " '’\u00a0\u202f\u2009")
_FORMS = {
    mark: re.compile(
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d{{1,3}})?"
    )
    for mark, group in (".,", ",.")
}
_FIGURE_WITH_UNIT = re.compile(rf"\s*({NUMBER})\s*(?:[^\d\s.,]{{1,6}}|1/min)?\s*")


class AmbiguousNumberError(ValueError):
    """A number such as 1.450, where nothing tells a decimal mark from a thousands mark."""


def is_ambiguous(text: str) -> bool:
    return _AMBIGUOUS.fullmatch(text) is not None


def read_number(text: str, decimal: str | None = None) -> float:
    """The value of `text`. The `decimal` mark matters only where the text could be read two ways.

    >>> read_number("7,5"), read_number("1.450", ","), read_number("1,234.5")
    (7.5, 1450.0, 1234.5)
    """
    text = text.translate(_TIDY)
    marks = ".,"
    if is_ambiguous(text):
        if decimal is None:
            raise AmbiguousNumberError(text)
        marks = decimal
    for mark in marks:
        if _FORMS[mark].fullmatch(text):
            return float(text.replace("," if mark == "." else ".", "").replace(",", "."))
    raise ValueError(text)


def decimal_marks(cells: Iterable[object]) -> set[str]:
    """The decimal marks that these cells prove, by numbers that can be read one way only."""
    proven = set()
    for cell in cells:
        if isinstance(cell, str) and ("." in cell or "," in cell) and (found := _FIGURE_WITH_UNIT.fullmatch(cell)):
            text = found[1].translate(_TIDY)
            marks = [mark for mark, form in _FORMS.items() if form.fullmatch(text)]
            if len(marks) == 1 and text[-1].isdigit():  # "1." numbers an item
                proven.add(marks[0])
    return proven
