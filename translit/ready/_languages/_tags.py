"""From a BCP 47 tag to one of the languages that the shipped models know."""

import re
from functools import lru_cache

from translit.exceptions import InputError

FOREIGN = "foreign"  # The origin of a name that is only transcribed, as John is in Джон.
TAIWAN = "zh-TW"

_TAG = re.compile("([a-z]{2,3}|[ix](?=-))(-[a-z0-9]{1,8})*")
# Other codes for a language, and those of the languages that spell their names as it does.
_SYNONYMS = """
ar ara arb arz apc acm ary aeb arq; be bel; bg bul; bn ben as asm; el ell gre; fa fas per pes prs
gu guj; he heb iw; hi hin; hy hye arm; ja jpn; ka kat geo; kk kaz; kn kan; ko kor; mk mkd mac
ml mal; mn mon khk; mr mar; ne nep npi; or ori ory; pa pan; ru rus; si sin; sr srp bs cnr sh
ta tam; te tel; th tha; uk ukr; ur urd; zh zho chi cmn
"""
_LANGUAGES = {
    code: codes.split()[0] for codes in re.split("[;\n]", _SYNONYMS) for code in codes.split()
}


def language_of(tag: object) -> str | None:
    """Return the language of a tag. None stands for one that has to be guessed.

    >>> [language_of(tag) for tag in ("uk", "sr-Cyrl-RS", "zh_Hant", "tt", None)]
    ['uk', 'sr', 'zh-TW', None, None]
    """
    if tag is None:
        return None
    if not isinstance(tag, str):
        raise _not_a_tag(tag)
    return _language_of(tag)


@lru_cache(maxsize=1000)
def _language_of(tag: str) -> str | None:
    plain = tag.strip().lower().replace("_", "-")
    if plain and not _TAG.fullmatch(plain):
        raise _not_a_tag(tag)
    code, *subtags = plain.split("-")
    language = _LANGUAGES.get(code)
    is_taiwanese = "tw" in subtags or ("hant" in subtags and {"cn", "sg"}.isdisjoint(subtags))
    return TAIWAN if language == "zh" and is_taiwanese else language


def _not_a_tag(tag: object) -> InputError:
    return InputError(
        f"The origin {tag!r:.40} is not a language tag. A ready-made model takes BCP 47 tags, "
        "such as uk, fa or zh-TW, and guesses the language where there is none."
    )
