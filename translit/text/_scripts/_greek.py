"""The Greek script. Its accents and breathings come off by Unicode's decompositions."""

from translit.text._scripts._script import FINAL_FORM, MEDIAL_FORM, Role, Script


class Greek(Script):
    APPROXIMATIONS = (("ς", "σ"),)
    EXCEPTIONS = (("σ", r"\."),)  # In an abbreviation: Αθανάσ.

    def role(self, char: str) -> Role | None:
        return {"ς": FINAL_FORM, "σ": MEDIAL_FORM}.get(char)

    def mend(self, char: str) -> str:
        return {"ς": "σ", "σ": "ς"}.get(char, "")
