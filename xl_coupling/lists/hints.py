"""What a list hints at outside the columns that were read. A hint may raise the demand or ask for review, no more."""

import re
from collections.abc import Iterator

import numpy as np

from xl_coupling.catalog.model import Catalog
from xl_coupling.catalog.schema import LOAD_CLASSES
from xl_coupling.files.numbers import is_ambiguous
from xl_coupling.lists.convention import MARK_NAMES, Convention, split_numbers
from xl_coupling.lists.headers import read_header
from xl_coupling.lists.listing import Listing
from xl_coupling.lists.mapping import Mapping
from xl_coupling.sizing import standards
from xl_coupling.sizing.fields import FIELDS
from xl_coupling.sizing.intake import Column, Intake
from xl_coupling.sizing.notes import Texts, filled, per_row
from xl_coupling.sizing.units import find_unit, same_unit
from xl_coupling.sizing.values import NAMES_AN_ENGINE, is_empty
from xl_coupling.text import either

_DESCRIBING = {"description", "service", "application", "name", "bezeichnung", "benennung", "beschreibung", "pump",
               "equipment", "duty", "aggregat", "type", "machine"}  # fmt: skip
_GEARED = 0.15  # a second speed this far from the one read means a gear or a belt
_STATES_AMBIENT = re.compile(r"(ambient|umgebung).*\d", re.IGNORECASE)


def _descriptions(listing: Listing) -> Iterator[tuple[frozenset[str], Texts]]:
    for text, cells in zip(listing.layout.texts, listing.columns, strict=True):
        if (words := read_header(text).words) and words <= _DESCRIBING and cells.dtype == object:
            yield words, np.fromiter((cell if type(cell) is str else "" for cell in cells), object, len(cells))


def heavy_machines(listing: Listing, catalog: Catalog) -> Column | None:
    """A description may raise the load above the default, as "piston pump" does, and never lower it."""
    default = LOAD_CLASSES.index(FIELDS["load"].default)
    heavy = [row for row in catalog.standards.rows("machines") if LOAD_CLASSES.index(row["load"]) > default]
    stems = (row["machine"].split()[0].replace("ü", "(ü|ue)") for row in heavy)
    worth_a_look = re.compile("|".join(stems), re.IGNORECASE).search
    found = filled(len(listing), None)
    for words, cells in _descriptions(listing):

        def heavier(text: str, noun: str = " pump" * (words == {"pump", "type"})) -> str | None:
            machine = standards.find_machine(catalog, text + noun) if worth_a_look(text) else None
            return machine["machine"] if machine and any(machine is row for row in heavy) else None

        found = np.where(found.astype(bool), found, per_row(heavier, cells))
    return Column(found, "load") if found.any() else None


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
    for name, index in mapping.unused:
        cells, header = listing.columns[index], listing.layout.texts[index]
        numbers = split_numbers(cells, convention.mark)[0]
        if name == "speed_rpm" and listing.layout.matches[index] and name in intake.numbers:
            differs = abs(numbers / intake.numbers[name] - 1) > _GEARED
            intake.notes.add_where(differs, f'"{header}" differs: check which speed the coupling has.', review=True)
        elif name in ("ambient_c", "starts_per_hour", "shaft2_mm"):
            default = FIELDS[name].default  # a shaft has none, and its column may hold a material or a seal
            harmless = (numbers >= 0) & (numbers <= default) if default else np.isnan(numbers)
            rows = ~harmless & ~intake.stated(name) & np.array([not is_empty(c) and c == c for c in cells], bool)
            intake.notes.add_where(rows, f'"{header}" was not read: check whether it is {name}.', review=True)


def remark_on_reading(intake: Intake, listing: Listing, mapping: Mapping, convention: Convention) -> None:
    """What the reading assumed or passed over, in the notes of the rows it bears on."""
    _on_columns_read(intake, listing, mapping, convention)
    _on_columns_left(intake, listing, mapping, convention)
    if listing.delimiter == "," and not listing.layout.names[-1]:
        shifted = "The row has more cells than the header: check that a comma has not shifted it."
        rows = listing.columns[-1].astype(bool)
        intake.notes.add_where(rows & ~rows.all(), shifted, review=True)
    if any(map(_STATES_AMBIENT.search, listing.titles)):
        text = "The title names an ambient temperature, which is not read: set ambient_c."
        intake.notes.add_where(~intake.stated("ambient_c"), text, review=True)
    for _, cells in _descriptions(listing):
        rows = per_row(lambda text: bool(NAMES_AN_ENGINE.search(text)), cells).astype(bool) & ~intake.stated("driver")
        intake.notes.add_where(rows, "The description suggests an engine: give the driver.", review=True)
