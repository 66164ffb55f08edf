"""From format 1 to format 2.

Format 1 held each estimator's private attributes under their names in Python. Format 2 holds
declared fields, and for a transliterator one frozen model.
"""

import numpy as np

from translit._model_file._builder import Builder
from translit._model_file._document import Document, Json
from translit._model_file.migrations._format_1_counts import symbol_counts, without_strays

# The private attributes that became fields of the same name.
_FIELDS = (
    *("source_alphabet", "target_alphabet", "spelling", "units", "counts", "alpha", "sharing"),
    *("cluster_counts", "log_priors", "origins", "noise_models", "stop", "share", "realigner"),
    *("affixes", "names", "weights"),
)
_MIXTURES = {
    "LatentClassTransliterator": "LatentClassDecoder",
    "DirichletMixtureTransliterator": "PolyaDecoder",
}


def migrate(document: Document) -> None:
    migration = _Migration(document)
    # An instance refers only to earlier ones, so members are done before their combination.
    for index, entry in enumerate(list(document.instances)):
        parts = entry["parts"]
        if entry["class"] == "Alignments":
            entry["parts"] = {name.removeprefix("_"): part for name, part in parts.items()}
        elif "parameters" in parts:
            migration.estimator(index, entry["class"], parts)


class _Migration:
    def __init__(self, document: Document) -> None:
        self.document, self.builder = document, Builder(document)
        self.decoders: dict[int, Json] = {}  # By the index of their estimator.
        self.counts: dict[int, np.ndarray] = {}  # The same, for the counts of source symbols.

    def estimator(self, index: int, kind: str, parts: Json) -> None:
        state, fields = parts["state"]["dict"], {}
        if "_splitter" in state:
            self.find_strays(index, state)
            decoder = self.decoders[index] = self.decoder(kind, parts["parameters"]["dict"], state)
            state["unmatched_words_"] = []
            splitter, target = state.pop("_splitter"), state["_target_alphabet"]
            fields["frozen"] = self.document.add(
                "FrozenModel", splitter=splitter, target=target, decoder=decoder
            )
        fields |= {name: state.pop(f"_{name}") for name in _FIELDS if f"_{name}" in state}
        parts["fields"] = {"dict": fields}

    def find_strays(self, index: int, state: Json) -> None:
        """Tell an estimator's splitter which symbols its training barely saw."""
        splitter = self.builder.decode(state["_splitter"])
        if members := state.get("members_", state.get("estimators_")):
            counts = max((self.counts[member["instance"]] for member in members), key=np.sum)
        else:
            scorer = state.get("_converter") or state["_scorer"]
            n_symbols = len(splitter.alphabet.symbols)
            counts = symbol_counts(self.builder, scorer, state.get("_inventory"), n_symbols)
        self.counts[index] = counts
        self.document.entry(state["_splitter"])["parts"] |= without_strays(splitter, counts)

    def decoder(self, kind: str, parameters: Json, state: Json) -> Json:
        """Take a decoder's parts out of an estimator's state."""

        def moved(*names: str) -> Json:
            return {name: state.pop(f"_{name}") for name in names}

        def settings(*names: str) -> Json:
            return {name: parameters[name] for name in names}

        if "members_" in state:
            return self.combination(kind, state)
        if kind == "ClusterTransliterator":
            members = self.decoders_of(state["estimators_"])
            routing = settings("routing", "global_weight")
            return self.document.add(
                "RoutedDecoder", members=members, **moved("origins"), **routing
            )
        if kind == "TwoStepCRFTransliterator":
            return self.document.add(
                "TwoStepDecoder",
                alphabet=state["_target_alphabet"],
                **moved("inventory", "segmenter", "converter"),
                **settings("decoder", "n_segmentations", "n_conversions"),
            )
        takes_best = kind in _MIXTURES or kind == "AlphaBetaTransliterator"
        search = {
            "alphabet": state["_target_alphabet"],
            "backwards": state.pop("_backwards", False),
            "sums": state.pop("_sums_derivations", not takes_best),
            **moved("scorer"),
            **settings("beam_width", "reduce_width"),
        }
        if kind in _MIXTURES:
            weights, classes = state["class_weights_"], state.pop("_parameters")
            return self.document.add(
                _MIXTURES[kind], **search, class_weights=weights, classes=classes
            )
        if kind == "OriginMixture":
            models = state.pop("_origin_models")
            origins = self.document.add("OriginModel", models=models, **moved("log_priors"))
            return self.document.add("OriginMixtureDecoder", **search, origins=origins)
        return self.document.add("SearchDecoder", **search)

    def combination(self, kind: str, state: Json) -> Json:
        state["held_out_"] = None
        combined = {
            "members": self.decoders_of(state["members_"]),
            "n_proposers": 1 if kind == "Transliterator" else len(state["members_"]),
            "weights": state.pop("_weights"),
        }
        log_linear = {
            "target_models": {"tuple": state.pop("_target_models")},
            "coverage_weights": state.pop("_coverage_weights"),
        }
        if state.pop("_is_linear", False):
            return self.document.add("LinearDecoder", **combined)
        return self.document.add("LogLinearDecoder", **combined, **log_linear)

    def decoders_of(self, members: list[Json]) -> Json:
        return {"tuple": [self.decoders[member["instance"]] for member in members]}
