"""The Excel add-in: our wrappers and bridge, the installed xlwings' own VBA, and this interpreter's path.

It is built on the user's machine because xlwings' VBA names its DLL by exact version.
"""

import os
import re
import sys
from pathlib import Path

import xlwings
from lxml import etree

from xl_coupling.catalog.model import digest
from xl_coupling.errors import InputError
from xl_coupling.files.package import Package, tag
from xl_coupling.version import __version__
from xl_coupling.workbook import macros

_PROJECT = "xl_coupling"
_BUILD = "BUILD"


def path() -> Path:
    """Excel loads what lies in XLSTART, and trusts that folder."""
    return (
        Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming")
        / "Microsoft/Excel/XLSTART"
        / macros.ADDIN_FILE
    )


def dlls() -> list[Path]:
    """Those of the installed xlwings that lie where its VBA looks: beside python.exe, or one folder up."""
    folder = Path(sys.executable).parent
    return [dll for base in (folder, folder.parent) for dll in base.glob(f"xlwings??-{xlwings.__version__}.dll")]


# Changes to xlwings' module, each of which must apply once.
_ADAPTATIONS = (
    (r'(PROJECT_NAME As String = )"\w+"', rf'\1"{_PROJECT}"'),
    # Its helpers would otherwise show among the worksheet functions.
    (r"^Attribute VB_Name = .*?\n", r"\g<0>Option Private Module\n"),
    # It would let the active workbook, which anyone may have sent, name the program to start. Ours is in the bridge.
    (r"^Function GetConfig\(.*?^End Function\n", ""),
    (r"^Function GetConfigFromSheet\(.*?^End Function\n", ""),
)


def _modules() -> dict[str, str]:
    text = (Path(xlwings.__file__).parent / "xlwings_custom_addin.bas").read_text("utf-8")
    for pattern, replacement in _ADAPTATIONS:
        text, count = re.subn(pattern, replacement, text, flags=re.MULTILINE | re.DOTALL)
        if count != 1:
            raise InputError(f"The VBA of xlwings {xlwings.__version__} is not as expected: reinstall xl-coupling.")
    return {**macros.modules("addin"), "xlwings": text}


def settings(python: str) -> dict[str, str]:
    """These stand on the add-in's sheet, which unlike VBA text holds any path."""
    build = f"{__version__} with xlwings {xlwings.__version__}, {digest(repr(_modules()))}"
    return {"INTERPRETER_WIN": python, "ADD_WORKBOOK_TO_PYTHONPATH": "false", _BUILD: build}


def build(python: str) -> bytes:
    package = macros.with_macros(".xlam", _modules())
    (part,) = package.sheets().values()
    sheet = package.xml(part)
    for number, pair in enumerate(settings(python).items(), 1):
        row = etree.SubElement(sheet.find(tag("sheetData")), tag("row"), r=str(number))
        for letter, text in zip("AB", pair, strict=True):
            cell = etree.SubElement(row, tag("c"), r=f"{letter}{number}", t="inlineStr")
            etree.SubElement(etree.SubElement(cell, tag("is")), tag("t")).text = text
    sheet.find(tag("dimension")).set("ref", f"A1:B{number}")
    package.put_xml(part, sheet)
    book = package.xml(package.workbook)
    book.find(f".//{tag('sheet')}").set("name", f"{_PROJECT}.conf")
    package.put_xml(package.workbook, book)
    properties = package.xml("docProps/core.xml")
    for author in (*properties.iter("{*}creator"), *properties.iter("{*}lastModifiedBy")):
        author.text = "xl-coupling"
    package.put_xml("docProps/core.xml", properties)
    return package.to_bytes()


def stored_settings(data: bytes) -> dict[str, str]:
    package = Package(data, macros.ADDIN_FILE)
    texts = [text.text for part in package.sheets().values() for text in package.xml(part).iter(tag("t"))]
    return dict(zip(texts[::2], texts[1::2], strict=False))
