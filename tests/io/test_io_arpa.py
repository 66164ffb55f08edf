"""An exported ARPA file, read by independent back-off code and by the real Phonetisaurus."""

import math
import platform
import random
import subprocess
from importlib.util import find_spec
from pathlib import Path

import pytest

from translit import Alignments, BBAMAligner, JointNgramTransliterator
from translit._core import Sequences
from translit.datasets import load_cmudict

pytestmark = pytest.mark.filterwarnings("ignore::translit.exceptions.SkippedPairsWarning")


@pytest.fixture(scope="module")
def lexicon():
    words = load_cmudict()
    pairs = [(x, y) for x, y in zip(words.X, words.y, strict=True) if x.isalpha()]
    return list(zip(*random.Random(0).sample(pairs, 3200), strict=True))


def exported(lexicon, order, folder, **params):
    aligner = BBAMAligner(max_source_length=4, max_target_length=3)
    model = JointNgramTransliterator(
        order=order, aligner=aligner, target_separator=" ", random_state=0, **params
    )
    model.fit(*(side[200:] for side in lexicon)).export_arpa(folder / "model.arpa")
    return model, read_arpa(folder / "model.arpa")


def read_arpa(path):
    """Return each n-gram's log10 probability and back-off weight."""
    lines = path.read_text(encoding="utf-8").splitlines()
    rows = [[*line.split("\t"), "0"] for line in lines if "\t" in line]
    assert len(rows) == sum(int(line.split("=")[1]) for line in lines if line.startswith("ngram "))
    return {tuple(row[1].split(" ")): (float(row[0]), float(row[2])) for row in rows}


def backed_off(table, gram):
    if gram in table:
        return table[gram][0]
    return table.get(gram[:-1], (0, 0))[1] + backed_off(table, gram[1:])


def log_probability(table, tokens):
    text = ("<s>", *tokens, "</s>")
    return math.log(10) * sum(backed_off(table, text[:stop]) for stop in range(2, len(text) + 1))


def phonetisaurus(folder, words):
    """Compile model.arpa, and return the cost and the symbols of each word's best answer."""
    spec, machine = find_spec("phonetisaurus"), platform.machine()
    if spec is None:
        pytest.skip("needs the phonetisaurus package")
    package = Path(spec.origin).parent
    (folder / "words").write_text("".join(f"{word}\n" for word in words), encoding="utf-8")
    for program, *options in (
        ("phonetisaurus-arpa2wfst", "--lm=model.arpa", "--ofile=model.fst"),
        ("phonetisaurus-g2pfst", "--model=model.fst", "--wordlist=words"),
    ):
        output = subprocess.check_output(
            [package / "bin" / machine / program, *options],
            cwd=folder,
            env={"LD_LIBRARY_PATH": str(package / "lib" / machine)},
            encoding="utf-8",
        )
    rows = (line.split("\t") for line in output.splitlines())
    return [(float(cost), symbols) for _, cost, symbols in rows]


@pytest.mark.parametrize("order", [1, 2, 6, 12])
def test_the_file_gives_the_models_probabilities(order, lexicon, tmp_path):
    model, table = exported(lexicon, order, tmp_path)
    tokens = [gram[0] for gram in table if len(gram) == 1][:-2]
    ids, rng = {token: i for i, token in enumerate(tokens)}, random.Random(0)
    seen = [[token for token in gram if token in ids] for gram in rng.sample(list(table), 100)]
    texts = [*seen, *([*text, rng.choice(tokens), *text] for text in seen)]
    sequences = Sequences.from_lists([[ids[token] for token in text] for text in texts])
    expected = model.freeze().decoder.scorer.model.log_probabilities(sequences)
    assert [log_probability(table, text) for text in texts] == pytest.approx(expected, rel=1e-5)
    for context in rng.sample(list(table), 20):
        total = sum(10 ** backed_off(table, (*context, word)) for word in [*tokens, "</s>"])
        assert total == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("direction", ["left-to-right", "right-to-left"])
def test_a_pruned_model_exports_the_probabilities_that_it_uses(direction, lexicon, tmp_path):
    model, table = exported(lexicon, 6, tmp_path, pruning=3e-5, direction=direction)
    assert len(table) < len(exported(lexicon, 6, tmp_path, direction=direction)[1]) / 2
    tokens, decoder = [gram[0] for gram in table if len(gram) == 1], model.freeze().decoder
    words = model.freeze().source.encode(list(lexicon[0][:50]))
    derivations = decoder.nbest(words, 3).derivations
    found = [log_probability(table, [tokens[u] for u in units]) for units in derivations.tolist()]
    as_read = derivations.reversed() if decoder.backwards else derivations
    assert found == pytest.approx(decoder.scorer.model.log_probabilities(as_read), rel=1e-4)


@pytest.mark.parametrize(("order", "pruning"), [(2, 0), (6, 0), (12, 0), (6, 3e-5)])
def test_phonetisaurus_decodes_the_file_as_we_do(order, pruning, lexicon, tmp_path):
    model, table = exported(lexicon, order, tmp_path, pruning=pruning)
    words, same_answer, same_cost = lexicon[0][:200], 0, 0
    theirs = phonetisaurus(tmp_path, words)
    for (ours,), (cost, symbols) in zip(model.predict_nbest(words, 1), theirs, strict=True):
        tokens = ["|".join(s) + "}" + (t.replace(" ", "|") or "_") for s, t in ours.units]
        exact = -log_probability(table, tokens)
        # It may also back off where it need not, so its best path is never dearer than ours.
        assert cost <= exact + 1e-2
        same_answer += symbols == ours.text
        same_cost += abs(cost - exact) < 1e-2
    assert same_answer >= 0.9 * len(words)
    assert same_cost >= 0.9 * len(words)


def test_a_lexicon_is_read_from_the_right_and_exported_from_the_left(lexicon, tmp_path):
    model = JointNgramTransliterator(target_separator=" ", random_state=0)
    model.fit(*(side[200:] for side in lexicon)).export_arpa(tmp_path / "model.arpa")
    assert model.freeze().decoder.backwards
    words = lexicon[0][:200]
    theirs = [symbols for _, symbols in phonetisaurus(tmp_path, words)]
    assert (model.predict(words) == theirs).mean() >= 0.9


def test_phonetisaurus_handles_long_chunks_and_deletions(tmp_path):
    rows = [[("shch", "щ"), ("a", "а")], [("я", "iaia"), ("e", "")]]
    model = JointNgramTransliterator().fit(Alignments.from_units(rows))
    model.export_arpa(tmp_path / "model.arpa")
    assert [text for _, text in phonetisaurus(tmp_path, ["shcha", "яe"])] == ["щ а", "i a i a"]


def test_reserved_characters_are_escaped(tmp_path):
    rows = [[("a|", "_"), ("b", "x }")]]
    JointNgramTransliterator().fit(Alignments.from_units(rows)).export_arpa(tmp_path / "model.arpa")
    assert ("a|&#124;}&#95;", "b}x|&#32;|&#125;") in read_arpa(tmp_path / "model.arpa")


def test_korean_is_exported_in_syllables_or_with_a_warning(tmp_path):
    X, y = ["hana", "nam", "mina", "han"], ["하나", "남", "미나", "한"]
    with pytest.warns(UserWarning, match="split_hangul=False"):
        JointNgramTransliterator().fit(X, y).export_arpa(tmp_path / "model.arpa")
    model = JointNgramTransliterator(split_hangul=False, random_state=0).fit(X, y)
    model.export_arpa(tmp_path / "model.arpa")
    assert [text.replace(" ", "") for _, text in phonetisaurus(tmp_path, X)] == list(
        model.predict(X)
    )
