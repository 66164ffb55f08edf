"""The options of every command that reads pairs or a table."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from typing import Any

from translit import io
from translit.cli._options import SWITCH, argument, choice, input_file, option, text
from translit.exceptions import InputError

reading_option = partial(
    option, section="Reading files (the layout is detected unless you give it)"
)


def pairs_argument(purpose: str) -> Any:
    return argument(input_file("PAIRS"), f"{purpose}; - is standard input.")


def format_option(formats: Callable[[], Collection[str]]) -> Any:
    """Declare the input's format, which is ``--format`` unless that names the output's."""
    return reading_option(choice("F", formats), "One of {}.", alias="format")


def weights_option() -> Any:
    return reading_option(text("COLUMN"), "A column of counts or probabilities, or none.")


@dataclass(kw_only=True)
class TableFlags:
    input_format: str | None = format_option(lambda: io.PAIR_FORMATS)
    encoding: str | None = reading_option(text("NAME"), "Such as gbk or cp1251.")
    delimiter: str | None = reading_option(
        text("D"), "A character, tab, comma, semicolon or space."
    )
    header: bool | None = reading_option(SWITCH, "The first row names the columns; or --no-header.")
    sheet: str | None = reading_option(text("NAME"), "A workbook's sheet, by name or number.")
    on_invalid: str = reading_option(
        choice("ACTION", ("error", "skip")), "What to do about a bad row: error or skip.", "error"
    )

    def table_options(self) -> dict[str, Any]:
        """Return the options that every reader of tables takes."""
        names = ("encoding", "delimiter", "header", "sheet", "on_invalid")
        return {"format": self.input_format} | {name: getattr(self, name) for name in names}


@dataclass(kw_only=True)
class PairFlags(TableFlags):
    columns: str | None = reading_option(
        text("A,B"), "Source and target, by name or number from 1."
    )
    split_targets: str | None = reading_option(
        text("CHARS"), "What parts several targets in one cell, such as ';/'. '' keeps them whole."
    )
    spaced: bool | None = reading_option(
        SWITCH, "Letters are spaced apart, as in 'a n n a'; or --no-spaced."
    )
    origin_column: str | None = reading_option(
        text("COLUMN"), "A column with each name's origin, such as its language."
    )
    reverse: bool = reading_option(SWITCH, "Swap the source and the target.", False)

    def read(self, path: str, **more: Any) -> "io.PairFile":
        """Read a file of pairs. Its weights are left alone unless ``more`` asks for them."""
        options: dict[str, Any] = self.table_options() | {
            "weights": False,
            "origins": self.origin_column,
        }
        options.update(columns=self.columns, split_targets=self.split_targets, spaced=self.spaced)
        if self.input_format not in io.PAIR_FORMATS:
            options["format"] = None  # The flag is about an aligned corpus, not this file.
        pairs = io.read_pair_file(path, **options | more)
        return pairs.reversed() if self.reverse else pairs


@dataclass(kw_only=True)
class OriginFlags(PairFlags):
    """For the commands that ask a model, which guesses an origin that it is not told."""

    origin: str | None = option(
        text("LABEL"),
        "The origin or language of all the names. --language is the same.",
        alias="language",
        label="--origin",
    )

    def __post_init__(self) -> None:
        if self.origin is not None and self.origin_column is not None:
            raise InputError("There are both --origin and --origin-column. Give one or the other.")
