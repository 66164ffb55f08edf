"""Replacing a file in one step, so that a failure leaves the old one whole."""

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

FilePath = str | os.PathLike[str]


def check_writable(path: FilePath, what: str = "the model") -> None:
    """Raise the OSError that saving to ``path`` would, and leave nothing behind."""
    with _beside(path, what) as (_, draft), _new_file(draft) as stream:
        stream.write(b"\0")


def write_atomically(path: FilePath, content: bytes, what: str = "the model") -> None:
    """Put ``content`` at ``path``. An error calls it ``what``."""
    with open_atomically(path, what) as stream:
        stream.write(content)


@contextmanager
def open_atomically(path: FilePath, what: str) -> Iterator[BinaryIO]:
    """Yield a stream whose content appears at ``path`` whole, or after an error not at all.

    An existing file keeps its permissions, and a link its place.
    """
    with _beside(path, what) as (target, draft):
        with _new_file(draft) as stream:
            yield stream
        with suppress(OSError):  # There is no old file, or the file system has no permissions.
            shutil.copymode(target, draft)
        os.replace(draft, target)


@contextmanager
def _beside(path: FilePath, what: str) -> Iterator[tuple[Path, Path]]:
    """Yield the file to replace, and a free name in its folder that is cleared afterwards."""
    name = os.fspath(path)
    target = Path(os.path.realpath(name))
    draft = target.parent / f".translit-{os.urandom(8).hex()}.tmp"
    try:
        _check_target(name, target)
        yield target, draft
    except OSError as error:
        if error.filename not in (None, name, str(target), str(draft), str(target.parent)):
            raise  # It is about a file that was being read.
        raise OSError(error.errno, f"Cannot save {what}: {error.strerror}", name) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _check_target(name: str, target: Path) -> None:
    if target.is_dir() or name.endswith(("/", os.sep)):
        raise OSError(errno.EISDIR, "found a folder. Name a file, not a folder")
    if not target.parent.is_dir():
        raise OSError(errno.ENOENT, "the folder does not exist")
    # A rename would replace a device or a read-only file, where writing to it would not.
    if os.path.exists(name) and not target.is_file():
        raise OSError(errno.EINVAL, "expected the name of a file, found a device or a pipe")
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "the file is read-only")


@contextmanager
def _new_file(path: Path) -> Iterator[BinaryIO]:
    """Where it can, name the file only once it is whole, so that a killed process leaves none."""
    unnamed = _open_unnamed(path.parent)
    with open(path, "xb") if unnamed is None else open(unnamed, "wb") as stream:
        yield stream
        stream.flush()
        os.fsync(stream.fileno())
        if unnamed is not None:
            # Python follows the link in /proc only when it is also given a descriptor.
            os.link(f"/proc/self/fd/{unnamed}", path, src_dir_fd=unnamed)


def _open_unnamed(folder: Path) -> int | None:
    if not (hasattr(os, "O_TMPFILE") and os.path.isdir("/proc/self/fd")):
        return None
    try:
        return os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666)
    except OSError:  # Only some file systems can. A real fault will recur with a named file.
        return None
