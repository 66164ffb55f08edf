"""Which symbols may stand side by side in a word: the scripts' rules, and what overrules them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from translit._core import Constraint, Sequences
from translit.text._automaton import Automaton, build_automaton, fits
from translit.text._scripts import role_of, rules_of
from translit.text._scripts._script import EDGE, LETTER, Role

# Training targets overrule a rule by breaking it in this many names, and this share of them.
_ATTESTED_COUNT = 3
_ATTESTED_SHARE = 0.003
# How many symbols on each side of a rarer spelling must be as in training. The first stands for
# the whole word, and the others are tried in turn while the automaton is too large.
_CONTEXTS = (64, 3, 2, 1, 0)
_ANY_LETTER = "ʭ"  # A letter with no rules of its own, as the unseen symbol is taken to be.


@dataclass(frozen=True)
class Orthography:
    """The rules for an alphabet's symbols.

    Attributes
    ----------
    attested : tuple of str or None
        The pairs of roles that the training targets commonly have, though a rule forbids them.
        In a format 1 model it is None, and the rules that vary by language are not enforced.
    exceptions : tuple of str
        Runs of symbols inside which no rule holds, with a space for the edge of a word. They are
        the scripts' own exceptions, and the rarer spellings of the training targets.
    stress : Automaton or None
        A further rule that a search keeps to. A word that breaks it is unlikely, not ill-formed.
    """

    symbols: tuple[str, ...]
    attested: tuple[str, ...] | None
    exceptions: tuple[str, ...] = ()
    stress: Automaton | None = field(default=None, compare=False)

    def with_exceptions_of_scripts(self) -> "Orthography":
        """Return these rules, with the exceptions that the scripts list for these symbols."""
        import regex  # Slow to import, and only training gets here.

        symbols = dict.fromkeys([" ", *self.symbols])
        listed = (
            "".join(run)
            for script in set(map(rules_of, self.symbols))
            for patterns in script.EXCEPTIONS
            for run in product(*(filter(regex.compile(p).fullmatch, symbols) for p in patterns))
        )
        return self._overruled((), listed)

    def attesting(self, names: Sequences) -> "Orthography":
        """Return rules that allow all of ``names``.

        A rule that they commonly break is dropped. A rare spelling may be a slip of the keyboard,
        so it is allowed only in its own word or, if the list is short, for its own two symbols.
        """
        faults: dict[str, list[tuple[int, str, int]]] = defaultdict(list)
        for row, name in self._suspects(names):
            for place in self._faults(name):
                faults[_rule_name(*map(role_of, name[place : place + 2]))].append(
                    (row, name, place)
                )
        if not faults:
            return self
        n_names = {rule: len({row for row, _, _ in found}) for rule, found in faults.items()}
        frequent = {rule for rule in faults if n_names[rule] >= _ATTESTED_SHARE * len(names)}
        dropped = {rule for rule in frequent if n_names[rule] >= _ATTESTED_COUNT}
        for context in _CONTEXTS:
            spellings = (
                _around(name, place, 0 if rule in frequent else context)
                for rule in faults.keys() - dropped
                for _, name, place in faults[rule]
            )
            rules = self._overruled(dropped, spellings)
            if rules._forwards and rules._backwards:
                return rules
        return self._overruled(faults, ())

    def constraint(self, chunks: Sequences, backwards: bool = False) -> Constraint | None:
        """Return what keeps a search over units with these target chunks well-formed, if needed.

        With ``backwards``, the chunks and the search run from right to left.
        """
        if self._allowed.all():
            return Constraint(*self.stress, chunks) if self.stress else None
        if (automaton := self._backwards if backwards else self._forwards) is None:
            raise ValueError("The alphabet has more exceptions than a search can follow.")
        both = automaton.intersection(self.stress) if self.stress else None
        return Constraint(*(both or automaton), chunks)

    def well_formed(self, names: Sequences) -> np.ndarray:
        """Tell which names break no rule."""
        is_good = np.ones(len(names), bool)
        for row, name in self._suspects(names):
            is_good[row] = not self._faults(name)
        return is_good

    def mend(self, chunks: Sequence[str]) -> list[str]:
        """Return the chunks of a word, with each misplaced symbol replaced or dropped."""
        # Each symbol goes with its chunk, and with whether it is a replacement already.
        word = [(char, k, False) for k, chunk in enumerate(chunks) for char in chunk]
        while (place := self._misplaced("".join(char for char, _, _ in word))) is not None:
            char, k, is_new = word[place]
            word[place : place + 1] = [
                (new, k, True) for new in rules_of(char).mend(char) if not is_new
            ]
        mended = [""] * len(chunks)
        for char, k, _ in word:
            mended[k] += char
        return mended

    def _overruled(self, rules: Iterable[str], spellings: Iterable[str]) -> "Orthography":
        attested = tuple(sorted({*(self.attested or ()), *rules}))
        exceptions = tuple(sorted({*self.exceptions, *spellings}))
        return replace(self, attested=attested, exceptions=exceptions)

    def _misplaced(self, word: str) -> int | None:
        """Return the index of the symbol that is to blame for a word's first fault."""
        name = f" {word} "
        for place in self._faults(name):
            left, right = map(role_of, name[place : place + 2])
            return place - 1 if right.can_follow(left) else place
        return None

    def _faults(self, name: str) -> list[int]:
        """Return where each forbidden pair starts, in a name that has a space at each end."""
        return [
            place
            for place, roles in enumerate(pairwise(map(role_of, name)))
            if not self._allows(*roles) and not self._is_excused(name, place)
        ]

    def _is_excused(self, name: str, place: int) -> bool:
        """Tell whether an exception covers the pair at a place."""
        return any(
            all(map(fits, exception, name[start : start + len(exception)]))
            for exception in self.exceptions
            for start in range(place + 2 - len(exception), place + 1)
            if 0 <= start <= len(name) - len(exception)
        )

    def _allows(self, left: Role, right: Role) -> bool:
        follows, precedes = right.can_follow(left), left.can_precede(right)
        if self.attested is None:
            return (follows or right.varies_by_language) and (precedes or left.varies_by_language)
        return (follows and precedes) or _rule_name(left, right) in self.attested

    def _suspects(self, names: Sequences) -> Iterator[tuple[int, str]]:
        """Yield each name whose roles break a rule, with its row, and a space at each end."""
        if self._allowed.all():
            return
        roles = self._role_ids[names.values]
        left, right = (
            np.insert(roles, names.offsets[:-1], 0),
            np.insert(roles, names.offsets[1:], 0),
        )
        owners = np.repeat(np.arange(len(names)), names.lengths + 1)
        rows = sorted(set(owners[~self._allowed[left, right]].tolist()))
        for row, ids in zip(rows, names.take(np.array(rows, np.int64)).tolist(), strict=True):
            yield row, f" {''.join(self._all_symbols[i] for i in ids)} "

    @cached_property
    def _all_symbols(self) -> tuple[str, ...]:
        return (*self.symbols, _ANY_LETTER)

    @cached_property
    def _forwards(self) -> Automaton | None:
        return build_automaton(self._all_symbols, self._allows, self.exceptions)

    @cached_property
    def _backwards(self) -> Automaton | None:
        exceptions = [exception[::-1] for exception in self.exceptions]
        return build_automaton(self._all_symbols, lambda a, b: self._allows(b, a), exceptions)

    @cached_property
    def _roles(self) -> list[Role]:
        """The roles in use. The edge is first, since a word starts and ends there."""
        return list(dict.fromkeys([EDGE, LETTER, *map(role_of, self.symbols)]))

    @cached_property
    def _role_ids(self) -> np.ndarray:
        ids = {role.name: i for i, role in enumerate(self._roles)}
        return np.array([ids[role_of(symbol).name] for symbol in self._all_symbols])

    @cached_property
    def _allowed(self) -> np.ndarray:
        return np.array([[self._allows(a, b) for b in self._roles] for a in self._roles])


def _rule_name(left: Role, right: Role) -> str:
    return f"{left.name}, {right.name}"


def _around(name: str, place: int, context: int) -> str:
    """Return the pair at a place with up to ``context`` symbols of its word on each side."""
    start, stop = max(place - context, 0), place + 2 + context
    spaced = "".join(" " if role_of(symbol) is EDGE else symbol for symbol in name[start:stop])
    pair = place - start
    first, last = spaced.rfind(" ", 0, pair + 1), spaced.find(" ", pair + 1)
    return spaced[max(first, 0) : last + 1 or None]
