"""What the shipped models know of each language, and how they answer. It needs only NumPy.

Importing it registers the classes that their files name.
"""

from translit.ready._languages import _arabic, _from_latin, _han, _indic, _kana, _korean, _to_latin

__all__ = ["_arabic", "_from_latin", "_han", "_indic", "_kana", "_korean", "_to_latin"]
