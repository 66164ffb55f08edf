"""Korean names in the spellings of McCune and Reischauer (1939) and of North Korea.

Few South Koreans write their names so, and ``to-latin`` ranks these spellings low. But sanctions
lists and libraries use them. They are given here without their accents and apostrophes.
"""

from unicodedata import normalize

import regex

_NAME = regex.compile("[가-힣]{2,4}")
_ONSETS = "k kk n t tt r m p pp s ss _ ch tch ch k t p h"
_VOWELS = "a ae ya yae o e yo ye o wa wae oe yo u wo we wi yu u ui i"
_CODAS = "k k k n n n t l k m l l l p l m p p t t ng t t k t p t"
_LETTERS = {
    first + k: letters.strip("_")
    for first, row in ((0x1100, _ONSETS), (0x1161, _VOWELS), (0x11A8, _CODAS))
    for k, letters in enumerate(row.split())
}
_VOICED = str.maketrans({"ᄀ": "g", "ᄃ": "d", "ᄇ": "b", "ᄌ": "j"})
_AFTER_VOICE = regex.compile("(?<=[ᅡ-ᅵᆫᆯᆷᆼ])[ᄀᄃᄇᄌ]")


def older_spellings(word: str) -> list[str]:
    """Return the spellings of a word that may be a name in Hangul, with the family name first.

    >>> older_spellings("박지훈"), older_spellings("이대길")
    (['pakchihun', 'pakjihun'], ['yitaegil', 'yitaekil'])
    """
    if not _NAME.fullmatch(word):
        return []
    family = "yi" if word[0] == "이" else normalize("NFD", word[0])
    given = normalize("NFD", word[1:])
    voiced = _AFTER_VOICE.sub(lambda found: found[0].translate(_VOICED), given)
    names = [family + voiced, family + given]
    names += [name.replace("ᄌ", "j") for name in names]  # As North Korea writes it.
    return list(dict.fromkeys(name.translate(_LETTERS) for name in names))
