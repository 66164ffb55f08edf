"""The API reference lists every public name."""

import re
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name, walk_packages

import translit

PAGE = Path(__file__).parents[2] / "docs" / "api.rst"


def listed():
    """Return the object behind each entry of the page's tables, by its full name."""
    _, *parts = re.split(r"^\.\. module:: (\S+)$", PAGE.read_text(encoding="utf-8"), flags=re.M)
    return {
        f"{module}.{name}": resolve_name(f"{module}.{name}")
        for module, text in zip(parts[::2], parts[1::2], strict=True)
        for name in re.findall(r"^   ([\w.]+)$", text, flags=re.M)
    }


def public():
    """Return the object behind each name in the ``__all__`` of a public module."""
    found = [module.name for module in walk_packages(translit.__path__, "translit.")]
    modules = [translit, *(import_module(name) for name in found if "._" not in name)]
    return {f"{m.__name__}.{name}": getattr(m, name) for m in modules for name in m.__all__}


def test_every_public_name_is_listed():
    names = public()
    assert "translit.exceptions.SkippedPairsWarning" in names
    # By identity, since a name that two modules export needs only one entry.
    known = set(map(id, listed().values()))
    assert [name for name, value in names.items() if id(value) not in known] == []
