"""What every way of loading shares: bringing a file up to date, and explaining a failure."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import translit
from translit._model_file._container import (
    Bytes,
    ModelFileError,
    NewerFileError,
    UnregisteredError,
    format_of,
    unpack,
)
from translit._model_file._document import Document
from translit._model_file.migrations import migrate


def opened(content: Bytes) -> Document:
    """Return the document in a checked file, in the present format."""
    json, arrays = unpack(content)
    document = Document(json["model"], json["instances"], arrays)
    migrate(document, format_of(content))
    return document


@contextmanager
def explained(path: str | os.PathLike[str]) -> Iterator[None]:
    """Turn whatever goes wrong in building a model into a message about its file."""
    name = os.fspath(path)
    try:
        yield
    except (ModelFileError, OSError, MemoryError, ImportError):
        raise
    except NewerFileError as error:
        raise ModelFileError(
            f"{name} is from a newer release: it {error}, which translit {translit.__version__} "
            "does not know. Upgrade translit to open it."
        ) from None
    except UnregisteredError as error:
        raise ModelFileError(
            f"{name} holds {error}. Loading never imports what a file names: import the module "
            "that registers the class, and then load the file."
        ) from None
    except Exception as error:  # Wrong contents can upset a constructor in any way.
        raise ModelFileError(
            f"{name} is inconsistent, though its checksum matches ({type(error).__name__}: "
            f"{error!s:.200}). Save the model again or, if a newer release wrote it, upgrade."
        ) from error
