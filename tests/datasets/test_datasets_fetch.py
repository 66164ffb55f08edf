import threading
from functools import partial
from hashlib import sha256
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from translit.datasets import export_corpora, fetch_corpus
from translit.datasets._corpora import CORPORA, SHA256

# A line in each publisher's layout, and the pair that it holds.
SAMPLES = {
    "en-zh": ("SRC\tTRG\tPINYIN_STR\tPINYIN_CHAR\na n n a\t安 娜\tan na\ta n n a\n", "anna\t安娜"),
    "en-zh-mixed": ("anna\t安 娜\t3\n", "anna\t安娜"),
    "en-ja": ("anna\tア ン ナ\t3\n", "anna\tアンナ"),
    "en-ko": ("anna\t안 나\t3\n", "anna\t안나"),
    "en-ru": ("anna\tа н н а\t3\n", "anna\tанна"),
    "en-ko-raw": ('"New York"\t뉴 욕\n', '"New York"\t뉴 욕'),
    "ar-en": ("آنا\tanna\n", "آنا\tanna"),
}


@pytest.fixture(autouse=True)
def server(tmp_path, monkeypatch):
    """Serve the samples on loopback, and point every corpus at them."""
    site = tmp_path / "site"
    site.mkdir()
    server = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=site))
    for name, corpus in CORPORA.items():
        publisher = corpus.publisher._replace(url=f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setitem(CORPORA, name, corpus._replace(publisher=publisher))
        for file in corpus.files.values():
            content = SAMPLES[name][0].encode()
            (site / file).write_bytes(content)
            monkeypatch.setitem(SHA256, file, sha256(content).hexdigest())
    monkeypatch.setenv("TRANSLIT_DATA", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield server
    stop(server)


def stop(server):
    server.shutdown()
    server.server_close()


def test_every_corpus_is_exported_as_two_columns_with_its_credit(tmp_path):
    export_corpora(tmp_path / "data")
    for name, (_, pair) in SAMPLES.items():
        splits = ["phrases"] if name == "en-ko-raw" else ["train", "dev", "test"]
        for split in splits:
            assert (tmp_path / "data" / name / f"{split}.tsv").read_text("utf-8") == f"{pair}\n"
    assert "Rosca and Breuel" in (tmp_path / "data/ar-en/CREDIT.txt").read_text()


def test_one_corpus_can_be_exported_through_another_cache(tmp_path):
    export_corpora(tmp_path / "data", "en-ko", data_home=tmp_path / "other")
    assert [path.name for path in (tmp_path / "data").iterdir()] == ["en-ko"]
    assert (tmp_path / "other/en-ko/wd_korean_16").exists()


def test_a_cached_file_needs_no_server(server):
    first = fetch_corpus("en-zh")
    stop(server)
    assert fetch_corpus("en-zh", "train") == first
    assert (first.X, first.y) == (["anna"], ["安娜"])


def test_following_the_offline_message_works(server, tmp_path):
    stop(server)
    with pytest.raises(OSError, match=r"Download http://127\S+/valid\.tsv") as error:
        fetch_corpus("en-zh", "dev")
    path = tmp_path / "cache/en-zh/valid.tsv"
    assert f"save it as {path}." in str(error.value)
    (tmp_path / "site/valid.tsv").rename(path)
    assert fetch_corpus("en-zh", "dev").y == ["安娜"]


def test_a_changed_download_is_refused_and_not_cached(tmp_path):
    (tmp_path / "site/wd_russian_64").write_text("other\tdata\n")
    with pytest.raises(OSError, match="wrong checksum"):
        fetch_corpus("en-ru")
    assert not any((tmp_path / "cache/en-ru").iterdir())


def test_a_damaged_cache_is_fetched_again_or_reported(server, tmp_path):
    first = fetch_corpus("en-ja")
    cached = tmp_path / "cache/en-ja/wd_katakana_64"
    cached.write_text("ann")
    assert fetch_corpus("en-ja") == first
    cached.write_text("ann")
    stop(server)
    with pytest.raises(OSError, match="the copy there, which differs"):
        fetch_corpus("en-ja")


@pytest.mark.parametrize(
    ("arguments", "message"), [(["en-xx"], "'en-xx'.*en-zh"), (["en-zh", "valid"], "'valid'.*dev")]
)
def test_an_unknown_name_lists_the_known_ones(arguments, message):
    with pytest.raises(ValueError, match=message):
        fetch_corpus(*arguments)
