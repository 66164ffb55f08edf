"""
Train and predict
=================

Learn to write place names in katakana, and look at the answers for places that were held out.
"""

from translit import Transliterator
from translit.datasets import load_place_names
from translit.inspection import plot_alignment, show_candidates
from translit.metrics import evaluate

places = load_place_names("katakana", min_population=15000, single_word=True)
train, test = places.split(test_size=0.1)
model = Transliterator(random_state=0).fit(train.X, train.y)

for metric, value in evaluate(model, test.X, test.y).items():
    print(f"{metric:8}{value:.3f}")

# %%
# The three best candidates for some test names:

names = test.X[::150]
print(names)
print(show_candidates(model.predict_nbest(names, n=3)))

# %%
# Each candidate carries the units that wrote it.

plot_alignment(model.predict_nbest(["Castelmarino"], n=1)[0][0])
