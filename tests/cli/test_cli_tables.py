"""``translit predict --column``: the answers are added, and nothing else changes."""

import codecs
import csv
import gzip
import io
import json
import os
import random
import tracemalloc
from pathlib import Path

import pytest

from translit.io import open_table

PEOPLE = 'id,name,city\n007,Anna Berg,Oslo\n008,,Bergen\n009,"Lind, Eva",Malmo\n'
ANSWERED = (
    "id,name,city,name_translit\n007,Anna Berg,Oslo,Анна Берг\n008,,Bergen,\n"
    '009,"Lind, Eva",Malmo,"Линд, Ева"\n'
)


@pytest.fixture
def predict(run, model):
    """Answer a file of the given content. The outcome's ``out`` is the bytes that were written."""

    def predict(content, *flags, name="in.csv", column="name"):
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        output = Path("out" + "".join(Path(name).suffixes))
        outcome = run("predict", model, "-i", name, "--column", column, "-o", output, *flags)
        return outcome._replace(out=output.read_bytes() if output.exists() else None)

    return predict


def test_the_answer_is_a_new_last_column(run, model, predict):
    assert predict(PEOPLE).out.decode() == ANSWERED
    assert run("predict", model, "-c", "name", "-j1", stdin=PEOPLE) == (0, ANSWERED, "")


# Each is the output, with what was added to the input between « and ».
LAYOUTS = {
    "semicolons": "id;name;sum«;name_translit»\n1;Lind, Eva;1,5«;Линд, Ева»\n",
    "tabs": 'id\tname«\tname_translit»\n1\t"Al" Berg«\t"""Ал"" Берг"»\n2\tAnna«\tАнна»\n',
    "stray quotes in TSV": 'id\tname\tx«\tname_translit»\n"1\tAl\ta«\tАл»\n2"\tBo\tb«\tБо»\n',
    "bars": "id|name«|name_translit»\n1|Anna«|Анна»\n",
    "no last line end": "id,name«,name_translit»\n1,Anna«,Анна»",
    "mixed line ends": "é,name«,name_translit»\r\n1,Al«,Ал»\n2,Bo«,Бо»\r3,Al«,Ал»\r\n",
    "all quoted": '"id","name"«,"name_translit"»\n"01","Anna"«,"Анна"»\n',
    "needless quotes and spaces": 'id, name ,x«,name_translit»\n"1", Anna ,"a""b"«,Анна»\n',
    "line break in a cell": 'name,note«,name_translit»\nAnna,"a\r\n\nb,c"«,Анна»\nBo,«,Бо»\n',
    "stray quote": 'name,note«,name_translit»\nAnna,"Big" Apple«,Анна»\nBo,5" nail«,Бо»\n',
    "blank lines": "\nid,name«,name_translit»\n\n1,Anna«,Анна»\n,«,»\n  \n",
    "title": "Name\nOur staff, 2024\n\nid,name«,name_translit»\n1,Anna«,Анна»\n",
    "Excel's hint": "sep=;\nid;name«;name_translit»\n1;Anna«;Анна»\n",
    "short rows": "id,name,city«,name_translit»\n1,Anna«,,Анна»\n2«,,,»\n",
    "trailing commas": "id,name«,,name_translit»\n1,Anna,«,Анна»\n",
    "spaces and trailing commas": "id, name«,,name_translit»\n1, Anna,«,Анна»\n",
    "a long empty row": "id,name«,name_translit»\n1,Anna«,Анна»\n,«,»,,\n",
    "row names": '"name"\t"city"«\t"name_translit"»\n"1"\t"Anna"\t"Oslo"«\t"Анна"»\n',
    "notes with no label": "id\tname«\t\tname_translit»\n1\tAnna\ta note«\tАнна»\n",
    "a huge cell": f'name,x«,name_translit»\nAl,"{"a," * 100_000}"«,Ал»\n',
    "one column": "name«,name_translit»\nAnna«,Анна»\n",
    "one column with commas": "name«;name_translit»\nLind, Eva«;Линд, Ева»\nAl«;Ал»\n",
    "another case": "ID,NAME«,NAME_translit»\n1,Anna«,Анна»\n",
    "only a header": "id,name«,name_translit»\n",
    "answered before": "name,name_translit«,name_translit2»\nAnna,x«,Анна»\n",
    "formulas": "name,x«,name_translit»\n=1+1,=2«,'=1+1»\n+al,«,'+ал»\n'-al,«,'-ал»\n",
    "names like missing values": "id,name«,name_translit»\n1,Nan«,Нан»\n2,NA«,НА»\n",
}


def before_and_after(marked):
    parts = marked.replace("»", "«").split("«")
    return "".join(parts[::2]), "".join(parts)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_other_byte_stays(predict, layout):
    before, after = before_and_after(LAYOUTS[layout])
    assert predict(before).out.decode() == after


@pytest.mark.parametrize("seed", range(5))
def test_the_csv_module_reads_the_same_cells_and_one_more(predict, monkeypatch, seed):
    monkeypatch.setattr("translit.io.streams._files.CHUNK", 7)  # Cuts letters and line ends in two.
    rng = random.Random(seed)
    names = {"Anna": "Анна", "": "", 'Al "Bo"': 'Ал "Бо"', "Al, Bo; Al": "Ал, Бо; Ал"}

    def noise():
        return "".join(rng.choices('0aé,;"\r\n ', k=rng.randrange(5)))

    rows = [["é", "name", "b"], *([noise(), rng.choice([*names]), noise()] for _ in range(300))]
    dialect = {"delimiter": rng.choice(",;"), "quoting": rng.choice([0, csv.QUOTE_ALL])}
    csv.writer(text := io.StringIO(), **dialect).writerows(rows)
    written = io.StringIO(predict(text.getvalue()).out.decode(), newline="")
    names["name"] = "name_translit"
    assert list(csv.reader(written, **dialect)) == [[*row, names[row[1]]] for row in rows]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1251", "gbk"])
def test_the_encoding_stays(predict, encoding):
    before, after = before_and_after("name,город«,name_translit»\r\nAnna,Осло«,Анна»\r\n")
    assert predict(before.encode(encoding), "--encoding", encoding).out == after.encode(encoding)


@pytest.mark.parametrize(("city", "encoding"), [("Malmö", "cp1252"), ("Oslo", "ascii")])
def test_an_encoding_that_lacks_the_answers_gives_way_to_utf8_for_excel(predict, city, encoding):
    before, after = before_and_after(f"name,city«,name_translit»\r\nAnna,{city}«,Анна»\r\n")
    outcome = predict(
        before.encode(encoding), *(["--encoding", encoding] if city != "Oslo" else [])
    )
    assert outcome.out == codecs.BOM_UTF8 + after.encode()
    assert f"{encoding} cannot hold the answers" in outcome.err


def test_a_packed_table_stays_packed(predict):
    assert (
        gzip.decompress(predict(gzip.compress(PEOPLE.encode()), name="a.csv.gz").out)
        == ANSWERED.encode()
    )


def test_a_column_by_number(predict):
    assert predict(PEOPLE, column=2).out.decode() == ANSWERED
    outcome = predict("7,Anna\n8,Bo\n", column=2)
    assert outcome.out.decode() == "7,Anna,Анна\n8,Bo,Бо\n"
    assert "pass --header=True" in outcome.err
    assert predict("Nr,Kunde\n8,Bo\n", "--header", column=2).out.startswith(b"Nr,Kunde,Kunde_t")
    assert predict("0,1\nAl,Bo\n", column=0).out.decode() == "0,1,0_translit\nAl,Bo,Ал\n"
    assert "the one named '1', pass --column 2" in predict("0,1\nAl,Bo\n", column=1).err


def test_nbest_adds_further_columns(predict):
    outcome = predict("id,name\n1,ben\n2,al\n3,\n", "-n2", "--output-column", "ru")
    header, ben, al, empty = csv.reader(outcome.out.decode().splitlines())
    assert header == ["id", "name", "ru", "ru_probability", "ru_2", "ru_2_probability"]
    assert ben[2::2] == ["бен", "бэн"]
    assert list(map(float, ben[3::2])) == pytest.approx([0.75, 0.25], abs=0.1)
    assert (al[2:], empty[2:]) == (["ал", "1", "", ""], [""] * 4)


def test_records_get_a_new_last_key(predict):
    before, after = before_and_after(
        '{"id": 1.50, "name": "Anna", "x": {"a": "}"}«, "name_translit": "Анна"»}\r\n'
        '{"name":null«,"name_translit":null» }\n\n{«"name_translit":null»}\n'
        '{"name": "=al"«, "name_translit": "=ал"»}'
    )
    assert predict(before, name="in.jsonl").out.decode() == after
    assert predict(json.dumps({"name": "Ánna"}), name="in.jsonl").out.isascii()
    inner = predict('{"a": {"b": "Al"}}', name="in.jsonl", column="a.b")
    assert json.loads(inner.out) == {"a": {"b": "Al"}, "a.b_translit": "Ал"}
    assert "half of a character" in predict('{"name": "\\ud83d"}', name="in.json").mistake
    assert "not JSON Lines" in predict("name\nAl\n", name="in.jsonl").mistake


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("2,Lind, Eva,Oslo", "found 4 columns"),
        ('2,"Eva,Oslo', "quote is left open"),
        ("2,#N/A,Oslo", "#N/A is a spreadsheet's error"),
        (f"2,{'a' * 300},Oslo", "Or pass --on-invalid skip"),
    ],
)
def test_a_bad_row_stops_the_command_or_is_kept_unanswered(predict, row, fault):
    table = f'id,name,city\n1,Al,"Oslo\nEast"\n{row}\n3,Bo,"Oslo"\n'
    outcome = predict(table)
    assert "in.csv, line 4: " in outcome.mistake
    assert fault in outcome.mistake
    assert os.listdir() == ["in.csv"]
    outcome = predict(table, "--on-invalid", "skip")
    *_, kept, last = outcome.out.decode().splitlines()
    assert (kept.rstrip(","), last) == (row, '3,Bo,"Oslo",Бо')
    assert "line 4" in outcome.err


def test_the_output_may_replace_the_table_and_only_when_it_is_whole(run, model):
    table, line = Path("people.csv"), ("predict", model, "-i", "people.csv", "-o", "people.csv")
    table.write_text(spoilt := PEOPLE + "1,al,x\n" * 9000 + "2,a,b,c\n")
    assert "line 9005" in run(*line, "--column", "name").mistake
    assert (os.listdir(), table.read_text()) == (["people.csv"], spoilt)
    table.write_text(PEOPLE)
    for flags in ([], ["--column", "name", "--format", "plain"]):
        assert "would overwrite it" in run(*line, *flags).mistake
    assert run(*line, "--column", "name").status == 0
    assert table.read_text("utf-8") == ANSWERED


def test_a_table_can_become_another_kind(run, model):
    run("predict", model, "-c", "name", "-o", "out.tsv", stdin=PEOPLE)
    assert Path("out.tsv").read_text("utf-8").splitlines()[3] == "009\tLind, Eva\tMalmo\tЛинд, Ева"
    assert run("predict", model, "-c", "name", "--format", "plain", stdin=PEOPLE).rows[0] == [
        "Anna Berg",
        "Анна Берг",
    ]
    run("predict", model, "-cname", "-o", "out.tsv", stdin='name,n\n"=al\tbo",-1\nal,"1\n2"\n')
    with open("out.tsv", encoding="utf-8", newline="") as lines:
        _, first, second = csv.reader(lines, delimiter="\t")
    assert (first[:2], first[2][:4], second) == (["=al\tbo", "-1"], "'=ал", ["al", "1\n2", "ал"])
    assert "ends in .csv" in run("predict", model, "-cname", "-o", "a.jsonl", stdin=PEOPLE).mistake


def test_memory_does_not_grow_with_the_table(tmp_path):
    def peak(n_rows):
        (tmp_path / "in.csv").write_text("id,name,note\n" + f"1,anna,{'x' * 200}\n" * n_rows)
        tracemalloc.start()
        table = open_table(tmp_path / "in.csv", "name")
        answered = ((batch, zip(batch.names)) for batch in table.batches(100))
        table.write(str(tmp_path / "out.csv"), ["copy"], answered, None)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(40_000) < 1.2 * peak(8_000)


@pytest.mark.parametrize(
    ("name", "content", "columns"),
    [
        ("people.csv", PEOPLE, "'id', 'name', 'city'"),
        ("-", PEOPLE, "'id', 'name', 'city'"),
        ("a.txt", PEOPLE.replace(",", "\t"), "'id', 'name', 'city'"),
        ("a.txt", "id, name, city\n1, Anna, Oslo\n", "'id', 'name', 'city'"),
        ("a.csv", "Staff\n\nid;name\n1;Lind, Eva\n", "'id', 'name'"),
        ("a.csv", "Kunde;Ort\nAnna;Oslo\n", "'Kunde'"),
        ("a.csv", "Anna,Oslo\nBo,Bergen\n", "1 ('Anna'), 2 ('Oslo')"),
        ("a.tsv", "007\tAnna\n008\tBo\n", "1 ('007'), 2 ('Anna')"),
        ("a.csv", "sep=;\nKunde;Ort\n", "'Kunde'"),
        ("a.tsv", "customer\tcity\nAnna\tOslo\n", "'customer', 'city'"),
        ("a.csv", "Anna,Oslo\nBo,Bergen", "1 ('Anna'), 2 ('Oslo')"),
        ("a.csv", "name\nAnna\nBo\n", "'name'"),
        ("a.csv", "Vorname, Ort, Land\nAnna, Oslo, Norwegen\n", "'Vorname', 'Ort', 'Land'"),
        ("a.txt", "Vorname, Nachname\nAnna, Berg\n", "'Vorname', 'Nachname'"),
        ("a.csv", "Navn, By, Fylke\nAnna, Oslo, Viken\n", "1 ('Navn'), 2 ('By'), 3"),
        ("a.txt", "Anna; Oslo\nBo; Bergen\n", "1 ('Anna'), 2 ('Oslo')"),
        ("a.txt", "Anna, 34\nBo, 51\n", "1 ('Anna'), 2 ('34')"),
        ("a.tsv", "customer\ttown\tcountry\nAnna\tOslo\tNorway\n", "'customer', 'town'"),
        ("a.tsv", "Navn\tBy\nAnna\tOslo\nEva\tBergen\n", "1 ('Navn'), 2 ('By')"),
        ("a.jsonl", '{"id": 1, "name": "Anna"}\n', "'id', 'name'"),
    ],
)
def test_a_table_without_a_column_gets_a_list_of_its_columns(run, model, name, content, columns):
    Path(name).write_text(content)
    outcome = run("predict", model, "--input", name, stdin=content)
    assert columns in outcome.mistake
    assert "--column " in outcome.mistake
    assert outcome.out == ""


@pytest.mark.parametrize("name", ["names.txt", "names.csv"])
@pytest.mark.parametrize(
    "names",
    [
        ["Lind, Eva"],
        ["Lind, Eva", "Berg, Anna", "King, Martin, Jr."],
        ["French, Roman", "Berg, Anna"],
        ["Anna", "Lind,Eva", "Bo", "Al; Bo"],
        ['"Al" Berg', "Anna"],
        ["Roman", "Anna"],
    ],
)
def test_a_plain_list_is_no_table(run, model, name, names):
    Path(name).write_text("\n".join(names))
    assert [row[0] for row in run("predict", model, "--input", name).rows] == names


@pytest.mark.parametrize(
    "text",
    [
        "anna\tанна\nbo\tбо\nal\tал\n",
        "anna\tru\tанна\t3\nbo\tru\tбо\t1\nal\tuk\tал\t2\n",
        "anna\tAE N AH\nbo\tB OW\nal\tAE L\n",
        "anna\tana\nbo\tbeau\nal\tall\n",
        "anna\t12\nbo\t7\nal\t3\n",
        "anna\ta note\nbo\nal\n",
    ],
)
def test_the_first_column_of_pairs_is_still_answered(run, model, text):
    assert [row[1] for row in run("predict", model, stdin=text).rows] == ["анна", "бо", "ал"]


@pytest.mark.parametrize(
    ("name", "line", "is_doubtful"),
    [("a.txt", "Berg, Al", False), ("a.csv", "Berg, Al", True), ("a.txt", "Berg, Al, Bo", True)],
)
def test_lines_that_could_be_rows_are_answered_aloud(run, model, name, line, is_doubtful):
    Path(name).write_text(f"{line}\n" * 3)
    outcome = run("predict", model, "--input", name)
    assert [row[0] for row in outcome.rows] == [line] * 3
    assert outcome.err.count("with --input-format list") == is_doubtful


def test_a_list_can_be_declared(run, model):
    names = "Lind,Eva\nBerg,Anna\n"
    assert "pass --input-format list" in run("predict", model, stdin=names).mistake
    assert run("predict", model, "--input-format=list", stdin=names).rows[0][1] == "Линд,Ева"


def test_a_column_that_is_missing_or_doubled(predict):
    assert "no column 'nme'. Its columns are 'id', 'name'" in predict(PEOPLE, column="nme").mistake
    assert "no column '4'" in predict(PEOPLE, column=4).mistake
    assert "2 columns named 'name'" in predict("name,name\na,b\n").mistake
    assert "already has a column 'city'" in predict(PEOPLE, "--output-column", "city").mistake
    assert "is empty" in predict("").mistake


def test_a_terminal_gets_a_progress_bar(predict, monkeypatch):
    monkeypatch.setattr("translit.cli._console._PATIENCE", 0)
    table = "id,name\n" + "1,al\n" * 9000
    assert "%|" not in predict(table).err
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert "/9001 [" in predict(table).err


@pytest.mark.parametrize(
    "table",
    [
        "id,name,city\n1,Berg, Anna,\n2,Eva,Bergen\n",
        "id,name,city\n1,Berg,Anna,\n2,Eva,Bergen\n",
        "id,name,city\n1,Berg, Anna,\n2,Lind, Eva,\n",
        "id,name,city\n1,Berg, Anna,,\n2,Eva,Bergen,\n3,Al,Oslo,\n",
        "id;name;city;\n1;Berg;Anna;;\n2;Eva;Bergen;\n",
    ],
)
def test_an_empty_last_cell_does_not_hide_an_unquoted_comma(predict, table):
    assert "line 2: found" in predict(table).mistake


@pytest.mark.parametrize(
    "date",
    ["2024-03-03", "2024-03-03 00:00:00", "3/3/24", "03.03.2024", "3-Mar", "Apr-07", "03. Mrz"],
)
def test_a_date_is_reported(predict, date):
    assert "a date as a name in line 3" in predict(f"id,name\n1,Al\n2,{date}\n").err


def test_a_month_or_a_number_may_be_a_name(predict):
    outcome = predict("id,name\n1,April\n2,Jan-Mar\n3,May 2\n4,7-Eleven\n5,007\n")
    assert (outcome.status, "date" in outcome.err) == (0, False)


def test_an_inner_key_may_be_given_alone(predict):
    def answered(record):
        return predict(json.dumps(record), name="in.jsonl", column="en")

    assert json.loads(answered({"t": {"en": "Al"}}).out)["t.en_translit"] == "Ал"
    assert json.loads(answered({"t": {"en": "Al"}, "en": "Bo"}).out)["en_translit"] == "Бо"
    assert "could be 'a.en' or 'b.en'" in answered({"a": {"en": "Al"}, "b": {"en": "Bo"}}).mistake


@pytest.mark.parametrize(
    "marked",
    [
        '[{"name": "Al"«, "name_translit": "Ал"»}, {"name": "Bo"«, "name_translit": "Бо"»}]\n',
        ' [\r\n {\r\n  "name": "Al"«, "name_translit": "Ал"»\r\n }\r\n]',
    ],
)
def test_an_array_of_records_is_copied_however_it_arrives(predict, monkeypatch, marked):
    monkeypatch.setattr("translit.io.streams._files.CHUNK", 5)
    before, after = before_and_after(marked)
    assert predict(before, name="in.json").out.decode() == after


def test_records_that_lack_the_key_are_counted(predict):
    outcome = predict('{"name": "Al"}\n{"Name": "Bo"}\n{"id": 3}\n{"id": 4}\n', name="in.jsonl")
    answers = [json.loads(line)["name_translit"] for line in outcome.out.splitlines()]
    assert answers == ["Ал", "Бо", None, None]
    assert "'name' is lacking in line 2, so read 'Name'" in outcome.err
    assert "'name' is lacking in 2 lines (3, 4)" in outcome.err


@pytest.mark.parametrize(
    ("name", "content"), [("a.jsonl", ""), ("a.jsonl", "\n \n"), ("a.json", "[]\n")]
)
def test_no_records_make_an_empty_table(predict, name, content):
    assert "is empty" in predict(content, name=name).mistake


def test_a_cell_past_the_first_rows_width_is_never_moved(predict):
    table = "id\tname\n" + "1\tAl\n" * 300 + "2\tBo\tlate\n"
    assert "line 302: found 3 columns" in predict(table, name="in.tsv").mistake


def test_colour_codes_are_no_part_of_a_name(run, model):
    name = "\x1b[1;32mAnna \x1b[0m"
    assert run("predict", model, name).rows[0][1] == "Анна"
    assert run("predict", model, stdin=name).rows == [["Anna", "Анна"]]
