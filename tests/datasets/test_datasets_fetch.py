from datetime import datetime, timezone

import pytest
from corpus_server import SAMPLES, serving

from translit.datasets import _download, export_corpora, fetch_corpus


@pytest.fixture(autouse=True)
def server(tmp_path, monkeypatch):
    with serving(tmp_path, monkeypatch) as server:
        yield server


@pytest.fixture
def pauses(monkeypatch):
    pauses = []
    monkeypatch.setattr(_download, "sleep", pauses.append)
    return pauses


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
    server.stop()
    assert fetch_corpus("en-zh", "train") == first
    assert (first.X, first.y) == (["anna"], ["安娜"])


def test_following_the_offline_message_works(server, tmp_path):
    server.stop()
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
    server.stop()
    with pytest.raises(OSError, match="the copy there, which differs"):
        fetch_corpus("en-ja")


@pytest.mark.parametrize(
    ("arguments", "message"), [(["en-xx"], "'en-xx'.*en-zh"), (["en-zh", "valid"], "'valid'.*dev")]
)
def test_an_unknown_name_lists_the_known_ones(arguments, message):
    with pytest.raises(ValueError, match=message):
        fetch_corpus(*arguments)


@pytest.mark.parametrize("status", [429, 500, 503])
def test_a_busy_server_is_asked_again(server, pauses, status):
    server.faults = [(status, None), (status, "7"), (status, "86400")]
    assert fetch_corpus("en-he").y == ["אנה"]
    assert pauses == [1, 7, 30]


@pytest.mark.parametrize(
    ("retry_after", "pause"),
    [
        ("Sun, 06 Nov 1994 08:49:37 GMT", 12),
        ("Sunday, 06-Nov-94 08:49:37 GMT", 12),
        ("Sun Nov  6 08:49:37 1994", 12),
        ("Sun, 06 Nov 1994 09:49:37 +0100", 12),
        ("Sun, 06 Nov 1994 08:00:00 GMT", 0),
        ("Mon, 07 Nov 1994 08:49:37 GMT", 30),
        ("Sun, 66 Nov 1994 08:49:37 GMT", 1),
        ("soon", 1),
        ("-5", 1),
    ],
)
def test_a_server_may_say_until_when_to_wait(server, pauses, monkeypatch, retry_after, pause):
    now = datetime(1994, 11, 6, 8, 49, 25, tzinfo=timezone.utc)
    monkeypatch.setattr(_download, "time", now.timestamp)
    server.faults = [(503, retry_after)]
    assert fetch_corpus("en-he").y == ["אנה"]
    assert pauses == [pause]


BROKEN = {
    "reset": "connection failed: .*(reset|forcibly closed)",
    "hang up": "connection failed: .*without response",
    "cut body": "broke off in the middle",
    "cut chunk": "broke off in the middle",
}


@pytest.mark.parametrize("fault", BROKEN)
def test_a_broken_connection_is_tried_again(server, pauses, fault):
    server.faults = [fault] * 3
    assert fetch_corpus("en-he").y == ["אנה"]
    assert pauses == [1, 2, 4]


@pytest.mark.parametrize("fault", BROKEN)
@pytest.mark.parametrize("handled", [KeyError("mine"), TimeoutError("mine")], ids=repr)
def test_a_lasting_fault_is_named_inside_an_except_block_too(server, pauses, fault, handled):
    server.faults = [fault] * 10
    try:
        raise handled
    except type(handled):
        with pytest.raises(OSError, match=BROKEN[fault]):
            fetch_corpus("en-he")
    assert len(server.requests) == 4


@pytest.mark.parametrize(
    ("status", "words", "n_requests"), [(503, "503 Service Unavailable", 4), (404, "404 Not", 1)]
)
def test_a_lasting_refusal_is_named(server, pauses, status, words, n_requests):
    server.faults = [(status, None)] * 10
    with pytest.raises(OSError, match=f"{words}.*save it as"):
        fetch_corpus("en-ar")
    assert len(server.requests) == n_requests


@pytest.mark.parametrize("fault", ["silence", "half a file"])
def test_a_stalled_server_is_given_up(server, monkeypatch, tmp_path, fault):
    monkeypatch.setattr(_download, "_TIMEOUT", 0.2)
    server.faults = [fault]
    with pytest.raises(OSError, match="timed out"):
        fetch_corpus("en-ar")
    assert not any((tmp_path / "cache/en-ar").iterdir())


def test_offline_asks_no_server_but_reads_the_cache(server, monkeypatch):
    monkeypatch.setenv("TRANSLIT_OFFLINE", "0")
    first = fetch_corpus("en-ar")
    monkeypatch.setenv("TRANSLIT_OFFLINE", "1")
    assert fetch_corpus("en-ar") == first
    with pytest.raises(OSError, match=r"TRANSLIT_OFFLINE is set.*wd_arabic_16"):
        fetch_corpus("en-ar", "dev")
    assert server.requests == ["/wd_arabic_64"]
