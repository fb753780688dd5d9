"""What the reading of a list's columns assumed or passed over, in the notes of the rows it bears on."""

import re

import numpy as np

from xl_coupling.files.numbers import is_ambiguous
from xl_coupling.lists.convention import MARK_NAMES, Convention, split_numbers
from xl_coupling.lists.headers import counts_per_minute
from xl_coupling.lists.listing import Listing
from xl_coupling.lists.mapping import Mapping
from xl_coupling.sizing.fields import FIELDS
from xl_coupling.sizing.intake import Intake
from xl_coupling.sizing.units import find_unit, same_unit
from xl_coupling.sizing.values import SAME_FIGURE, converted, is_empty
from xl_coupling.text import either

_GEARED = 0.15  # a second speed this far from the one read means a gear or a belt


def _on_columns_read(intake: Intake, listing: Listing, mapping: Mapping, convention: Convention) -> None:
    bare = []
    for name, (index, match) in mapping.taken.items():
        cells, header = listing.columns[index], listing.layout.texts[index]
        if match.field.unit and not match.unit and name != "poles":
            bare.append(match.field.unit)
        if not convention.proven and match.field.thousands and match.field.kind == "number" and cells.dtype == object:
            for mark, kind in MARK_NAMES.items():
                rows = np.array([type(c) is str and mark in c and is_ambiguous(c.strip()) for c in cells], bool)
                role = "decimal" if mark == convention.mark else "thousands"
                text = f"The {kind} in {header} is read as a {role} mark, {convention.reason}."
                intake.notes.add_where(rows, text, review=role == "decimal")
        read_as = match.unit or find_unit(match.field.unit)
        for code in listing.formats.get(index, ()):
            shown = find_unit(re.sub(r'[#0.,"\\]', "", code.partition(";")[0]))
            if shown and read_as and shown.base == read_as.base and not same_unit(shown, read_as):
                text = f'A number format in "{header}" shows {shown.symbol}, but it is read in {read_as.symbol}.'
                intake.notes.add(text, review=True)
        if name == "power_kw" and match.rank == len(match.field.headers):
            intake.notes.add(f'Sized on "{header}": the motor may deliver more.', review=True)
    if bare:
        intake.notes.add(f"Figures without a unit are read as {either(bare, 'and')}.")


def _on_columns_left(intake: Intake, listing: Listing, mapping: Mapping, convention: Convention) -> None:
    for name, (index, match) in mapping.twins.items():
        if name in intake.numbers:
            twin = converted(split_numbers(listing.columns[index], convention.mark)[0], match.unit)
            higher = twin > abs(intake.numbers[name]) * (1 + SAME_FIGURE)
            text = f'"{listing.layout.texts[index]}" is higher than the figure read: check both.'
            intake.notes.add_where(higher, text, review=True)
    for name, index in mapping.unused:
        cells, header = listing.columns[index], listing.layout.texts[index]
        numbers = split_numbers(cells, convention.mark)[0]
        if name == "speed_rpm" and listing.layout.matches[index] and name in intake.numbers:
            differs = abs(numbers / intake.numbers[name] - 1) > _GEARED
            intake.notes.add_where(differs, f'"{header}" differs: check which speed the coupling has.', review=True)
        elif name in ("ambient_c", "starts_per_hour", "shaft2_mm"):
            default = FIELDS[name].default  # a shaft has none, and its column may hold a material or a seal
            numbers = numbers * (60 if counts_per_minute(header) else 1)
            harmless = (numbers >= 0) & (numbers <= default) if default else np.isnan(numbers)
            rows = ~harmless & ~intake.stated(name) & np.array([not is_empty(c) and c == c for c in cells], bool)
            intake.notes.add_where(rows, f'"{header}" was not read: check whether it is {name}.', review=True)


def remark_on_reading(intake: Intake, listing: Listing, mapping: Mapping, convention: Convention) -> None:
    _on_columns_read(intake, listing, mapping, convention)
    _on_columns_left(intake, listing, mapping, convention)
    if listing.delimiter == "," and not listing.layout.names[-1]:
        shifted = "The row has more cells than the header: check that a comma has not shifted it."
        rows = listing.columns[-1].astype(bool)
        intake.notes.add_where(rows & ~rows.all(), shifted, review=True)
