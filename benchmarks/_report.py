"""Print a benchmark's results."""

import os
import platform
import re
from collections.abc import Sequence
from pathlib import Path
from statistics import median


def hardware() -> str:
    """Describe this machine in a line."""
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    gigabytes = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 1e9
    return (
        f"{model[1] if model else platform.machine()}, {cores} cores, {gigabytes:.0f} GB, "
        f"{platform.system()}, Python {platform.python_version()}"
    )


def median_and_spread(values: Sequence[float], decimals: int) -> str:
    """Format the median and, if the values differ, half of their range."""
    middle, spread = (
        f"{x:.{decimals}f}" for x in (median(values), (max(values) - min(values)) / 2)
    )
    return f"{middle} ±{spread}" if float(spread) else middle


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]], n_labels: int = 1) -> None:
    """Print a reStructuredText table: some columns of labels, and then columns of figures."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    rule = ["=" * width for width in widths]
    for row in (rule, header, rule, *rows, rule):
        cells = (
            cell.ljust(width) if column < n_labels else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells))
    print()
