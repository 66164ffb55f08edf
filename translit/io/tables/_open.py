"""Opening a file as whichever kind of table it is."""

from dataclasses import replace

from .._errors import Faults, ReadError, refuse_options
from ..streams._input import InputFile
from ._csv import parse_delimiter
from ._delimited import DelimitedTable
from ._records import SUFFIXES, RecordTable, looks_like_records
from ._table import Table, TableOptions


def is_workbook(file: InputFile, options: TableOptions) -> bool:
    return options.format == "xlsx" or (options.format is None and file.is_zip)


def holds_records(file: InputFile, options: TableOptions) -> bool:
    if options.format or options.delimiter:
        return options.format == "jsonl"
    return file.suffix in SUFFIXES or looks_like_records(file.sample())


def table_of(file: InputFile, faults: Faults, options: TableOptions) -> Table:
    """Read the top of a table. Unless the options name its format, the content decides."""
    if options.delimiter is not None:
        options = replace(options, delimiter=parse_delimiter(options.delimiter))
    if is_workbook(file, options):
        try:
            from ._workbook import WorkbookTable
        except ImportError:
            raise ReadError(
                "xlsx files need openpyxl: run pip install openpyxl, or use CSV."
            ) from None
        refuse_options(file.name, "a workbook", delimiter=options.delimiter)
        return WorkbookTable(file, faults, options)
    refuse_options(file.name, "text", sheet=options.sheet)
    if holds_records(file, options):
        refuse_options(file.name, "JSON", delimiter=options.delimiter)
        return RecordTable(file, faults, options)
    return DelimitedTable(file, faults, options)
