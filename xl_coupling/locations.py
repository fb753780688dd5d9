"""Where the shipped catalogue and workbooks lie: inside the wheel, or beside the package in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_SHIPPED = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent

CATALOGS = _SHIPPED / "catalogs"
SELECTOR = _SHIPPED / "workbook" / "Coupling_Selector.xlsm"
CALCULATOR = _SHIPPED / "workbook" / "Coupling_Calculator.xlsx"
