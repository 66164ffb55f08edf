"""Build the shipped models: ``python -m translit.ready._recipes [NAME ...]``.

Slow steps are kept in the folder ``recipes`` of translit's cache. Delete a net there to train it
again, or the whole folder to start from nothing.
"""

import json
import sys
import warnings
from collections.abc import Iterable, Mapping

from translit._tools import write_atomically
from translit.exceptions import SkippedPairsWarning, UnseenSymbolWarning
from translit.ready._catalogue import RECIPES
from translit.ready._latin_variants import VARIANTS
from translit.ready._recipes import _variants
from translit.ready._recipes._models import build, sources_of
from translit.ready._recipes._packages import Package
from translit.ready._shipped import FOLDER, MANIFEST, path_of


def main(names: list[str]) -> None:
    """Build some files, or else all, and record what each is made from and how it scores."""
    files = sorted({recipe.file for recipe in RECIPES.values() if recipe.file} | {VARIANTS})
    if unknown := set(names).difference(files):
        sys.exit(
            f"There is no recipe for {', '.join(sorted(unknown))}. Choose from {', '.join(files)}."
        )
    FOLDER.mkdir(exist_ok=True)
    for name in names or files:
        if name == VARIANTS:
            _record(name, _variants.build(FOLDER), _variants.SOURCES)
            continue
        model = build(name)
        model.save(path_of(name))
        _record(name, {"accuracy": model.held_out_accuracy_}, sources_of(name))
        size = path_of(name).stat().st_size / 1e6
        print(f"{name}: {size:.1f} MB, held-out ACC {model.held_out_accuracy_:.3f}", flush=True)


def _record(name: str, figures: Mapping[str, float], sources: Iterable[Package]) -> None:
    manifest = json.loads(MANIFEST.read_bytes()) if MANIFEST.is_file() else {}
    credits = [{"credit": each.credit, "sha256": each.sha256} for each in sources]
    manifest[name] = {**figures, "sources": credits}
    write_atomically(MANIFEST, (json.dumps(manifest, indent=1, sort_keys=True) + "\n").encode())


if __name__ == "__main__":
    # They would be about the packages' data, some of which is expected to be left out.
    warnings.simplefilter("ignore", SkippedPairsWarning)
    warnings.simplefilter("ignore", UnseenSymbolWarning)
    main(sys.argv[1:])
