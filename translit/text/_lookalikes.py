"""Letters of one script that were typed for those of another, because they look the same."""

import re
import unicodedata
from collections.abc import Set

from translit.text._scripts import script_of

# Latin, Cyrillic, Greek and Armenian; then kana and Han.
_GROUPS = """
    AАΑ BВΒ CСϹ EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ OОΟՕ PРΡ QԚ SЅՏ TТΤ UՍ WԜ XХΧ YУΥҮ ZΖ ГΓ ПΠ ФΦ ЛΛ
    aаα cсϲ dԁ eеε hһհ iіι jјϳ kкκ lӏ nո oоοօ pрρ qԛ sѕ uυս vν wԝ xхχ yуγү пπ тτ фφ
    ƏӘ əә ƟӨΘ ɵөθ ÆӔ æӕ
    エ工 オ才 カ力 タ夕 チ千 ト卜 ニ二 ハ八 ヒ匕 ミ三 ロ口 ー一
"""
_GROUP_OF = {char: group for group in _GROUPS.split() for char in group}
_WORD = r"(?:[^\W\d_]|[\u0300-\u036f'])+"


def lookalikes(char: str) -> str:
    """Return the letters of other scripts that look like this one."""
    return _GROUP_OF.get(char, "").replace(char, "")


def replace_lookalikes(text: str, script: str, learnt: Set[str]) -> str:
    """Write in ``script`` each word that mixes its letters with their look-alikes."""

    def is_learnt(char: str) -> bool:
        return char in learnt or char.casefold() in learnt

    def native(char: str) -> str | None:
        if not char.isalpha() or is_learnt(char) or script_of(char) in (script, "MODIFIER"):
            return char
        parts = unicodedata.normalize("NFD", char)
        natives = [other for other in lookalikes(parts[0]) if script_of(other) == script]
        return max(natives, key=is_learnt) + parts[1:] if natives else None

    def replaced(match: re.Match[str]) -> str:
        letters = [native(char) for char in match[0]]
        if None in letters or script not in map(script_of, match[0]):
            return match[0]
        return unicodedata.normalize("NFC", "".join(filter(None, letters)))

    return re.sub(_WORD, replaced, text)
