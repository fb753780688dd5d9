"""Errors whose text is meant for the user."""

from collections.abc import Sequence


class InputError(ValueError):
    """Unusable input. The text names the place, the value and the remedy."""


class CatalogError(InputError):
    """A catalogue that cannot be trusted; `faults` has one line for each fault."""

    def __init__(self, faults: Sequence[str]) -> None:
        self.faults = list(faults)
        more = f" (and {len(faults) - 1} more: run xl-coupling catalog check)" if len(faults) > 1 else ""
        super().__init__(faults[0] + more)


class FormatVersionError(CatalogError):
    """A catalogue in a format that this release does not read."""


class NoFitError(Exception):
    """The duty is valid, and no coupling carries it."""
