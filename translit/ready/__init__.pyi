from ._answering import fetch_for_answers as fetch_for_answers
from ._catalogue import RECIPES as RECIPES
from ._catalogue import suggest as suggest
from ._fetch import fetch_model as fetch_model
from ._listing import ModelInfo as ModelInfo
from ._listing import list_models as list_models
from ._resolve import resolve_model as resolve_model
from ._romanizer import Romanizer as Romanizer
