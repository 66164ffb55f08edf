"""Every table gives the same names through every entry point."""

import csv
import io
import json
import warnings
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import translit
from translit.io import ReadError, ReadWarning, read_column, read_pairs, read_target_names

openpyxl = pytest.importorskip("openpyxl")

seeded = settings(
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)

NAMES = ["Anna", "Boris"]
BODY = "Anna,Анна\nBoris,Борис\n"
CSV = "source,target\n" + BODY
RECORDS = [{"source": "Anna", "target": "Анна"}, {"source": "Boris", "target": "Борис"}]


def workbook(rows, totals=False):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if totals:
        table = openpyxl.worksheet.table.Table(displayName="T", ref=book.active.dimensions)
        table.totalsRowCount = 1
        book.active.add_table(table)
    book.save(data)
    return data.getvalue()


def cells_of(text):
    return list(csv.reader(text.splitlines()))


# Each has a column "source", and the names that it holds.
TABLES = {
    "plain": (CSV, NAMES),
    "row names": ("source\ttarget\nr1\tAnna\tАнна\nr2\tBoris\tБорис\n", NAMES),
    "row numbers in CSV": ("source,target\n1,Anna,Анна\n2,Boris,Борис\n", NAMES),
    "R's spaces": ('"source" "target"\n"1" "Anna" "Анна"\n"2" "Boris" "Борис"\n', NAMES),
    "a column with no label": ("source,target\nAnna,Анна,new\nBoris,Борис,old\n", NAMES),
    "two files joined": (CSV * 2, NAMES * 2),
    "two files joined with their marks": (("\ufeff" + CSV) * 2, NAMES * 2),
    "a second header in capitals": (CSV + "SOURCE,Target\n" + BODY, NAMES * 2),
    "a Markdown fence": (f"```csv\n{CSV}```\n", NAMES),
    "a Markdown table": ("|source|target|\n|---|:-:|\n|Anna|Анна|\n|Boris|Борис|\n", NAMES),
    "psql's table": (" source | target\n---+---\n Anna | Анна\n Boris | Борис\n(2 rows)\n", NAMES),
    "MySQL's table": (
        "+---+---+\n| source | target |\n+---+---+\n| Al | Ал |\n+---+---+\n",
        ["Al"],
    ),
    "the end-of-file mark of DOS": (CSV + "\x1a", NAMES),
    "a title": ("Our names, 2024\n\n" + CSV, NAMES),
    "a label in other letters": (" SOURCE ,target\n" + BODY, NAMES),
    "Excel's hint": ("sep=;\n" + CSV.replace(",", ";"), NAMES),
    "quotes around a name in TSV": ('source\ttarget\n"Ike"\tАйк\nAl\tАл\n', ['"Ike"', "Al"]),
    "TSV with all text quoted": ('"source"\t"target"\n"Ike"\t"Айк"\n', ["Ike"]),
    "TSV quoted where needed": ('source\ttarget\n"Al ""Bo"""\tАл\n', ['Al "Bo"']),
    "two stray quotes in TSV": ('source\ttarget\n"Al\tАл\nBo"\tБо\n', ['"Al', 'Bo"']),
    "a stray quote in CSV": (CSV + '"Weird Al" Berg,Ал\n', [*NAMES, "Weird Al Berg"]),
    "a note of three lines": ('source,target,n\nAnna,Анна,"a\nb\nc"\nBoris,Борис,\n', NAMES),
    "a huge note": (f"source,target,n\nAnna,Анна,{'x' * 100_000}\nBoris,Борис,\n", NAMES),
    "a stray comma": (CSV + "Al,Ал,\n", [*NAMES, "Al"]),
    "a stray comma after an id": ("id,source,target\n1,Anna,Анна,\n2,Boris,Борис\n", NAMES),
    "only the header quoted": ('"source"\t"target"\n' + BODY.replace(",", "\t"), NAMES),
    "a bare title above quotes": ('Names\n"source"\t"target"\n"Ike"\t"Айк"\n', ["Ike"]),
    "a last row of sums": ("source,target,n\nAnna,Анна,7\nBoris,Борис,2\nTotal,,9\n\n", NAMES),
    "sums above many blank rows": (
        "source,target,n\nAnna,Анна,7\nBoris,Борис,2\nTotal,,9\n" + ",,\n" * 3000,
        NAMES,
    ),
    "a last name like a label": ("source,target,n\nAnna,Анна,7\nSum,Сум,9\n", ["Anna", "Sum"]),
    "a date": (CSV + "7-Apr,Апр\n", [*NAMES, "7-Apr"]),
    "an escaped formula": (CSV + "'=Al,Ал\n", [*NAMES, "=Al"]),
    "a terminal's colours": (CSV.replace("Anna", "\x1b[32mAnna \x1b[0m"), NAMES),
    "JSON Lines": ("".join(json.dumps(record) + "\n" for record in RECORDS), NAMES),
    "a JSON array": (json.dumps(RECORDS), NAMES),
    "an indented JSON array": (json.dumps(RECORDS, indent=2), NAMES),
    "keys in other letters": (json.dumps(RECORDS).replace('source": "B', 'Source": "B'), NAMES),
    "a workbook": (workbook(cells_of(CSV)), NAMES),
    "two sheets pasted together": (workbook(cells_of(CSV * 2)), NAMES * 2),
    "a totals row": (workbook(cells_of(CSV + "Total,2\n"), totals=True), NAMES),
}
# Each has a bad row, which every entry point names in the same words.
FAULTY = {
    "an open quote": (CSV + '"Al,Ал\n', "line 4: a quote is left open"),
    "an unquoted comma": (CSV + "Berg, Al,Ал\n", "line 4: found 3 columns, expected 2"),
    "an unquoted comma and an empty cell": (CSV + "Berg, Al,\n", "line 4: found 3 columns"),
    "an error value": (CSV + "#N/A,Ал\n", "line 4: "),
    "an error value in a workbook": (workbook(cells_of(CSV + "#N/A,Ал\n")), "row 4: "),
    "a zero byte": (CSV + "A\0l,Ал\n", "line 4: found zero bytes"),
    "an endless name": (CSV + "a" * 70_000 + ",Ал\n", "line 4: longer than the limit"),
    "a record cut short": (json.dumps(RECORDS[0]) + '\n{"source": "A', "line 2: expected one"),
    "an array cut short": (json.dumps(RECORDS)[:-9], "record 2: "),
    "a list for a name": (json.dumps([*RECORDS, {"source": ["Al", "Bo"]}]), "record 3: "),
}


def saved(content, name="table"):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def quietly(read, *arguments, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return read(*arguments, **options)


@pytest.fixture(params=["read_pairs", "read_column", "predict", "match", "align"])
def names_in(request, run, model):
    """Return the names that an entry point finds in a file, or raise its error."""

    def command(*arguments):
        outcome = run(*arguments)
        if outcome.status == 2:
            raise ReadError(outcome.err)
        return [row[0] for row in outcome.rows]

    plain = ("--column", "source", "--format", "plain")
    index = saved("Анна\nБорис\n", "index.txt")
    read = {
        "read_pairs": lambda path: read_pairs(path, columns="source,target")[0],
        "read_column": lambda path: read_column(path, "source"),
        "predict": lambda path: command("predict", model, "-i", path, *plain),
        "match": lambda path: command("match", model, path, index, *plain),
        "align": lambda path: command("align", path, "--columns", "source,target", "-m", "em"),
    }[request.param]
    return lambda content: list(filter(None, quietly(read, saved(content))))


@pytest.mark.parametrize("case", TABLES)
def test_a_table_gives_the_same_names_everywhere(names_in, case):
    content, names = TABLES[case]
    assert names_in(content) == names


@pytest.mark.parametrize("case", FAULTY)
def test_a_bad_row_is_named_everywhere(names_in, case):
    content, message = FAULTY[case]
    with pytest.raises(ReadError, match=message):
        names_in(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CSV + "target,source\nИван,Ivan\n", "line 4: the header comes again .* another order"),
        (
            '{"source": {"0": "Anna", "1": "Boris", "2": "Ivan"}}',
            "all its names in one JSON record",
        ),
        ("{\\rtf1\\ansi\nAnna\\\nBoris}", "a Rich Text file"),
        ("<html><table>\n<tr><td>Anna</td><td>Анна</td></tr>\n", "a web page"),
        ("<!doctype html>\n<p>Anna</p>\n", "a web page"),
        ("\ufeff\n<TABLE border=1>\n<TR><TD>Anna</TD></TR>\n", "a web page"),
    ],
)
def test_a_file_that_would_be_misread_is_refused_though_rows_may_be_skipped(run, content, message):
    with pytest.raises(ReadError, match=message):
        quietly(read_column, saved(content), 1, on_invalid="skip")
    with pytest.raises(ReadError, match=message):
        quietly(read_pairs, saved(content), on_invalid="skip")


def test_an_array_of_names_is_not_one_row(run):
    with pytest.raises(ReadError, match="all its names in one JSON record"):
        read_column(saved('["Anna", "Boris"]'), 1)
    assert read_pairs(saved('["Anna", "Анна"]')) == (["Anna"], ["Анна"])


def test_a_target_is_not_taken_for_its_missing_source(run):
    with pytest.warns(ReadWarning, match="has tabs"):
        assert read_column(saved("Anna \tАнна\n\tИван\nBoris\tБорис\n")) == ["Anna", "", "Boris"]
    assert read_column(saved("\tAnna\n\tBoris\n")) == NAMES


@pytest.mark.parametrize("content", [CSV, workbook(cells_of(CSV))], ids=["csv", "xlsx"])
def test_a_copy_keeps_every_digit_of_a_row_number_and_a_zero(run, content):
    column = translit.io.open_table(saved(content), "source")
    answered = ((batch, [(1_234_567, 0.0)] * len(batch.names)) for batch in column.batches(9))
    column.write("copy", ["row", "p"], answered, None)
    assert read_column("copy", "row") == ["1234567"] * 2
    assert list(map(float, read_column("copy", "p"))) == [0, 0]


def test_ids_that_were_never_calculated_are_refused(run):
    path = saved(workbook([["name", "id"], ["Anna", "=ROW()"], ["Boris", "=ROW()"]]))
    with pytest.raises(ReadError, match="row 2: the id is a formula that was never calculated"):
        list(translit.io.column_batches(path, "name", 9, beside={"id": "id"}))


def test_a_fence_around_a_list_is_no_name(run):
    path = saved("```text\nAnna\nBoris\n```\n")
    with pytest.warns(ReadWarning, match=r"skipped 2 lines \(1, 4\)"):
        assert read_column(path) == ["", *NAMES, ""]
    with pytest.warns(ReadWarning, match=r"skipped 2 lines \(1, 4\)"):
        assert read_target_names(path) == NAMES
    assert read_column(path, format="list") == ["```text", *NAMES, "```"]


@pytest.mark.parametrize("case", TABLES)
def test_a_copy_with_answers_has_each_beside_its_name(run, model, case):
    content, names = TABLES[case]
    flags = ("-c", "source", "--output-column", "answer", "-o", "copy")
    assert run("predict", model, "-i", saved(content), *flags).status == 0
    answers = quietly(translit.load(model).predict, names).tolist()
    assert quietly(read_pairs, "copy", columns="source,answer") == (names, answers)


@pytest.mark.parametrize(
    "content",
    [
        "name\nАнна\nБорис\n",
        "Our list\nname\nАнна\nБорис\n",
        "name\nАнна\nname\nБорис\n",
        '"name"\n"r1"\t"Анна"\n"r2"\t"Борис"\n',
        "id;name\n7;\x1b[1mАнна\x1b[0m\n9;Борис\n",
        '[{"name": "Анна"}, {"Name": "Борис"}]',
        workbook([["name"], ["Анна"], ["Борис"], ["All"]], totals=True),
    ],
    ids=range(7),
)
def test_target_names_are_the_column_of_names(run, content):
    column = list(filter(None, quietly(read_column, saved(content), "name")))
    assert quietly(read_target_names, "table") == column == ["Анна", "Борис"]


@pytest.mark.parametrize("read", [read_pairs, lambda path: read_column(path, 1)])
def test_a_date_is_read_with_a_warning(run, read):
    with pytest.warns(ReadWarning) as caught:
        read(saved(CSV + "7-Apr,Апр\n"))
    assert any("a date as a name in line 4" in str(warning.message) for warning in caught)


@seeded
@given(st.lists(st.text("ab1я \t,;\"'=#", max_size=8), max_size=6), st.sampled_from("\t,;"))
def test_pairs_are_two_columns_whatever_the_text(lines, delimiter):
    text = "\n".join([f"source{delimiter}target", f"a{delimiter}я", *lines])

    def read(reader, *arguments, **options):
        options |= {"on_invalid": "skip", "delimiter": delimiter}
        return quietly(reader, io.StringIO(text), *arguments, **options)

    sides = [read(read_column, label) for label in ("source", "target")]
    pairs = read(read_pairs, columns="source,target", split_targets="", spaced=False)
    assert list(zip(*pairs, strict=True)) == list(filter(all, zip(*sides, strict=True)))


names = st.text("abenoS-,;|\"' ", min_size=1, max_size=8).map(str.strip).filter(bool)


@settings(seeded, max_examples=40)
@given(st.lists(names, min_size=1, max_size=5), st.sampled_from(["csv", "tsv", "xlsx"]))
def test_the_command_answers_as_the_library_does(run, model, names, format):
    lists = quietly(translit.load(model).predict_nbest, names, 2)
    translit.io.write_pairs(path := f"in.{format}", names, names, header=True)
    assert run("predict", model, "-i", path, "-c", "source", "-n2", "-o", path).status == 0
    assert read_column(path, "source") == names
    assert read_column(path, "source_translit") == [found[0].text for found in lists]
    probabilities = map(float, read_column(path, "source_translit_probability"))
    assert list(probabilities) == pytest.approx([found[0].probability for found in lists], 1e-5)
    _, *rows = run("predict", model, "-n2", "--", "al", *names).rows
    assert [row[1] for row in rows] == [c.text for found in lists for c in found]


@pytest.mark.parametrize("delimiter", [", ", "; "])
def test_a_header_with_spaces_after_its_delimiters_heads_no_plain_list(delimiter):
    text = "name,russian\nAnna,Анна\nBoris,Борис\n".replace(",", delimiter)
    assert quietly(read_column, io.StringIO(text), 1) == NAMES
    assert quietly(read_pairs, io.StringIO(text)) == (NAMES, ["Анна", "Борис"])


@pytest.mark.parametrize("first", [0, 1])
def test_an_empty_label_over_row_numbers_marks_a_header(first):
    rows = [f"{number},{name}\n" for number, name in enumerate([*NAMES, "Ivan"], first)]
    assert quietly(read_column, io.StringIO(",word\n" + "".join(rows)), 2) == [*NAMES, "Ivan"]
