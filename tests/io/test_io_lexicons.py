"""Lexicons, and letters that are set apart."""

import io

import pytest
from pair_files import CYRILLIC, LATIN, pairs_of, read, read_aloud

from translit.exceptions import InputError
from translit.io import ReadError, ReadWarning, format_lexicon, read_corrections

ENTRIES = [("cat", "K AE T"), ("read", "R IY D"), ("read", "R EH D")]


@pytest.mark.parametrize("name", ["lexiconp.txt", "a.dict", "a.tsv", None])
@pytest.mark.parametrize(
    "text",
    [
        "cat 1.0 K AE T\nread 0.6 R IY D\nread 0.4 R EH D\n",
        "cat 1 K AE T\nread .6 R IY D\nread 4e-1 R EH D\n",
        "cat 1.0\tK AE T\nread 0.6\tR IY D\nread 0.4\tR EH D\n",
        "cat\t1.0 K AE T\nread\t0.6 R IY D\nread\t0.4 R EH D\n",
        "cat\t1.0\tK AE T\nread\t0.6\tR IY D\nread\t0.4\tR EH D\n",
        "cat\tK AE T\t1.0\nread\tR IY D\t0.6\nread\tR EH D\t0.4\n",
        "cat\tK AE T\nread\t0.6\t0.04\t1.0\t1.0\tR IY D\nread\t0.4\tR EH D\n",
        "cat 1 0.2 1 1 K AE T\nread 0.6 0.1 1.2 0.9 R IY D #1\nread 0.4 0.1 1 1 R EH D\n",
        "## Date: 8-7-98\n# by me\ncat  K AE T\nread 0.6 R IY D\nread(2) 0.4 R EH D # past\n",
    ],
)
def test_probabilities_are_weights_under_any_name(text, name):
    found = read(text, name)
    assert list(zip(found.sources, found.targets, strict=True)) == ENTRIES
    assert (found.weights, found.target_separator) == ([1, 0.6, 0.4], " ")
    assert read(text, name, weights=False).weights is None


@pytest.mark.parametrize(
    "text",
    [
        "cat\tK AE T\nread\tR IY D\nread(2)\tR EH D\n",
        "cat,K AE T\nread,R IY D\nread(2),R EH D\n",
        "## Date: 8-7-98\n;;; a\ncat\tK AE T\nread\tR IY D\nread(2)\tR EH D\n",
        "cat K AE T\nread\tR IY D\nread(2)\tR EH D\n",
        "word\tphones\ncat\tK AE T\nread\tR IY D\nread\tR EH D\n",
        "c a t\tK AE T\nr e a d\tR IY D\nr e a d\tR EH D\n",
    ],
)
def test_plain_lexicons(text):
    found = read(text)
    assert list(zip(found.sources, found.targets, strict=True)) == ENTRIES
    assert (found.weights, found.source_separator, found.target_separator) == (None, None, " ")
    assert found.reversed().source_separator == " "


@pytest.mark.parametrize("gap", ["\t", " "])
@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("中国", "zh ong1 g uo2"),
        ("上床", "shang4 chuang2"),
        ("about", "AH0_B B_I AW1_I T_E"),
        ("chai", "t͡ɕʰ aːː j"),
        ("oeuf", "9 f @ s"),
        ("мама", "м а м а"),
    ],
)
def test_long_and_unusual_phones_are_tokens(word, phones, gap):
    found = read(
        f"{word}{gap}{phones}\nab{gap}a b\n" if word == "oeuf" else f"{word}{gap}{phones}\n"
    )
    assert (found.sources[0], found.targets[0], found.target_separator) == (word, phones, " ")


@pytest.mark.parametrize(
    "line",
    ["김지호\tKim Ji Ho", "kim ji ho\tким чи хо", "山田太郎\tyamada taro", "kimjiho\t김 지호"],
)
def test_words_are_not_phones(line):
    assert read(line).target_separator is None


def test_a_sign_may_have_a_pronunciation_and_a_number_is_none():
    assert pairs_of("# HH AE SH\nhash HH AE SH\n")[0] == ("#", "HH AE SH")
    with pytest.raises(ReadError, match="line 2: found no pronunciation after 'dog'"):
        read("cat 1.0 K AE T\ndog 0.5\n", "a.dict")


def test_costs_are_not_weights():
    with pytest.warns(ReadWarning, match="12.7 is no probability"):
        assert read_aloud("cat\t12.7\tK AE T\n").weights is None


def test_corrections_keep_every_pronunciation_in_order():
    corrections = read_corrections(io.StringIO("read R IY D\ncat K AE T\nread(2) R EH D\n"))
    assert list(corrections["read"].items()) == [("R IY D", 1), ("R EH D", 1)]


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("lexicon", "read R IY D\nread R EH D\n"),
        ("lexiconp", "read 1.000000 R IY D\nread 0.000001 R EH D\n"),
        ("mfa", "read\t1.000000\tR IY D\nread\t0.000001\tR EH D\n"),
    ],
)
def test_written_probabilities_are_above_0_and_the_best_is_1(format, text):
    assert format_lexicon("read", [("R IY D", 0.6), ("", 0.4), ("R EH D", 1e-30)], format) == text
    assert pairs_of(text) == ENTRIES[1:]
    with pytest.raises(InputError, match="not one word"):
        format_lexicon("new york", [("N UW", 1)], format)


@pytest.mark.parametrize(
    ("line", "pair"),
    [
        ("m a r i n a\tм а р и н а", ("marina", "марина")),
        ("м а р и н а,m a r i n a", ("марина", "marina")),
        ("t i m o t h y\t蒂 莫 西", ("timothy", "蒂莫西")),
        ("timothy\tテ ィ モ シ ー", ("timothy", "ティモシー")),
        ("k a m a l\tक मा ल", ("kamal", "कमाल")),
        ("l e _ m a n\tл е   м а н", ("le man", "ле ман")),
        ("l e ▁ m a n ||| л е ▁ м а н ||| 0.5", ("le man", "ле ман")),
        ("c a t\tk ɪ t", ("cat", "k ɪ t")),
    ],
)
def test_letters_set_apart_are_closed_up_aloud(line, pair):
    with pytest.warns(ReadWarning, match="spaces between letters"):
        found = read_aloud(line)
    assert (*found.sources, *found.targets) == pair


def test_spacing_can_be_settled():
    assert pairs_of("a n a\tа н а", spaced=False) == [("a n a", "а н а")]
    assert pairs_of("l i\tл и", spaced=True) == [("li", "ли")]
    assert pairs_of("c a t\tK AE T", spaced=True) == [("cat", "K AE T")]


def test_entries_of_one_phone_and_graphemes_of_two_letters():
    assert read("!SIL 1.0 SIL\n<UNK> 1.0 SPN\ncat 1.0 K AE T\n").targets == ["SIL", "SPN", "K AE T"]
    assert read("中国\tzhong1 guo2\n人\tren2\n大\tda4\n").target_separator == " "
    found = read("ph o n e\tF OW N\n")
    assert (found.source_separator, found.target_separator) == (" ", " ")


def test_variants_without_spaces_and_on_one_line():
    assert read("read\tɹid\nread(2)\tɹɛd\nfloor(2)\tflɔɹ\n").sources == ["read", "read", "floor(2)"]
    text = "read R IY D; R EH D\nlead L IY D; L EH D\n"
    with pytest.raises(ReadError, match="--split-targets"):
        read(text, "a.dict")
    assert pairs_of(text, "a.dict", split_targets=";")[:2] == ENTRIES[1:]


@pytest.mark.parametrize(
    "odd", [["saʼid"], ["ʿali"], ["ɗanjuma"], ["ilʹja"] * 9, ["əli"] * 9, ["ʻoahu"] * 9]
)
def test_letters_that_ipa_also_has_do_not_make_phones(odd):
    pairs = [(name, "али") for name in odd] + list(zip(LATIN, CYRILLIC, strict=True))
    for rows in (pairs, [pair[::-1] for pair in pairs]):
        assert pairs_of("".join(f"{' '.join(s)}\t{' '.join(t)}\n" for s, t in rows)) == rows


def test_phones_stay_apart_though_some_rows_have_only_plain_letters():
    found = read("c a s a\tk a z a\nm a n o\tm a n o\nb e n e\tb ɛ n e\n")
    assert (found.sources[0], found.targets[0]) == ("casa", "k a z a")


@pytest.mark.parametrize("name", ["a.dict", "a.txt"])
@pytest.mark.parametrize("form", ["{} {} {}", "{}\t{}\t{}", "{} {}\t{}", "{}\t{}  {}"])
def test_htks_output_symbol_is_no_phone(form, name):
    rows = [("cat", "[meow]", "K AE T"), ("read", "[]", "0.6 R IY D"), ("read", "", "0.4 R EH D")]
    text = "".join(form.format(*row) + "\n" for row in rows)
    assert (pairs_of(text, name), read(text, name).weights) == (ENTRIES, [1, 0.6, 0.4])
    assert pairs_of(form.format(*rows[0]), name) == ENTRIES[:1]


def test_htks_quotes_and_escapes():
    lines = [r"\'em ['em] ax m", '"new york" [NY] n uw', r"caf\303\251 k ae f ey"]
    assert read("\n".join(lines)).sources == ["'em", "new york", "café"]
    for line, fault in [(r"caf\351 k ae f ey", "not UTF-8"), ("<s> []", "no pronunciation")]:
        with pytest.raises(ReadError, match=fault):
            read(line, "a.dict")


def test_other_brackets_stay():
    assert read("cat [kæt]\nat [ae] [t]\n", "a.dict").targets == ["[kæt]", "[ae] [t]"]
    assert pairs_of("Anna [singer]\tАнна\n") == [("Anna [singer]", "Анна")]


@pytest.mark.parametrize("name", ["a.dict", "a.txt"])
def test_htks_quotes_need_no_output_symbol(name):
    lines = ['"NEW YORK" n uw y', "'SAN JOSE' 0.5 s ae n", r'"A \"B\"" ey b iy', '"CAT" k ae t']
    assert read("\n".join(lines), name).sources == ["NEW YORK", "SAN JOSE", 'A "B"', "CAT"]
    plain = ['"QUOTE K W OW T', "'N' AH N", "'TIS T IH Z"]
    assert read("\n".join(plain), name).sources == ['"QUOTE', "'N'", "'TIS"]
