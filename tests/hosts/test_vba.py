"""The VBA that only Excel runs: compiled, compared with xlwings' generator, and run in pyOpenVBA's interpreter."""

import re

import pytest
import pyvbaanalysis
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication

from tests.support.packages import check_package
from xl_coupling import locations
from xl_coupling.cells.registry import all_functions
from xl_coupling.hosts import addin
from xl_coupling.workbook import macros


@pytest.fixture(scope="module")
def xlam(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / macros.ADDIN_FILE
    path.write_bytes(addin.build("C:\\Jörg Ü\\python.exe"))
    return path


@pytest.fixture(params=["workbook", "add-in"])
def built(request, xlam):
    return locations.SELECTOR if request.param == "workbook" else xlam


def test_it_compiles_and_its_package_is_sound(built):
    findings = pyvbaanalysis.analyze_workbook(built)
    assert "xlwings_udfs" in findings
    assert [(name, f.message) for name, each in findings.items() for f in each if f.severity.name == "ERROR"] == []
    check_package(built.read_bytes())
    with ExcelFile(built) as book:
        assert book.validate() == []
        assert max(len(line) for name in book.module_names() for line in book.get_module(name).splitlines()) <= 1023


def test_signatures_agree_with_xlwings_generator(built, excel):
    with ExcelFile(built) as book:
        ours, theirs = (
            sorted(re.findall(r"(?m)^Function .*\)", text))
            for text in (book.get_module("xlwings_udfs"), excel.send("wrappers"))
        )
    assert ours == theirs and len(ours) == len(all_functions())


def test_the_workbook_holds_no_path_and_none_of_xlwings_vba():
    with ExcelFile(locations.SELECTOR) as book:
        code = "".join(map(book.get_module, book.module_names()))
    assert not re.search(r"XLPy|\.dll|[A-Z]:\\|/(home|tmp|usr)/", code)


def test_help_fits_the_function_wizard():
    for function in all_functions().values():
        texts = [function.description, *(argument.help for argument in function.arguments)]
        assert all(0 < len(text.encode("cp1252")) <= 255 and "|" not in text for text in texts)
        assert len(macros.signature(function)) <= 255


STAND_IN = """
Public Calls As String
Public Failures As Long
Public Answer As Variant
Public Function XLPy()
    Calls = Calls & "start "
    Set XLPy = New Server
End Function
Public Function Ask(first As String, second As String, failing As Long) As String
    Failures = failing
    Answer = "answer"
    Ask = XlcRun(first, Array(1), ActiveWorkbook)
    If second = "edit" Then XlcForget
    XlcRun second, Array(1), ActiveWorkbook
    Ask = Calls & Ask
End Function
Public Function Kinds() As String
    Dim entries(0 To 3, 0 To 0) As Variant, found As Variant, r As Long
    entries(0, 0) = 1.5: entries(1, 0) = "": entries(2, 0) = "#NO FIT: x": entries(3, 0) = "#INPUT: x"
    found = XlcNumbers(entries)
    For r = 0 To 3
        Kinds = Kinds & CStr(found(r, 0)) & "|"
    Next r
    Kinds = Kinds & CStr(XlcNumbers("#SETUP: x"))
End Function
"""
SERVER = """
Public Function CallUDF(moduleName, functionName, args, book, caller)
    Calls = Calls & functionName & " "
    If Failures > 0 Then
        Failures = Failures - 1
        Err.Raise 1000, , "gone"
    End If
    CallUDF = Answer
End Function
"""


@pytest.fixture
def interpreter():
    application = ExcelApplication()
    application.add_workbook()
    code = macros.modules("addin")
    # The interpreter has neither application events nor a calling cell.
    bridge = (
        code["XlcBridge"]
        .replace("ThisWorkbook.Watch", "")
        .replace("Application.Caller)", "0)")
        .replace(", Application.Caller\n", ", 0\n")
    )
    for name, text in (("XlcBridge", bridge), ("XlcShared", code["XlcShared"]), ("StandIn", STAND_IN)):
        application.add_module(text, name=name)
    application.add_module(SERVER, name="Server", kind="class")
    return application


@pytest.mark.parametrize(
    ("arguments", "calls"),
    [
        (("A", "B", 0), "start forget A B answer"),
        (("A", "edit", 0), "start forget A forget edit answer"),
        (("A", "B", 1), "start forget start forget A B answer"),
        (("A", "B", 2), "start forget start forget start forget B #SETUP: run xl-coupling doctor. gone"),
    ],
)
def test_the_add_in_starts_python_once_and_again_after_a_failure(interpreter, arguments, calls):
    assert interpreter.run("StandIn.Ask", *arguments) == calls


def test_a_number_function_fails_with_an_error_value(interpreter):
    assert interpreter.run("Kinds") == "1.5||Error 2042|Error 2015|Error 2015"
