import gzip
import io
import os
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translit.io import ReadError, ReadWarning, read_name_batches, read_names, read_pairs

pytestmark = pytest.mark.filterwarnings("error::translit.io.ReadWarning")

SOURCES = ["Timothy", "Smith", "Alexander", "Christina"]
TARGETS = {
    "gbk": "蒂莫西 史密斯 亚历山大 克里斯蒂娜",
    "big5": "提摩西 史密斯 亞歷山大 克莉絲汀娜",
    "shift_jis": "ティモシー スミス アレクサンダー クリスティーナ",
    "cp949": "티모시 스미스 알렉산더 크리스티나",
    "cp1251": "тимоти смит александр кристина",
    "koi8_r": "Тимоти Смит Александр Кристина",
    "cp1252": "Timothée Schmüth Aléxandre Cristiña",
    "cp1253": "Τιμόθεος Σμιθ Αλέξανδρος Χριστίνα",
    "cp1255": "טימותי סמית אלכסנדר כריסטינה",
    "cp1256": "تيموثي سميث ألكسندر كريستينا",
    **dict.fromkeys(["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"], "蒂莫西 上 一 Кристина"),
}


class Trickle(io.RawIOBase):
    """A stream that gives a few bytes at a time."""

    def __init__(self, data, step):
        self.data, self.step = io.BytesIO(data), step

    def read(self, size):
        return self.data.read(self.step)


@pytest.mark.parametrize("encoding", TARGETS)
def test_an_unmarked_encoding_is_guessed_aloud(encoding):
    targets = TARGETS[encoding].split()
    data = "".join(f"{s}\t{t}\r\n" for s, t in zip(SOURCES, targets, strict=True)).encode(encoding)
    with pytest.warns(ReadWarning, match="guessed the encoding"):
        assert read_pairs(io.BytesIO(data)) == (SOURCES, targets)
    assert read_pairs(io.BytesIO(data), encoding=encoding) == (SOURCES, targets)


@pytest.mark.parametrize("encoding", ["gbk", "shift_jis", "cp949"])
def test_an_east_asian_code_page_may_hold_cyrillic(encoding):
    sources, targets = TARGETS["cp1251"].split(), TARGETS[encoding].split()
    data = "".join(f"{s},{t}\n" for s, t in zip(sources, targets, strict=True)).encode(encoding)
    with pytest.warns(ReadWarning, match="guessed the encoding"):
        assert read_pairs(io.BytesIO(data)) == (sources, targets)


def test_a_code_page_is_guessed_after_a_long_ascii_start():
    data = b"Smith\n" * 100_000 + "José\nMüller\n".encode("cp1252")
    with pytest.warns(ReadWarning, match="cp1252"):
        assert list(read_names(io.BytesIO(data)))[-3:] == ["Smith", "José", "Müller"]


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        ("김".encode("cp949"), None, "could be .*cp949.*--encoding"),
        ("Анна\nИван\n".encode() + b"Zo\xeb\n", None, "line 3: byte 0xeb is not valid utf-8"),
        ("Анна".encode()[:-1] + b"\n", "utf-8", "line 1: byte 0xd0"),
        (b"Anna", "klingon", "unknown encoding"),
        (b"Anna", "zlib", "unknown encoding"),
        (b"a" * 70_000, None, "longer than the limit"),
    ],
    ids=["ambiguous", "damaged", "cut", "unknown", "not-text", "long"],
)
def test_faults_are_named(data, encoding, message):
    with pytest.raises(ReadError, match=message):
        list(read_names(io.BytesIO(data), encoding=encoding))


@settings(derandomize=True, deadline=None, database=None, max_examples=200)
@given(
    st.lists(st.text(st.characters(categories=["L", "M", "N", "P"]), max_size=5), max_size=6),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]),
    st.sampled_from([bytes, gzip.compress]),
    st.integers(1, 9),
)
def test_names_survive_any_cut_of_the_stream(names, line_end, encoding, pack, step):
    data = pack("".join(name + line_end for name in names).encode(encoding))
    assert list(read_names(Trickle(data, step))) == names


def test_a_batch_is_what_has_arrived_down_a_pipe():
    reading, writing = os.pipe()
    with open(reading, "rb") as pipe, ThreadPoolExecutor(1) as pool, open(writing, "wb", 0) as feed:
        batches = read_name_batches(pipe, 100)
        for sent, expected in [
            ("a\n", ["a"]),
            ("б\n\nc", ["б", ""]),
            ("d\r", ["cd"]),
            ("\ne\n", ["e"]),
        ]:
            feed.write(sent.encode())
            assert pool.submit(next, batches).result(timeout=60) == expected


def test_memory_does_not_grow_with_the_file():
    stream = io.BytesIO((b"n" * 199 + b"\n") * 100_000)
    tracemalloc.start()
    count = sum(1 for _ in read_names(stream))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert count == 100_000
    assert peak < 5_000_000
