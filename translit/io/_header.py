"""Tell a row of column names from a pair of names."""

import re
from collections.abc import Sequence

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
    quelle ziel cible nom origen destino nombre
    英文 中文 英文名 中文名 原文 译文 译名 音译 姓名 名字 英语 汉语 源 目标 譯名 音譯
    英語 日本語 名前 カタカナ カナ 読み ローマ字 영어 한국어 한글 이름 영문 원문
    имя фамилия источник оригинал перевод транслитерация английский русский латиница кириллица
    الاسم العربية الإنجليزية عربي إنجليزي
"""
_LABELS = SOURCE_LABELS | TARGET_LABELS | set(_OTHER_LABELS.split())
_WORD = re.compile(r"[^\W\d_]+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_NUMBER = re.compile(r"[-+]?\d[\d.,:/ -]*(?:[eE][-+]?\d+)?%?")
_LATIN = re.compile("[A-Za-z]")
_ROWS_FOR_A_PATTERN = 3


def words(cell: str) -> list[str]:
    return _WORD.findall(_CAMEL_HUMP.sub(" ", cell).lower())


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def _is_label(cell: str) -> bool:
    found = words(cell)
    return bool(found) and _LABELS.issuperset(found)


def has_labels(row: Sequence[str]) -> bool:
    """Tell whether two cells are usual column names. One is no proof: English is a surname."""
    return len({cell.lower() for cell in row if _is_label(cell)}) >= 2


def is_header(row: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    if has_labels(row):
        return True
    heads_numbers = any(
        cell and not is_number(cell) and all(map(is_number, column))
        for cell, column in _columns(row, below)
    )
    has_label_word = any(_LABELS.intersection(words(cell)) for cell in row)
    return heads_numbers or (has_label_word and stands_out(row, below))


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


def filled_cells(rows: Sequence[Sequence[str]], column: int) -> list[str]:
    return [row[column] for row in rows if column < len(row) and row[column]]
