"""What a lower bound in pyproject.toml is there for. ``make test-lowest`` tries the bound."""

import errno
import os
from contextlib import suppress

import pytest
from filelock import FileLock, Timeout


@pytest.mark.skipif(os.name != "posix", reason="needs flock")
@pytest.mark.parametrize("code", [errno.ENOLCK, errno.EOPNOTSUPP, errno.ENOSYS])
def test_a_file_system_without_locks_is_not_taken_for_a_held_lock(code, tmp_path, monkeypatch):
    def flock(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr("fcntl.flock", flock)
    # The cache of models goes on without a lock after an OSError, but waits after a Timeout.
    with suppress(OSError):
        try:
            FileLock(tmp_path / "lock").acquire(blocking=False).lock.release()
        except Timeout:
            pytest.fail("The cache would wait for ever.")
