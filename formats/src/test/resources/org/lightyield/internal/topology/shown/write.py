"""Saves one workbook with openpyxl, XlsxWriter and xlwt, and then twice with LibreOffice."""
import os
import subprocess
import tempfile

import openpyxl
import xlsxwriter
import xlwt

NOON = 46082.5  # 1 March 2026
MILES = '0" mi"'
DATES = ["yyyy-mm-dd hh:mm", "hh:mm", "d-mmm", "mmmm", 'yyyy"年"m"月"d"日"', "[$-409]h:mm AM/PM;@"]
DURATIONS = ["[h]", '[h]"h" mm"min"', "[mm]:ss", "[s]", "hh:mm:ss.0", 'd "days" hh:mm']
NUMBERS = ["General", "0", "0.00E+00", '0.0" km"', "[Red]0.0", '#,##0.00_);\\(#,##0.00\\)']
# A sheet has its rows, where a cell may come with its format, and its merged ranges counted from 0.
SHEETS = {
    "Survey": (
        [
            [None, "Fibre survey"],
            [None, "From", "To", "Fibre", None, "Check"],
            [None, None, None, "Length", "Duct"],
            [None, "New York", "Boston\r\n", (10, MILES), "river\u00a0duct", "=1/0"],
            [None, "Boston", "Albany", (20, MILES)],
            [None, "Albany", "Utica"],
            [None, "Utica", "New\u00a0York", (40, MILES)],
            [None, "Total", None, 90],
        ],
        [(0, 1, 0, 5), (1, 1, 2, 1), (1, 2, 2, 2), (1, 3, 1, 4), (1, 5, 2, 5)]
        + [(3, 4, 5, 4), (4, 3, 5, 3), (7, 1, 7, 2)],
    ),
    "Links": ([["from", "to", "km"], ["A", "B", 1]], []),
    "Traffic": ([[None, "Albany", "Utica"], ["New York", 7], ["Boston"]], [(1, 1, 2, 2)]),
    "Times": ([[(NOON, a), (1.25, b), (1.5, c)] for a, b, c in zip(DATES, DURATIONS, NUMBERS)], []),
    "Sums": ([["from", "to", "km"], ["A", "B", "=12+8"]], []),
}
HIDDEN_SHEET, HIDDEN_ROW = "Links", 6


def cells(rows):
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if cell is not None:
                yield (r, c, *cell) if isinstance(cell, tuple) else (r, c, cell, "General")


one, two, three = openpyxl.Workbook(), xlsxwriter.Workbook("xlsxwriter.xlsx"), xlwt.Workbook()
one.remove(one.active)
for name, (rows, ranges) in SHEETS.items():
    a, b, c = one.create_sheet(name), two.add_worksheet(name), three.add_sheet(name, True)
    for top, left, bottom, right in ranges:
        a.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
        b.merge_range(top, left, bottom, right, "")
        c.merge(top, bottom, left, right)
    for r, col, value, code in cells(rows):
        a.cell(r + 1, col + 1, value).number_format = code
        b.write(r, col, value, two.add_format({"num_format": code}))
        formula = xlwt.Formula(value[1:]) if str(value).startswith("=") else value
        c.write(r, col, formula, xlwt.easyxf(num_format_str=code))
    if name == HIDDEN_SHEET:
        a.sheet_state, c.visibility = "hidden", 1
        b.hide()
    if name == "Survey":
        a.row_dimensions[HIDDEN_ROW + 1].hidden = c.row(HIDDEN_ROW).hidden = True
        b.set_row(HIDDEN_ROW, None, None, {"hidden": True})
one.save("openpyxl.xlsx")
two.close()
three.save("xlwt.xls")

for kind in ["xlsx", "xls"]:
    with tempfile.TemporaryDirectory(dir=".") as folder:
        subprocess.run(["soffice", "--convert-to", kind, "--outdir", folder, "openpyxl.xlsx"], check=True)
        os.replace(f"{folder}/openpyxl.{kind}", f"libreoffice.{kind}")
