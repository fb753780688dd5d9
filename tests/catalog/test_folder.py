import csv
import re

import pytest

from tests.support.edits import replace_in
from xl_coupling import load_catalog, select


@pytest.mark.parametrize(
    ("file", "old", "new", "fault"),
    [
        (
            "astra/ratings.csv",
            "55,S,685",
            "55,S,much",
            'astra/ratings.csv, row 15, column tkn_nm: "much" is not a number',
        ),
        ("astra/ratings.csv", "55,S,685", "55,S,", "row 15, column tkn_nm: it is empty"),
        ("astra/ratings.csv", "55,S,685", "55,S,-685", 'row 15, column tkn_nm: "-685" must be above zero'),
        ("astra/ratings.csv", "55,S,685", "55,S,6850", "row 15, column tkn_nm: 6850 is above its tkmax_nm"),
        ("astra/ratings.csv", "55,S,685", "55,N,685", 'row 15, column size: "55" repeats'),
        ("astra/ratings.csv", "tkn_nm", "tkn_lbft", "row 1, column tkn_lbft: give it in Nm"),
        ("astra/hubs.csv", "bore_min_mm", "bore_mni_mm", "column bore_mni_mm: no such column"),
        ("astra/hubs.csv", "1008", "1009", 'astra/hubs.csv, row 6, column bush: "1009" is not in bushes'),
        ("astra/hubs.csv", "19,W1", "20,W1", 'row 2, column size: "20" is not in ratings'),
        ("astra/temperature_factors.csv", "60,1.5", "60,1.1", "row 4, column factor: 1.1 is below the 1.2"),
        ("astra/load_factors.csv", "motor,U,1,", "motor,U,0.8,", "row 2, column factor: 0.8 must be at least 1"),
        ("astra/family.csv", "S_m S_t S_z", "S_m S_x", "column nominal_factors"),
        ("astra/family.csv", "MMA {size} {element},", "MMA {size.real},", "column designation"),
        ("mcf/sources.csv", "ratings,", "rating,", "edition of the table ratings"),
        ("catalog.csv", "1", "2", "the format version is 2"),
    ],
)
def test_check_names_file_row_and_column(run, folder, file, old, new, fault):
    replace_in(folder / file, old, new)
    status, printed = run("catalog", "check", folder)
    assert status == 1 and fault in printed
    assert run("select", 55, 1480, "--catalog", folder)[0] == 2


def test_the_packaged_catalogue_has_no_fault(run):
    assert run("catalog", "check")[0] == 0


@pytest.mark.parametrize(
    ("separator", "mark", "encoding"), [(";", ",", "cp1252"), (",", ".", "utf-8-sig"), ("\t", ",", "utf-16")]
)
def test_files_saved_again_by_excel_load_the_same(folder, separator, mark, encoding):
    for path in folder.rglob("*.csv"):
        rows = list(csv.reader(path.read_text("utf-8").splitlines()))
        rows = [[cell.replace(".", mark) if re.fullmatch(r"[-\d.]+", cell) else cell for cell in row] for row in rows]
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows([*rows, [""] * len(rows[0])])
    assert load_catalog(folder).fingerprint == load_catalog().fingerprint


def test_a_size_is_added_with_csv_alone(folder):
    replace_in(
        folder / "astra/ratings.csv", "90,S,3600,7200,936,3750\n", "90,S,3600,7200,936,3750\n100,S,5000,,,3300\n"
    )
    replace_in(folder / "astra/hubs.csv", "90,W1", "100,W1,50,115,,,,,\n90,W1")
    duty = {"torque_nm": 4500, "speed_rpm": 2000, "load": "U", "catalog": folder}
    assert select(**duty, shaft1_mm=110).coupling == "MMA 100 S. W1. 110"
    assert select(**duty, peak_torque_nm=100).sizing_status == "no_fit"  # a rating that is not printed never passes
    assert load_catalog(folder).fingerprint != load_catalog().fingerprint
