"""The summary of a sized list."""

from collections import Counter
from typing import Any

from xl_coupling.lists.sized import SizedList
from xl_coupling.version import __version__

MEANINGS = {
    "ok": "A coupling passes every check that the list has input for.",
    "review": "A coupling fits, and an engineer must look: the row's notes say why.",
    "no_fit": "No coupling fits: the row's notes name the nearest.",
    "invalid": "The row cannot be read: its notes name the cell.",
}


def _by_coupling(sized: SizedList) -> list[list[Any]]:
    couplings = sized.results["coupling"].tolist()
    totals: dict[str, list[Any]] = {}
    for (coupling, quantity), rows in Counter(zip(couplings, sized.quantities.tolist(), strict=True)).items():
        if coupling:
            total = totals.setdefault(coupling, [coupling, 0, 0, 0])
            total[1] += rows
            total[3 if isinstance(quantity, str) else 2] += rows if isinstance(quantity, str) else rows * quantity
    ranked = sorted(totals.values(), key=lambda total: (-total[1], total[0]))
    return [[*total[:3], f"{total[3]} more with an unreadable quantity" if total[3] else None] for total in ranked]


def sections(sized: SizedList) -> list[list[list[Any]]]:
    """Each section is its heading row and its rows. The one that can grow long comes last."""
    source = [sized.listing.origin, *sized.listing.titles, sized.settings.catalog.stamp, f"xl-coupling {__version__}"]
    return [
        [["Status", "Rows", "Meaning"], *([status, count, MEANINGS[status]] for status, count in sized.counts.items())],
        [["Column", "Read as", "Unit"], *map(list, sized.reading())],
        [["Assumptions"], *([text] for text in sized.assumptions())],
        [["Source"], *([text] for text in source)],
        [["Coupling", "Rows", "Quantity"], *_by_coupling(sized)],
    ]
