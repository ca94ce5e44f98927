import io
import math

import openpyxl

from rcsolver.io.tables import Column, read_table, write_csv, write_xlsx
from rcsolver.messages import Message
from rcsolver.units import FORCE

NAMES = ["=1+1", "+A1", "-x", "@SUM(A1)", "＝1", "007", "#N/A", '梁 "G1", 端部', "-1", "<a>&amp;"]
HEADER = ["name", "N (kN)"]


def test_csv_opens_in_japanese_excel_and_holds_no_formula():
    data = write_csv(HEADER, [["=1+1", -0.0], ["梁", math.nan], ["-1", -1.5]])
    assert data == "\ufeffname,N (kN)\r\n'=1+1,0\r\n梁,\r\n-1,-1.5\r\n".encode()


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers():
    sheet = openpyxl.load_workbook(io.BytesIO(write_xlsx(HEADER, [[n, 1.5] for n in [*NAMES, "a\x01"]]))).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(name, "s") for name in [*NAMES, "a"]]
    assert {cell.value for cell in sheet["B"][1:]} == {1.5}
    assert [cell.value for cell in sheet["A"] if cell.quotePrefix] == [*NAMES[:5], "-1"]


def test_what_is_written_reads_back():
    columns = [Column("name", Message("common.name")), Column("N", Message("common.N"), unit=FORCE)]
    for write in (write_csv, write_xlsx):
        table = read_table(write(HEADER, [[name, -2.5] for name in NAMES]), columns)
        assert table.texts["name"] == NAMES
        assert set(table.numbers["N"]) == {-2500}
