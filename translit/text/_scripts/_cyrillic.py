"""The Cyrillic script."""

from translit.text._scripts._script import Role, Script

_SOFT_SIGN = Role("soft sign", never_after=("edge", "soft sign"), varies_by_language=True)


class Cyrillic(Script):
    # Most letters of the Turkic and Caucasian alphabets are named "... WITH ...", and need no row.
    APPROXIMATIONS = (
        ("и", "і"),
        ("і", "и"),
        ("ї", "и йи"),
        ("ы", "и"),
        ("єѣ", "е"),
        ("э", "е"),
        ("ә", "а"),
        ("ө", "о"),
        ("үұ", "у"),
        ("һ", "х"),
        ("ҳ", "х"),
        ("ҡ", "к"),
        ("ҥ", "нг"),
        ("й", "ј"),
        ("ј", "й"),
        ("я", "ја"),
        ("ю", "ју"),
        ("ё", "е јо"),
        ("щ", "шч"),
        ("љ", "ль л"),
        ("њ", "нь н"),
        ("ћ", "ќ ч"),
        ("ђ", "ѓ дж"),
        ("џҷҹҗ", "дж"),
        ("ѕ", "дз"),
        ("ѳ", "ф"),
        ("ѵ", "и"),
        ("ъӏь", "'"),
    )

    def role(self, char: str) -> Role | None:
        return _SOFT_SIGN if char in "ьЬ" else None
