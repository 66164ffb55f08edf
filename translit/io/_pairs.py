"""Read name pairs, in whichever format."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from translit._tools import Setting
from translit.exceptions import InputError

from ._cells import SAMPLE_SIZE, share
from ._errors import Faults, ReadError, check_choice, excerpt, refuse_options, warn
from ._format_names import PAIR_FORMATS
from ._pair_file import PairFile
from ._suspects import has_lost_letters
from ._targets import split_cells
from ._tokens import settle_spaces
from .formats import _lexicon, _moses, _news
from .formats._sniff import alignment_format_of
from .streams._files import File, name_of
from .streams._input import InputFile, read_lines
from .tables._csv import DELIMITERS, EXCEL_HINT
from .tables._delimited import DelimitedTable
from .tables._open import holds_records, is_workbook, table_of
from .tables._pairs import table_pairs
from .tables._table import ColumnKey, Table, TableOptions, is_position

Columns = str | Sequence[ColumnKey]

_NOT_TABLES = {"news": "NEWS XML", "moses": "a phrase table", "lexicon": "a lexicon"}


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
    split_targets: str | None = None,
    spaced: bool | None = None,
) -> tuple[list[str], list[str]]:
    """Read source and target names from a file.

    An option left as None is worked out from the content. A guess that could change the result
    is reported with a `ReadWarning`. Spaces around a name are dropped, and nothing is normalised.
    A file's counts or probabilities are left out, with a warning; `read_pair_file` returns them.

    Parameters
    ----------
    path : path, "-" or open file
        The file, gzipped or not; ``"-"`` is standard input.
    format : {"tsv", "csv", "xlsx", "jsonl", "news", "lexicon", "moses"}, optional
        A table, JSON records, NEWS XML, a pronunciation lexicon or a Moses phrase table.
    encoding : str, optional
        The encoding of a file that has no byte-order mark.
    delimiter : str, optional
        One character, or ``"tab"``, ``"comma"``, ``"semicolon"`` or ``"space"``.
    header : bool, optional
        Whether a table begins with column names.
    columns : pair of str or int, optional
        The source and target columns, by name or by number from 1: ``("en", "zh")``, ``(3, 1)``
        or ``"3,1"``. The default is the columns named source and target, or else the two that
        hold names: not ids, numbers, language codes or notes.
    sheet : str or int, optional
        A workbook's sheet, by name or by number from 1.
    on_invalid : {"error", "skip"}, default="error"
        What to do with a row that is not a pair. Skipped rows are listed in one warning.
    split_targets : str, optional
        The characters that part several targets in one cell, such as ``";/"``; ``""`` for none.
        By default a file that seems to have such cells is refused, or reported if they are few.
    spaced : bool, optional
        Whether letters are set apart, as in ``m a r i n a``, and should be closed up.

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
    pairs = read_pair_file(
        path,
        format=format,
        encoding=encoding,
        delimiter=delimiter,
        header=header,
        columns=columns,
        sheet=sheet,
        on_invalid=on_invalid,
        split_targets=split_targets,
        spaced=spaced,
        weights=False,
    )
    if pairs.has_unread_weights:
        warn(
            f"{pairs.name} seems to have counts or probabilities, which read_pairs leaves out. "
            "Use read_pair_file, and give its weights to fit as sample_weight."
        )
    return pairs.sources, pairs.targets


def read_pair_file(
    path: File,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    columns: Columns | None = None,
    sheet: str | int | None = None,
    on_invalid: str = "error",
    split_targets: str | None = None,
    spaced: bool | None = None,
    weights: str | int | bool | None = None,
    origins: str | int | None = None,
) -> PairFile:
    """Read pairs with their weights and line numbers, and tell how the file was understood.

    Parameters
    ----------
    path, format, encoding, delimiter, header, columns, sheet, on_invalid, split_targets, spaced
        As for `read_pairs`.
    weights : str, int or False, optional
        The column of counts or probabilities, by name or by number from 1. False or ``"none"``
        ignores any. By default it is found, and a lexicon's probabilities are used.
    origins : str or int, optional
        The column that has each pair's origin, such as its language, by name or by number from 1.

    Returns
    -------
    PairFile

    Examples
    --------
    >>> from io import StringIO
    >>> pairs = read_pair_file(StringIO("kamal,कमल,2\\nkamal,कमाल,9\\n"))
    >>> pairs.targets, pairs.weights
    (['कमल', 'कमाल'], [2.0, 9.0])
    >>> pairs.columns[2]
    ChosenColumn(role='weight', number=3, label='', reason='counts or probabilities')
    """
    if format is not None:
        check_choice("format", format, PAIR_FORMATS)
    for name, value in (("header", header), ("spaced", spaced)):
        if value not in (None, True, False):
            raise InputError(f"{name} must be True, False or None; got {value!r}.")
    split_targets = _parse_split_targets(split_targets)
    sides, weights = _parse_columns(columns), _parse_weights(weights)
    wanted = [key for key in (*sides, weights, origins) if key is not None and key is not False]
    options = TableOptions(format, delimiter, header, sheet, wanted)
    faults = Faults(name_of(path), on_invalid)
    file = InputFile(path, encoding, whole=True)
    if (format := format or _format_of(file, options)) in _NOT_TABLES:
        unused = {
            "header": header or None,
            "columns": columns,
            "column of weights": weights or None,
            "column of origins": origins,
        }
        refuse_options(file.name, _NOT_TABLES[format], delimiter=delimiter, sheet=sheet, **unused)
    if format == "news":
        pairs = _news.news_pairs(file.text(), faults)
    elif format == "moses":
        pairs = _moses.phrase_pairs(read_lines(file), faults)
    elif format == "lexicon":
        pairs = _lexicon.lexicon_pairs(read_lines(file), faults, weighted=weights is None)
    else:
        table = table_of(file, faults, options)
        _require_delimiter(table, file, format)
        pairs = table_pairs(table, sides, weights, origins, split_targets)
    pairs = split_cells(pairs, split_targets, faults)
    faults.warn_of_skipped()
    if not pairs.sources:
        raise ReadError(f"{faults.name} has no pairs. Expected a source and a target in each row.")
    _warn_of_lost_text(pairs)
    return replace(settle_spaces(pairs, spaced), unit=faults.unit, skipped=faults.skipped)


def read_corrections(path: File, **options: Any) -> dict[str, dict[str, float]]:
    """Read a file of pairs, or a lexicon, as a transliterator's ``corrections``.

    Parameters
    ----------
    path : path, "-" or open file
        The file, in any format that `read_pairs` takes.
    **options
        As for `read_pair_file`.

    Returns
    -------
    dict
        Each name's answers in the file's order, each with its weight, which is 1 by default.

    Examples
    --------
    >>> from io import StringIO
    >>> read_corrections(StringIO("read 0.6 R IY D\\nread 0.4 R EH D\\n"))
    {'read': {'R IY D': 0.6, 'R EH D': 0.4}}
    """
    return read_pair_file(path, **options).grouped()


def _parse_column(column: ColumnKey) -> ColumnKey:
    return int(column) if is_position(column) else str(column).strip()


def _parse_columns(columns: Columns | None) -> list[ColumnKey]:
    if columns is None:
        return []
    parts = columns.split(",") if isinstance(columns, str) else columns
    if not isinstance(parts, Sequence) or len(parts) != 2:
        raise InputError(f"columns must be two names or numbers, source first; got {columns!r}.")
    return list(map(_parse_column, parts))


def _parse_weights(weights: ColumnKey | bool | None) -> ColumnKey | bool | None:
    if weights is True:
        raise InputError("weights must be a column's name or number, False or None; got True.")
    if weights is None:
        return None
    return False if weights is False or weights == "none" else _parse_column(weights)


def _parse_split_targets(separators: str | None) -> str | None:
    if separators is None:
        return None
    if not isinstance(separators, str) or any(map(str.isalnum, separators.replace(r"\n", ""))):
        raise InputError(f'split_targets must be punctuation, such as ";/"; got {separators!r}.')
    # The space in "; " is not meant to cut a name into words.
    return separators.replace(r"\n", "\n").replace(" ", "") or separators


def _format_of(file: InputFile, options: TableOptions) -> str | None:
    """Return the format that the suffix or the first lines show; None for a table."""
    if options.delimiter is not None or is_workbook(file, options):
        return None
    if file.suffix in _lexicon.SUFFIXES:
        return "lexicon"
    if _news.looks_like_xml(file.top):
        return "news"
    sample = file.sample()
    if not sample or EXCEL_HINT.fullmatch(sample[0]) or holds_records(file, options):
        return None
    if _moses.looks_like_phrase_table(sample):
        return "moses"
    aligned = alignment_format_of(sample)
    if aligned in ("m2m", "phonetisaurus"):
        raise ReadError(
            f"{file.name} holds alignments in the {aligned} format, not plain pairs. Read it with "
            f"read_alignments (translit train --format {aligned}), or, if it is a table, "
            "name the delimiter, as in ",
            Setting("delimiter", "tab"),
            ".",
        )
    is_table = options.header or options.columns
    return "lexicon" if not is_table and _lexicon.looks_like_lexicon(sample) else None


def _require_delimiter(table: Table, file: InputFile, format: str | None) -> None:
    if isinstance(table, DelimitedTable) and table.has_one_column and (sample := file.sample()):
        marks = ", ".join(map(repr, DELIMITERS[format]))
        raise ReadError(
            f"{file.name}: expected two columns separated by one of {marks}, found lines such as "
            f"{excerpt(sample[0])}. Name the delimiter, as in ",
            Setting("delimiter", "space"),
            ", or the format, as in ",
            Setting("format", "lexicon"),
            ".",
        )


def _warn_of_lost_text(pairs: PairFile) -> None:
    for names in (pairs.sources[:SAMPLE_SIZE], pairs.targets[:SAMPLE_SIZE]):
        if share(has_lost_letters, names) > 0.1:
            warn(
                f"{pairs.name} has names such as {excerpt(next(filter(has_lost_letters, names)))}: "
                "it seems to have been saved in an encoding that lacks their letters. "
                "Save the original again as UTF-8."
            )
