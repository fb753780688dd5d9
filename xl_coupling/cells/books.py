"""The catalogue of the workbook that is calling.

Each workbook's sheets are read once. The host says when they have changed: Excel's add-in through
`forget`, Calc's script by sending them again.
"""

import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import xlwings as xw

from xl_coupling.catalog.folder import packaged
from xl_coupling.catalog.model import Catalog
from xl_coupling.catalog.sheets import ReadSheet, load_sheets
from xl_coupling.cells.arguments import table_of
from xl_coupling.errors import CatalogError
from xl_coupling.files.grid import Rows

_MAX_ROWS, _MAX_COLUMNS = 20_000, 200  # formatting can stretch a sheet's used range far beyond its table

_catalogs: dict[str, Catalog | CatalogError] = {}
_caller: ContextVar[str | None] = ContextVar("caller", default=None)


def remember(book: str, sheet_names: Collection[str], read: ReadSheet) -> None:
    """A damaged catalogue is remembered too, and fails every call until it is mended."""
    try:
        _catalogs[book] = load_sheets(sheet_names, read) or packaged()
    except CatalogError as error:
        _catalogs[book] = error


@xw.func
def forget() -> Any:
    """Read every workbook's catalogue sheets afresh at its next call."""
    _catalogs.clear()
    return True


@contextmanager
def called_from(book: str) -> Iterator[None]:
    """For a host that has passed the workbook's sheets to `remember`."""
    token = _caller.set(book)
    try:
        yield
    finally:
        _caller.reset(token)


def _excel_values(sheet: Any) -> Rows:
    used = sheet.used_range
    last = min(used.row + used.shape[0] - 1, _MAX_ROWS), min(used.column + used.shape[1] - 1, _MAX_COLUMNS)
    return table_of(sheet.range((1, 1), last).options(ndim=2, err_to_str=True).value)


def _excel_caller() -> str | None:
    """xlwings keeps the workbook that the add-in passed with the call, which need not be the active one."""
    if getattr(sys.modules.get("xlwings._xlwindows"), "BOOK_CALLER", None) is None:
        return None
    book = xw.Book.caller()
    name = book.api.FullName  # book.fullname fails for a workbook on OneDrive
    if name not in _catalogs:
        sheets = {sheet.name: sheet for sheet in book.sheets}
        remember(name, sheets, lambda sheet: _excel_values(sheets[sheet]))
    return name


def current_catalog() -> Catalog:
    """The packaged one where the function is called from Python."""
    book = _caller.get() or _excel_caller()
    found = packaged() if book is None else _catalogs[book]
    if isinstance(found, CatalogError):
        raise CatalogError(found.faults)
    return found
