"""The standards of the languages written in Cyrillic, Greek, Armenian and Georgian letters.

Each rule's first spelling is the usual one, and the others are what people also write.
"""

from translit.ready._languages._rules import Rules

# What the languages share, and the letters of their neighbours.
_CYRILLIC = """
а a; б b; в v; г g; д d; е e; ж zh; з z; и i; й y; к k; л l; м m; н n; о o; п p; р r; с s; т t
у u; ф f; х kh; ц ts; ч ch; ш sh; щ shch; ы y; э e; ю yu; я ya; ё yo; [ъь'’ʼ] _
і i; ї yi; є ye; ґ g; ў w; ј j; љ lj; њ nj; ћ ć; ђ đ; џ dž; ѓ gj; ќ kj; ѕ dz; ѐ e; ѝ i
ә a; ғ g; қ k; ң n; ө o; ұ u; ү u; һ h; ҳ h; ҷ j; ӣ i; ӯ u; җ zh; ҙ z; ҫ s; ҡ k
"""

# BGN/PCGN without its marks, as the press writes it, and then the spellings of passports.
_RUSSIAN = """
(?<=[сц]к)ий$ y:.68 iy:.19 i:.07 ii:.06; ий$ y:.52 iy:.2 i:.2 ii:.08; ый$ y:.75 yy:.17 yi:.08
ия$ ia:.62 iya:.38; (?<=[аео])й$ y:.68 i:.32; й y:.52 i:.48
(?<=^але)кс ks:.62 x:.38; кс ks:.72 x:.28
^е ye:.42 e:.58; ье ye:.5 ie:.35 e:.15; ъе ye:.7 e:.3; (?<=[аеиоуыэюя])е e:.8 ye:.2
ьи i:.6 yi:.4; ь[ёо] yo; (?<=[жчшщ])ё e:.65 o:.2 yo:.15; ^ё yo; ё yo:.5 e:.5
^ю yu:.94 iu:.06; ю yu:.88 iu:.12; ^я ya:.96 ia:.04; ья ya:.7 ia:.3; я ya:.86 ia:.14
х kh:.96 h:.04; щ shch:.85 sch:.15; ^дж dzh:.65 j:.35; ъ(?=[^ёюя]) a
"""

# The Cabinet of Ministers' resolution 55 of 2010.
_UKRAINIAN = """
зг zgh; г h:.88 g:.12; ий$ yi:.62 y:.23 iy:.15; ій$ ii:.52 iy:.42 y:.06; и y:.95 i:.05
^є ye:.92 ie:.08; є ie:.6 ye:.25 e:.15; ^ї yi; ї i:.75 yi:.25; ^й y; й i:.62 y:.38
^ю yu:.94 iu:.06; ю iu:.6 yu:.4; ^я ya:.96 ia:.04; я ia:.65 ya:.35; щ shch:.92 sch:.08
"""

# As in passports, which follow the national system of 2007 but without its marks.
_BELARUSIAN = """
г h:.88 g:.12; ў u:.8 w:.12 v:.08; ый$ y:.75 yi:.25; й i:.55 y:.45; ^е ye:.6 e:.3 ya:.1
ій$ i:.7 ii:.15 iy:.15; цц ts:.8 tsts:.2; (?<=ы)я ia:.65 ya:.35
(?<=[ь'])е ye:.7 ie:.2 e:.1; (?<=[аеіоуыэюя])е e:.55 ye:.45; е e:.85 ie:.15; ^ё yo; ё io:.55 yo:.45
^ю yu; ю iu:.55 yu:.45; ^я ya; (?<=[аеіоуыэюя])я ya:.6 ia:.4; я ia:.62 ya:.38
"""

# The Transliteration Act of 2009.
_BULGARIAN = """
ия$ ia:.72 iya:.28; ий$ iy:.6 i:.25 ii:.15; ъ a:.94 u:.06; ь y; х h:.97 kh:.03; щ sht
й y:.8 i:.2; ц ts:.9 tz:.08 c:.02; ю yu:.9 iu:.1; я ya:.92 ia:.08; дж dzh:.78 dj:.22
ж zh:.9 j:.1; кс ks:.8 x:.2
"""

# Gaj's alphabet, in which Serbian is also written, and then the same without its marks.
_SERBIAN = (
    "ђ đ:.7 dj:.3; ж ž:.8 z:.2; ћ ć:.75 c:.25; х h; ц c; ч č:.8 c:.2; џ dž:.8 dz:.2; ш š:.8 s:.2"
)

# The digraphs of passports, and then the letters with marks.
_MACEDONIAN = """
ѓ gj:.85 ǵ:.15; ж zh:.6 ž:.25 z:.15; ќ kj:.8 ḱ:.1 c:.1; х h; ц c:.85 ts:.15
ч ch:.6 č:.25 c:.15; џ dj:.45 dzh:.3 dž:.25; ш sh:.6 š:.25 s:.15
"""

# Passports spell Kazakh as they would Russian. The Latin alphabet of 2021 is not yet in use.
_KAZAKH = """
қ k:.85 q:.15; ғ g:.88 gh:.12; ң n:.75 ng:.25; ^е ye:.72 e:.28; (?<=[аәеиоөұүыі])е ye:.6 e:.4
й i:.5 y:.5; ия$ iya:.75 ia:.25; х kh:.9 h:.1; (?<=[аәе])у u:.9 w:.1
"""

# MNS 5217:2012. Passports leave the marks off ö and ü.
_MONGOLIAN = """
ж j:.96 zh:.04; ий ii:.85 i:.1 y:.05; й i:.97 y:.03; ы y:.8 ii:.15 i:.05; ь i:.85 _:.15
ъ i:.5 _:.5; өө öö:.45 uu:.35 oo:.2; ө ö:.45 u:.37 o:.18; үү üü:.55 uu:.45; ү ü:.55 u:.45; ^е ye
е e:.7 ye:.3; х kh:.93 h:.07; щ sh; яа yaa:.6 ya:.4; ёо yoo:.6 yo:.4; юу yuu:.6 yu:.4
"""

# ELOT 743, which passports follow. A word comes here without its accents.
_GREEK = """
αυ(?![βγδζλμνραεηιουω]) af:.93 au:.07; αυ av:.95 au:.05; ευ(?![βγδζλμνραεηιουω]) ef:.93 eu:.07
ευ ev:.95 eu:.05; ηυ(?![βγδζλμνραεηιουω]) if; ηυ iv; ου ou:.98 u:.02; αι ai:.85 e:.15
ει ei:.72 i:.28; οι oi:.85 i:.15; γγ ng:.85 gg:.15; ^γκ g:.55 gk:.45; γκ gk:.45 g:.3 ng:.25; γξ nx
γχ nch; ^γι(?=α) gi:.72 y:.28; ^μπ b:.95 mp:.05; μπ$ b; μπ mp:.5 b:.25 mb:.25; ^ντ d:.6 nt:.4
ντ nt:.9 nd:.07 d:.03; χ(?=ρ) ch:.95 h:.05; χ ch:.76 h:.22 kh:.02; υ y:.86 i:.14; φ f:.95 ph:.05
α a; β v; γ g; δ d; ε e; ζ z; η i; θ th; [ιϊ] i; κ k; λ l; μ m; ν n; ξ x; ο o; π p; ρ r; [σς] s
τ t; ϋ y; ψ ps; ω o; ['’] _
"""

# BGN/PCGN without its marks, as in passports.
_ARMENIAN = """
յան$ yan:.9 ian:.1; եան$ ian:.85 yan:.15; ու(?=[աեէիո]) v:.6 u:.4; ու u; ^ով ov; ^ո vo:.9 o:.1
^(?:և|եւ) yev; (?:և|եւ) ev; ^ե ye:.85 e:.15; ղ gh:.92 g:.08; ճ ch:.7 tch:.15 j:.15
ը y:.4 e:.4 _:.2; ա a; բ b; գ g; դ d; ե e; զ z; է e; թ t; ժ zh; ի i; լ l; խ kh; ծ ts; կ k; հ h
ձ dz; մ m; յ y; ն n; շ sh; ո o; չ ch; պ p; ջ j; ռ r; ս s; վ v; տ t; ր r; ց ts; ւ v; փ p; ք k; օ o
ֆ f
"""

# The national system of 2002, without its apostrophes.
_GEORGIAN = """
ყ k:.55 q:.45; ღ gh:.7 g:.3; ჭ ch:.85 tch:.15; ფ p:.93 ph:.05 f:.02; ქ k:.96 q:.04
ა a; ბ b; გ g; დ d; ე e; ვ v; ზ z; თ t; ი i; კ k; ლ l; მ m; ნ n; ო o; პ p; ჟ zh; რ r; ს s; ტ t
უ u; შ sh; ჩ ch; ც ts; ძ dz; წ ts; ხ kh; ჯ j; ჰ h
"""

STANDARDS = {
    "ru": Rules(_RUSSIAN, _CYRILLIC),
    "uk": Rules(_UKRAINIAN, _CYRILLIC),
    "be": Rules(_BELARUSIAN, _CYRILLIC),
    "bg": Rules(_BULGARIAN, _CYRILLIC),
    "sr": Rules(_SERBIAN, _CYRILLIC),
    "mk": Rules(_MACEDONIAN, _CYRILLIC),
    "kk": Rules(_KAZAKH, _RUSSIAN, _CYRILLIC),
    "mn": Rules(_MONGOLIAN, _CYRILLIC),
    "el": Rules(_GREEK),
    "hy": Rules(_ARMENIAN),
    "ka": Rules(_GEORGIAN),
}

_SHARED = "абвгдежзклмнопрстуфхцчш"
# The letters of each language that shares the Cyrillic script.
CYRILLIC_LETTERS = {
    "ru": _SHARED + "ийёщъыьэюя",
    "uk": _SHARED + "ийґєіїщьюя'",
    "be": _SHARED + "йёіўыьэюя'",
    "bg": _SHARED + "ийщъьюя",
    "sr": _SHARED + "иђјљњћџ",
    "mk": _SHARED + "иѓѕјљњќџ",
    "kk": _SHARED + "ийёщъыьэюяәғқңөұүһі",
    "mn": _SHARED + "ийёщъыьэюяөү",
}
