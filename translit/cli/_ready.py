"""``translit models``."""

from dataclasses import dataclass

import translit
from translit.cli._console import note, show

_HEADER = ("Name", "Scripts", "Spelling", "Data", "Licence", "ACC", "Cached")


@dataclass(kw_only=True)
class ModelsCommand:
    """List the ready-made models.

    Their names work wherever a model file does. to-latin and the models named
    after two scripts come with the package. Any other is trained when it is first
    used, and then cached in $TRANSLIT_DATA or your cache folder. ACC is measured
    on held-out pairs of the model's own data.

    Examples:
      translit models
      translit predict latin-greek Anna
    """

    def run(self) -> None:
        rows = [_HEADER, *map(_row, translit.ready.list_models())]
        show(*translit.text.in_columns(rows))
        note("", "ACC is on held-out pairs of a model's own data. Try: translit predict NAME Anna")


def _row(info: "translit.ready.ModelInfo") -> tuple[str, ...]:
    return (
        info.name,
        f"{info.source} > {info.target}",
        info.language or "-",
        info.data,
        info.licence,
        "-" if info.accuracy is None else f"{info.accuracy:.3f}",
        "yes" if info.cached else "no",
    )
