"""
Origins
=======

Chinese, Japanese and Western place names read Han characters differently. The clusterer is given
the pairs without their origins.
"""

from collections import Counter

from translit import CDPMMClusterer
from translit.datasets import load_mixed_origins
from translit.inspection import plot_clusters, plot_convergence

places = load_mixed_origins(min_population=15000)
clusterer = CDPMMClusterer(random_state=0).fit(places.X, places.y)
plot_clusters(clusterer, max_clusters=6)

# %%
# The largest clusters, against the origins that the places' countries imply:

counts = Counter(zip(clusterer.labels_, places.origins, strict=True))
origins = sorted(set(places.origins))
print("cluster", *(f"{origin:>9}" for origin in origins))
for cluster in range(min(clusterer.n_clusters_, 6)):
    print(f"{cluster:7}", *(f"{counts[cluster, origin]:9}" for origin in origins))

# %%
# A new name's cluster is guessed from its spelling.

names = ["Xiangzhou", "Kawashima", "Wellingford"]
print(dict(zip(names, clusterer.predict(names).tolist(), strict=True)))

# %%
# The trace shows whether the sampler had enough sweeps.

plot_convergence(clusterer)
