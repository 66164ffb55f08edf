"""Lists of target names, with and without frequencies."""

from io import StringIO

import pytest

from translit.io import ReadError, ReadWarning, read_target_names


def read(text):
    return read_target_names(StringIO(text))


@pytest.mark.parametrize("form", ["{}\t{}", "{},{}", '"{}";{}', "{} {}", "   {1} {0}"])
def test_a_frequency_may_stand_on_either_side_of_any_usual_separator(form):
    rows = [("Анна", 120), ("Ван Гог", 7), ("Анна", 1), ("Ия", 0)]
    assert read("\n".join(form.format(*row) for row in rows)) == {"Анна": 121, "Ван Гог": 7}


def test_a_few_names_that_end_in_a_number_are_names():
    assert read("Анна\n\nЗенит 2\nБорис\n") == ["Анна", "Зенит 2", "Борис"]


@pytest.mark.filterwarnings("ignore:.*took the column")
def test_a_header_is_left_out_aloud():
    with pytest.warns(ReadWarning, match="header"):
        assert read("name,share\nАнна,0.5\nБорис,1e-3\n") == {"Анна": 0.5, "Борис": 0.001}


@pytest.mark.parametrize(
    "text", ["Анна\t1\nБорис\nИя\t2", "Анна\t1\nБорис\t-2", "Анна\nБорис\tBoris\nИя"]
)
def test_a_line_unlike_the_rest_is_refused(text):
    with pytest.raises(ReadError, match="line 2"):
        read(text)


@pytest.mark.filterwarnings("ignore::translit.io.ReadWarning")
@pytest.mark.parametrize(
    "text",
    [
        'name,count\nАнна,"1,200"\n"Линд, Ева",7\n',
        '"name","count"\n"Анна","1200"\n"Линд, Ева","7"\n',
        '"Анна"\t"1200"\n"Линд, Ева"\t"7"\n',
        "sep=;\nname;count;\nАнна;1\xa0200;\n;;\nЛинд, Ева;7;\n",
        "Our names\n\nid;name;count;notes\n1;Анна;1200;new\n2;Линд, Ева;7;old\n;Total;1207;\n",
        'name, count\nАнна, 1200\n"Линд, Ева", 7\n',
        "name; count\nАнна; 1200\nЛинд, Ева; 7\n",
        '1200, Анна\n7, "Линд, Ева"\n',
        '```json\n{"name": "Анна", "count": 1200}\n{"name": "Линд, Ева", "count": 7}\n```\n',
        "name;count\nАнна;1200\nname;count\nЛинд, Ева;7\n",
        "name count\nАнна 1 200\nЛинд, Ева 7,0\n",
        '{"name": "Анна", "count": 1200}\n{"name": "Линд, Ева", "count": 7}\n',
    ],
)
def test_a_table_as_other_programs_save_it(text):
    assert read(text) == {"Анна": 1200, "Линд, Ева": 7}


@pytest.mark.filterwarnings("ignore::translit.io.ReadWarning")
@pytest.mark.parametrize(
    "text",
    [
        "Линд, Ева\nБерг, Анна\nИя\n",
        'name\n"Линд, Ева"\n"Берг, Анна"\nИя\n',
        "Our list\nname\nЛинд, Ева\nБерг, Анна\nИя\n",
        "id;name\n9;Линд, Ева\n4;Берг, Анна\n7;Ия\n",
        "1;Линд, Ева\n2;Берг, Анна\n3;Ия\n",
    ],
)
def test_names_without_frequencies(text):
    assert read(text) == ["Линд, Ева", "Берг, Анна", "Ия"]


@pytest.mark.filterwarnings("ignore::translit.io.ReadWarning")
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "has no names"),
        ("name,count\n", "has no names"),
        ("12\n7\n", "no columns of names"),
        ("anna,анна\nvera,вера\n", "2 columns of names"),
        ("Анна\tNaN\nБорис\t2\nИя\t5\nОлег\t1\n", "line 1"),
        ("Борис,2\nАнна,about 5\nИя,5\nОлег,1\n", "line 2"),
        ("Анна,5\nЛинд, Ева,2\nИя,7\n", "line 2"),
        ("Анна\n#N/A\n", "line 2"),
    ],
)
def test_what_is_no_list_of_names_is_refused(text, message):
    with pytest.raises(ReadError, match=message):
        read(text)


def test_a_workbook(tmp_path):
    workbook = pytest.importorskip("openpyxl").Workbook()
    workbook.active.append(["Анна", 120])
    workbook.save(tmp_path / "a.xlsx")
    assert read_target_names(tmp_path / "a.xlsx") == {"Анна": 120}


def test_a_last_name_that_is_no_sum_is_a_name():
    assert read("Chan,70\nWong,31\nSum,4\n") == {"Chan": 70, "Wong": 31, "Sum": 4}


@pytest.mark.filterwarnings("ignore:.*header")
def test_a_score_from_0_to_1_is_a_weight_as_it_is_beside_pairs():
    text = "name,length,score\nАнна,4,0.5\nБорис,5,0.25\nИя,2,0.125\n"
    assert read(text) == {"Анна": 0.5, "Борис": 0.25, "Ия": 0.125}
