"""The names of each language. Personal spellings vary, so a pattern accepts any fair one."""

import re

import numpy as np
import pytest

from translit import fetch_model
from translit.exceptions import IdleSettingWarning

TOLD = """
uk Галина Гринчишин = Halyna Hrynchyshyn
uk Згурський Андрій = Zghurskyi Andrii
ru Галина Хабарова = Galina Khabarova
ru Джон Смит = John Smith
be Галіна Быкаўская = Halina Bykauskaya
bg Христо Щерев = Hristo Shterev
sr-Cyrl Жарко Чолић = Žarko Čolić
mk Ѓорѓи Шутевски = Gjorgji Shutevski
kk Ерлан Қасымов = Yerlan Kasymov
mn Жаргалын Төмөр = Jargalyn Tömör
ja 林 = Hayashi
zh 林 = Lin
zh-Hant-TW 蔡志豪 = Tsai Chih-hao
zh-CN 蔡志豪 = Cai Zhihao
ja アベ = Abe
ar رضا = R[ie]dh?a
fa رضا = Reza
ur رضا = Raza
fa سیدعلی = S[ae]y+[ei]d[ -]?[Aa]li
ne विनोद = Binod
hi विनोद = Vinod
be Таццяна Караткевіч = Tatsiana Karatkevich
be Арцём Шрайбман = Arts[iy]om Shraibman
sr Небојша Човић = Nebojša Čović
mr विलासराव कांबळे = Vilasrao Kamble
ne टेकबहादुर = Tekbahadur
ko 金大中 = Kim Dae-jung
ko 李承晩 = Lee Seung-man
ko 南宮民 = Nam[gk](u|oo)ng Min
ko 卢泰愚 = [NR]oh Tae-woo
ko 崔 龍海 = Choi Yong-hae
zh-TW 連戰 = Lien Chan
ja 濵田 = Hamada
ja 栁田 = Yanagida
"""
GUESSED = """
佐藤 = Sato
山田太郎 = Yamada Taro
井上 大輔 = Inoue Daisuke
田中さくら = Tanaka Sakura
佐々木 エミ = Sasaki Emi
やまもと = Yamamoto
ジョン・スミス = John Smith
约翰·史密斯 = John Smith
罗浩然 = Luo Haoran
山﨑賢人 = Yama[sz]aki Kento
𠮷田茂 = Yoshida Shigeru
伟 王 = Wei Wang
小明 李 = Xiaoming Li
太郎 山田 = Taro Yamada
罗竞 = Luo Jing
仇文博 = Qiu Wenbo
欧阳明 = Ouyang Ming
北京 = Beijing
박지훈 = Park Ji-hoon
이 민호 = Lee Min-ho
마이클 잭슨 = Michael Jackson
신림로 12번길 = Sillim-ro 12beon-gil
Олександр Гриценко = Oleksandr Hrytsenko
Димитър Гълъбов = Dimitar Galabov
Иван Иванович Иванов = Ivan Ivanovich Ivanov
ИВАНОВ Ю. Я. = IVANOV Yu. Ya.
Ђорђе Јовановић = Đorđe Jovanović
Ευτυχία Ευάγγελος = Eftychia Evangelos
Գրիգոր Հակոբյան = Grigor Hakobyan
გიორგი ბერიძე = Giorgi Beridze
نواز = Nawaz
سیدمحمد = S[ae]y+[ei]d[ -]?[Mm]ohammad
علی\u200cاکبر = Ali[ -]?[Aa]kbar
کوثری = K(ow|o|ou|aw|au)sari
ابوحطب = Abo?u Hatt?ab
عبد الحكيم = Abd(ul|el| al)[ -]?[Hh]ak(i|ee)m
مُحَمَّد = M[ou]hamm?[ae]d
דוד כהן = David Cohen
आदित्य मौर्य = Aditya Maurya
गर्वित जोगलेकर = Garvit Joglekar
রতন মণ্ডল = Ratan M[ao]ndal
ਗੁਰਪ੍ਰੀਤ ਸਿੰਘ = Gurpreet Singh
હાર્દિક પટેલ = Hardik Patel
ସୁଜାତା ମିଶ୍ର = Sujata Mishra
கமலா ரவிச்சந்திரன் = Kamala Ravichandran
శ్రీనివాస రెడ్డి = Srinivasa Reddy
ಮಂಜುನಾಥ = Manjunatha?
മോഹനൻ നായർ = Mohanan Na(i|ya)r
ആൻ്റണി = Ant[ao]n[iy]
නිමල් පෙරේරා = Nimal Perera
กฤษณ์ = Krit
คำแก้ว = Kh?amkae[ow]
สมชาย เจริญสุข = Somchai Charoensuk
สุภาพร บุญมี = Supaporn Boonmee
ਸ਼ਰਮਾ = Sharma
ਸੁਖਵਿੰਦਰ ਸਿੱਧੂ = Sukh[vw]inder Sidhu
ନାୟକ = Nayak
கோவிந்தராஜ் = Govindaraj
సుబ్బారావు = Subbarao
ಸಿದ್ದರಾಮಯ್ಯ = Siddaramaiah
ಮಹಾಂತೇಶ = Mahanth?esh
അഞ്ജു = Anju
Дмитро Кулеба = Dmytro Kuleba
Григорий Перельман = Grigory Perelman
Димитър Бербатов = Dimitar Berbatov
"""
FROM_LATIN = """
hangul Park Ji-sung = 박지성
hangul Jisung Park = 박지성
hangul Dr. Maria Berg, Jr. = Dr. 마리아 \\w+, Jr.
hangul Sean = 숀
hangul John Smith = 존 스미스
han Wang Wei = 王\\w
han Mr. Zhang Xiaoming = Mr. 张\\w明
han Wang Dan = 王丹
han Li Dan = 李丹
han Ma Long = 马龙
han Lin = 林
han Dan Wang = 王丹
han John Wang = 约翰·王
han Dr. Berg = Dr. \\w+
han John Smith = 约翰·史密斯
arabic Al-Otaibi = العتيبي
arabic Salah al-Din = صلاح الدين
arabic Salah ad-Din = صلاح الدين
arabic Harun ar-Rashid = هارون الرا?شيد
arabic Ash-Shami = الشامي
arabic Khalid bin Salman = خالد بن سلمان
arabic Ed Davis = \\w+ د\\w+
arabic Abdul Rahman = عبد ?الرحمن
cyrillic Zhumagul = Жумагуль?
devanagari Manoj Sharma = मनोज शर्मा
cyrillic Ivan Ivanovich = Иван Иванович
cyrillic Anna Petrovna = Анна Петровна
cyrillic Yu. A. Gagarin = Ю. А. Гагарин
cyrillic ANNA Berg = АННА Берг
katakana John Smith = ジョン・スミス
"""
FROM_LATIN_TOLD = """
cyrillic uk Halyna Hrynchyshyn = Галина Гринчишин
cyrillic uk-UA John Smith = Джон Сміт
cyrillic be Uladzimir Bykau = Уладзімір Быкаў
cyrillic bg Petar Shterev = Петър Щерев
cyrillic sr Ljubiša Đoković = Љубиша Ђоковић
cyrillic mk Ljubcho Georgievski = Љубчо Георгиевски
cyrillic kk Aigul = Айгүл
cyrillic mn Khürelsükh = Хүрэлсүх
cyrillic ru Vasić Müller = Васич Мюллер
cyrillic ru Sergey = Сергей
arabic fa Parviz Karimi = پرویز کریمی
arabic ur Shahid Butt = شاہد بٹ
arabic ur Misbah ul-Haq = مصباح الحق
arabic ar Karim = كريم
han zh-TW Tsai Chih-hao = 蔡志豪
han zh-Hant John Smith = 約翰·史密斯
"""


def cases(table):
    return [line.split(" = ") for line in table.strip().splitlines()]


@pytest.mark.parametrize(("case", "answer"), cases(TOLD))
def test_a_name_whose_language_is_told(shipped, case, answer):
    tag, name = case.split(" ", 1)
    assert re.fullmatch(answer, shipped("to-latin").predict([name], origins=tag)[0])


@pytest.mark.parametrize(("name", "answer"), cases(GUESSED))
def test_a_name_whose_language_is_guessed(shipped, name, answer):
    assert re.fullmatch(answer, shipped("to-latin").predict([name])[0])


@pytest.mark.parametrize(("case", "answer"), cases(FROM_LATIN))
def test_a_latin_name(shipped, case, answer):
    script, name = case.split(" ", 1)
    assert re.fullmatch(answer, shipped(f"latin-{script}").predict([name])[0])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("case", "answer"), cases(FROM_LATIN_TOLD))
def test_a_latin_name_is_written_in_the_language_that_is_told(shipped, case, answer):
    script, tag, name = case.split(" ", 2)
    model = shipped(f"latin-{script}")
    [[found]] = model.predict_nbest([name], 1, origins=tag)
    assert found.text == "".join(chunk for _, chunk in found.units) == answer
    score = model.score_pairs([name], [answer], origins=tag)
    assert np.exp(score) == pytest.approx(found.probability, rel=0.05)


@pytest.mark.parametrize(
    ("script", "tag"),
    [("cyrillic", "tt"), ("arabic", "ps"), ("devanagari", "mr"), ("han", "ja"), ("hangul", "ru")],
)
def test_a_language_that_a_model_cannot_write_gets_a_warning(shipped, script, tag):
    model, names = shipped(f"latin-{script}"), ["Maria Berg", "Zhang Yimou", "Son Heung-min"]
    with pytest.warns(IdleSettingWarning, match=f"cannot write the language '{tag}'"):
        answers = model.predict(names, origins=tag)
    assert answers.tolist() == model.predict(names).tolist()


@pytest.mark.filterwarnings("error")
def test_a_tag_that_asks_for_no_spelling_gets_no_warning(shipped):
    answers = shipped("latin-cyrillic").predict(["Anna"] * 4, origins=["en-GB", "und", "", None])
    assert set(answers) == {"Анна"}


def test_a_japanese_name_gets_its_own_katakana(shipped):
    answers = shipped("latin-katakana").predict(["Abe", "Sato", "Mike"], origins=["ja", "ja", None])
    assert answers.tolist() == ["アベ", "サトウ", "マイク"]


def test_a_foreign_word_stays_foreign_in_a_japanese_name(shipped):
    model, names = shipped("latin-katakana"), ["Smith", "Michael Sato"]
    answers = model.predict(names, origins="ja").tolist()
    assert answers == ["スミス", "マイケル・サトウ"]
    assert model.score_pairs(names, answers, origins="ja").min() > -3


@pytest.mark.parametrize("mark", ["\u0301", "\u0300"])
def test_a_mark_of_stress_changes_nothing(shipped, mark):
    for name in ("Влади{}мир", "Серге{}й Ники{}тин"):
        marked, bare = shipped("to-latin").predict_nbest([name.format(m, m) for m in (mark, "")])
        assert [each[:2] for each in marked] == [each[:2] for each in bare]


def test_a_correction_is_matched_in_the_variant_that_was_typed():
    model = fetch_model("han-latin").set_params(corrections={"山﨑": "Yamasaqui"})
    assert model.predict(["山﨑"]).tolist() == ["Yamasaqui"]


def test_a_tag_that_has_no_model_for_the_script_is_as_good_as_none(shipped):
    names = ["Олександр Гриценко", "山田太郎", "রতন", "نواز"]
    guessed = shipped("to-latin").predict_nbest(names, 3)
    for tag in ("tt", "und", "x-ours", "el", ""):
        assert shipped("to-latin").predict_nbest(names, 3, origins=tag) == guessed


def test_the_whole_name_decides_and_doubt_spreads_the_probability(shipped):
    lists = shipped("to-latin").predict_nbest(["Галина", "Галина Іванівна", "Галина Ивановна"])
    alone, ukrainian, russian = (
        sum(each.probability for each in found if each.text.startswith("Halyna")) for found in lists
    )
    assert russian < 0.03 < alone < ukrainian


@pytest.mark.parametrize(
    ("name", "honorific", "tag", "spelled"),
    [
        ("高橋健一", "様", None, "Sama"),
        ("鈴木 花子", "先生", "ja", "Sensei"),
        ("刘芳", "女士", None, "Nüshi"),
        ("최민수", "씨", None, "Ssi"),
    ],
)
def test_an_honorific_leaves_the_name_before_it_as_it_was(shipped, name, honorific, tag, spelled):
    bare, polite = shipped("to-latin").predict([name, f"{name} {honorific}"], origins=tag)
    assert polite == f"{bare} {spelled}"
