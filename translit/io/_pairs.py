"""Read and write name pairs, in whichever format."""

import os
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

from . import _delimited, _lexicon, _moses, _news, _xlsx
from ._errors import ReadError, Report, check_choice, excerpt, option, warn
from ._files import ZIP, File, as_text, name_of, read_whole, split_lines, suffix_of, write_bytes
from ._table import Columns, Pairs, table_pairs
from ._writable import checked_name, one_each

_TABLES = ("tsv", "csv", "xlsx")
_FORMATS = (*_TABLES, "news", "lexicon", "moses")


def read_pairs(
    path: File,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    columns: Columns | None = None,
    sheet: str | int | None = None,
    on_invalid: str = "error",
) -> tuple[list[str], list[str]]:
    """Read source and target names from a file.

    An option left as None is worked out from the content. A guess that could change the result
    is reported with a `ReadWarning`. Spaces around a name are dropped, and nothing is normalised.

    Parameters
    ----------
    path : path, "-" or open file
        The file, gzipped or not; ``"-"`` is standard input.
    format : {"tsv", "csv", "xlsx", "news", "lexicon", "moses"}, optional
        A table, NEWS XML, a pronunciation lexicon or a Moses phrase table.
    encoding : str, optional
        The encoding of a file that has no byte-order mark.
    delimiter : str, optional
        One character, or ``"tab"``, ``"comma"``, ``"semicolon"`` or ``"space"``.
    header : bool, optional
        Whether a table begins with column names.
    columns : pair of str or int, optional
        The source and target columns, by name or by number from 1: ``("en", "zh")``, ``(3, 1)``
        or ``"3,1"``. The default is the columns named source and target, or else the first two
        that hold text.
    sheet : str or int, optional
        A workbook's sheet, by name or by number from 1.
    on_invalid : {"error", "skip"}, default="error"
        What to do with a row that is not a pair. Skipped rows are listed in one warning.

    Returns
    -------
    X, y : list of str
        The source and the target of each row. A source with several targets repeats.

    Raises
    ------
    ReadError
        If the file is malformed, ambiguous, over a limit, or has no pairs.

    Examples
    --------
    >>> from io import StringIO
    >>> read_pairs(StringIO("Anna;Анна\\nNan;Нэн\\n"))
    (['Anna', 'Nan'], ['Анна', 'Нэн'])
    >>> read_pairs(StringIO("id,zh,en\\n7,蒂莫西,Timothy\\n"), columns=("en", "zh"))
    (['Timothy'], ['蒂莫西'])
    """
    if format is not None:
        check_choice("format", format, _FORMATS)
    if header not in (None, True, False):
        raise ValueError(f"header must be True, False or None; got {header!r}.")
    if delimiter is not None:
        delimiter = _delimited.parse_delimiter(delimiter)
    report = Report(name_of(path), on_invalid)
    content = read_whole(path)
    if format == "xlsx" or (format is None and content[: len(ZIP)] == ZIP):
        if isinstance(content, str):
            raise TypeError("A workbook needs a path or a file opened in binary mode.")
        _refuse_options(report, "a workbook", delimiter=delimiter)
        report.unit = "row"
        X, y = table_pairs(_xlsx.read_sheet(content, report.name, sheet), report, header, columns)
    else:
        _refuse_options(report, "text", sheet=sheet)
        content = as_text(content, report.name, encoding)
        if format is None and delimiter is None and suffix_of(path) in _lexicon.SUFFIXES:
            format = "lexicon"
        X, y = _text_pairs(content, report, format, delimiter, header, columns)
    report.warn_of_skipped()
    if not X:
        raise ReadError(f"{report.name} has no pairs. Expected a source and a target in each row.")
    _warn_of_lost_text(X, y, report)
    return X, y


def _text_pairs(
    text: str,
    report: Report,
    format: str | None,
    delimiter: str | None,
    header: bool | None,
    columns: Columns | None,
) -> Pairs:
    table_options = {"delimiter": delimiter, "header": header or None, "columns": columns}
    if format == "news" or (format is None and _news.looks_like_xml(text)):
        _refuse_options(report, "NEWS XML", **table_options)
        return _news.news_pairs(text, report)
    lines = split_lines(text, report.name)
    hint = _delimited.take_excel_hint(lines)
    sample = _delimited.sample_of(lines)
    if not sample:
        return [], []
    is_open = format is None and delimiter is None and hint is None
    if format == "moses" or (is_open and _moses.looks_like_phrase_table(sample)):
        _refuse_options(report, "a phrase table", **table_options)
        return _moses.phrase_pairs(lines, report)
    if format == "lexicon" or (is_open and _lexicon.looks_like_lexicon(sample)):
        _refuse_options(report, "a lexicon", **table_options)
        return _lexicon.lexicon_pairs(lines, report)
    candidates = _delimited.DELIMITERS[format]
    delimiter = delimiter or hint or _delimited.find_delimiter(sample, candidates, report.name)
    if delimiter is None:
        raise ReadError(
            f"{report.name}: expected two columns separated by one of "
            f"{', '.join(map(repr, candidates))}, found lines such as {excerpt(sample[0])}. Name "
            f"the delimiter, as in {option('delimiter', 'space')}, "
            f"or the format, as in {option('format', 'lexicon')}."
        )
    rows = _delimited.split_rows(text, lines, delimiter, report)
    X, y = table_pairs(rows, report, header, columns, delimiter)
    if _delimited.ESCAPED_FORMULA.search(text):
        return _delimited.unescape_formulas(X), _delimited.unescape_formulas(y)
    return X, y


def _refuse_options(report: Report, kind: str, **options: object) -> None:
    for name, value in options.items():
        if value is not None:
            raise ReadError(f"{report.name} is {kind}, which has no {name}. Leave that option out.")


def _warn_of_lost_text(X: list[str], y: list[str], report: Report) -> None:
    for names in (X[:200], y[:200]):
        lost = [name for name in names if "??" in name or "\ufffd" in name]
        if 10 * len(lost) > len(names):
            warn(
                f"{report.name} has names such as {excerpt(lost[0])}: it seems to have been saved "
                "in an encoding that lacks their letters. Save the original again as UTF-8."
            )


def write_pairs(
    file: File,
    X: Iterable[str],
    y: Iterable[Any],
    *,
    format: str | None = None,
    extra: Mapping[str, Iterable[Any]] | None = None,
    header: bool | None = None,
    escape_formulas: bool = True,
) -> None:
    """Write pairs as a table that `read_pairs` and spreadsheets read.

    Parameters
    ----------
    file : path, "-" or open file
        Where to write; ``"-"`` is standard output. Text is UTF-8, and a ``.gz`` path is gzipped.
    X : sequence of str
        The source names.
    y : sequence
        For each source a target, or a list of targets, which get a row each.
    format : {"tsv", "csv", "xlsx"}, optional
        By default the file's suffix decides, and any other suffix means TSV.
    extra : mapping of str to sequence, optional
        Further columns by name, each with a value for each source.
    header : bool, optional
        Whether to write column names. By default CSV and xlsx have them, and TSV only where its
        first pair would be taken for them.
    escape_formulas : bool, default=True
        In TSV and CSV, put an apostrophe before text that begins with ``=``, ``+``, ``-`` or
        ``@``, so that a spreadsheet does not run it. `read_pairs` takes it off again.

    Examples
    --------
    >>> write_pairs("-", ["Anna", "=1+1"], ["安娜", "二"], format="csv", extra={"p": [0.9, 0.1]})
    source,target,p
    Anna,安娜,0.9
    '=1+1,二,0.1
    """
    if format is None:
        format = suffix if (suffix := suffix_of(file)[1:]) in _TABLES else "tsv"
    check_choice("format", format, _TABLES)
    extra = extra or {}
    rows = _rows(X, y, extra)
    if header or (header is None and (format != "tsv" or _delimited.needs_header(rows))):
        rows.insert(0, ["source", "target", *(checked_name(label, 0) for label in extra)])
    if format == "xlsx":
        write_bytes(file, _xlsx.format_workbook(rows))
        return
    text = _delimited.format_rows(rows, "\t" if format == "tsv" else ",", escape_formulas)
    # Excel reads a CSV file as UTF-8 only if it has a byte-order mark.
    for_excel = format == "csv" and isinstance(file, str | os.PathLike) and file != "-"
    write_bytes(file, text.encode("utf-8-sig" if for_excel else "utf-8"))


def _rows(X: Any, y: Any, extra: Mapping[str, Iterable[Any]]) -> list[list[Any]]:
    from translit.text._input import as_names, as_pairs

    X = as_names(X)
    columns = [one_each(values, len(X), f"extra[{label!r}]") for label, values in extra.items()]
    return [
        [checked_name(source, row), checked_name(target, row)]
        + [_cell(column[row], row) for column in columns]
        for source, target, row in zip(*as_pairs(X, y), strict=True)
    ]


def _cell(value: object, row: int) -> object:
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    return checked_name(str(value), row)
