"""Files saved by the first release. They are never rebuilt: every later release must open them."""

import shutil
from pathlib import Path

import pytest

from xl_coupling import load_catalog, select

SAVED = Path(__file__).with_name("format_1")
FINGERPRINT = "5566-7e76-9462"


@pytest.mark.parametrize("name", ["catalogs", "selector.xlsm", "calculator.xlsx"])
def test_the_catalogue_loads_whole(name):
    catalog = load_catalog(SAVED / name)
    assert catalog.fingerprint == FINGERPRINT
    assert select(55, 1480, "M", 60, catalog=catalog).coupling == "MMA 55 S"


@pytest.mark.parametrize("name", ["selector.xlsm", "calculator.xlsx"])
@pytest.mark.parametrize("updated", [False, True])
def test_the_workbook_computes_as_saved_and_after_an_export(calc, run, tmp_path, name, updated):
    path = shutil.copy(SAVED / name, tmp_path / name)
    assert not updated or run("catalog", "export", path)[0] == 0
    with calc.open(path) as book:
        book["Prices!B6:B200"] = [[100]] * 195
        assert book["offer_net"] == pytest.approx(2 * 95 + 12 * 100 + 100)
        if name == "selector.xlsm":
            assert book["sel_coupling"] == "MMA 55 S. W2. 65. W1. 48"
            assert book["eng_verdict"].endswith("passes the screening")


@pytest.mark.parametrize("prices", ["prices.csv", "selector.xlsm"])
def test_the_price_table_is_read(run, tmp_path, prices):
    (tmp_path / "list.csv").write_text("kW,rpm,Ambient,Qty\n55,1480,60,2\n")
    printed = run("quote", tmp_path / "list.csv", "--prices", SAVED / prices, "-o", tmp_path / "quote.xlsx")[1]
    assert "net 499.80" in printed
