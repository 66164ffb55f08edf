"""The Arabic script, as Arabic, Persian, Urdu, Pashto, Kurdish and Uyghur use it."""

from translit.text._scripts._script import Role, Script

_VOWEL_MARK = Role("vowel mark", never_after=("edge", "apostrophe", "vowel mark"))
_SHORT_VOWELS = "\u064b\u064c\u064d\u064e\u064f\u0650\u0652"
# Two letters only end a word. Each is a role of its own, since Uyghur has the second anywhere.
_LETTERS = ("letter", "teh marbuta", "alef maksura")
_MARBUTA, _MAKSURA = (
    Role(name, never_after=("edge",), never_before=_LETTERS, varies_by_language=True)
    for name in _LETTERS[1:]
)
_ENDINGS = {"ة": _MARBUTA, "ۃ": _MARBUTA, "ى": _MAKSURA}
_INSIDE_A_WORD = {"ة": "ت", "ۃ": "ت", "ى": "ا"}
_TATWEEL = Role("stretch", never_after=("edge",))


class Arabic(Script):
    VARIANTS = ("كکڪ", "يی", "هہھ", "ةۃ")
    APPROXIMATIONS = (
        ("ٱٲٳ", "ا"),
        ("ة", "ه"),
        ("ە", "ه"),
        ("ى", "ی ا"),
        ("ےېۍێ", "ي"),
        ("ۆۇۈۉۊۋۅ", "و"),
        ("پٻڀ", "ب"),
        ("ٹټٽٿٺ", "ت"),
        ("چڇ", "تش ج"),
        ("ڄڃ", "ج"),
        ("څ", "تس"),
        ("ځ", "دز"),
        ("ڈډڊڌڍڏ", "د"),
        ("ڑړڕڙ", "ر"),
        ("ژږ", "ج ز"),
        ("ښ", "ش"),
        ("ڤڥ", "ف و"),
        ("گګڭڨڳݣ", "گ غ ك"),
        ("ںڻڼ", "ن"),
    )

    def role(self, char: str) -> Role | None:
        if char in _SHORT_VOWELS:
            return _VOWEL_MARK
        if char == "\N{ARABIC TATWEEL}":
            return _TATWEEL
        return _ENDINGS.get(char)

    def mend(self, char: str) -> str:
        return _INSIDE_A_WORD.get(char, "")
