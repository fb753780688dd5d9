"""The commands that set things up: new, install, uninstall and doctor."""

from argparse import Namespace

from xl_coupling import locations
from xl_coupling.catalog.load import load_catalog
from xl_coupling.cli.common import require_ending
from xl_coupling.cli.status import FOUND
from xl_coupling.errors import InputError
from xl_coupling.files.disk import write_bytes
from xl_coupling.hosts import doctor as examination
from xl_coupling.hosts import install as installation
from xl_coupling.workbook.export import plan

_NEXT = {
    ".xlsm": (locations.SELECTOR, "Its functions need macros and, once on each machine, xl-coupling install."),
    ".xlsx": (locations.CALCULATOR, "It needs neither macros nor Python."),
}


def new(arguments: Namespace) -> None:
    path = arguments.file
    require_ending(path, *_NEXT)
    if path.exists():
        raise InputError(f"{path} exists, and is never overwritten: choose another name.")
    template, advice = _NEXT[path.suffix.lower()]
    write_bytes(path, plan(template.read_bytes(), template.name, load_catalog(arguments.catalog)).data)
    print(f"Wrote {path}. {advice}")


def install(_: Namespace) -> None:
    for line in installation.install():
        print(line)
    print("Restart the spreadsheet program. Then: xl-coupling new selector.xlsm, and allow its macros.")


def uninstall(_: Namespace) -> None:
    print(*list(installation.uninstall()) or ["Nothing was installed."], sep="\n")


def doctor(arguments: Namespace) -> int:
    findings = list(examination.examine(arguments.catalog))
    for link, text, remedy in findings:
        print(f"{'FAULT' if remedy else 'ok':<6}{link:<14}{text}" + f"\n{'':<20}Remedy: {remedy}." * bool(remedy))
    return FOUND if any(finding.remedy for finding in findings) else 0
