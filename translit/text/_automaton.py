"""Rules and their exceptions as a deterministic automaton, which a search can follow."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from translit.text._scripts import role_of
from translit.text._scripts._script import EDGE, Role

MOST_STATES = 127  # That a Constraint can have.

_Rests = frozenset[str]  # What is still to come of some exceptions that have begun.


class Automaton(NamedTuple):
    """``moves[state, symbol]`` is the next state or -1. A word starts in state 0."""

    moves: np.ndarray
    accepts: np.ndarray

    def allows(self, symbols: Iterable[int]) -> bool:
        """Tell whether a word keeps to the rules."""
        state = 0
        for symbol in symbols:
            if (state := self.moves[state, symbol]) < 0:
                return False
        return bool(self.accepts[state])

    def intersection(self, other: "Automaton") -> "Automaton | None":
        """Return the automaton of both sets of rules, or None if it has too many states."""
        n = len(other.accepts)
        if len(self.accepts) * n > MOST_STATES:
            return None
        ours, theirs = self.moves[:, None], other.moves[None]
        moves = np.where((ours < 0) | (theirs < 0), -1, ours * n + theirs).astype(np.int32)
        accepts = np.outer(self.accepts, other.accepts).ravel()
        return Automaton(moves.reshape(len(accepts), -1), accepts)


class _State(NamedTuple):
    role: Role  # Of the last symbol.
    begun: _Rests
    # For each rule that was broken, the exceptions that may yet excuse it. One of them must end.
    pending: frozenset[_Rests]


def build_automaton(
    symbols: Sequence[str], allows: Callable[[Role, Role], bool], exceptions: Sequence[str]
) -> Automaton | None:
    """Return the automaton by subset construction, or None if it has too many states.

    Two symbols may stand side by side if ``allows`` their roles, or inside one of ``exceptions``.
    """
    # Symbols of one role move alike unless an exception names them, so one can stand for all.
    named, first_of_role = set("".join(exceptions)), dict[Role, str]()
    stand_ins = [s if s in named else first_of_role.setdefault(role_of(s), s) for s in symbols]
    columns = {symbol: column for column, symbol in enumerate(dict.fromkeys([" ", *stand_ins]))}
    opened_by = {symbol: _after(exceptions, symbol) for symbol in columns}

    def move(state: _State, symbol: str) -> _State | None:
        going_on = _after(state.begun, symbol)
        pending = {_after(rests, symbol) for rests in state.pending}
        if not allows(state.role, role_of(symbol)):
            pending.add(going_on)
        if not all(pending):
            return None
        unexcused = frozenset(rests for rests in pending if "" not in rests)
        return _State(role_of(symbol), (going_on | opened_by[symbol]) - {""}, unexcused)

    states = [_State(EDGE, opened_by[" "], frozenset())]
    ids: dict[_State | None, int] = {None: -1, states[0]: 0}
    moves, accepts = [], []
    for state in states:  # The list grows as states are found.
        reached = [move(state, symbol) for symbol in columns]
        for new in reached:
            if new is not None and new not in ids:
                ids[new] = len(states)
                states.append(new)
        if len(states) > MOST_STATES:
            return None
        moves.append([ids[new] for new in reached])
        accepts.append(reached[0] is not None and not reached[0].pending)
    table = np.array(moves, np.int32)[:, [columns[symbol] for symbol in stand_ins]]
    return Automaton(np.ascontiguousarray(table), np.array(accepts))


def fits(wanted: str, symbol: str) -> bool:
    """Tell whether a symbol is the one in an exception, where a space stands for any edge."""
    return wanted == symbol or (wanted == " " and role_of(symbol) is EDGE)


def _after(rests: Iterable[str], symbol: str) -> _Rests:
    return frozenset(rest[1:] for rest in rests if fits(rest[0], symbol))
