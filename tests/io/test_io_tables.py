import csv
import datetime
import gzip
import io
import subprocess
import sys
import warnings
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translit.io import ReadError, ReadWarning, read_pairs, write_pairs

pytestmark = pytest.mark.filterwarnings("error::translit.io.ReadWarning")
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)

X = ["Nan", "NA", "null", "None"]
Y = ["Нэн", "На", "Нулл", "Нон"]


def table(template="{}\t{}\n"):
    return "".join(template.format(*pair) for pair in zip(X, Y, strict=True))


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_pairs(io.BytesIO(data), **options)


def read_quietly(content, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ReadWarning)
        return read(content, **options)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        table(),
        table().rstrip(),
        table("{},{}\r\n"),
        table("{};{}\r"),
        table("{}|{}\n"),
        table("{},{}\r\r\n"),
        table(" {} ,  {} \n \n,,\n"),
        table('"{}" , "{}"\n'),
        table('"{}"\t"{}"\t3\n'),
        table("{};{};0,5\n"),
        table("{},{},,\n"),
        table("\ufeff{}\t{}\n"),
        "sep=:\n" + table("{}:{}\n"),
    ],
)
def test_every_layout_gives_the_clean_result_without_a_warning(text):
    assert read(text) == (X, Y)


def test_paths_open_files_and_standard_input_agree(tmp_path, monkeypatch):
    path = tmp_path / "pairs.tsv"
    path.write_bytes(table().encode())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(table().encode()), "ascii"))
    with path.open(encoding="utf-8") as file:
        assert read_pairs(path) == read_pairs(file) == read_pairs("-") == (X, Y)
    assert read(gzip.compress(table().encode()) * 2) == (X * 2, Y * 2)


@pytest.mark.parametrize(
    "rows",
    [
        [('"weird', "위어드"), ("kim", "김"), ('al"', "알")],
        [('"paperboy"', '"페이퍼보이"'), ("kim", "김")],
        [("kim", "김"), ("lee", "리"), ('"paperboy"', '"페이퍼보이"')],
        [('"panie', 'пане"'), ("ivan", "иван")],
        [('"Weird Al" Yankovic', "얀코빅"), ("5'9\"", "5'9\"")],
        [("english", "英格利什"), ("name", "内姆"), ("'ali", "阿里"), ("#", "井")],
    ],
)
def test_plain_tsv_reads_as_a_split_on_tabs(rows):
    assert list(zip(*read("".join(f"{s}\t{t}\n" for s, t in rows)), strict=True)) == rows


def test_a_spreadsheets_tsv_is_unquoted():
    text = '"Eli ""Paperboy"" Reed"\tРид\t"two\nlines"\n"Reed, Eli"\tРид\nLee\tЛи\t7\n'
    assert read(text, columns=(1, 2))[0] == ['Eli "Paperboy" Reed', "Reed, Eli", "Lee"]


@pytest.mark.parametrize(
    "head",
    ["source,target\n", "English name,Russian name\n", "en,ru\n", "Surname,Rendering\n"],
)
def test_a_header_is_skipped_aloud(head):
    with pytest.warns(ReadWarning, match="line 1: skipped .* as a header") as caught:
        assert read(head + table("{},{}\n")) == (X, Y)
    assert caught[0].filename == __file__
    assert read(head + table("{},{}\n"), header=True) == (X, Y)
    assert read(head + table("{},{}\n"), header=False)[0][1:] == X


def test_a_doubtful_first_row_is_kept_aloud():
    with pytest.warns(ReadWarning, match="If it is a header, pass header=True"):
        assert read("Foo\tBar\n" + table())[0] == ["Foo", *X]


@pytest.mark.parametrize("title", ["Names\n", "Names,\n,\n", "Names, June\n\n", "# a\n# b\n"])
def test_a_title_is_skipped_aloud(title):
    with pytest.warns(ReadWarning, match="as a title"):
        assert read(title + "en,ru\n" + table("{},{}\n"), header=True) == (X, Y)


def test_a_repeated_header_is_skipped_aloud():
    with pytest.warns(ReadWarning, match="line 6, where the header repeats"):
        assert read(("en\tru\n" + table()) * 2, header=True) == (X * 2, Y * 2)


@pytest.mark.parametrize("columns", [("Name", "ru"), (3, 2), "3,2", "name, 2"])
def test_columns_are_chosen_by_name_or_number(columns):
    assert read("id,ru,Name\n" + table("7,{1},{0}\n"), columns=columns, header=True) == (X, Y)


def test_default_columns():
    assert read("target,source\n" + table("{1},{0}\n"), header=True) == (X, Y)
    with pytest.warns(ReadWarning, match="took column 2 .* and column 3"):
        assert read(table("7,{},{},noun\n")) == (X, Y)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "has no pairs"),
        ("anna\nboris\n", {}, "expected two columns"),
        ("anna\n" + table(), {}, "line 1: found 1 column"),
        (table() + "anna\t\n", {}, "line 5: found 1 column"),
        (table() + "\tанна\n", {}, "line 5: found no source"),
        (table("{},{}\n") + "Lee, Ann,Ли\n", {}, "line 5: found 3 columns, expected 2"),
        ('a,б\n"c,д\ne,ф\n', {}, "line 2: a quote is left open"),
        ('a,б\n"c,д\ne",ф\n', {}, "line 2: the source runs over 2 lines"),
        ("a,b;c\n", {}, "delimiter could be ',' or ';'"),
        (table(), {"columns": (0, 1)}, "columns 1 to 2, and no column 0"),
        (table(), {"columns": ("en", "ru")}, "no columns named 'en'"),
        (table(), {"columns": (1, 1)}, "both column 1"),
        (table(), {"sheet": 1}, "has no sheet"),
        (table() + "José\0\tХосе\n", {}, "zero bytes"),
        (b"\xd0\xcf\x11\xe0", {}, "old or password-protected Excel"),
        (b"PK\x03\x04junk", {}, "not a readable xlsx"),
        (gzip.compress(table().encode(), mtime=0)[:-9], {}, "cut short"),
        (b"\x1f\x8bjunk and more", {}, "damaged gzip"),
    ],
)
def test_faults_are_named(content, options, message):
    with pytest.raises(ReadError, match=message):
        read(content, **options)


@pytest.mark.parametrize(
    "option", [{"format": "ods"}, {"on_invalid": "no"}, {"delimiter": "ab"}, {"columns": 1}]
)
def test_bad_options_are_named(option):
    with pytest.raises(ValueError, match=f"^{next(iter(option))} must be"):
        read(table(), **option)


def test_skipped_lines_are_listed_and_an_open_quote_swallows_none():
    with pytest.warns(ReadWarning, match=r"skipped 2 lines \(2, 7\)"):
        pairs = read('a,б\n"c,д\n' + table("{},{}\n") + "e\n", on_invalid="skip")
    assert pairs == (["a", *X], ["б", *Y])


def test_names_lost_to_a_wrong_encoding_are_noticed():
    with pytest.warns(ReadWarning, match="lacks their letters"):
        read("anna,????\n")


def test_limits():
    with pytest.raises(ReadError, match="line 2: longer than the limit"):
        read("a\tб\n" + "a" * 70_000)
    with pytest.raises(ReadError, match="unpacks to more than"):
        read(gzip.compress(b"\n" * 20_000_000))
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 20_000_000)
    with pytest.raises(ReadError, match="unpacks to more than"):
        read(bomb.getvalue())


def test_sheets():
    data = workbook(cover=[["Names"]], ru=list(zip(X, Y, strict=True)), zh=[["Anna", "安娜"]])
    with pytest.warns(ReadWarning, match="read the sheet 'ru'"):
        assert read(data) == (X, Y)
    assert read(data, sheet="zh") == read(data, sheet=3) == (["Anna"], ["安娜"])
    with pytest.raises(ReadError, match="Choose from 'cover', 'ru', 'zh'"):
        read(data, sheet="ko")


@pytest.mark.parametrize("cell", [datetime.date(2020, 5, 1), "#NAME?"])
def test_a_name_that_a_spreadsheet_converted_is_reported(cell):
    with pytest.raises(ReadError, match="row 2: the source is a date or a failed formula"):
        read(workbook(a=[["Anna", "Анна"], [cell, "Мэй"]]))


def test_written_names_are_never_formulas(tmp_path):
    names = ["=1+1", "+a", "-son", "@b", "'=c", "'t", "007", "#N/A"]
    for suffix in ("xlsx", "csv", "tsv.gz"):
        path = tmp_path / f"pairs.{suffix}"
        write_pairs(path, names, names, extra={"p": [-0.5] * 8}, header=True)
        assert read_pairs(path, header=True) == (names, names)
    rows = list(openpyxl.load_workbook(tmp_path / "pairs.xlsx").active)[1:]
    assert [(r[0].value, r[0].data_type, r[2].value) for r in rows] == [
        (n, "s", -0.5) for n in names
    ]
    lines = (tmp_path / "pairs.csv").read_text("utf-8").splitlines()
    assert lines[:2] == ["\ufeffsource,target,p", "'=1+1,'=1+1,-0.5"]
    assert gzip.decompress(path.read_bytes()).startswith(b"source\ttarget\tp\n'=1+1")


def test_several_targets_get_a_row_each_in_utf8_whatever_the_locale():
    stream = io.TextIOWrapper(io.BytesIO(), "ascii")
    write_pairs(stream, ["-a", "b"], [["а", "я"], "б"], extra={"n": [1, 2]}, escape_formulas=False)
    assert stream.buffer.getvalue().decode() == "-a\tа\t1\n-a\tя\t1\nb\tб\t2\n"


@pytest.mark.parametrize(
    ("sources", "message"),
    [(["a\tb"], r"cannot write 'a\\tb'"), (["a", "b"], "differ in length"), ([None], "missing")],
)
def test_a_refused_write_leaves_no_file(tmp_path, sources, message):
    with pytest.raises(ValueError, match=message):
        write_pairs(tmp_path / "pairs.tsv", sources, ["x"])
    assert not list(tmp_path.iterdir())


awkward = st.sampled_from("\"',;|=+-@ #<1ab")
printable = st.characters(categories=["L", "M", "N", "P", "S"])
names = st.text(awkward | printable, min_size=1, max_size=6).map(str.strip).filter(bool)
pair_lists = st.lists(st.tuples(names, names), min_size=1, max_size=6)


@seeded
@given(pair_lists, st.sampled_from(["tsv", "csv", "xlsx"]))
def test_written_pairs_read_back(pairs, format):
    data = io.BytesIO()
    write_pairs(data, *zip(*pairs, strict=True), format=format)
    assert list(zip(*read_quietly(data.getvalue()), strict=True)) == pairs


@seeded
@given(
    pair_lists.filter(
        lambda pairs: not any(n[0] == "'" or "?" in n or "\ufffd" in n for p in pairs for n in p)
    ),
    st.sampled_from("\t,;"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]),
)
def test_whatever_the_csv_module_writes_is_read(pairs, delimiter, quoting, line_end, encoding):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator=line_end).writerows(pairs)
    found = read(
        text.getvalue().encode(encoding), delimiter=delimiter, header=False, columns=(1, 2)
    )
    assert list(zip(*found, strict=True)) == pairs


@settings(seeded, max_examples=500)
@given(st.binary(max_size=40) | st.text('ab1é \t,;"|\n\r#').map(str.encode))
def test_any_bytes_give_pairs_or_a_read_error(data):
    try:
        sources, targets = read_quietly(data, on_invalid="skip")
    except ReadError:
        return
    assert len(sources) == len(targets) > 0
    assert all(sources + targets)


def test_importing_needs_no_scikit_learn():
    code = "import sys, translit.io; print('sklearn' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
