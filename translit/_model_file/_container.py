"""The bytes of a model file: safetensors, stamped with a format number, a size and a checksum."""

import json
import os
import re
import zlib
from typing import TYPE_CHECKING, Any

from translit.exceptions import InputError

if TYPE_CHECKING:
    import numpy as np

FORMAT = 3

Bytes = bytes | bytearray

# The stamp's form is fixed for ever, so that any release can tell a newer file from a damaged one.
_STAMP = re.compile(rb'"translit":"format (\d{4}), size (\d{16}), crc32 ([0-9a-f]{8})"')
_OPENING = b'{"__metadata__":{"translit":"format '
_START = 8  # Of the JSON header, which follows its own length.
_HEAD = 512
_SMALL = 1 << 20  # Bytes.
_DTYPES = {
    "BOOL": "?",
    **{f"{kind}{8 * size}": f"<{kind.lower()}{size}" for kind in "IU" for size in (1, 2, 4, 8)},
    **{f"F{8 * size}": f"<f{size}" for size in (2, 4, 8)},
}
_FOREIGN = {
    rb"\x80[\x02-\x05]": "a pickle, which could run code and is never opened",
    rb"\s*\\data\\": "an ARPA n-gram file",
    rb"\xd6\xfd\xb2\x7e": "an OpenFst transducer, such as a Phonetisaurus model",
    rb"\x1f\x8b": "packed with gzip",
    rb"PK\x03\x04": "a zip archive",
    rb"version https://git-lfs": "a Git LFS pointer (run git lfs pull)",
    rb'(?s).{4}\0{4}\{\s*["}]': "a safetensors file from another program",
    rb"\xff\xfe|\xfe\xff|[^\0-\x08\x0e-\x1f]+\Z": "a text file",
}


class ModelFileError(InputError):
    """A model file is cut short, damaged, foreign, inconsistent or from a newer release.

    Examples
    --------
    >>> import translit
    >>> translit.load(translit.__file__)
    Traceback (most recent call last):
    translit.io.ModelFileError: ... is not a translit model: it is a text file...
    """

    __module__ = "translit.io"


class NewerFileError(Exception):
    """The file names something that this release does not have."""


class UnregisteredError(Exception):
    """The file names a class from outside translit that this program has not registered."""


def pack(document: Any, arrays: "list[np.ndarray]", version: int = FORMAT) -> bytes:
    """Return the file that holds a JSON document and the arrays that it refers to by index."""
    import numpy as np
    import safetensors.numpy

    # JSON's escapes would fuse two lone surrogates into one character.
    text = json.dumps(document, ensure_ascii=False, separators=(",", ":"))
    tensors = {str(index): np.asarray(array, order="C") for index, array in enumerate(arrays)}
    tensors["json"] = np.frombuffer(text.encode("utf-8", "surrogatepass"), np.uint8)
    blank = f"format {version:04}, size {0:016}, crc32 {0:08}"
    return seal(bytearray(safetensors.numpy.save(tensors, {"translit": blank})))


def seal(content: bytearray) -> bytes:
    """Fill in the stamp's size and checksum."""
    stamp = _STAMP.search(bytes(content[:_HEAD]))
    assert stamp, "safetensors writes the metadata first"
    content[stamp.start(2) : stamp.end(2)] = b"%016d" % len(content)
    content[stamp.start(3) : stamp.end(3)] = _checksum(content, stamp)
    return bytes(content)


def format_of(content: Bytes) -> int:
    stamp = _STAMP.search(content[:_HEAD])
    assert stamp, "the content was checked"
    return int(stamp[1])


def unpack(content: Bytes) -> "tuple[Any, list[np.ndarray]]":
    """Undo `pack`. Large arrays are views of ``content``, where safetensors would copy them.

    Small ones are copies, so that a model which has unpacked its large ones can let go of the file.
    """
    import numpy as np

    data_start = _START + int.from_bytes(content[:_START], "little")
    data, tensors = np.frombuffer(content, np.uint8, offset=data_start), {}
    for name, entry in json.loads(content[_START:data_start]).items():
        if name != "__metadata__":
            flat = data[slice(*entry["data_offsets"])].view(_DTYPES[entry["dtype"]])
            array = flat.reshape(entry["shape"])
            is_large = array.nbytes > _SMALL
            tensors[name] = np.require(array, requirements=["A"] if is_large else ["A", "O"])
    document = json.loads(tensors.pop("json").tobytes().decode("utf-8", "surrogatepass"))
    return document, [tensors[str(index)] for index in range(len(tensors))]


def read_checked(path: str | os.PathLike[str]) -> bytearray:
    """Return a file's content, once it is known to be as a release that we can read wrote it.

    It is read, not mapped: the checksum touches every page anyway, and a mapped model would
    change its answers if someone copied another file over it.
    """
    name = os.fspath(path)
    with open(name, "rb") as stream:
        head = stream.read(_HEAD)
        if not (stamp := _STAMP.search(head)):
            raise ModelFileError(f"{name} {_without_stamp(head)}")
        content = bytearray(max(os.fstat(stream.fileno()).st_size, len(head)))
        content[: len(head)] = head
        length = len(head) + stream.readinto(memoryview(content)[len(head) :])
        content[length:] = stream.read()  # A pipe has no size.
    size, is_whole = int(stamp[2]), _checksum(content, stamp) == stamp[3]
    if len(content) < size and not is_whole:
        raise ModelFileError(
            f"{name} was cut short: it has {len(content):,} of its {size:,} bytes. "
            "Copy or download it again."
        )
    if len(content) != size or not is_whole:
        raise ModelFileError(
            f"{name} is damaged: its checksum does not match. Copy it again, in binary mode."
        )
    if int(stamp[1]) > FORMAT:
        raise NewerFileError(f"is in format {int(stamp[1])}")
    return content


def _checksum(content: Bytes, stamp: re.Match[bytes]) -> bytes:
    """Return the CRC-32 of the bytes before the stamp's size and after its checksum."""
    view = memoryview(content)
    return b"%08x" % zlib.crc32(view[stamp.end(3) :], zlib.crc32(view[: stamp.start(2)]))


def _without_stamp(head: bytes) -> str:
    if not head:
        return "is empty. Copy it again, or save the model again."
    opening = head[_START : _START + len(_OPENING)]
    if len(head) < _HEAD and b"\0" in head[:_START] and _OPENING.startswith(opening):
        return f"was cut short: it has only {len(head)} bytes. Copy or download it again."
    if _OPENING in head or b", crc32 " in head[:128]:
        return "is damaged: its header cannot be read. Copy it again, in binary mode."
    kinds = (f": it is {kind}" for magic, kind in _FOREIGN.items() if re.match(magic, head))
    return (
        f"is not a translit model{next(kinds, '')}. "
        "Give a file that translit.save or `translit train` wrote."
    )
