"""Telling the International Phonetic Alphabet from a language's own letters."""

import re
from collections.abc import Sequence

# Without ə and the signs from ʹ to ʿ, which ordinary spellings and romanisations use too.
_IPA = re.compile("[\u0250-\u0258\u025a-\u02b8\u02c0-\u02ff]")
_LEAST_SHARE = 0.2


def are_ipa(texts: Sequence[str]) -> bool:
    """Tell whether many of some texts have letters that only IPA has."""
    return sum(_IPA.search(text) is not None for text in texts) >= _LEAST_SHARE * max(len(texts), 1)
