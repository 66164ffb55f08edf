"""
Mining
======

Give every third place another place's name, and find those pairs again without labels.
"""

import warnings

import matplotlib.pyplot as plt
import numpy as np

from translit import NoiseAwareAligner, TransliterationMiner
from translit.datasets import load_place_names
from translit.exceptions import SkippedPairsWarning
from translit.inspection import plot_alignment

warnings.simplefilter("ignore", SkippedPairsWarning)  # Rejecting pairs is the point here.

places = load_place_names("katakana", min_population=15000, single_word=True)
X, y = np.array(places.X), np.array(places.y)
shuffled = np.arange(len(y)) % 3 == 0
y[shuffled] = np.random.default_rng(0).permutation(y[shuffled])

miner = TransliterationMiner(random_state=0).fit(X, y)
probabilities = miner.predict_proba(X, y)
kept = probabilities > miner.threshold
print(f"Estimated noise: {miner.noise_share_:.1%}")
print(
    f"Kept {kept[~shuffled].mean():.1%} of the originals, {kept[shuffled].mean():.1%} of the rest"
)

_, ax = plt.subplots(figsize=(6.4, 3.6), layout="constrained")
groups = [probabilities[~shuffled], probabilities[shuffled]]
ax.hist(groups, bins=10, range=(0, 1), log=True, label=["original", "shuffled"])
ax.set(xlabel="Probability of being a transliteration", ylabel="Pairs")
ax.legend()

# %%
# The original list has noise of its own. These are its least likely pairs:

for row in np.argsort(np.where(shuffled, 1, probabilities))[:6]:
    print(X[row], y[row])

# %%
# Where only part of a pair matches, the noise-aware aligner cuts off the rest.

aligner = NoiseAwareAligner(random_state=0).fit(X[kept], y[kept])
plot_alignment(aligner.align(["Toronto city"], ["トロント"])[0])
