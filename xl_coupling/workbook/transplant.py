"""Moving rendered sheets into a user's workbook. Its own sheets and styles keep their bytes and their numbers."""

from copy import deepcopy

from lxml import etree

from xl_coupling.files.package import RELATION, Element, Package, tag

_LINK = f"{{{RELATION}}}id"
# What comes after calcPr in a workbook part, whose children have a fixed order.
_AFTER_CALC = ("oleSize", "customWorkbookViews", "pivotCaches", "smartTagPr", "smartTagTypes", "webPublishing",
               "fileRecoveryPr", "webPublishObjects", "extLst")  # fmt: skip


def _shape(element: Element) -> object:
    return element.tag, sorted(element.items()), [_shape(child) for child in element]


def _place(group: Element, element: Element) -> str:
    """The index of an equal entry, which is added at the end if there is none."""
    wanted = _shape(element)
    index = next((i for i, entry in enumerate(group) if _shape(entry) == wanted), len(group))
    if index == len(group):
        group.append(deepcopy(element))
        group.set("count", str(len(group)))
    return str(index)


def _merge_styles(source: Package, target: Package) -> list[str]:
    """For each cell format of the source, its index in the target."""
    ours = source.xml("xl/styles.xml")
    part = next(iter(target.related(target.workbook, "styles").values()), None)
    part = part or target.add(target.workbook, "styles", "xl/styles{}.xml", ours)[0]
    theirs = target.xml(part)
    before, indexes = _shape(theirs), []
    for form in map(deepcopy, ours.find(tag("cellXfs"))):
        for group, attribute in (("fonts", "fontId"), ("fills", "fillId"), ("borders", "borderId")):
            form.set(attribute, _place(theirs.find(tag(group)), ours.find(tag(group))[int(form.get(attribute))]))
        form.attrib.update({"applyFont": "1", "applyFill": "1"})
        indexes.append(_place(theirs.find(tag("cellXfs")), form))
    if _shape(theirs) != before:
        target.put_xml(part, theirs)
    return indexes


def tables_of(package: Package, sheet_part: str) -> list[Element]:
    return [package.xml(part) for part in package.related(sheet_part, "table").values()]


def _add_sheet(target: Package, name: str, sheet: Element) -> str:
    part, link = target.add(target.workbook, "worksheet", "xl/worksheets/sheet{}.xml", sheet)
    book = target.xml(target.workbook)
    listed = book.find(tag("sheets"))
    number = 1 + max(int(entry.get("sheetId")) for entry in listed)
    etree.SubElement(listed, tag("sheet"), {"name": name, "sheetId": str(number), _LINK: link})
    target.put_xml(target.workbook, book)
    return part


def _clear_sheet(target: Package, part: str, sheet: Element) -> None:
    """Drop what hangs on the old sheet. Its code name, which macros go by, passes to the new one."""
    old = target.xml(part)
    for path, attribute in ((tag("sheetPr"), "codeName"), (f"{tag('sheetViews')}/{tag('sheetView')}", "tabSelected")):
        if old.find(path) is not None and old.find(path).get(attribute):
            sheet.find(path).set(attribute, old.find(path).get(attribute))
    if old.find(f".//{tag('f')}") is not None:  # the chain would name formulas that are gone; Excel rebuilds it
        for link in target.related(target.workbook, "calcChain"):
            target.remove(target.workbook, link)
    for link in target.related(part):
        target.remove(part, link)


def _finish(target: Package, names: list[str]) -> None:
    """Give the sheets the letter case of ours, and ask for a recalculation on opening."""
    book, spelt = target.xml(target.workbook), {name.casefold(): name for name in names}
    for sheet in book.find(tag("sheets")):
        sheet.set("name", spelt.get(sheet.get("name").casefold(), sheet.get("name")))
    settings = book.find(tag("calcPr"))
    if settings is None:
        later = [book.index(child) for child in book if child.tag in map(tag, _AFTER_CALC)]
        book.insert(min(later, default=len(book)), settings := etree.Element(tag("calcPr")))
    settings.set("fullCalcOnLoad", "1")
    target.put_xml(target.workbook, book)


def transplant(source: Package, target: Package) -> None:
    """Put each sheet of `source` in place of the target's sheet of that name, or after its last."""
    styles = _merge_styles(source, target)
    present = {name.casefold(): part for name, part in target.sheets().items()}
    numbers = {
        table.get("displayName"): int(table.get("id")) for p in present.values() for table in tables_of(target, p)
    }
    for name, rendered in source.sheets().items():
        sheet, table = source.xml(rendered), tables_of(source, rendered)[0]
        for cell in sheet.iterfind(f".//{tag('c')}[@s]"):
            cell.set("s", styles[int(cell.get("s"))])
        if part := present.get(name.casefold()):
            _clear_sheet(target, part, sheet)
        else:
            part = _add_sheet(target, name, sheet)
        table.set("id", str(numbers.setdefault(table.get("displayName"), 1 + max(numbers.values(), default=0))))
        link = target.add(part, "table", "xl/tables/table{}.xml", table)[1]
        sheet.find(f".//{tag('tablePart')}").set(_LINK, link)
        target.put_xml(part, sheet)
    _finish(target, list(source.sheets()))
