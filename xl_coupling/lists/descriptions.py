"""What a list says in words outside the columns that were read: a heavy machine, an engine, a temperature.

Such words may fill a blank load with a heavier one, or ask for review. They never lower a demand.
"""

import re
from collections.abc import Callable, Iterator

import numpy as np

from xl_coupling.catalog.model import Catalog
from xl_coupling.catalog.schema import LOAD_CLASSES
from xl_coupling.lists.headers import read_header
from xl_coupling.lists.listing import Cells, Listing
from xl_coupling.lists.mapping import Mapping
from xl_coupling.sizing import standards
from xl_coupling.sizing.fields import FIELDS
from xl_coupling.sizing.intake import Intake
from xl_coupling.sizing.notes import Mask, Texts, filled, per_row
from xl_coupling.sizing.values import NAMES_AN_ENGINE, is_engine

_DESCRIBING = {"description", "service", "application", "name", "bezeichnung", "benennung", "beschreibung", "pump",
               "equipment", "duty", "aggregat", "type", "machine", "driven"}  # fmt: skip
# A remark may name any machine, such as the one replaced, so it is not searched for a load.
_REMARKING = {"remark", "remarks", "note", "notes", "comment", "comments", "bemerkung", "bemerkungen", "anmerkung",
              "anmerkungen", "hinweis", "hinweise", "kommentar"}  # fmt: skip
_STATES_AMBIENT = re.compile(r"(ambient|umgebung).*\d|\d ?°? ?[CF]\b.*(ambient|umgebung)", re.IGNORECASE)


def _worded(listing: Listing, known: set[str]) -> Iterator[tuple[frozenset[str], Cells]]:
    for text, cells in zip(listing.layout.texts, listing.columns, strict=True):
        if (words := read_header(text).words) and words <= known and cells.dtype == object:
            yield words, cells


def _texts(cells: Cells) -> Texts:
    return np.fromiter((cell if type(cell) is str else "" for cell in cells), object, len(cells))


def _saying(test: Callable[[str], object], cells: Cells, among: Mask) -> Mask:
    rows = among.copy()
    rows[among] = per_row(lambda text: bool(test(text)), _texts(cells[among])).astype(bool)
    return rows


def heavy_machines(listing: Listing, catalog: Catalog) -> Texts | None:
    """For each row, the machine in its description if that is heavier than the default load, as a piston pump is."""
    default = LOAD_CLASSES.index(FIELDS["load"].default)
    heavy = [row for row in catalog.standards.rows("machines") if LOAD_CLASSES.index(row["load"]) > default]
    stems = (row["machine"].split()[0].replace("ü", "(ü|ue)") for row in heavy)
    worth_a_look = re.compile("|".join(stems), re.IGNORECASE).search
    found = filled(len(listing), None)
    for words, cells in _worded(listing, _DESCRIBING):

        def heavier(text: str, noun: str = " pump" * (words == {"pump", "type"})) -> str | None:
            machine = standards.find_machine(catalog, text + noun) if worth_a_look(text) else None
            return machine["machine"] if machine and any(machine is row for row in heavy) else None

        found = np.where(found.astype(bool), found, per_row(heavier, _texts(cells)))
    return found if found.any() else None


def remark_on_machines(intake: Intake, machines: Texts) -> None:
    """A load that is stated stands, but not unseen where the description names a heavier machine."""

    def text(machine: str, load: str | None) -> str:
        usual = intake.catalog.standards.row("machines", machine=machine)["load"]
        lighter = load is not None and LOAD_CLASSES.index(load) < LOAD_CLASSES.index(usual)
        return f"The description suggests load {usual} ({machine}), not {load}: check the load." * lighter

    intake.notes.add_where(machines.astype(bool), text, machines, intake.choices["load"], review=True)


def remark_on_words(intake: Intake, listing: Listing, mapping: Mapping) -> None:
    no_driver, no_ambient = ~intake.stated("driver"), ~intake.stated("ambient_c")
    engine, ambient = "{} suggests an engine: give the driver.", "{} names an ambient temperature: set ambient_c."
    if any(map(_STATES_AMBIENT.search, listing.titles)):
        intake.notes.add_where(no_ambient, ambient.format("The title"), review=True)
    for words, cells in _worded(listing, _DESCRIBING | _REMARKING):
        source = "The description" if words <= _DESCRIBING else "The remark"
        intake.notes.add_where(_saying(NAMES_AN_ENGINE.search, cells, no_driver), engine.format(source), review=True)
        intake.notes.add_where(_saying(_STATES_AMBIENT.search, cells, no_ambient), ambient.format(source), review=True)
    for index, match in enumerate(listing.layout.matches):
        if match and match.field.name == "driver" and (index, match) != mapping.taken.get("driver"):
            rows = _saying(is_engine, listing.columns[index], no_driver)
            intake.notes.add_where(rows, engine.format(f'"{listing.layout.texts[index]}"'), review=True)
