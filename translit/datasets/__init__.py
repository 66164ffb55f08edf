"""Real pairs: place names and a pronouncing dictionary offline, and public corpora to download."""

from translit.datasets._cmudict import load_cmudict
from translit.datasets._dataset import Dataset
from translit.datasets._fetch import export_corpora, fetch_corpus
from translit.datasets._fetch import retrieve as retrieve
from translit.datasets._folder import data_folder as data_folder
from translit.datasets._origins import MixedOrigins, load_mixed_origins
from translit.datasets._people import read_people as read_people
from translit.datasets._places import Place as Place
from translit.datasets._places import PlaceNames, load_place_names
from translit.datasets._scripts import is_single_word as is_single_word
from translit.datasets._scripts import script_of_name as script_of_name
from translit.datasets._scripts import split_words as split_words

__all__ = [
    "Dataset",
    "MixedOrigins",
    "PlaceNames",
    "export_corpora",
    "fetch_corpus",
    "load_cmudict",
    "load_mixed_origins",
    "load_place_names",
]
