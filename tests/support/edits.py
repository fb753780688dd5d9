"""Changes to catalogues, as a user would make them."""

import openpyxl


def replace_in(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def edit_cells(path, sheet, **cells):
    book = openpyxl.load_workbook(path, keep_vba=path.suffix == ".xlsm")
    for cell, value in cells.items():
        book[sheet][cell] = value
    book.save(path)
