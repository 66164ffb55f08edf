"""Replacing a file in one step, so that a failure leaves the old one whole."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

FilePath = str | os.PathLike[str]


def check_writable(path: FilePath) -> None:
    """Raise the OSError that saving to ``path`` would, and leave nothing behind."""
    with _beside(path) as (_, draft):
        _write_new(draft, b"\0")


def write_atomically(path: FilePath, content: bytes) -> None:
    """Put ``content`` at ``path``. An existing file keeps its permissions, and a link its place."""
    with _beside(path) as (target, draft):
        _write_new(draft, content)
        with suppress(OSError):  # There is no old file, or the file system has no permissions.
            shutil.copymode(target, draft)
        os.replace(draft, target)


@contextmanager
def _beside(path: FilePath) -> Iterator[tuple[Path, Path]]:
    """Yield the file to replace, and a free name in its folder that is cleared afterwards."""
    name = os.fspath(path)
    target = Path(os.path.realpath(name))
    draft = target.parent / f".translit-{secrets.token_hex(8)}.tmp"
    try:
        _check_target(name, target)
        yield target, draft
    except OSError as error:
        raise OSError(error.errno, f"Cannot save the model: {error.strerror}", name) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _check_target(name: str, target: Path) -> None:
    if target.is_dir() or name.endswith(("/", os.sep)):
        raise OSError(errno.EISDIR, "expected the name of a file, found a folder")
    if not target.parent.is_dir():
        raise OSError(errno.ENOENT, "the folder does not exist")
    # A rename would replace a device or a read-only file, where writing to it would not.
    if os.path.exists(name) and not target.is_file():
        raise OSError(errno.EINVAL, "expected the name of a file, found a device or a pipe")
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "the file is read-only")


def _write_new(path: Path, content: bytes) -> None:
    try:
        _write_unnamed(path, content)
    except (AttributeError, OSError):  # Only some systems can; a real fault will recur here.
        with open(path, "xb") as stream:
            _write_through(stream, content)


def _write_unnamed(path: Path, content: bytes) -> None:
    """Name the file only once it is whole, so that a killed process leaves no litter."""
    descriptor = os.open(path.parent, os.O_TMPFILE | os.O_WRONLY, 0o666)
    with open(descriptor, "wb") as stream:
        _write_through(stream, content)
        # Python follows the link in /proc only when it is also given a descriptor.
        os.link(f"/proc/self/fd/{descriptor}", path, src_dir_fd=descriptor)


def _write_through(stream: BinaryIO, content: bytes) -> None:
    stream.write(content)
    stream.flush()
    os.fsync(stream.fileno())
