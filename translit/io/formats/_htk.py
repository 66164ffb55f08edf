"""What HTK adds to a lexicon: ``WORD [OUTSYM] PRONPROB P1 P2`` (Young et al., The HTK Book)."""

import re

# A quoted word ends at a quote that is not escaped. CMUdict has words such as "QUOTE and 'TIS.
_WORD = r"""(?:(["'])(?P<quoted>(?:\\.|(?!\1)[^\\\t])+)\1|(?P<bare>\S+))\s+"""
# Brackets that stand alone, or around each phone, hold the pronunciation itself.
_ENTRY = re.compile(_WORD + r"(?P<output>\[\]$|\[\S*\]\s+(?=[^\s\[]))?")
_ESCAPE = re.compile(rb"""\\([0-3][0-7]{2}|["'\\])""")


def plain_entry(line: str) -> str:
    """Take the quotes off a word, and drop the output symbol, which is what a recogniser prints."""
    if ("[" not in line and not line.startswith(("'", '"'))) or not (match := _ENTRY.match(line)):
        return line
    # Before a tab a word needs no quotes, and 'n' is a word in its own right.
    word = match["quoted"] or ""
    is_quoted = word and "\t" not in line and (match[1] == '"' or " " in word)
    if not (is_quoted or match["output"]):
        return line
    return f"{word or match['bare']}\t{line[match.end() :]}"


def unescape(word: str) -> str | None:
    r"""Undo ``\'`` and octal bytes such as ``\303\251``. None if those are not UTF-8."""

    def byte(match: re.Match[bytes]) -> bytes:
        return bytes([int(match[1], 8)]) if match[1].isdigit() else match[1]

    try:
        return _ESCAPE.sub(byte, word.encode()).decode()
    except UnicodeError:
        return None
