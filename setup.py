"""The compiled core. Everything else about the package is in pyproject.toml."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# No fused multiply-adds and no -march: one seed gives one result on any processor.
FLAGS = ["/O2"] if sys.platform == "win32" else ["-std=c++17", "-O3", "-g1", "-ffp-contract=off"]
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
}
CORE = Path("translit/_core")

extensions = [
    Extension(
        f"translit._core.{source.stem}",
        [source.as_posix()],
        include_dirs=[CORE.as_posix()],
        language="c++",
        extra_compile_args=FLAGS,
    )
    for source in sorted(CORE.glob("*.pyx"))
]
setup(
    ext_modules=cythonize(extensions, compiler_directives=DIRECTIVES),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
