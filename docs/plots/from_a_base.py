"""Plot the results that ``python -m benchmarks.from_a_base --output`` saved."""

import json
from pathlib import Path

from efforts import panels

CURVES = {
    "both": ("from the base", "#009E73"),
    "pairs": ("the pairs alone", "#56B4E9"),
    "base": ("the base alone", "#D55E00"),
}

results = [json.loads(line) for line in Path("from_a_base.jsonl").read_text().splitlines()]
for axis, corpus in panels(list(dict.fromkeys(row["corpus"] for row in results)), "Training pairs"):
    own = [row for row in results if row["corpus"] == corpus]
    sizes = [row["n_pairs"] for row in own]
    for key, (label, colour) in CURVES.items():
        axis.plot(sizes, [row[key] for row in own], "o-", color=colour, label=label)
    axis.set_xticks(sizes)
axis.figure.legend(
    *axis.get_legend_handles_labels(), loc="outside upper center", ncols=3, frameon=False
)
