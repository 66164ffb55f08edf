"""The standard streams: results, notes, warnings, errors, progress and Ctrl-C."""

import gc
import os
import re
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from io import TextIOWrapper
from typing import Any, TypeVar

from translit._tools import Message
from translit.exceptions import InputError, SkippedPairsWarning, UnseenSymbolWarning

T = TypeVar("T")

_TRACEBACK = "TRANSLIT_TRACEBACK"
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_PATIENCE = 1.0  # Seconds of work before a progress bar appears.


@contextmanager
def attached() -> Iterator[None]:
    """Set the process up as a command for a while."""
    with ExitStack() as stack:
        for name, errors in (("stdout", "strict"), ("stderr", "backslashreplace")):
            if getattr(sys, name) is None:  # The caller closed it.
                setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
            if isinstance(stream := getattr(sys, name), TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors=errors)
        stack.enter_context(warnings.catch_warnings())
        _show_warnings_plainly()
        # Answers are many small objects without cycles, which the collector need not keep scanning.
        stack.callback(gc.set_threshold, *gc.get_threshold())
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        is_main = threading.current_thread() is threading.main_thread()
        if is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            # A KeyboardInterrupt would have to wait for every thread to leave compiled code.
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            stack.callback(signal.signal, signal.SIGINT, signal.default_int_handler)
        yield


@contextmanager
def advising(flags: Mapping[str, str]) -> Iterator[None]:
    """Have errors and warnings advise flags. ``flags`` has those that are not named as usual."""

    def spelt(problem: Any) -> str:
        message = problem.args[0] if problem.args else None
        return message.with_flags(flags) if isinstance(message, Message) else str(problem)

    show_warning = warnings.showwarning
    warnings.showwarning = lambda warning, *more: show_warning(Warning(spelt(warning)), *more)
    try:
        yield
    except InputError as error:
        error.args = (spelt(error),)
        raise
    finally:
        warnings.showwarning = show_warning


def show(*lines: str) -> None:
    """Write results."""
    print(*lines, sep="\n", flush=True)


def note(*lines: str) -> None:
    """Tell the user something that is not a result, above any progress bar."""
    write = sys.modules["tqdm"].tqdm.write if "tqdm" in sys.modules else print
    write("\n".join(lines), file=sys.stderr)


def show_error(error: Exception, is_bug: bool) -> None:
    message = "Out of memory." if isinstance(error, MemoryError) else str(error)
    if isinstance(error, OSError) and error.strerror:
        message = f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror}."
    if os.environ.get(_TRACEBACK, "0") not in ("", "0"):
        sys.excepthook(type(error), error, error.__traceback__)
    if is_bug:
        message = (
            f"This is a bug in translit, not your mistake ({type(error).__name__}: {message}). "
            f"To see the traceback for a report, set {_TRACEBACK}=1 and run the command again."
        )
    note(f"translit: error: {_one_line(message)}")
    try:
        sys.stdout.flush()
    except OSError:
        discard_output()


def discard_output() -> None:
    """Keep Python from complaining, on its way out, of results that it cannot write."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), sys.stdout.fileno())


def is_watched() -> bool:
    """Tell whether there is a terminal to show progress on."""
    return sys.stderr.isatty()


def counted(
    batches: Iterable[T], total: Callable[[], int | None], size: Callable[[Any], int] = len
) -> Iterator[T]:
    """Pass batches of names on, and show their number if the work turns out to be long."""
    start, done, bar = time.monotonic(), 0, None
    with ExitStack() as stack:
        for batch in batches:
            yield batch
            done += size(batch)
            if bar is not None:
                bar.update(size(batch))
            elif time.monotonic() - start > _PATIENCE and is_watched():
                from tqdm import tqdm

                bar = stack.enter_context(
                    tqdm(total=total(), initial=done, unit=" names", leave=False)
                )


def _show_warnings_plainly() -> None:
    seen: set[object] = set()

    def show_once(message: Warning | str, category: type[Warning], *_: Any) -> None:
        # Each batch of a stream has its own list of copied letters.
        key = category if category is UnseenSymbolWarning else str(message)
        if key not in seen:
            seen.add(key)
            note(f"translit: warning: {_one_line(str(message))}")

    warnings.showwarning = show_once  # type: ignore[assignment]
    warnings.simplefilter("always", UserWarning)
    warnings.simplefilter("ignore", SkippedPairsWarning)  # Each command reports these itself.


def _one_line(message: str) -> str:
    return re.sub(r"\s*\n\s*", " ", message)
