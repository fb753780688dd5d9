"""Checking each link between a cell and the catalogue."""

import json
import locale
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import xlwings

from xl_coupling.catalog.load import CatalogSource, load_catalog
from xl_coupling.errors import InputError
from xl_coupling.hosts import addin, calc

_INSTALL = "run xl-coupling install, then restart the spreadsheet program"


class Finding(NamedTuple):
    link: str
    text: str
    remedy: str = ""  # empty where all is well


def _python() -> Finding:
    """Start the interpreter as a host would, and have it answer one call."""
    request = {"function": "COUPLING_CATALOG", "arguments": [], "book": "doctor", "sheets": {}}
    command = [sys.executable, "-P", "-m", "xl_coupling.hosts.calc_worker"]
    done = subprocess.run(command, input=json.dumps(request).encode(), capture_output=True, check=False)
    text = f"{sys.version.split()[0]} at {sys.executable}"
    if done.stdout.startswith(b'"Catalogue'):
        return Finding("Python", text)
    said = (done.stdout or done.stderr).decode(errors="replace").strip().splitlines()[-1:]
    return Finding("Python", f"{text} does not answer: {''.join(said)}", "install xl-coupling again with pip")


def _catalog(source: CatalogSource) -> Finding:
    try:
        return Finding("Catalogue", load_catalog(source).stamp)
    except InputError as error:
        return Finding("Catalogue", str(error), "run xl-coupling catalog check")


def _excel() -> Iterator[Finding]:
    if not addin.dlls():
        remedy = f"in a virtual environment, run pip install --force-reinstall --no-deps xlwings=={xlwings.__version__}"
        yield Finding("xlwings DLL", "it is neither beside python.exe nor one folder up", remedy)
    elif "?" in sys.executable.encode(locale.getencoding(), "replace").decode(locale.getencoding()):
        yield Finding(
            "xlwings DLL", "its path has letters outside this Windows' code page", "install under a plainer path"
        )
    else:
        yield Finding("xlwings DLL", str(addin.dlls()[0]))
    try:
        stored = addin.stored_settings(addin.path().read_bytes())
    except (OSError, InputError):
        yield Finding("Excel add-in", f"{addin.path()} is missing or broken", _INSTALL)
        return
    current = stored == addin.settings(sys.executable)
    text = f"{stored.get('BUILD')} for {stored.get('INTERPRETER_WIN')}"
    yield Finding("Excel add-in", text if current else f"it is out of date: {text}", "" if current else _INSTALL)


def _calc_script(profile: Path) -> Finding:
    path = calc.script_path(profile)
    if not path.exists():
        return Finding("Calc script", f"{path} is missing", _INSTALL)
    if path.read_bytes() != calc.script():
        return Finding("Calc script", f"{path} is for another Python or release", _INSTALL)
    return Finding("Calc script", str(path))


def _calc(platform: str) -> Iterator[Finding]:
    program, profiles = calc.program(), calc.profiles(platform)
    if not profiles:
        yield Finding("Calc", "LibreOffice was not found", "" if platform == "win32" else "install LibreOffice")
    elif program and not calc.runs_python_scripts(program):
        yield Finding("Calc", "it cannot run Python scripts", "install the package libreoffice-script-provider-python")
    elif program:
        yield Finding("Calc", str(program))
    if profiles and platform == "linux":
        yield Finding("Calc", "start it from the desktop: an activated virtual environment breaks its own Python")
    yield from map(_calc_script, profiles)


def examine(source: CatalogSource = None, platform: str = sys.platform) -> Iterator[Finding]:
    yield _python()
    yield _catalog(source)
    yield Finding("xlwings", xlwings.__version__)
    yield from _excel() if platform == "win32" else [Finding("Excel add-in", "not used: it needs Windows")]
    yield from _calc(platform)
