"""Seeds the property tests, and sets apart the tests that need PyTorch, Dask or a browser.

A test belongs to those extras if its file imports one of them, if it is marked ``extras``, or if
"neural" is in its id, which covers doctests and the neural model's turn in the common tests.
"""

import re
import sys
from functools import cache
from importlib.machinery import PathFinder

from hypothesis import settings

EXTRAS = ("torch", "dask", "distributed", "selenium")

# Every run tries the same examples, and none is timed.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--extras",
        choices=("with", "without", "only"),
        default="with",
        help="whether to run the tests that need PyTorch, Dask or a browser",
    )


def pytest_configure(config):
    if config.option.extras == "without":
        sys.meta_path[sys.meta_path.index(PathFinder)] = FinderWithoutExtras
        files = [*config.rootpath.glob("tests/**/*.py"), *config.rootpath.glob("translit/**/*.py")]
        ignored = [str(path) for path in files if imports_an_extra(path)]
        config.option.ignore = [*(config.option.ignore or ()), *ignored]


def pytest_collection_modifyitems(config, items):
    if config.option.extras != "with":
        wanted = config.option.extras == "only"
        config.hook.pytest_deselected(items=[t for t in items if needs_an_extra(t) != wanted])
        items[:] = [test for test in items if needs_an_extra(test) == wanted]


class FinderWithoutExtras(PathFinder):
    """Hides the extras, so that a test which lacks its mark fails even where they are installed."""

    @classmethod
    def find_spec(cls, fullname, path=None, target=None):
        return None if fullname in EXTRAS else super().find_spec(fullname, path, target)


def needs_an_extra(test):
    is_marked = test.get_closest_marker("extras") is not None
    return is_marked or "neural" in test.nodeid.lower() or imports_an_extra(test.path)


@cache
def imports_an_extra(path):
    if path.suffix != ".py":
        return False
    imported = re.findall(r"^(?:import|from) (\w+)", path.read_text("utf-8"), re.MULTILINE)
    return not set(imported).isdisjoint(EXTRAS)
