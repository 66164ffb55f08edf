"""One download, which neither hangs nor gives up at a passing fault."""

import os
import sys
from calendar import timegm
from time import sleep, time

_TIMEOUT = 15.0  # The seconds that a server may stay silent.
_PAUSES = (1.0, 2.0, 4.0)  # The seconds before each further try, unless the server says how many.
_LONGEST_PAUSE = 30.0
_PASSING_STATUSES = (429, 500, 502, 503, 504)
_SWITCHED_OFF = ("", "0", "false", "no", "off")


class _PassingError(OSError):
    """A fault that another try may not meet, with the server's Retry-After if it sent one."""

    def __init__(self, cause: str, retry_after: str = "") -> None:
        super().__init__(cause)
        self.retry_after = retry_after


def download(url: str) -> bytes:
    """Return what is at an address, or raise an OSError whose message is the bare cause."""
    if os.environ.get("TRANSLIT_OFFLINE", "").strip().lower() not in _SWITCHED_OFF:
        raise OSError("TRANSLIT_OFFLINE is set")
    for usual_pause in _PAUSES:
        try:
            return _try_once(url)
        except _PassingError as error:
            asked = _seconds(error.retry_after)
        sleep(usual_pause if asked is None else min(asked, _LONGEST_PAUSE))
    return _try_once(url)


def _try_once(url: str) -> bytes:
    import requests  # Slow to import, and a cached file does without it.

    callers_error = sys.exc_info()[1]
    try:
        response = requests.get(url, timeout=_TIMEOUT)
    except requests.RequestException as error:
        raise _explained(_chain(error, callers_error)) from error
    if response.ok:
        return response.content
    cause = f"the server answered {response.status_code} {response.reason}"
    if response.status_code in _PASSING_STATUSES:
        raise _PassingError(cause, response.headers.get("Retry-After", ""))
    raise OSError(cause)


def _chain(error: BaseException | None, callers_error: BaseException | None) -> list[BaseException]:
    """Return an error and those that led to it, down to the first.

    Inside an ``except`` block, Python chains the error being handled too, though it is no cause.
    """
    chain = []
    while error is not None and error is not callers_error:
        chain.append(error)
        error = error.__cause__ or error.__context__
    return chain


def _explained(chain: list[BaseException]) -> OSError:
    """Name the first fault, which requests wraps in several others."""
    from ssl import SSLEOFError

    from requests.exceptions import ChunkedEncodingError

    def has(*kinds: type[BaseException]) -> bool:
        return any(isinstance(error, kinds) for error in chain)

    if has(TimeoutError):
        return OSError(f"timed out: the server was silent for {_TIMEOUT:g} seconds")
    if has(ChunkedEncodingError):
        return _PassingError("the connection broke off in the middle of the file")
    cause = f"the connection failed: {getattr(chain[-1], 'strerror', None) or chain[-1]}"
    is_dropped = has(ConnectionResetError, ConnectionAbortedError, BrokenPipeError, SSLEOFError)
    return _PassingError(cause) if is_dropped else OSError(cause)


def _seconds(retry_after: str) -> float | None:
    """Read Retry-After, which is a number of seconds or a date in GMT (RFC 9110, 10.2.3)."""
    from email.utils import parsedate_to_datetime

    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        return max(timegm(parsedate_to_datetime(retry_after).utctimetuple()) - time(), 0.0)
    except (ValueError, OverflowError):
        return None
