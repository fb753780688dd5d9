"""What one header means.

A header matches only if every word in it is accounted for. That is what keeps look-alikes out:
"tip speed" and "fluid temperature" each have a word too many.
"""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from xl_coupling.sizing.fields import FIELDS, Field
from xl_coupling.sizing.standards import words_of
from xl_coupling.sizing.units import Unit, find_unit, same_unit

# Each line: the word that the fields' header phrases use, then what else people write for it.
_SYNONYMS = """
power pwr leistung leistungs leist pmot
connected anschluss
motor mtr mot driver drive driving engine antrieb antriebs motoren elektromotor
speed spd drehz revs drehzahl umdrehungen
torque drehmoment moment
ambient amb tamb umgeb surrounding environmental outdoor hallen umgebung umgebungs umg aussen
temperature temp temperatur
air luft
room raum
shaft welle wellen wellenende
bore bohrung bohrungs
pump pumps pumpe pumpen
driven abtrieb abtriebs arbeitsmaschine
machine maschine maschinen
side seite seitig
load belastung belastungs last
class klasse kennwert
type typ art
starts start startups anlaeufe anlauf schaltungen schalt schaltspiele einschaltungen
frequency freq frequenz haeufigkeit
hour hr stunde std
max maximum maximal maximale
min minimum minimal minimale
peak spitzen spitze
vibratory wechsel
absorbed abs aufnahme aufgenommene consumed consumption
demand bedarf
installed installierte inst
operating betriebs
synchronous sync synchron
poles pole polzahl pol polig
mains netz
frame baugroesse baugr bg achshoehe
gearbox gear getriebe reducer
shock stoss
size groesse
cylinders cyl zylinder
safety sicherheits
factor faktor
inertia traegheit traegheitsmoment massentraegheitsmoment
coupling kupplung kupplungs
family familie baureihe
design bauform
hub nabe
quantity qty anz stck anzahl menge stueck stueckzahl stk
item lfd
unit uom einheit
ratio uebersetzung untersetzung
"""
_FILLERS = """rated nominal nom nenn bemessungs of the at per pro der des in no nr number num diameter dia diam
durchmesser ø od end data daten electric electrical e el technical technische conditions value wert zahl"""
_PLAIN = {other: line.split()[0] for line in _SYNONYMS.strip().splitlines() for other in line.split()}
_PLAIN.update(dict.fromkeys(_FILLERS.split(), ""))
_STEM = re.compile("|".join(sorted((word for word in _PLAIN if len(word) > 2 or word == "ø"), key=len, reverse=True)))
_COMPOUND = re.compile(f"(?:{_STEM.pattern})++")
_LOOK_ALIKES = frozenset(
    words_of(
        "heater heating heizung heat sound noise schall fluid liquid medium process product tip stall starting locked "
        "breakdown hydraulic hydraulische critical specific suction seal oil bearing price preis cost kosten "
        "cooling aux auxiliary turbine"
    )
)
# Wordings that say nothing about the figure, or that mean a count.
_ASIDE = re.compile(r"(?i)\(note \d+\)|(?:@|at|bei) ?[56]0 ?hz|\b(?:per|je|pro) (?:pumpe?|unit)\b")
_COUNT = re.compile(r"(?i)^(?:no\.?|number|anzahl) (?:of )?(?:units|pumps|pumpen|sets|off|req'?d\.?|required)$|^q'ty$")
# Words that may be left over without making a look-alike of the header.
_HARMLESS = frozenset(words_of("design each selected rating capacity nameplate max summer fl p pn p2 n nn t d"))
_KEYWORDS = {
    "power_kw": ("power",),
    "speed_rpm": ("speed",),
    "torque_nm": ("torque",),
    "ambient_c": ("ambient",),
    "starts_per_hour": ("starts",),
    "shaft2_mm": ("shaft",),
    "quantity": ("quantity", "units", "sets"),
    "safety_factor": ("service factor", "operating factor"),
}
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # the full-width forms of ASCII
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_OTHER_UNIT = re.compile(
    r"[(\[].*[)\]]|-+|–|%|[a-zµ]{1,3}[23²³]?/[a-z]{1,3}[23²³]?|m|ft|v|a|k|kva|barg?|psig?|[km]pa|kg|gpm|cp|cst"
    r"|stk\.?|stück|pcs\.?"
)


@dataclass(frozen=True)
class Header:
    words: frozenset[str]
    unit: Unit | None


class Match(NamedTuple):
    field: Field
    rank: int  # 0 is best
    unit: Unit | None
    by_content: bool = False  # the header is too vague alone: the cells must fit as well


def _words(text: str) -> set[str]:
    words = set()
    for word in words_of(text):
        stems = [word] if word in _PLAIN or not _COMPOUND.fullmatch(word) else _STEM.findall(word)
        words |= {_PLAIN.get(stem, stem) for stem in stems}
    return words - {""}


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    """The header's words in plain English, and its unit: in brackets, or else at either end."""
    text = _ASIDE.sub(" ", text[:200].translate(_NARROW)).strip()
    text = _COUNT.sub("quantity", text).replace("Starting freq", "Start freq")
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).replace("_", " ").replace("*", " ").strip()
    for found in _BRACKETED.finditer(text):
        if unit := find_unit(found[1]):
            words = _words(text.replace(found[0], " "))
            return Header(frozenset(word for word in words if not same_unit(find_unit(word), unit)), unit)
    cuts = [0, *(gap.end() for gap in re.finditer(r"[\s,:/-]+|(?<=\w)(?=[°º\"])", text))]
    splits = [(text[:cut], text[cut:]) for cut in cuts] + [(text[cut:], text[:cut]) for cut in cuts[1:2]]
    for rest, end in splits:
        unit = find_unit(end.strip(":, ")) if end.strip().lower() != "p" else None
        if unit and not (unit.symbol == "PS" and end.strip() == "Ps"):  # Ps is a suction pressure
            return Header(frozenset(_words(rest)), unit)
    return Header(frozenset(_words(text)), None)


@cache
def _phrases() -> dict[frozenset[str], list[tuple[Field, int, str]]]:
    phrases: dict[frozenset[str], list[tuple[Field, int, str]]] = {}
    for field in FIELDS.values():
        for rank, group in enumerate(field.headers, 1):
            for phrase in group.split(", "):
                phrases.setdefault(frozenset(_words(phrase)), []).append((field, rank, phrase[-1]))
    return phrases


def match_header(text: str) -> Match | None:
    if (name := text.strip().lower()) in FIELDS and ("_" in name or name == text.strip()):
        return Match(FIELDS[name], 0, find_unit(FIELDS[name].unit))
    header = read_header(text)
    spare = header.words & _HARMLESS
    for words in (header.words, *(header.words - {word} for word in sorted(spare)), header.words - spare):
        for field, rank, mark in _phrases().get(words, []) if words or not header.words else ():
            if header.unit.base == field.unit if header.unit else mark != "*":
                return Match(field, rank, header.unit, mark == "?" and not header.unit)
    if name in FIELDS:  # "Design" or "Order" may mean anything in a pump list
        return Match(FIELDS[name], len(FIELDS[name].headers) + 1, None, True)
    return None


def is_look_alike(text: str) -> bool:
    return not _LOOK_ALIKES.isdisjoint(read_header(text).words)


def counts_per_minute(text: str) -> bool:
    """Whether a header gives starts by the minute."""
    header = read_header(text)
    by_unit = header.unit is not None and header.unit.base == "rpm"
    return "starts" in header.words and (by_unit or not header.words.isdisjoint(("min", "minute")))


def resembles(text: str, field: Field) -> bool:
    """Whether a header that was not taken could be meant for the field, so that the user should hear of it."""
    header = read_header(text)
    if is_look_alike(text) or not header.words.isdisjoint(("humidity", "feuchte", "pressure", "druck")):
        return False
    if header.unit and field.unit in ("kW", "rpm", "Nm") and not counts_per_minute(text):
        return header.unit.base == field.unit
    return any(set(words.split()) <= header.words for words in _KEYWORDS.get(field.name, ()))


def names_units(text: str) -> bool:
    return not read_header(text).words.isdisjoint(("unit", "units"))


def is_unit(text: str) -> bool:
    return bool(find_unit(text) or _OTHER_UNIT.fullmatch(text.strip().lower()))
