"""Texts for whole columns at once. Rows that share a text share one string, which keeps long lists fast."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Texts = NDArray[np.object_]
Rows = NDArray[np.intp]
Mask = NDArray[np.bool_]


class _Memo(dict[tuple[Any, ...], Any]):
    def __init__(self, make: Callable[..., Any]) -> None:
        self.make = make

    def __missing__(self, key: tuple[Any, ...]) -> Any:
        self[key] = value = self.make(*key)
        return value


def per_row(make: Callable[..., Any], *columns: NDArray[Any]) -> Texts:
    """`make` of each row's values, called once for each distinct row."""
    keys = zip(*(column.tolist() for column in columns), strict=True)
    return np.fromiter(map(_Memo(make).__getitem__, keys), object, len(columns[0]))


def filled(count: int, value: object = "") -> Texts:
    texts = np.empty(count, object)
    texts.fill(value)
    return texts


class Notes:
    """The remarks on each of `count` rows. A remark may ask for an engineer's review."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._entries: list[tuple[str | Texts, bool]] = []

    def add(self, text: str | Texts | None, review: bool = False) -> None:
        """One text for all rows, or one for each; an empty text is no remark."""
        if isinstance(text, np.ndarray) or text:
            self._entries.append((text, review))

    def add_where(
        self, mask: Mask, make: Callable[..., str] | str, *columns: NDArray[Any], review: bool = False
    ) -> None:
        if mask.any():
            texts = filled(self.count)
            texts[mask] = make if isinstance(make, str) else per_row(make, *(column[mask] for column in columns))
            self.add(texts, review)

    def take(self, rows: Rows) -> "Notes":
        part = Notes(len(rows))
        part._entries = [(text if isinstance(text, str) else text[rows], flag) for text, flag in self._entries]
        return part

    def needs_review(self) -> Mask:
        mask = np.zeros(self.count, bool)
        for text, review in self._entries:
            if review:
                mask |= text != ""
        return mask

    def _ordered(self) -> list[str | Texts]:
        return [text for wanted in (True, False) for text, review in self._entries if review == wanted]

    def of_row(self, row: int) -> list[str]:
        texts = (text if isinstance(text, str) else text[row] for text in self._ordered())
        return list(dict.fromkeys(filter(None, texts)))

    def joined(self) -> Texts:
        if self.count == 1:
            return filled(1, " ".join(self.of_row(0)))
        columns = [filled(self.count, text) if isinstance(text, str) else text for text in self._ordered()]
        return per_row(lambda *texts: " ".join(dict.fromkeys(filter(None, texts))), *columns or [filled(self.count)])
