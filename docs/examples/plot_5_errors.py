"""
Error analysis
==============

Test whether one model beats another, and find the answers that need checking.
:func:`~translit.inspection.write_report` puts more of this on one page.
"""

import matplotlib.pyplot as plt
import numpy as np

from translit import JointNgramTransliterator, Transliterator
from translit.datasets import load_place_names
from translit.metrics import expected_calibration_error, group_references, paired_bootstrap

train, test = load_place_names("katakana", min_population=15000, single_word=True).split()
sources, references = group_references(test.X, test.y)
models = {"default": Transliterator(), "joint n-gram": JointNgramTransliterator()}
lists = {
    name: model.set_params(random_state=0).fit(train.X, train.y).predict_nbest(sources)
    for name, model in models.items()
}

result = paired_bootstrap(references, lists["default"], lists["joint n-gram"])
print(f"The default's ACC differs by {result.difference:+.3f} (p = {result.p_value:.3f})")

# %%
# A calibrated model follows the diagonal. Each point is a sixth of the names.

_, ax = plt.subplots(figsize=(5, 4.4), layout="constrained")
ax.plot([0, 1], [0, 1], ":", color="grey")
for name, candidates in lists.items():
    first = [found[0] for found in candidates]
    stated = np.array([answer.probability for answer in first])
    right = np.array([a.text in accepted for a, accepted in zip(first, references, strict=True)])
    bands = np.array_split(np.argsort(stated), 6)
    label = f"{name} (error {expected_calibration_error(references, candidates):.3f})"
    ax.plot([stated[b].mean() for b in bands], [right[b].mean() for b in bands], "o-", label=label)
ax.set(xlabel="Probability of the first answer", ylabel="ACC")
ax.legend()

# %%
# The most confident errors are the first to read. Some are good spellings that the list lacks.

errors = [
    (found[0].probability, source, found[0].text, accepted)
    for source, found, accepted in zip(sources, lists["default"], references, strict=True)
    if found[0].text not in accepted
]
for probability, source, answer, accepted in sorted(errors, reverse=True)[:8]:
    print(f"{probability:.2f}  {source:14}{answer}, expected {' or '.join(accepted)}")
