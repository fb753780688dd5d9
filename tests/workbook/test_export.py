import io
import os
import shutil
import zipfile

import openpyxl
import pytest
import xlsxwriter
from PIL import Image

from tests.support.edits import edit_cells, replace_in
from tests.support.packages import check_package, parts
from xl_coupling import CatalogError, load_catalog, locations, select
from xl_coupling.files.package import OLE_MAGIC, Package

MAY_CHANGE = {"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml"}
ASTRA_SUM = 5620 + 8682  # the nominal torques of its N and S elements
FORMULAS = [
    '=SUMIF(cat_ratings[family],"ASTRA",cat_ratings[tkn_nm])',
    "='Cat ratings'!$D$19",
    "=ROWS('Cat ratings'!$A$6:$D$73)",
    "=SUM('Cat ratings'!D6:D25)",
    "=rating",
    "=\"'Cat ratings'!D19\"",
]
pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")


def write_own(path, formulas=()):
    picture = io.BytesIO()
    Image.new("RGB", (8, 8)).save(picture, "png")
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Mine")
        sheet.add_table("A1:B3", {"data": [[1, 2], [3, 4]], "name": "mine"})
        sheet.write_formula("C2", "=A2+B2", book.add_format({"italic": True, "num_format": "0.000"}), 3)
        sheet.write_dynamic_array_formula("D2:D3", "=A2:A3*2")
        sheet.write_comment("A2", "a comment")
        sheet.insert_image("F1", "picture.png", {"image_data": picture})
        sheet.insert_textbox("F5", "a shape")
        sheet.data_validation("A5", {"validate": "list", "source": ["a", "b"]})
        sheet.add_sparkline("A6", {"range": "A2:B2"})
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Mine!$A$2:$A$3"})
        sheet.insert_chart("F15", chart)
        for row, formula in enumerate(formulas):
            sheet.write_formula(row + 9, 0, formula)
        if formulas:
            book.define_name("rating", "='Cat ratings'!$D$19")
    return path


@pytest.fixture(params=["XlsxWriter", "LibreOffice", "macros"])
def own(request, tmp_path):
    if request.param == "macros":
        from xl_coupling.workbook.macros import with_macros

        (tmp_path / "own.xlsm").write_bytes(with_macros(".xlsm", {"Mine": "Sub Hello()\nEnd Sub\n"}).to_bytes())
        return tmp_path / "own.xlsm"
    path = write_own(tmp_path / "own.xlsx")
    if request.param == "LibreOffice":
        with request.getfixturevalue("calc").open(path) as book:
            book.do("add_pivot", "Mine!A1:B3", "Mine!A30")
            book.save(path := tmp_path / "saved.xlsx")
        assert any("pivotTable" in name for name in parts(path.read_bytes()))
    return path


@pytest.fixture
def exported(run, tmp_path):
    assert run("catalog", "export", path := write_own(tmp_path / "own.xlsx"))[0] == 0
    return path


def test_every_other_part_survives_and_a_repeat_changes_nothing(run, own, folder):
    before = parts(own.read_bytes())
    assert run("catalog", "export", own)[0] == 0
    once = own.read_bytes()
    assert run("catalog", "export", own)[1].count("up to date") == 1 and own.read_bytes() == once
    replace_in(folder / "astra/ratings.csv", "55,S,685", "55,S,600")
    assert "Wrote 2 catalogue sheets" in run("catalog", "export", own, "--catalog", folder)[1]
    after = parts(own.read_bytes())
    assert {name for name in before if before[name] != after.get(name)} <= MAY_CHANGE
    assert after["xl/styles.xml"] == parts(once)["xl/styles.xml"]
    check_package(own.read_bytes())
    assert select(55, 1480, "M", 60, catalog=own).coupling == "MMA 65 S"


def test_the_users_styles_keep_their_numbers(exported):
    cell = openpyxl.load_workbook(exported)["Mine"]["C2"]
    assert cell.font.italic and cell.number_format == "0.000"


@pytest.mark.parametrize("saved_by_calc", [False, True])
def test_formulas_hold_when_a_table_grows_and_shrinks(run, calc, folder, tmp_path, saved_by_calc):
    run("catalog", "export", path := write_own(tmp_path / "own.xlsx", FORMULAS))

    def results():
        check_package(path.read_bytes())
        with calc.open(path) as book:
            book.do("recalculate")
            return [row[0] for row in book.rows("Mine!A10:A15")]

    assert results() == [ASTRA_SUM, 685, 68, ASTRA_SUM, 685, "'Cat ratings'!D19"]
    if saved_by_calc:
        with calc.open(path) as book:
            book.save(path := tmp_path / "saved.xlsx")
    replace_in(folder / "astra/ratings.csv", "19,N", "14,N,5,10,1,20000\n19,N")
    replace_in(folder / "astra/hubs.csv", "19,W1", "14,W1,,14,,,,,\n19,W1")
    assert run("catalog", "export", path, "--catalog", folder)[0] == 0
    assert results() == [ASTRA_SUM + 5, 685, 69, ASTRA_SUM + 5, 685, "'Cat ratings'!D19"]
    replace_in(folder / "astra/ratings.csv", "24,S,60,120,16,14000\n", "")
    shutil.rmtree(folder / "tok")
    assert run("catalog", "export", path, "--catalog", folder)[0] == 0
    assert results()[:5] == [ASTRA_SUM - 55, 685, 53, ASTRA_SUM - 55, 685]
    assert load_catalog(path).fingerprint == load_catalog(folder).fingerprint
    assert "up to date" in run("catalog", "export", path, "--catalog", folder)[1]
    replace_in(folder / "astra/ratings.csv", "55,S,685,1370,178,6300\n", "")
    run("catalog", "export", path, "--catalog", folder)
    assert not isinstance(results()[1], float)


@pytest.mark.parametrize("cells", [{"D19": 600}, {"T3": "my remark"}, {"D19": "=685"}])
def test_edits_are_overwritten_only_by_force_and_then_kept(run, exported, cells):
    edit_cells(exported, "Cat ratings", **cells)
    edited = exported.read_bytes()
    status, printed = run("catalog", "export", exported)
    assert status == 2 and '"Cat ratings" was edited' in printed and exported.read_bytes() == edited
    assert run("catalog", "export", exported, "--force")[0] == 0
    assert [path.read_bytes() for path in exported.parent.glob("own.backup-*.xlsx")] == [edited]
    assert run("catalog", "diff", exported)[0] == 0


def test_a_users_sheet_of_the_same_name_is_refused(run, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "own.xlsx") as book:
        book.add_worksheet("CAT RATINGS").write_comment("A1", "mine")
    assert "is your own" in run("catalog", "export", path)[1]
    assert run("catalog", "export", path, "--force")[0] == 0
    check_package(path.read_bytes())
    assert run("catalog", "diff", path)[0] == 0


def test_diff_and_import(run, exported, folder):
    edit_cells(exported, "Cat ratings", D19=600)
    status, printed = run("catalog", "diff", exported)
    assert status == 1 and "cell D19 (tkn_nm): 600 in the workbook, 685 in astra/ratings.csv [55 S]" in printed
    assert "Changed astra/ratings.csv\nWrote 1 of" in run("catalog", "import", exported, folder)[1]
    original = (locations.CATALOGS / "astra/ratings.csv").read_bytes()
    assert (folder / "astra/ratings.csv").read_bytes() == original.replace(b"55,S,685", b"55,S,600")
    assert run("catalog", "export", exported, "--catalog", folder)[0] == 0


def test_a_round_trip_through_calc_is_byte_identical(run, calc, exported, tmp_path):
    with calc.open(exported) as book:
        book.save(tmp_path / "saved.xlsx")
    assert run("catalog", "import", tmp_path / "saved.xlsx", tmp_path / "back")[0] == 0
    ours, theirs = (
        {p.relative_to(root): p.read_bytes() for p in root.rglob("*.csv")}
        for root in (locations.CATALOGS, tmp_path / "back")
    )
    assert ours == theirs


def test_catalogue_text_stays_text(run, exported, folder, tmp_path):
    replace_in(folder / "astra/materials.csv", "Hytrel", "'=1+1")
    run("catalog", "export", exported, "--catalog", folder)
    cell = openpyxl.load_workbook(exported)["Cat materials"]["C7"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    run("catalog", "import", exported, tmp_path / "back")
    assert "'=1+1" in (tmp_path / "back/astra/materials.csv").read_text()


@pytest.mark.parametrize(
    ("sheet", "cells", "fault"),
    [
        ("Cat ratings", {"D19": None}, r"cell D19 \(tkn_nm\): it is empty"),
        ("Cat ratings", {"A19": "ASTRO"}, "cell A19.*ASTRO"),
        ("Cat hubs", {"D5": None}, "Sheet Cat hubs, row 5"),
        ("Cat hubs", {"N5": None}, "cell N5: the header inertia_kgm2 is gone"),
        ("Cat index", {"B3": 2}, "cell B3: the format version is 2"),
    ],
)
def test_a_damaged_sheet_is_named(exported, sheet, cells, fault):
    edit_cells(exported, sheet, **cells)
    with pytest.raises(CatalogError, match=fault):
        load_catalog(exported)


@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_failure_in_mid_write_leaves_the_original_whole(run, tmp_path, monkeypatch, step):
    before = (path := write_own(tmp_path / "own.xlsx")).read_bytes()

    def fail(*_):
        raise OSError(28, "No space left on device") if step == "fsync" else PermissionError(13, "in use")

    monkeypatch.setattr(os, step, fail)
    status, printed = run("catalog", "export", path)
    assert status == 2 and ("No space left" if step == "fsync" else "locked") in printed
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == before


def test_a_locked_encrypted_or_broken_file_is_explained(run, tmp_path):
    whole = (path := write_own(tmp_path / "own.xlsx")).read_bytes()
    damaged = Package(whole, "")
    damaged["xl/styles.xml"] = b"<styleSheet"
    other = io.BytesIO()
    zipfile.ZipFile(other, "w").close()
    for content, message in (
        (OLE_MAGIC + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (OLE_MAGIC + bytes(100), "save it as a plain .xlsx"),
        (whole[:2000], "broken"),
        (damaged.to_bytes(), "broken"),
        (other.getvalue(), "no workbook part"),
    ):
        path.write_bytes(content)
        status, printed = run("catalog", "export", path)
        assert status == 2 and message in printed and path.read_bytes() == content
    (tmp_path / "~$own.xlsx").touch()
    assert "locked" in run("catalog", "export", path)[1]


def test_a_newer_format_is_never_overwritten(run, exported):
    edit_cells(exported, "Cat index", B3=2)
    newer = exported.read_bytes()
    assert run("catalog", "export", exported, "--force")[0] == 2 and exported.read_bytes() == newer
