"""What a list says in words outside the columns that were read: a heavy machine, an engine, a gear and the like.

Such words may fill a blank load with a heavier one, or ask for review. They never lower a demand.
"""

import re
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from xl_coupling.catalog.model import Catalog
from xl_coupling.catalog.schema import LOAD_CLASSES
from xl_coupling.lists.asides import HEADING, Asides
from xl_coupling.lists.headers import read_header
from xl_coupling.lists.listing import Cells, Listing, has_value
from xl_coupling.lists.mapping import Mapping
from xl_coupling.sizing import standards
from xl_coupling.sizing.fields import FIELDS
from xl_coupling.sizing.intake import Intake
from xl_coupling.sizing.notes import Texts, filled, per_row
from xl_coupling.sizing.values import NAMES_AN_ENGINE, is_engine

_DESCRIBING = {"description", "service", "application", "name", "bezeichnung", "benennung", "beschreibung", "pump",
               "equipment", "duty", "aggregat", "type", "machine", "driven"}  # fmt: skip
# A remark may name any machine, such as the one replaced, so it is not searched for a load.
_REMARKING = {"remark", "remarks", "note", "notes", "comment", "comments", "bemerkung", "bemerkungen", "anmerkung",
              "anmerkungen", "hinweis", "hinweise", "kommentar"}  # fmt: skip
_AMBIENT = re.compile(r"(?i)(ambient|umgebung).*\d|\d ?°? ?[CF]\b.*(ambient|umgebung)")
_STARTS = re.compile(r"(?i)\d ?(starts|anläufe|schaltungen|schaltspiele)")
_SHOCKS = re.compile(r"(?i)(heavy|severe) (shock|load)|(starke|schwere)\w* (stö|stoß|stoss|belastung)")
_GEAR = re.compile(r"(?i)gear ?box|getriebe|gear reducer")
_ENGINE = "suggests an engine: give the driver"
# Each cue counts in the rows that lack its field.
_CUES = (
    (NAMES_AN_ENGINE, "driver", _ENGINE),
    (_AMBIENT, "ambient_c", "names an ambient temperature: set ambient_c"),
    (_STARTS, "starts_per_hour", "names a number of starts: set starts_per_hour"),
    (_SHOCKS, "load", "suggests a heavy load: give the load"),
    (_GEAR, "", "suggests a gear: check which speed the coupling has"),
)
# Under these headers, "Reciprocating" is a pump.
_UNDERSTOOD = {frozenset({"type"}): ("", " pump"), frozenset({"pump", "type"}): (" pump",)}
_ZEROS = str.maketrans("123456789", "0" * 9)
_ENGINE_HEADER = re.compile(r"(?i)engine|diesel")

Worded = list[tuple[frozenset[str], Texts]]  # columns, each with its header's words


def _texts(cells: Cells) -> Texts:
    """With every digit as 0, so that texts that differ only in a number are searched once."""
    return np.fromiter((cell.translate(_ZEROS) if type(cell) is str else "" for cell in cells), object, len(cells))


def worded_columns(listing: Listing) -> Worded:
    """The descriptions and the remarks."""
    return [
        (words, _texts(cells))
        for text, cells in zip(listing.layout.texts, listing.columns, strict=True)
        if (words := read_header(text).words) and words <= _DESCRIBING | _REMARKING and cells.dtype == object
    ]


def _machine_finder(catalog: Catalog) -> Callable[[str], str | None]:
    """Gives the machine in a text if that is heavier than the default load, as a piston pump is."""
    default = LOAD_CLASSES.index(FIELDS["load"].default)
    heavy = [row for row in catalog.standards.rows("machines") if LOAD_CLASSES.index(row["load"]) > default]
    stems = (re.escape(row["machine"].split()[0][:6]).replace("ü", "(ü|ue)").replace("ö", "(ö|oe)") for row in heavy)
    worth_a_look = re.compile("|".join(stems), re.IGNORECASE).search

    def find(text: str) -> str | None:
        machine = standards.find_machine(catalog, text) if worth_a_look(text) else None
        return machine["machine"] if machine and any(machine is row for row in heavy) else None

    return find


def heavy_machines(listing: Listing, worded: Worded, catalog: Catalog) -> Texts | None:
    """For each row, the heavy machine in its description."""
    find, found = _machine_finder(catalog), filled(len(listing), None)
    for words, texts in worded:
        if words <= _DESCRIBING:
            for noun in _UNDERSTOOD.get(words, ("",)):
                found = np.where(found.astype(bool), found, per_row(find, texts + noun))
    return found if found.any() else None


def remark_on_machines(intake: Intake, machines: Texts) -> None:
    """A load that is stated stands, but not unseen where the description names a heavier machine."""

    def text(machine: str, load: str | None) -> str:
        usual = intake.catalog.standards.row("machines", machine=machine)["load"]
        lighter = load is not None and LOAD_CLASSES.index(load) < LOAD_CLASSES.index(usual)
        return f"The description suggests load {usual} ({machine}), not {load}: check the load." * lighter

    intake.notes.add_where(machines.astype(bool), text, machines, intake.choices["load"], review=True)


def _on_cues(intake: Intake, source: str, texts: Texts) -> None:
    distinct = set(texts.tolist())
    for pattern, name, remark in _CUES:
        if cued := set(filter(pattern.search, distinct)):
            rows = per_row(cued.__contains__, texts).astype(bool)
            intake.notes.add_where(rows & ~intake.stated(name), f"{source} {remark}.", review=True)


def _headings(listing: Listing, asides: Asides) -> Texts:
    """For each row, the last heading above it, and the footnotes below the last pump."""
    texts = filled(len(listing))
    starts = [row for row, kind in asides.kinds.items() if kind == HEADING]
    last_pump = next((row for row in reversed(range(len(listing))) if row not in asides.kinds), 0)
    for row, end in pairwise([*starts, len(listing)]):
        texts[row:end] = " ".join(cell for cells in listing.columns if isinstance(cell := cells[row], str))
    footnotes = "".join(f"\n{texts[row]}" for row in starts if row > last_pump)
    return per_row(lambda text: text + footnotes, texts)


def _on_drivers(intake: Intake, listing: Listing, mapping: Mapping) -> None:
    for index, match in enumerate(listing.layout.matches):
        text, rows = listing.layout.texts[index], np.zeros(len(listing), bool)
        taken = match is not None and mapping.taken.get(match.field.name) == (index, match)
        if match and match.field.name == "driver" and not taken:
            rows = per_row(is_engine, _texts(listing.columns[index])).astype(bool)
        elif taken and _ENGINE_HEADER.search(text):
            rows = per_row(has_value, listing.columns[index]).astype(bool)
        intake.notes.add_where(rows & ~intake.stated("driver"), f'"{text}" {_ENGINE}.', review=True)


def remark_on_words(intake: Intake, listing: Listing, worded: Worded, mapping: Mapping, asides: Asides) -> None:
    for title in listing.titles:
        _on_cues(intake, "The title", filled(len(listing), title))
    for words, texts in worded:
        _on_cues(intake, "The description" if words <= _DESCRIBING else "The remark", texts)
    if HEADING in asides.kinds.values():
        _on_cues(intake, "A heading or footnote", headings := _headings(listing, asides))
        heavy = per_row(_machine_finder(intake.catalog), headings).astype(bool) & ~intake.stated("load")
        intake.notes.add_where(heavy, "A heading or footnote names a heavy machine: give the load.", review=True)
    _on_drivers(intake, listing, mapping)
