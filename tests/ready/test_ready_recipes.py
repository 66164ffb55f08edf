import pytest

from translit import fetch_model
from translit.datasets import Place
from translit.datasets._scripts import script_of_name
from translit.ready import _people, _place_words, _script_pairs, _training_sets
from translit.ready._catalogue import RECIPES
from translit.ready._conventions import CONVENTIONS
from translit.ready._place_words import _is_in_language, _titles, _word_pairs, place_words


@pytest.fixture(scope="module", autouse=True)
def _small():
    """The real recipes, on the largest cities and a few hundred names."""
    read = _place_words.read_places

    def largest(script, _):
        return sorted(read(script, 15000), key=lambda place: -place.population)[:1500]

    sounds = _people.pronunciations()
    few_sounds = {word: sounds[word] for word in _people.plainly_english_names() if word in sounds}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_place_words, "read_places", largest)
        patch.setattr(_people, "pronunciations", lambda: few_sounds)
        patch.setattr(_script_pairs, "_MOST_NAMES", 300)
        patch.setattr(_script_pairs, "_MOST_BRIDGED", 200)
        yield
    place_words.cache_clear()


@pytest.mark.parametrize(
    ("script", "ours", "theirs"),
    [
        ("cyrillic", "вудвилл", "вудвілл"),
        ("cyrillic", "подъём", "алънтаун"),
        ("arabic", "كوسكو", "کوزکو"),
        ("han", "罗马", "羅馬"),
        ("armenian", "էրեբունի", "գասթէմունի"),
        ("hebrew", "מינכן", "בערדיטשעוו"),
    ],
)
def test_a_neighbouring_language_is_told_apart(script, ours, theirs):
    assert _is_in_language(ours, CONVENTIONS[script])
    assert not _is_in_language(theirs, CONVENTIONS[script])


@pytest.mark.parametrize(
    ("script", "name", "spelling", "pairs"),
    [
        ("cyrillic", "New York", "Нью-Йорк", [("new", "нью"), ("york", "йорк")]),
        ("cyrillic", "Lake Worth Beach", "Лейк Уорт", []),
        ("katakana", "New York", "ニューヨーク", [("newyork", "ニューヨーク")]),
        ("hangul", "Misawa", "미사와 시", [("misawa", "미사와")]),
        ("han", "Songkou", "松口镇", [("songkou", "松口")]),
        ("arabic", "Bayān", "بَيَان", [("bayān", "بيان")]),
    ],
)
def test_words_are_paired_with_words(script, name, spelling, pairs):
    assert _word_pairs(Place(name, "", 0, [spelling]), CONVENTIONS[script], {}) == pairs


def test_a_title_is_cut_from_a_name_written_without_spaces():
    saints = [Place(f"Saint Name{k}", "", 0, [f"圣{chr(0x4E00 + k)}"]) for k in range(10)]
    paul = Place("Saint Paul", "US", 0, ["圣保罗"])
    assert _word_pairs(paul, CONVENTIONS["han"], _titles(saints)) == [("paul", "保罗")]


def test_translations_and_other_languages_are_left_out():
    usual = place_words("cyrillic", 1).usual
    assert [spelling for word, spelling in usual if word == "dallas"] == ["даллас"]
    assert ("istanbul", "константинополь") not in usual


@pytest.mark.parametrize(
    ("name", "latin"), [("παπαδόπουλος", "papadopoulos"), ("игорь", "igor"), ("արթուր", "artur")]
)
def test_native_names_are_romanised_as_in_a_passport(name, latin):
    assert _people.romanised(name) == latin


@pytest.mark.parametrize("script", CONVENTIONS)
def test_common_names_are_in_their_script_and_listed_once(script):
    pairs = _people.common_pairs(script)
    assert {tuple(map(script_of_name, pair)) for pair in pairs} == {("latin", script)}
    assert len(pairs) == len(set(pairs))


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_held_out_names_are_not_trained_on():
    training_set = _training_sets.from_places(RECIPES["hebrew-latin"], 1, print)
    assert len(training_set.test) > 20
    assert dict(training_set.test).keys().isdisjoint(source for source, _ in training_set.train)
    # A person's name, which no large city has.
    assert any(source.startswith("רונ") for source, name in training_set.train if name == "ronald")


def test_a_real_recipe_writes_personal_names():
    model = fetch_model("latin-greek", n_jobs=1)
    assert model.predict(["Anna", "Katerina"]).tolist() == ["Άννα", "Κατερίνα"]
    assert 0.1 < model.held_out_accuracy_ < 0.9
