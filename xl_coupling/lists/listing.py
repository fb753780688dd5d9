"""A list's header and its columns of cells, from a file, a range or a DataFrame."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_coupling.catalog.layout import PREFIX
from xl_coupling.errors import InputError
from xl_coupling.files.grid import Grid, is_blank
from xl_coupling.files.spreadsheet import read_grids
from xl_coupling.lists.layout import Layout, fill_merged, find_layout
from xl_coupling.lists.settings import Settings
from xl_coupling.sizing.values import is_empty
from xl_coupling.text import either, plain

Cells = NDArray[Any]


@dataclass
class Listing:
    layout: Layout
    columns: list[Cells]  # the rows below the names
    address: Callable[[int, int], str]  # of a body row and a column
    origin: str = "The list"
    delimiter: str = ""
    encoding: str = ""
    titles: list[str] = field(default_factory=list)
    formats: dict[int, list[str]] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.columns[0])


def has_value(cell: object) -> bool:
    """Neither blank nor a dash, nor the NaN by which a DataFrame marks a blank."""
    return not is_empty(cell) and cell == cell


def no_header(origin: str) -> InputError:
    return InputError(f"{origin} has no header row: give it one, with columns such as Power (kW) and Speed (rpm).")


def listing_of(grid: Grid, layout: Layout, origin: str, address: Callable[[int, int], str] | None = None) -> Listing:
    fill_merged(grid.rows, grid.merged, layout.body)
    body, first = grid.rows[layout.body :], layout.body
    table = np.empty((len(body), len(layout.names)), object)
    if body:
        table[:] = body
    titles = [" ".join(plain(cell) for cell in row if not is_blank(cell)) for row in grid.rows[: layout.top]]
    # Holding on to the grid would keep a second copy of a long list alive.
    place = address or Grid([], row_indexes=grid.row_indexes, column_indexes=grid.column_indexes).address
    return Listing(
        layout,
        list(table.T),
        lambda row, column: place(first + row, column),
        origin,
        grid.delimiter,
        grid.encoding,
        list(filter(None, titles)),
        grid.formats,
    )


def read_listing(path: Path, sheet: str | None, settings: Settings) -> Listing:
    """The one sheet that holds a list. Hidden sheets count only where no visible one does."""
    found: list[tuple[Grid, Layout]] = []
    for grid in read_grids(path, sheet):
        if (sheet or not grid.name.startswith(PREFIX)) and (layout := find_layout(grid.rows, grid.merged, settings)):
            found.append((grid, layout))
    if not found:
        raise no_header(str(path))
    whole = [(grid, layout) for grid, layout in found if not layout.lacks(settings) and len(grid.rows) > layout.body]
    whole = [(grid, layout) for grid, layout in whole if not grid.hidden] or whole
    if len(whole) > 1:
        names = either((f'"{grid.name}"' for grid, _ in whole), "and")
        raise InputError(f"{path} has lists on the sheets {names}: choose one with --sheet NAME.")
    grid, layout = whole[0] if whole else max(found, key=lambda pair: pair[1].score(settings))
    return listing_of(grid, layout, path.name if grid.delimiter else f"{path.name}, sheet {grid.name}")
