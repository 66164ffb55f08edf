"""
English to phonemes
===================

With ``target_separator``, the same models learn pronunciation. This trains on a tenth of the CMU
Pronouncing Dictionary.
"""

from translit import Transliterator
from translit.datasets import load_cmudict
from translit.inspection import plot_alignment, show_candidates

rest, train = load_cmudict().split(test_size=0.1)
_, test = rest.split(test_size=0.01)
model = Transliterator(target_separator=" ", random_state=0).fit(train.X, train.y)
print(f"Word accuracy on {len(set(test.X)):,} new words: {model.score(test.X, test.y):.3f}")

# %%
# Some made-up words:

lists = model.predict_nbest(["phlightning", "brillig", "frumious"], n=2)
print(show_candidates(lists))
plot_alignment(lists[0][0])
