from functools import cache as memoised

import pytest

import translit


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("TRANSLIT_DATA", str(tmp_path / "cache"))
    monkeypatch.setenv("TRANSLIT_OFFLINE", "1")
    return tmp_path / "cache"


@pytest.fixture(scope="session")
def shipped():
    """Open each shipped model only once. A test that changes one must fetch its own."""
    return memoised(translit.fetch_model)
