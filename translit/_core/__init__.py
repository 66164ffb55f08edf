"""The compiled kernels. They know integers and arrays, and nothing of the package above them."""

from translit._core.adagrad import AdaGradPass
from translit._core.constraint import Constraint
from translit._core.crf import TEMPLATE_FIELDS, Crf, weights_needed
from translit._core.crf_training import Trainer
from translit._core.dense import PackedDense
from translit._core.edits import MAX_RULE_LENGTH, MAX_SPELLING_LENGTH, EditModel
from translit._core.groups import log_sums, maxima
from translit._core.ids import first_occurrences, ranks
from translit._core.indexing import MAX_PAIR_LENGTH, Kind, build_lattice
from translit._core.inventory import Inventory
from translit._core.kneser_ney import estimate_ngrams
from translit._core.lattice import Lattice
from translit._core.linking import Linker, Verdict
from translit._core.mixture import mixture_gains
from translit._core.name_terms import MAX_NAME_WORDS, MAX_RUN_WORDS
from translit._core.net_search import NetSearch
from translit._core.ngram import NgramModel
from translit._core.ngram_table import NgramTable
from translit._core.postings import best_items
from translit._core.sampler import ClusterSampler, Sampler
from translit._core.scorers import InterpolatedScorer, JointScorer, PhraseScorer, Scorer
from translit._core.search import Search
from translit._core.sequences import Sequences
from translit._core.simd import available_instructions, use_instructions
from translit._core.tagger import Tagger
from translit._core.tagset import Tagset
from translit._core.terms import MAX_SPELLINGS, WORD_TRAITS, SpelledWords, WordRole

__all__ = [
    "MAX_NAME_WORDS",
    "MAX_PAIR_LENGTH",
    "MAX_RULE_LENGTH",
    "MAX_RUN_WORDS",
    "MAX_SPELLINGS",
    "MAX_SPELLING_LENGTH",
    "TEMPLATE_FIELDS",
    "WORD_TRAITS",
    "AdaGradPass",
    "ClusterSampler",
    "Constraint",
    "Crf",
    "EditModel",
    "InterpolatedScorer",
    "Inventory",
    "JointScorer",
    "Kind",
    "Lattice",
    "Linker",
    "NetSearch",
    "NgramModel",
    "NgramTable",
    "PackedDense",
    "PhraseScorer",
    "Sampler",
    "Scorer",
    "Search",
    "Sequences",
    "SpelledWords",
    "Tagger",
    "Tagset",
    "Trainer",
    "Verdict",
    "WordRole",
    "available_instructions",
    "best_items",
    "build_lattice",
    "estimate_ngrams",
    "first_occurrences",
    "log_sums",
    "maxima",
    "mixture_gains",
    "ranks",
    "use_instructions",
    "weights_needed",
]
