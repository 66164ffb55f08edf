import pickle

import numpy as np
import pytest
from planted import HANGUL, KATAKANA, fitted, planted_pairs

from translit import Alignment, Alignments, BBAMAligner
from translit.exceptions import SkippedPairsWarning

ROWS = [
    Alignment((("a", "安"), ("nna", "娜"))),
    Alignment((("ti", "蒂"), ("m", "姆"), ("e", "")), None, ("mr ", "'s"), ("", "的")),
    Alignment((), None, ("lake", ""), ("湖", "")),
    Alignment((("", "阿"), ("x", "克斯"))),
]


def test_alignments_print_readably():
    assert repr(Alignments.from_units(ROWS)).splitlines() == [
        "Alignments of 4 rows",
        "0  a:安 nna:娜",
        "1  [mr :] ti:蒂 m:姆 e: ['s:的]",
        "2  [lake:湖]",
        "3  :阿 x:克斯",
    ]


def test_a_long_list_prints_only_its_head():
    lines = repr(Alignments.from_units(ROWS * 10)).splitlines()
    assert (lines[0], lines[-1], len(lines)) == ("Alignments of 40 rows", "...", 12)


@pytest.mark.parametrize(
    "index",
    [slice(1, 3), slice(None, None, -1), slice(0), [3, 0, 3], np.arange(4) % 2 == 1],
    ids=str,
)
def test_slices_equal_those_of_a_list(index):
    part, expected = Alignments.from_units(ROWS)[index], [ROWS[i] for i in np.arange(4)[index]]
    assert isinstance(part, Alignments)
    assert (list(part), len(part)) == (expected, len(expected))


def test_indices_count_from_either_end():
    alignments = Alignments.from_units(ROWS)
    assert [alignments[i] for i in np.arange(-4, 4)] == ROWS * 2
    with pytest.raises(IndexError):
        alignments[4]


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (ROWS * 1500, {}),
        ([Alignment((("han", "한"), ("gug", "국")), None, ("", "eo"), ("대", "어"))], {}),
        ([Alignment((("서", "seo"), ("울", "ul")))], {}),
        ([Alignment((("a ", "𠮷"), ("é", " "), ("_|", "}:")))], {}),
        ([Alignment((("T", "ط"), ("t", "ت")))], {"fold_source_case": False}),
        ([Alignment((("ph", "F"), ("on", "OW N"), ("e", "")))], {"target_separator": " "}),
        ([Alignment((("K|S", "x"),), None, ("EH", "T|R"))], {"source_separator": "|"}),
        ([Alignment((("a", "x0y"), ("b", "z")))], {"target_separator": "0"}),
        ([Alignment((("a", "x"),), cluster) for cluster in (2, None, 0)], {}),
    ],
)
def test_units_survive_the_round_trip(rows, options):
    alignments = Alignments.from_units(rows, **options)
    assert list(alignments) == rows
    assert list(pickle.loads(pickle.dumps(alignments))) == rows


def test_units_are_normalised_without_moving_their_cuts():
    (alignment,) = Alignments.from_units(
        [[("Ｓ", "ｼ"), ("e\u0301", "ｶﾞ"), ("ß", "ス"), ("a", "ア")]]
    )
    assert alignment.units == (("s", "シ"), ("é", "ガ"), ("ss", "ス"), ("a", "ア"))


@pytest.mark.parametrize("separator", [" ", "|"])
def test_the_clean_pair_has_no_noise(separator):
    noisy = Alignment((("a", "AA"), ("b", "B")), None, ("mr ", " jr"), ("M", "JH"))
    (alignment,) = Alignments.from_units([noisy], target_separator=separator)
    assert alignment.source == "mr ab jr"
    assert alignment.target == separator.join(["M", "AA", "B", "JH"])
    assert alignment.clean_pair == ("ab", f"AA{separator}B")


@pytest.mark.parametrize("row", ["ab", ["ab"], [("a", 1)], [("a", "b", "c")], None], ids=str)
def test_a_row_that_is_not_units_is_named(row):
    with pytest.raises(TypeError, match="row 1"):
        Alignments.from_units([[("a", "x")], row])


def test_an_aligner_shows_whole_syllables():
    X, y = planted_pairs(HANGUL)
    alignments = BBAMAligner(random_state=0).fit_transform(X, y)
    for alignment, source, target in zip(alignments, X, y, strict=True):
        sources, targets = zip(*alignment.units, strict=True)
        assert ("".join(sources), "".join(targets)) == (source, target)
    assert list(Alignments.from_units(alignments)) == list(alignments)


def test_a_row_with_several_targets_shows_the_first_usable_one():
    X, y = planted_pairs(KATAKANA)
    with pytest.warns(SkippedPairsWarning, match="2 of 404"):
        alignments = BBAMAligner(random_state=0).fit_transform(
            ["nata", "ko", *X], [["", "ナタ", "タタ"], [], *y]
        )
    assert len(alignments) == 402
    assert alignments[0] == next(iter(alignments)) == Alignment((("na", "ナ"), ("ta", "タ")))
    assert (alignments[1].units, alignments[1].source) == ((), "ko")
    assert [pair.target for pair in alignments[[2, 0]].pairs()] == [y[0], "", "ナタ", "タタ"]


def test_a_model_learns_the_units_and_not_the_noise():
    model = fitted(Alignments.from_units(ROWS))
    assert model.predict(["timeanna", "x"]).tolist() == ["蒂姆安娜", "阿克斯"]
    assert [(pair.row, pair.reason) for pair in model.skipped_] == [
        (2, "the pair looks like noise")
    ]
