"""The one rule for the top of a table: its title, its header and R's row names."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from translit.text import normal_form

from .._cells import (
    NotText,
    are_ids,
    are_numbers,
    correspond,
    is_error_value,
    is_number,
    main_script,
    share,
)
from .._tokens import are_phones
from ._rows import (
    Cells,
    Row,
    filled_cells,
    is_all_quoted,
    matching,
    n_filled,
    side_by_side,
    trimmed,
)
from ._widths import uncut, usual_width

SOURCE_LABELS = frozenset({"source", "src", "input", "original"})
TARGET_LABELS = frozenset({"target", "tgt", "trg", "output", "transliteration"})

_OTHER_LABELS = """
    name names surname word words text label title term from to orig translit transliterated
    translation transcription romanization romanisation romanized romanised spelling reading
    pronunciation phonemes phones graphemes ipa native foreign local reference prediction
    first last given family full city place script language lang column col field id index no
    latin roman cyrillic katakana hiragana kana kanji romaji hangul hanzi pinyin devanagari
    english chinese japanese korean russian arabic hebrew greek hindi thai persian ukrainian
    french german spanish tamil bengali urdu turkish armenian georgian
    en zh cn ja jp ko kr ru ar he el hi th fa uk fr de es eng zho chn jpn kor rus ara x y
    firstname lastname customer client person employee town address street email
    quelle ziel vorname nachname familienname kunde ort stadt land
    cible nom prénom ville pays origen destino nombre apellido ciudad país отчество город страна
    英文 中文 英文名 中文名 原文 译文 译名 音译 姓名 名字 英语 汉语 源 目标 譯名 音譯
    英語 日本語 名前 カタカナ カナ 読み ローマ字 영어 한국어 한글 이름 영문 원문
    имя фамилия источник оригинал перевод транслитерация английский русский латиница кириллица
    الاسم العربية الإنجليزية عربي إنجليزي
"""
_COUNT_LABELS = "count counts cnt n occurrences attestations votes anzahl количество 频次 次数 回数"
_WEIGHT_LABELS = f"""
    {_COUNT_LABELS} freq frequency weight weights p prob probability confidence
    häufigkeit fréquence frecuencia частота вес 频率 頻度 빈도
"""
# Of the columns that say something about a name.
_ASIDE_LABELS = """
    id uuid qid key index no nr row lang language locale iso code script country provenance origin
    url note notes comment comments remark remarks description type category status gender pos split
"""
_WEIGHTS, _ASIDES = frozenset(_WEIGHT_LABELS.split()), frozenset(_ASIDE_LABELS.split())
_LABELS = SOURCE_LABELS | TARGET_LABELS | _WEIGHTS | _ASIDES | set(_OTHER_LABELS.split())
_PLAIN_LABELS = """
    name names surname firstname lastname customer city vorname nachname prénom apellido
    имя фамилия 姓名 名前 이름
"""
# These are also short names, or letters, too often to be evidence of a header.
_LABELS -= {"n", "p", "key", "pos", "iso", "row", "split"}
_WORD = re.compile(r"[^\W\d_]+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_NO_NUMBER = re.compile(r"^(n/?a|nan|null|none|inf|infinity|-)$|\s\d*[.,]\d+$", re.IGNORECASE)
_LATIN = re.compile("[A-Za-z]")
_ROWS_FOR_A_PATTERN = 3
_MAX_TITLE_ROWS = 10
_MAX_ROWS_ABOVE_A_KNOWN_LABEL = 20
_FEWEST_WORDS_OF_A_TITLE = 3


class Head(NamedTuple):
    start: int  # The index of the first row under any title.
    is_header: bool = False  # Whether that row is one.
    has_row_names: bool = False  # Whether the rows begin with a cell that it has no label for.


def find_head(rows: Sequence[Row], labels: Sequence[str] = (), header: bool | None = None) -> Head:
    """Judge the first rows that are not blank. ``labels`` are expected in the header."""
    if not rows:
        return Head(0)
    cells = [trimmed(row.cells) for row in rows]
    known = None if header is False else _row_with_labels(cells, labels)
    if known is None and header is not False and _heads_row_numbers(cells[0], cells[1:4]):
        known = 0
    start = _end_of_title(rows, cells, header) if known is None else known
    has_row_names = header is not False and _has_row_names(rows[start], rows[start + 1 :])
    is_guessed = header is None
    if is_guessed:
        first, below = cells[start], cells[start + 1 :]
        is_numbered = are_numbers(filled_cells(below, 0)) and not are_numbers(first[:1])
        header = known is not None or (has_row_names and is_numbered) or is_header(first, below)
    if header:
        return Head(start, True, has_row_names)
    return Head(start if start and _is_title(rows[start - 1], rows[start], is_guessed) else 0)


def _row_with_labels(rows: list[Cells], labels: Sequence[str]) -> int | None:
    """Find the row with most of the labels. A title of one such word, as "Name", gives way."""
    scores = [
        (sum(bool(matching(cells, label)) for label in labels), n_filled(cells) > 1)
        for cells in rows[: _MAX_ROWS_ABOVE_A_KNOWN_LABEL + 1]
    ]
    return scores.index(max(scores)) if max(scores)[0] else None


def _heads_row_numbers(row: Cells, below: list[Cells]) -> bool:
    """pandas and R number the rows, and give that column an empty label."""
    is_numbered = filled_cells(below, 0) in (["0", "1", "2"], ["1", "2", "3"])
    return is_numbered and not row[0] and len(row) == len(below[0])


def _end_of_title(rows: Sequence[Row], cells: list[Cells], header: bool | None) -> int:
    """Return the index of the first row that looks like a header, or else like the table's."""
    top = cells[: _MAX_TITLE_ROWS + 1]
    counts = list(map(n_filled, top))
    is_list = share(lambda row: n_filled(row) > 1, cells[len(top) :] or cells[-1:]) < 0.5
    first_full = 0 if is_list else next((i for i, count in enumerate(counts) if count > 1), 0)
    if header is False:
        return first_full
    for i, row in enumerate(top):
        # A title may hold the delimiter; then it takes a gap and a plain header to tell.
        set_apart = i == 0 or rows[i].number > rows[i - 1].number + 1 or max(counts[:i]) < counts[i]
        if (set_apart and has_labels(row)) or (is_list and is_plain_label(row[0])):
            return i
    # R's header over row names and one column is a single cell.
    is_from_r = first_full == 1 and is_all_quoted(rows[0]) and _has_row_names(rows[0], rows[1:])
    return 0 if is_from_r else first_full


def _is_title(above: Row, first: Row, may_be_adjacent: bool) -> bool:
    """Tell a title, where no header follows it, from a row that has lost its other cells."""
    text = "".join(trimmed(above.cells))
    is_heading = len(text.split()) >= _FEWEST_WORDS_OF_A_TITLE or is_plain_label(text)
    is_set_apart = first.number > above.number + 1 or text.startswith("#")
    return is_set_apart or (may_be_adjacent and is_heading)


def _has_row_names(header: Row, below: Sequence[Row]) -> bool:
    """Tell whether a header is one cell short because the rows begin with names, as in R."""
    if not header.text or all(len(row.cells) <= len(header.cells) for row in below):
        return False
    labels = trimmed(header.cells)
    body = [trimmed(row.cells) for row in uncut(below, header)]
    if usual_width(map(len, body)) != len(header.cells) + 1:
        return False
    first, second = side_by_side(body, 0, 1)
    scripts = [main_script(cells) for cells in (first, second, filled_cells(body, len(labels)))]
    are_alike = correspond(first, second)
    if is_all_quoted(header) and below[0].text.startswith('"'):
        return not (are_alike and scripts[0] != scripts[1])
    # The surplus cell is the last, unless that leaves numbers or a copy as the first column.
    is_copy = len(labels) == 2 and are_alike and scripts[0] == scripts[1] != scripts[2] != ""
    return (are_numbers(first) or are_ids(first) or is_copy) and not is_aside_label(labels[0])


def words(cell: str) -> list[str]:
    return _WORD.findall(_CAMEL_HUMP.sub(" ", normal_form("NFC", cell)).lower())


def is_label(cell: str) -> bool:
    found = words(cell)
    return bool(found) and _LABELS.issuperset(found)


def is_plain_label(cell: str) -> bool:
    """Tell whether a cell can only be a label. "Roman" and "English" are also names."""
    return is_label(cell) and not set(_PLAIN_LABELS.split()).isdisjoint(words(cell))


def is_weight_label(cell: str) -> bool:
    return not _WEIGHTS.isdisjoint(words(cell)) and not is_aside_label(cell)


def is_count_label(cell: str) -> bool:
    """Tell whether a column's name promises whole numbers."""
    return not set(_COUNT_LABELS.split()).isdisjoint(words(cell))


def is_aside_label(cell: str) -> bool:
    """Tell whether a column is called as ``source_lang`` and ``Customer ID`` are."""
    return not _ASIDES.isdisjoint(words(cell)[-1:])


def has_labels(row: Sequence[str]) -> bool:
    """Tell whether two cells are usual column names. One is no proof: English is a surname."""
    return len({cell.lower() for cell in row if is_label(cell)}) >= 2 or is_numbering(row)


def is_numbering(row: Sequence[str]) -> bool:
    """Tell whether a row only counts the columns, as pandas' ``0,1`` and R's ``V1,V2`` do."""
    cells = [cell for cell in row if cell and cell != "Unnamed: 0"]
    if len(cells) < 2 or not cells[0].endswith(("0", "1")):
        return False
    stem, first = cells[0][:-1], int(cells[0][-1])
    counted = [f"{stem}{first + i}" for i in range(len(cells))]
    return cells == counted and not stem[-1:].isdecimal()


def is_header(row: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    if is_numbering(row) or list(row[:2]) == ["source", "target"]:  # as write_pairs writes it
        return True
    # A language code that comes again below is a value, unless the whole row does.
    others = [cells for cells in below if cells != row]
    row = ["" if cell in filled_cells(others, i) else cell for i, cell in enumerate(row)]
    if has_labels(row) or _has_plain_label(row):
        return True
    heads_numbers = any(
        _may_head_numbers(cell) and all(map(is_number, column))
        for cell, column in _columns(row, below)
    )
    heads_ids = any(
        is_aside_label(cell) and not are_ids([cell]) and are_ids(column)
        for cell, column in _columns(row, below)
    )
    has_label_word = any(_LABELS.intersection(words(cell)) for cell in row)
    return heads_numbers or heads_ids or (has_label_word and stands_out(row, below))


def _has_plain_label(row: Sequence[str]) -> bool:
    """Tell a row with a label such as "name" from a pair that spells that word."""
    is_one_script = len({main_script(cell) for cell in row} - {""}) == 1
    is_entry = any(are_phones(row[:1], [cell]) for cell in row[1:2])
    return any(map(is_plain_label, row)) and is_one_script and not is_entry


def _may_head_numbers(cell: str) -> bool:
    """Tell a column's name from a number that is missing or spoilt."""
    is_spoilt = isinstance(cell, NotText) or is_error_value(cell) or _NO_NUMBER.search(cell)
    return bool(cell) and not (is_number(cell) or is_spoilt)


def stands_out(row: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    """Tell whether a cell is in Latin letters above a column with none."""
    return any(
        _LATIN.search(cell) and not any(map(_LATIN.search, column))
        for cell, column in _columns(row, below)
    )


def _columns(row: Sequence[str], below: Sequence[Sequence[str]]) -> list[tuple[str, list[str]]]:
    """Pair each cell with the cells under it, where there are enough to show a pattern."""
    columns = [(cell, filled_cells(below, i)) for i, cell in enumerate(row)]
    return [(cell, column) for cell, column in columns if len(column) >= _ROWS_FOR_A_PATTERN]
