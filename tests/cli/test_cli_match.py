import csv
import json

import openpyxl
import pytest

INDEX = ["Иван Петров", "", "Анна Берг", "Марта Лунд", "Анна Берг", "=Отто Гриб"]


@pytest.fixture
def write(tmp_path):
    def write(name, *lines):
        (tmp_path / name).write_text("".join(f"{line}\n" for line in lines), "utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def index(write):
    return write("index.txt", *INDEX)


@pytest.fixture
def people(write):
    return write("people.csv", "id,name", '007,"BERG, Anna"', "008,", "009,Otto Grib", "010,Zuzu")


def test_each_match_gets_a_row_with_its_line(run, model, index):
    rows = run("match", model, "-", index, stdin="Anna Berg\n\nZuzu Homid\nLund Marta\n").rows
    assert [(query, match, line) for query, match, _, line in rows] == [
        ("Anna Berg", "Анна Берг", "3"),
        ("Anna Berg", "Анна Берг", "5"),
        ("", "", ""),
        ("Zuzu Homid", "", ""),
        ("Lund Marta", "Марта Лунд", "4"),
    ]
    assert float(rows[0][2]) > 0.9
    assert rows[3][2] == ""


def test_nbest_shows_weak_matches_unless_there_is_a_threshold(run, model, index):
    def found(*options):
        rows = run("match", model, "-", index, *options, stdin="Marta Petrov").rows
        return {row[1] for row in rows}

    assert found("--nbest", 2) == {"Иван Петров", "Марта Лунд"}
    assert found("--nbest", 2, "--threshold", 0.9) == found() == {""}


def test_a_table_is_copied_with_its_matches(run, model, people, index, tmp_path):
    assert run("match", model, people, index, "-c", "name", "-o", "out.csv").status == 0
    head, *rows = csv.reader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    assert head == ["id", "name", "name_match", "name_match_probability", "name_match_row"]
    assert [(row[0], row[2], row[4]) for row in rows] == [
        ("007", "Анна Берг", "3 | 5"),
        ("008", "", ""),
        ("009", "'=Отто Гриб", "6"),
        ("010", "", ""),
    ]


@pytest.mark.parametrize("is_table", [True, False])
def test_a_match_in_a_workbook_stays_text(run, model, people, index, write, is_table):
    queries = [people, "--column", "name"] if is_table else [write("q.txt", "Otto Grib", "Zuzu")]
    assert run("match", model, *queries, index, "-o", "out.xlsx").status == 0
    cells = [cell for row in openpyxl.load_workbook("out.xlsx").active for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=Отто Гриб"] == ["s"]


def test_the_index_can_be_a_workbook_and_the_queries_json(run, model, write):
    workbook = openpyxl.Workbook()
    sheet = workbook.create_sheet("list")
    for row in [("id", "name"), (1, "Ivan Petrov"), (2, None), (3, "Anna Berg")]:
        sheet.append(row)
    workbook.save("index.xlsx")
    queries = write("queries.jsonl", '{"name": "Берг Анна"}')
    options = ["--column", "name", "--index-column", "name", "--index-sheet", "list"]
    record = json.loads(run("match", model, queries, "index.xlsx", *options).out)
    assert (record["name_match"], record["name_match_row"]) == ("Anna Berg", "4")


def test_advice_names_the_flag_for_the_file_at_fault(run, model, people, index, write):
    assert "--column name" in run("match", model, people, index).mistake
    assert "--index-column name" in run("match", model, index, people).mistake
    assert "--index-header=False" in run("match", model, index, people, "--index-column", 2).err


def test_mistakes_leave_no_output(run, model, index, write, tmp_path):
    greek, latin = write("greek.txt", "Άννα Μπεργκ"), write("latin.txt", "Anna Berg")
    for wrong in (greek, latin):
        assert "wrong script" in run("match", model, latin, wrong, "-o", "out.csv").mistake
    assert not (tmp_path / "out.csv").exists()
    assert "same file as INDEX" in run("match", model, latin, index, "-o", index).mistake


@pytest.fixture
def listed(write):
    rows = "E1,Evgenii Vetlugin", "E1,Vetlugin Evgeny Ilyich", "E2,Anna Berg", "E3,Anna Berg"
    return write("list.csv", "entity,name", *rows), "--index-column", "name"


def test_without_a_model_an_entity_gets_one_row_with_its_id_and_reasons(run, listed):
    options = "--id-column", "entity", "--explain"
    [row] = run("match", "-", *listed, *options, stdin="Mr Yevgeny Vetlugin").rows
    assert (row[1], row[3], row[4]) == ("Evgenii Vetlugin", "2", "E1")
    assert row[5].startswith("Mr / - (title +0.0); Yevgeny / Evgenii (spelling +")


def test_a_table_gains_a_column_of_ids(run, people, listed):
    out = run("match", people, *listed, "-c", "name", "--id-column", "entity").out
    head, first, *_ = csv.reader(out.splitlines())
    assert (head[-1], first[-2:]) == ("name_match_id", ["4 | 5", "E2 | E3"])
    assert "entity" in run("match", people, *listed, "-c", "name", "--id-column", "uid").mistake


def test_a_query_that_cannot_be_read_is_not_passed_as_no_match(run, listed):
    outcome = run("match", "-", *listed, stdin="???? ????\nKofi Mensah\n")
    assert [row[1][:13] for row in outcome.rows] == ["(not checked:", ""]
    assert "wrong encoding" in outcome.err


def test_thousands_of_equal_rows_fit_in_a_workbook(run, people, write):
    index = write("equal.csv", "entity,name", *(f"{k:060},Anna Berg" for k in range(5000)))
    options = "-c", "name", "--index-column", "name", "--id-column", "entity", "-o", "out.xlsx"
    assert "More than 1,000 rows" in run("match", people, index, *options).err
    assert openpyxl.load_workbook("out.xlsx").active["F2"].value.endswith(" more")


def test_the_model_can_be_ready_made(run, write):
    index = write("index.txt", "Νονο Μιμι", "Καμινο Νοκα")
    rows = run("match", "latin-greek", "-", index, "-n", 1, stdin="Noka Kamino").rows
    assert rows[0][1::2] == ["Καμινο Νοκα", "2"]


def test_a_row_of_the_index_is_numbered_as_a_spreadsheet_shows_it(run, model, write):
    index = write("index.csv", "name,note", 'Иван Петров,"a', "b", 'c"', "Анна Берг,")
    assert (
        run("match", model, "-", index, "--index-column", "name", stdin="Anna Berg").rows[0][3]
        == "3"
    )
