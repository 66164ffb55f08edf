import io

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from translit import EMAligner, JointNgramTransliterator
from translit.alignment import Alignment, Alignments
from translit.io import (
    ReadError,
    ReadWarning,
    detect_alignment_format,
    read_alignments,
    read_links,
    read_pairs,
    write_alignments,
)

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=200)

UNITS = (("ph", "F"), ("o", "OW"), ("x", "K S"), ("e", ""))
LINES = {
    "phonetisaurus": "p|h}F o}OW x}K|S e}_\n",
    "m2m": "p:h|o|x|e|\tF|OW|K:S|_|\n",
    "pharaoh": "phoxe\tF OW K S\t0-0 1-0 2-1 3-2 3-3\n",
    "jsonl": '{"source": "phoxe", "target": "F OW K S", "units": '
    '[["ph", "F"], ["o", "OW"], ["x", "K S"], ["e", ""]], "target_separator": " "}\n',
}


def written(alignments, format):
    stream = io.StringIO()
    write_alignments(alignments, stream, format)
    return stream.getvalue()


def read(text, *arguments, **options):
    return read_alignments(io.StringIO(text), *arguments, **options)


@pytest.mark.parametrize("format", LINES)
def test_each_format_is_written_and_recognised(format):
    assert written(Alignments.from_units([UNITS], target_separator=" "), format) == LINES[format]
    alignments = read(LINES[format])
    assert (alignments[0].units, alignments[0].target) == (UNITS, "F OW K S")
    assert (alignments.source_separator, alignments.target_separator) == (None, " ")


chunks = st.text(st.sampled_from('_|}{:&#;3 "\t\\a\ufeff\u2028я'), max_size=4)
unit_lists = st.lists(st.tuples(chunks.filter(bool), chunks), min_size=1, max_size=4).map(tuple)


@seeded
@given(
    st.lists(unit_lists, min_size=1, max_size=3), st.sampled_from(["phonetisaurus", "m2m", "jsonl"])
)
def test_reserved_characters_survive(rows, format):
    alignments = Alignments.from_units(rows)
    expected = [alignment.units for alignment in alignments]
    assume(all(expected))  # A side of nothing but spaces is empty once it is normalised.
    assert [alignment.units for alignment in read(written(alignments, format), format)] == expected


def test_pharaoh_refuses_a_tab_by_name():
    with pytest.raises(ValueError, match=r"cannot write 'a\\tb'"):
        written(Alignments.from_units([[("a\tb", "б")]], source_separator="\t"), "pharaoh")


def test_noise_clusters_and_unusable_rows_never_vanish_silently():
    noisy = Alignment((("a", "а"),), cluster=2, source_noise=("xy", ""), target_noise=("", "ы"))
    alignments = Alignments.from_units([noisy, Alignment((), source="b", target="ббб")])
    assert list(read(written(alignments, "jsonl"))) == list(alignments)
    assert written(alignments, "pharaoh") == "xya\tаы\t2-0\nb\tббб\t\n"
    unusable = read(written(alignments, "pharaoh"))[1]
    assert (unusable.units, unusable.source, unusable.target) == ((), "b", "ббб")
    with pytest.warns(UserWarning, match="no place for") as caught:
        assert written(alignments, "m2m") == "a|\tа|\n"
    assert ["'b'" in str(caught[0].message), "'xya'" in str(caught[1].message)] == [True, True]


def test_bare_links_take_the_pairs_and_crossings_merge():
    alignments = read("0-0 1-2 2-1\n\n", X=["abcd", "e"], y=["абвг", "д"])
    assert alignments[0].units == (("a", "а"), ("bc", "бв"), ("d", ""), ("", "г"))
    assert (alignments[1].units, alignments[1].source) == ((), "e")


@seeded
@given(st.sets(st.tuples(st.integers(0, 4), st.integers(0, 4)), min_size=1))
def test_units_spell_the_pair_and_hold_every_link(links):
    units = read(" ".join(f"{i}-{j}" for i, j in links), X=["abcde"], y=["vwxyz"])[0].units
    assert ["".join(side) for side in zip(*units, strict=True)] == ["abcde", "vwxyz"]
    assert all(any("abcde"[i] in s and "vwxyz"[j] in t for s, t in units) for i, j in links)


def test_read_links():
    giza = "# Sentence pair (1) source length 2\nx y z\nNULL ({ 3 }) a ({ 2 }) b ({ }) c ({ 1 })\n"
    assert read_links(io.StringIO(giza)) == [[(0, 1), (2, 0)]]
    assert read_links(io.StringIO("0-1 1-0\r\n\r\na\tб\t0-0")) == [[(0, 1), (1, 0)], [], [(0, 0)]]
    with pytest.raises(ReadError, match="line 2: expected links"):
        read_links(io.StringIO("0-0\n0:1\n"))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("\n", {}, "has no alignments"),
        ("a}b\na b\n", {}, "line 2: expected units"),
        ("a|}b\n", {}, "empty symbol"),
        ("a|b|\tc|\n", {}, "as many chunks"),
        ("a\tb\t0-1\n", {}, "line 1: the link 0-1 is outside"),
        ("0-0\n", {}, "bare links need X and y"),
        ("0-0\n", {"X": ["a", "b"], "y": ["c", "d"]}, "1 lines for 2 pairs"),
        ('{"source": "a", "target": "b", "units": [["a"]]}', {}, '"units" is missing or'),
        ("[" * 9999, {"format": "jsonl"}, "one JSON object"),
    ],
    ids=range(9),
)
def test_faults_are_named(text, options, message):
    with pytest.raises(ReadError, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("p:h|o|e|\tF|OW|_|\t1\t-1.0\nNO ALIGNMENT \t\n", "line 2, marked NO ALIGNMENT"),
        ("NO ALIGNMENT \t\np:h|o|e|\tF|OW|_|\n", "line 1, marked NO ALIGNMENT"),
        ("p:h|o|e|\tF|OW|_|\t1\t-1.5\np|h:o|e|\tF|OW|_|\t2\t-1.2e+01\n", "best alignment"),
        ("p:h#o#e#\tF#OW#_#\n", "took '#' to end a chunk"),
        ("p+h|o|e|\tF|OW|<eps>|\n", r"'\+' to join its symbols and '<eps>'"),
        ("p_h/o/e/\tF/OW/-/\t1\t-3\n", "'/' to end a chunk, '_' to join its symbols and '-'"),
    ],
)
def test_whatever_m2m_aligners_options_write_is_read(text, warning, tmp_path):
    (path := tmp_path / "pairs.align").write_text(text)
    assert detect_alignment_format(path) == "m2m"
    with pytest.warns(ReadWarning, match=warning):
        [alignment] = read_alignments(path)
    assert alignment.units == (("ph", "F"), ("o", "OW"), ("e", ""))
    with pytest.raises(ReadError, match="holds alignments"):
        read_pairs(path)


def test_m2m_marks_can_be_given_and_bad_lines_skipped():
    assert read("sh|a|e|\tш|а|0|", m2m_marks=("|", "", "0"))[0].clean_pair == ("shae", "ша")
    with pytest.warns(ReadWarning, match="skipped line 2"):
        assert len(read("a|\tа|\na::|\tа|\n", on_invalid="skip")) == 1


@pytest.mark.parametrize(
    "text", ["a\tб\n", '{"source": "a", "target": "б"}\n', "j.r.\tдж.р.\n", "a\tб\t2020-01\n"]
)
def test_pairs_are_not_taken_for_alignments(text, tmp_path):
    (path := tmp_path / "pairs").write_text(text, "utf-8")
    assert detect_alignment_format(path) is None


@pytest.mark.parametrize("format", LINES)
def test_case_that_has_meaning_survives(format):
    rows = [(("ط", "T"), ("ه", "h")), (("ت", "t"), ("ح", "H"))]
    text = written(Alignments.from_units(rows, fold_target_case=False), format)
    assert [alignment.units for alignment in read(text)] == rows
    assert read(text, fold_target_case=True)[0].target == "th"


@pytest.mark.parametrize(
    ("X", "y", "options"),
    [
        (["安娜", "娜塔", "塔娜"], ["Anna", "Nata", "Tana"], {}),
        (["安娜", "娜塔", "塔娜"], ["ANNA", "NATA", "TANA"], {"fold_target_case": False}),
        (["иса", "исик", "аси"], ["İSA", "IŞIK", "ASİ"], {}),
        (["Anna", "nata"], ["анна", "ната"], {"fold_source_case": False}),
        (["hana", "nam", "mina", "han"], ["하나", "남", "미나", "한"], {}),
        (["hana", "nam", "mina", "han"], ["하나", "남", "미나", "한"], {"split_hangul": False}),
    ],
)
def test_json_lines_give_the_model_that_the_alignments_give(X, y, options):
    aligned = EMAligner(**options).fit_transform(X, y, sample_weight=range(1, len(X) + 1))
    again = read(written(aligned, "jsonl"))
    assert list(again) == list(aligned)
    assert again.source_alphabet == aligned.source_alphabet
    assert again.target_alphabet == aligned.target_alphabet
    ours, theirs = (JointNgramTransliterator().fit(a).predict_nbest(X, 3) for a in (aligned, again))
    assert ours == theirs


@pytest.mark.parametrize("format", LINES)
@pytest.mark.parametrize(
    ("unit", "fits"), [(("a" * 16, "б"), True), (("a" * 17, "б"), False), (("a", "한" * 6), False)]
)
def test_a_chunk_over_the_limit_is_a_bad_line(format, unit, fits):
    text = written(Alignments.from_units([[("a", "а")], [unit]]), format)
    if fits:
        assert read(text)[1].units == (unit,)
        return
    with pytest.raises(ReadError, match="line 2: a chunk is over the limit of 16"):
        read(text)
    with pytest.warns(ReadWarning, match="skipped line 2"):
        assert len(read(text, on_invalid="skip")) == 1


def test_pairs_that_are_all_too_long_are_named_by_line():
    with pytest.raises(ReadError, match="line 2, a side is longer than 128"):
        read("\n" + "a}б " * 129)


def test_json_lines_keep_origins_beside_clusters():
    units = [(("j", "ж"), ("o", "о")), (("j", "х"), ("o", "о")), (("o", "о"),)]
    rows = [Alignment(each, cluster) for each, cluster in zip(units, (0, 1, 1), strict=True)]
    write_alignments(
        Alignments.from_units(rows).labelled(["fr", "es", None]), file := io.StringIO()
    )
    read = read_alignments(io.StringIO(file.getvalue()))
    assert read.clusters.tolist() == [0, 1, 1]
    assert (read.origins.labels, read.origin_ids.tolist()) == (("fr", "es"), [0, 1, -1])
