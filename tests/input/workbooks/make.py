"""Writes the workbooks of tests/input/workbooks.rs into this folder. Needs openpyxl, odfpy and XlsxWriter."""

import datetime
import zipfile
from pathlib import Path

import openpyxl
import xlsxwriter
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

HERE = Path(__file__).parent
Rows = list[list[object]]
RANKS: Rows = [["Voter", "Ann", "Bob", "Cy"], ["R1", 2, 1, 3], ["R2", 2.0, 1, 3], ["R3", 2, 2, 1]]


def xlsx(name: str, sheets: dict[str, Rows], cells: dict[str, object] | None = None) -> None:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Secret" else "visible"
        for row in rows:
            sheet.append(row)
    for place, value in (cells or {}).items():
        book.worksheets[0][place] = value
    book.save(HERE / f"{name}.xlsx")


def ods(name: str, rows: Rows, repeat_last: int = 1, repeat_cells: int = 1) -> None:
    book, table = OpenDocumentSpreadsheet(), Table(name="Votes")
    for values in rows:
        row = TableRow(numberrowsrepeated=repeat_last if values is rows[-1] else 1)
        for value in values or [None]:
            if value is None:
                cell = TableCell()
            elif isinstance(value, datetime.date):
                cell = TableCell(valuetype="date", datevalue=value.isoformat())
            elif isinstance(value, str):
                cell = TableCell(valuetype="string")
                for line in value.split("\n"):
                    cell.addElement(P(text=line))
            else:
                cell = TableCell(valuetype="float", value=value, numbercolumnsrepeated=repeat_cells)
            row.addElement(cell)
        table.addElement(row)
    book.spreadsheet.addElement(table)
    book.save(HERE / f"{name}.ods")


MOVED: Rows = [[], [], [None, "Voter", "Ann\nLee", 'Bob, "B"', "Cy"], *[[None, *r] for r in RANKS[1:]]]
DATED: Rows = [*RANKS, ["R4", 1, datetime.date(2024, 2, 3), 3]]
STAMPS = ["Timestamp", *(datetime.datetime(2024, 5, day, 9, 30) for day in (1, 2, 3))]

xlsx("moved", {"Empty": [], "Votes": MOVED, "Secret": [["x"]]})
xlsx("two", {"Votes": RANKS, "Typed": [["a > b > c"], ["c > b > a"]]})
xlsx("stamped", {"Votes": [[stamp, *row[1:]] for stamp, row in zip(STAMPS, RANKS)]})
xlsx("date", {"Votes": DATED})
xlsx("error", {"Votes": RANKS}, {"C3": "#REF!"})
xlsx("formula", {"Votes": RANKS}, {"D2": "=1+2"})
xlsx("sparse", {"Votes": RANKS}, {"XFD1048576": 1})
for name in ("merged", "zeros"):
    with xlsxwriter.Workbook(HERE / f"{name}.xlsx") as written:
        cells = written.add_worksheet()
        for number, values in enumerate(RANKS[:3]):
            cells.write_row(number, 0, values)
        cells.write_row(3, 0, ["R3", None, None, 1])
        if name == "merged":
            cells.merge_range("B4:C4", 2)
        else:
            cells.write_row(3, 1, ["=1+1", "=1+2"])
ods("moved", MOVED)
ods("date", DATED)
ods("repeated", RANKS, repeat_last=3)
ods("vast", [[1]], repeat_last=6000, repeat_cells=16000)
with zipfile.ZipFile(HERE / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as bomb:
    bomb.writestr("xl/worksheets/sheet1.xml", "")
    bomb.writestr("xl/styles.xml", "<xf/>" * 1_700_000)
