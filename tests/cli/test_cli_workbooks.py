"""``translit predict --column`` on xlsx."""

import datetime
import re
from pathlib import Path
from zipfile import ZipFile

import pytest

from translit.io import read_column

openpyxl = pytest.importorskip("openpyxl")

PEOPLE = [["id", "name", "city"], ["007", "Anna Berg", "Oslo"], [8, None, "Bergen"], [9, "Bo"]]
SHEET = "xl/worksheets/sheet1.xml"
MAIN = "xl/workbook.xml"


def workbook_of(rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    return workbook


def parts_of(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edit_sheet(edit):
    parts = parts_of("in.xlsx")
    with ZipFile("in.xlsx", "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, edit(content.decode()) if name == SHEET else content)


@pytest.fixture
def predict(run, model):
    def predict(*flags):
        outcome = run("predict", model, "-i", "in.xlsx", "-c", "name", "-o", "out.xlsx", *flags)
        assert outcome.status == 0, outcome.err
        return openpyxl.load_workbook("out.xlsx")

    return predict


def column(sheet, letter):
    return [cell.value for cell in sheet[letter]]


def test_only_the_new_cells_change(predict):
    workbook = workbook_of(PEOPLE)
    sheet = workbook.active
    sheet["B1"].font = openpyxl.styles.Font(bold=True)
    sheet["C4"] = "=A3*2"
    sheet["D2"].fill = sheet["F2"].fill = openpyxl.styles.PatternFill("solid", "FFFF00")
    chart = openpyxl.chart.BarChart()
    chart.add_data(openpyxl.chart.Reference(sheet, 1, 3, 1, 4))
    workbook.create_sheet("Chart").add_chart(chart)
    workbook.create_sheet("Cover", 0).append(["Our staff"])
    workbook.save("in.xlsx")
    sheet = predict()["Sheet"]
    assert column(sheet, "D") == ["name_translit", "Анна Берг", None, "Бо"]
    assert sheet["D1"].font.bold
    before, after = parts_of("in.xlsx"), parts_of("out.xlsx")
    (changed,) = (name for name in before | after if before[name] != after[name])
    old_cells = re.findall(rb'<c r="[ABCF].*?(?:</c>|s="\d"/>)', before[changed])
    assert len(old_cells) == 12
    assert all(cell in after[changed] for cell in old_cells)


def test_answers_are_text_and_probabilities_are_numbers(predict):
    workbook = workbook_of([["name"], ["=1+1"], [7], ["a<b & b"], ["ben"]])
    workbook.active["A2"].data_type = "s"
    workbook.save("in.xlsx")
    sheet = predict("-n2").active
    assert column(sheet, "B")[1:] == ["=1+1", "7", "а<б & б", "бен"]
    assert {cell.data_type for cell in sheet["B"]} == {"s"}
    assert sheet["C5"].value + sheet["E5"].value == pytest.approx(1, abs=0.01)


def test_a_filter_and_a_table_take_in_the_answers(predict):
    workbook = workbook_of([["Staff"], [], *PEOPLE])
    workbook.active.auto_filter.ref = "A3:C6"
    workbook.save("in.xlsx")
    assert predict().active.auto_filter.ref == "A3:D6"
    workbook = workbook_of(PEOPLE)
    workbook.active.add_table(openpyxl.worksheet.table.Table(displayName="Staff", ref="A1:C4"))
    workbook.save("in.xlsx")
    table = predict().active.tables["Staff"]
    assert (table.ref, table.autoFilter.ref) == ("A1:D4", "A1:D4")
    assert table.column_names == ["id", "name", "city", "name_translit"]


def test_answers_go_past_a_cell_with_no_label(predict):
    workbook_of([*PEOPLE, [10, "Al", None, "a note"]]).save("in.xlsx")
    assert column(predict().active, "E") == ["name_translit", "Анна Берг", None, "Бо", "Ал"]


@pytest.mark.parametrize(
    "edit",
    [
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: re.sub(r' r="\w+"', "", xml),
    ],
    ids=["prefixed", "unnumbered"],
)
def test_the_xml_of_other_programs(predict, edit):
    workbook_of(PEOPLE[:2]).save("in.xlsx")
    edit_sheet(edit)
    assert [cell.value for cell in predict().active[2]] == [*PEOPLE[1], "Анна Берг"]


def test_a_date_is_no_name(run, model):
    workbook_of([*PEOPLE, [10, datetime.date(2024, 4, 1)]]).save("in.xlsx")
    assert "cell B5" in run("predict", model, "-i", "in.xlsx", "-cname", "-o", "out.xlsx").mistake
    assert not Path("out.xlsx").exists()


def test_a_workbook_needs_a_column_unless_it_holds_pairs(run, model):
    workbook_of(PEOPLE).save("in.xlsx")
    assert "'id', 'name', 'city'" in run("predict", model, "-i", "in.xlsx").mistake
    assert "needs a file" in run("predict", model, "-i", "in.xlsx", "-cname").mistake
    workbook_of([["english", "russian"], ["Bo", "Бо"], ["Bo", "Боу"]]).save("in.xlsx")
    assert run("predict", model, "-i", "in.xlsx").rows == [["Bo", "Бо"]]


def test_csv_becomes_a_workbook_of_text(run, model):
    outcome = run("predict", model, "-c", "name", "-o", "out.xlsx", stdin="id,name\n\a,Bo\n")
    assert "cannot hold the cell" in outcome.mistake
    run("predict", model, "-c", "name", "-o", "out.xlsx", stdin="id,name\n007,Bo\n")
    assert [cell.value for cell in openpyxl.load_workbook("out.xlsx").active[2]] == [
        "007",
        "Bo",
        "Бо",
    ]


@pytest.mark.parametrize("head", [["Vorname", "Nachname"], ["city", "person"], ["Navn", "Slekt"]])
def test_two_columns_in_one_script_are_a_table(run, model, head):
    workbook_of([head, ["Anna", "Berg"], ["Eva", "Lind"]]).save("in.xlsx")
    assert repr(head[1]) in run("predict", model, "-i", "in.xlsx").mistake


@pytest.mark.parametrize("targets", [["AE N AH", "B OW"], ["ana", "beau"]])
def test_pairs_in_one_script_are_answered_aloud(run, model, targets):
    workbook_of(zip(["anna", "bo"], targets, strict=True)).save("in.xlsx")
    outcome = run("predict", model, "-i", "in.xlsx")
    assert outcome.rows == [["anna", "анна"], ["bo", "бо"]]
    assert "pass --column" in outcome.err


def edit_parts(edit):
    parts = parts_of("in.xlsx")
    with ZipFile("in.xlsx", "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, edit(content.decode()))


def test_the_workbooks_record_of_a_filter_and_the_print_area_grow(predict):
    workbook = workbook_of(PEOPLE)
    for sheet in (workbook.active, workbook.create_sheet("Other", 0)):
        sheet.auto_filter.ref = sheet.print_area = "A1:C4"
    workbook.save("in.xlsx")
    predict()
    ranges = re.findall(r">'(\w+)'!\$A\$1:\$(\w)\$4<", parts_of("out.xlsx")[MAIN].decode())
    assert ranges == [("Other", "C")] * 2 + [("Sheet", "D")] * 2


def test_answers_are_shown_among_hidden_columns(predict):
    workbook = workbook_of(PEOPLE)
    workbook.active.column_dimensions.group("C", "XFD", hidden=True)
    workbook.save("in.xlsx")
    spans = [(c.min, c.max, c.hidden) for c in predict("-n1").active.column_dimensions.values()]
    assert spans == [(3, 3, True), (4, 5, False), (6, 16384, True)]


def test_a_totals_row_gets_no_answer(predict):
    workbook = workbook_of([*PEOPLE, [None, "Total", 3]])
    table = openpyxl.worksheet.table.Table(displayName="Staff", ref="A1:C5", totalsRowCount=1)
    workbook.active.add_table(table)
    workbook.save("in.xlsx")
    sheet = predict().active
    assert (column(sheet, "D")[3:], sheet["B5"].value) == (["Бо", None], "Total")
    assert sheet.tables["Staff"].ref == "A1:D5"


def test_strict_open_xml_is_answered_and_stays_strict(predict):
    workbook_of(PEOPLE).save("in.xlsx")
    usual = r"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/"
    edit_parts(lambda xml: re.sub(usual, r"http://purl.oclc.org/ooxml/\1/", xml))
    predict()
    assert read_column("out.xlsx", "name_translit") == ["Анна Берг", "", "Бо"]
    assert b"purl.oclc.org" in parts_of("out.xlsx")[SHEET]


def test_a_workbook_keeps_the_suffix_of_its_kind(run, model):
    def answer(source, output):
        return run("predict", model, "-i", source, "-cname", "-o", output)

    workbook_of(PEOPLE).save("in.xlsx")
    assert "ends in .xlsx" in answer("in.xlsx", "out.xlsm").mistake
    usual = "openxmlformats-officedocument.spreadsheetml.sheet.main"
    edit_parts(lambda xml: xml.replace(usual, "ms-excel.sheet.macroEnabled.main"))
    Path("in.xlsx").rename("in.xlsm")
    assert "ends in .xlsm" in answer("in.xlsm", "out.xlsx").mistake
    assert answer("in.xlsm", "out.xlsm").status == 0
    assert "'id', 'name', 'city'" in run("predict", model, "-i", "in.xlsm").mistake
    Path("in.csv").write_text("id,name\n1,Bo\n")
    assert "The output is text" in answer("in.csv", "new.xlsm").mistake
