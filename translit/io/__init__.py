"""Read and write names, pairs, alignments and models."""

from ._alignments import read_alignments, write_alignments
from ._errors import ReadError, ReadWarning
from ._model import load, save
from ._model_container import ModelFileError
from ._names import read_name_batches, read_names
from ._news import write_news_results
from ._pairs import read_pairs, write_pairs
from ._pharaoh import read_links

__all__ = [
    "ModelFileError",
    "ReadError",
    "ReadWarning",
    "load",
    "read_alignments",
    "read_links",
    "read_name_batches",
    "read_names",
    "read_pairs",
    "save",
    "write_alignments",
    "write_news_results",
    "write_pairs",
]
