"""A table in CSV or TSV. A row that gets more columns is copied as it stands."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from .._cells import is_error_value, main_script
from .._errors import Faults, excerpt
from .._format_names import TABLE_FORMATS
from ..streams._files import suffix_of
from ..streams._input import InputFile
from ..streams._output import write_like
from . import _csv
from ._rows import Cells, Row, Value, filled_cells, is_all_quoted, rounded, trimmed
from ._table import Answered, Table, TableOptions
from ._widths import uncut
from ._writing import check_workbook_suffix, write_rows


class DelimitedTable(Table):
    def __init__(self, file: InputFile, faults: Faults, options: TableOptions) -> None:
        self._file = file
        sample = file.sample()
        candidates = _csv.DELIMITERS[options.format]
        found = options.delimiter or _csv.find_delimiter(
            sample, candidates, file.name, options.labels
        )
        self.has_one_column = found is None
        self.delimiter: str = found or _free_delimiter(sample, options.format or file.suffix[1:])
        self.format = "tsv" if self.delimiter == "\t" else "csv"
        self._splitter = _csv.Splitter.for_sample(sample, self.delimiter)
        rows = self._splitter.rows(file.exact_lines())
        self._hint = ""
        if sample and _csv.EXCEL_HINT.fullmatch(sample[0]):
            while not self._hint.strip():
                self._hint += next(rows).text
        super().__init__(rows, faults, options)

    def _fault_of_name(self, name: str, role: str) -> str | None:
        if not is_error_value(name):
            return super()._fault_of_name(name, role)
        if role == "name":
            return f"{name} is a spreadsheet's error, not a name"
        return f"the {role} is the spreadsheet error {name}"

    def _fault_of_width(self, row: Row) -> str | None:
        """Refuse a surplus cell unless tabs part the cells: a name was probably cut in two."""
        filled, padded = self.widths
        has_surplus = len(trimmed(row.cells)) > filled
        if self.delimiter == "\t":
            if has_surplus:
                self.note(row.number, f"ignored the cells past column {filled} in {{}}.")
            return None
        if not has_surplus:
            if len(row.cells) <= padded:
                return None
            if not self._may_be_shifted(row):
                self.note(
                    row.number,
                    f"found more {self.delimiter!r} in {{}} than in the others. "
                    "A name that holds one needs quotes, or it is cut in two.",
                )
                return None
        expected = padded if len(row.cells) > padded else filled
        return (
            f"found {len(row.cells)} columns, expected {expected} "
            f"(a cell that holds {self.delimiter!r} needs quotes)"
        )

    def _may_be_shifted(self, row: Row) -> bool:
        """Tell whether an empty surplus cell may come from a cut name, not a stray delimiter."""
        if not self.header:
            return False
        if not uncut([row], self.header):
            return True
        last = len(self.labels) - 1
        before, usual = self._last_scripts
        is_in_place = usual != before and main_script(row.cells[last]) == usual
        return last > 1 and not is_in_place

    @cached_property
    def _last_scripts(self) -> list[str]:
        last = len(self.labels) - 1
        return [main_script(filled_cells(self.sample, i)) for i in (last - 1, last)]

    def _unescaped(self, name: str) -> str:
        return _csv.unescape_formula(name)

    def write(self, path: str, labels: list[str], answered: Answered, format: str | None) -> None:
        suffix = suffix_of(path)
        if format is None and suffix != self._file.suffix:
            format = suffix[1:]
        if format in TABLE_FORMATS and format != self.format:
            write_rows(path, self._converted(labels, answered), format, n_copied=self.widths.padded)
        else:
            self._require_format(path, format or self.format)
            check_workbook_suffix(path, None)
            write_like(self._file, path, self._texts(labels, answered), for_excel=True)

    def _texts(self, labels: list[str], answered: Answered) -> Iterator[str]:
        width = self.widths.padded
        quote = is_all_quoted(self.first_row) and not self._splitter.has_plain_quotes
        yield self._hint + "".join(row.text for row in self.rows_above)
        if self.header:
            yield self._longer(self.header, labels, width - self.n_unlabelled, quote)
        for rows, cells in answered:
            pairs = zip(rows, cells, strict=True)
            yield "".join([self._longer(row, new, width, quote) for row, new in pairs])

    def _longer(self, row: Row, new: Iterable[Value], width: int, quote: bool) -> str:
        if not self._takes_cells(row, width):
            return row.text
        delimiter, old = self.delimiter, row.text.rstrip(_csv.LINE_ENDS)
        added = [_csv.format_cell(_as_text(cell), delimiter, quote=quote) for cell in new]
        end, missing = row.text[len(old) :], width - len(row.cells)
        if missing < 0 and delimiter != " ":
            # Stray delimiters at the end must not push the new cells out of their columns.
            old, *surplus = old.rsplit(delimiter, -missing)
            added += surplus[len(added) :] if any(row.cells) else surplus
        return delimiter.join([old + delimiter * missing, *added]) + end

    def _takes_cells(self, row: Row, width: int) -> bool:
        """Tell whether a row is more than a blank line, and has room for new cells."""
        if len(row.cells) <= width:
            is_cut = any(row.cells[self.widths.filled :]) and row.number in self.faults
            is_blank = not row.cells or (len(row.cells) == 1 and not row.text.strip())
            return not (row.fault or is_cut or is_blank)
        if self.delimiter != "\t":
            return row.number not in self.faults
        if trimmed(row.cells[width:]):
            shown = excerpt(row.text.strip())
            self.faults.add(
                row.number, f"found {len(row.cells)} columns, expected {width}: {shown}"
            )
            return False
        return True

    def _converted(self, labels: list[str], answered: Answered) -> Iterator[list[Sequence[Value]]]:
        """Yield batches of rows, for another format than the table's own."""
        width = self.widths.padded

        def padded(cells: Cells) -> Cells:
            return (cells + [""] * width)[:width]

        yield [row.cells for row in self.rows_above]
        if self.header:
            yield [[*padded([""] * self.n_unlabelled + self.header.cells), *labels]]
        for rows, cells in answered:
            yield [
                [*padded(row.cells), *map(rounded, new)]
                if self._takes_cells(row, width)
                else row.cells
                for row, new in zip(rows, cells, strict=True)
            ]


def _as_text(cell: Value) -> Value:
    return f"{cell:.6g}" if isinstance(cell, float) else cell


def _free_delimiter(sample: list[str], format: str) -> str:
    """Return a delimiter for a table of one column: one that is in none of its names."""
    bare = _csv.QUOTED.sub("", "".join(sample))
    return next((mark for mark in ("\t" if format == "tsv" else ",;") if mark not in bare), "\t")
