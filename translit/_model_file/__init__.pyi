from ._container import ModelFileError as ModelFileError
from ._loading import load as load
from ._loading import load_for_answers as load_for_answers
from ._saving import save as save
