"""xlwings' real Windows code on stand-ins for pywin32 and Excel's objects. One line of JSON in, one out."""

import ctypes
import datetime as dt
import importlib
import io
import json
import sys
import types
from pathlib import Path
from unittest.mock import MagicMock

import xlwings

from xl_coupling.files.spreadsheet import read_grids

RANGE_IID = "{00020846-0000-0000-C000-000000000046}"
MISSING = -2147352572
ERRORS = {"#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#N/A": 2042, "#SPILL!": 2045}


class Dispatch:
    pass


for name in (
    "pywintypes", "pythoncom", "win32api", "win32con", "win32gui", "win32process", "win32timezone", "win32com",
    "win32com.client", "xlwings._win32patch", "xlwings.com_server",
):  # fmt: skip
    sys.modules[name] = MagicMock(__file__=name)
vars(sys.modules["pywintypes"]).update(
    TimeType=type("TimeType", (dt.datetime,), {}), com_error=type("com_error", (Exception,), {}), IID=str
)
sys.modules["win32com"].client = client = sys.modules["win32com.client"]
vars(client).update(CDispatch=Dispatch, DispatchBaseClass=Dispatch, Dispatch=lambda thing: thing)
sys.modules["xlwings._win32patch"].CoClassBaseClass = Dispatch
ctypes.oledll, ctypes.windll, ctypes.PyDLL = MagicMock(), MagicMock(), MagicMock()
windows, udfs = map(importlib.import_module, ("xlwings._xlwindows", "xlwings.udfs"))
xlwings.engines.add(engine := xlwings.main.Engine(impl=windows.engine))
xlwings.engines.active = engine
xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret


def variant(value):
    """As COM delivers it: whole numbers as floats, errors as codes, and dates as pywin32's own type."""
    if isinstance(value, list):
        return tuple(map(variant, value))
    if isinstance(value, dict):
        if "date" in value:
            return sys.modules["pywintypes"].TimeType.fromisoformat(value["date"])
        return -2146828288 + ERRORS[value["error"]]
    return float(value) if type(value) is int else value


class Range(Dispatch):
    _oleobj_ = MagicMock()
    _oleobj_.GetTypeInfo().GetTypeAttr().iid = RANGE_IID

    def __init__(self, sheet, row, column, height=1, width=1):
        self.Worksheet, self.Row, self.Column, self.Count = sheet, row, column, height * width
        self.Rows, self.Columns = types.SimpleNamespace(Count=height), types.SimpleNamespace(Count=width)

    @property
    def Value(self):
        self.Worksheet.Parent.reads += 1
        rows = self.Worksheet.rows[self.Row - 1 :][: self.Rows.Count]
        cells = variant([[None if c == "" else c for c in r[self.Column - 1 :][: self.Columns.Count]] for r in rows])
        return cells[0][0] if self.Count == 1 else cells


class Sheet(Dispatch):
    def __init__(self, book, name, rows):
        self.Parent, self.Name, self.rows = book, name, rows
        self.UsedRange = Range(self, 1, 1, len(rows), len(rows[0]))

    def Cells(self, row, column):
        return Range(self, row, column)

    def Range(self, first, last):
        return Range(self, first.Row, first.Column, last.Row - first.Row + 1, last.Column - first.Column + 1)


class Book(Dispatch):
    def __init__(self, name, path=None):
        self.FullName, self.Name, self.reads = f"https://example.invalid/{name}", name, 0
        self.Application = MagicMock()
        grids = read_grids(Path(path)) if path else ()
        self.Worksheets = [Sheet(self, grid.name, grid.rows) for grid in grids]


books = {}


def add(name, path):
    books[name] = Book(name, path)


def edit(name, sheet, row, column, value):
    next(each for each in books[name].Worksheets if each.Name == sheet).rows[row][column] = value


def reads(name):
    return books[name].reads


def call(name, module, function, arguments):
    """What the add-in's VBA and xlwings' COM server do around call_udf."""
    scratch = Book("arguments")
    count = len(getattr(importlib.import_module(module), function).__xlfunc__["args"])
    sent = []
    for argument in [*arguments, *[None] * (count - len(arguments))]:
        if isinstance(argument, dict) and "cells" in argument:
            sent.append(Sheet(scratch, "arguments", argument["cells"]).UsedRange)
        else:
            sent.append(MISSING if argument is None else variant(argument))
    result = udfs.call_udf(module, function, tuple(sent), books[name], Sheet(books[name], "cell", [[0]]).UsedRange)
    return result[0][0] if len(result) == len(result[0]) == 1 else result


def wrappers():
    """By xlwings' own generator."""
    text = io.StringIO()
    module = importlib.import_module("xl_coupling.udfs")
    udfs.generate_vba_wrapper("xl_coupling.udfs", module, text, Book("any.xlsm"))
    return text.getvalue()


for line in sys.stdin:
    command, *given = json.loads(line)
    print(json.dumps(globals()[command](*given)), flush=True)
