"""A worksheet function's arguments: single values, ranges and options."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xl_coupling.catalog.model import Catalog
from xl_coupling.cells.registry import failure_text
from xl_coupling.errors import InputError, NoFitError
from xl_coupling.files.grid import Rows, is_blank, is_error
from xl_coupling.sizing.fields import DUTY_ARGUMENTS, find_field
from xl_coupling.sizing.intake import Column, Intake
from xl_coupling.text import plain, quoted

# COM hands over an error value as this plus Excel's number for it. xlwings names only the older ones.
_COM_ERROR = -2146828288
_NEWER_ERRORS = {2043: "#GETTING_DATA", 2045: "#SPILL!", 2046: "#CONNECT!", 2047: "#BLOCKED!", 2050: "#CALC!"}


def _cell(value: Any) -> Any:
    if type(value) is int and 2000 <= value - _COM_ERROR < 2100:
        return _NEWER_ERRORS.get(value - _COM_ERROR, "#ERROR!")
    return value


def table_of(argument: Any) -> Rows:
    """Any argument as rows of equal length. A flat list is a column."""
    if hasattr(argument, "tolist"):
        argument = argument.tolist()
    if not isinstance(argument, list | tuple):
        return [[_cell(argument)]]
    rows = [list(map(_cell, row)) if isinstance(row, list | tuple) else [_cell(row)] for row in argument]
    width = max([1, *map(len, rows)])
    return [row + [None] * (width - len(row)) for row in rows] or [[None]]


def cells_of(name: str, argument: Any) -> list[Any]:
    """One cell, or the cells of one row or one column."""
    rows = table_of(argument)
    if len(rows) > 1 and len(rows[0]) > 1:
        raise InputError(f"{name} is a range of {len(rows)} by {len(rows[0])} cells: give one cell or one column.")
    return [cell for row in rows for cell in row]


def single(name: str, argument: Any) -> Any:
    cells = cells_of(name, argument)
    if len(cells) > 1:
        raise InputError(f"{name} is a range of {len(cells)} cells: this function takes one.")
    return cells[0]


def _common_length(columns: dict[str, list[Any]]) -> int:
    longest = max(columns, key=lambda name: len(columns[name]))
    for name, cells in columns.items():
        if len(cells) not in (1, len(columns[longest])):
            raise InputError(f"{name} has {len(cells)} cells and {longest} {len(columns[longest])}: make them equal.")
    return len(columns[longest])


def as_result(values: Sequence[Any]) -> Any:
    return values[0] if len(values) == 1 else [[value] for value in values]


def for_each_row(compute: Callable[..., Any], **arguments: Any) -> Any:
    """`compute` of each row of the arguments; a failure stays in its own row."""
    columns = {name: cells_of(name, argument) for name, argument in arguments.items()}
    results = []
    for row in range(_common_length(columns)):
        try:
            results.append(compute(*(cells[row % len(cells)] for cells in columns.values())))
        except (InputError, NoFitError) as error:
            results.append(failure_text(error))
    return as_result(results)


def _pairs_in(cell: Any) -> list[tuple[str, Any]]:
    if is_error(cell):
        raise InputError(f"options is {quoted(cell)}: mend the formula that gives this error value.")
    pairs = []
    for piece in filter(str.strip, re.split(r"[;\n]|,(?=\s*[A-Za-z]\w*\s*=)", plain(cell))):
        name, equals, value = piece.partition("=")
        if not equals:
            raise InputError(f'options has {quoted(piece.strip())}: write name=value, as in "driver=engine; sae=14".')
        pairs.append((name.strip(), value.strip()))
    return pairs


def options_of(argument: Any) -> dict[str, Any]:
    """From text, cells of text, or a range of names and values. Blank values are left out."""
    pairs: list[tuple[str, Any]] = []
    for row in table_of(argument):
        if len(row) != 2 or "=" in plain(row[0]):
            pairs += [pair for cell in row for pair in _pairs_in(cell)]
        elif is_blank(row[0]) and not is_blank(row[1]):
            raise InputError(
                f"options has the value {quoted(row[1])} without a name: put the field's name to its left."
            )
        else:
            pairs.append((plain(row[0]).strip(), row[1]))
    options: dict[str, Any] = {}
    for name, value in pairs:
        if not is_blank(value) and options.setdefault(name, value) != value:
            raise InputError(f"options has {name} twice: remove one.")
    return options


def duty_intake(catalog: Catalog, duty: Sequence[Any], options: Any, one_row: bool = False) -> Intake:
    """`duty` is the arguments from power to family. A column of options beside ranges goes row by row."""
    given = {}
    for field, argument in zip(DUTY_ARGUMENTS, duty, strict=True):
        if argument is not None:
            given[field.short] = [single(field.short, argument)] if one_row else cells_of(field.short, argument)
    count = _common_length(given) if given else 1
    given = {
        name: cells for name, cells in given.items() if not all(map(is_blank, cells)) or name in ("power", "speed")
    }
    rows = table_of(options)
    each = [options_of([row]) for row in rows] if len(rows) == count and len(rows[0]) == 1 else [options_of(rows)]
    columns = {find_field(name).name: Column(cells, name) for name, cells in given.items()}
    for name in dict.fromkeys(name for found in each for name in found):
        field, column = find_field(name), Column([found.get(name) for found in each], name)
        if before := columns.get(field.name):
            pairs = np.broadcast_arrays(*([not is_blank(cell) for cell in c.cells] for c in (before, column)))
            if (pairs[0] & pairs[1]).any():
                raise InputError(f"{field.name} is given twice, as {before.label} and in options: remove one.")
            column.fallback = before
        columns[field.name] = column
    return Intake(columns, count, catalog)
