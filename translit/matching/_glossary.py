"""Ordinary words in the names of organisations, which are translated and not transliterated.

This list is model-labelled. Each line has English words, and then what stands for them in Russian,
Ukrainian, Arabic, Persian or Chinese. A stem that ends in * takes any short ending.
"""

from functools import cache

_LONGEST_ENDING = 4
_SAME_LETTERS = str.maketrans("أإآیىکۀё", "اااييكهе")
_GLOSSARY = """
    academy: академи* академі* اكاديمية 学院
    agency: агентств* وكالة آژانس
    air airlines airways: авиакомпани* авиалини* авіакомпані* طيران هواپیمایی
    army: арми* армі* جيش ارتش
    association union: объединени* ассоциаци* союз* обєднанн* جمعية اتحاد انجمن 协会
    aviation aircraft: авиацион* авіацій* 航空
    bank: مصرف 银行 銀行
    battalion: كتيبة گردان
    branch: филиал* філі* فرع شعبه
    brigade brigades: لواء كتائب
    center centre: центр مركز 中心
    central: центральн* مركزي
    chemical: химическ* хімічн* كيميائية شیمیایی 化工
    committee: комитет* комітет* لجنة کمیته 委员会
    communications: связи اتصالات ارتباطات 通信 通讯
    construction: строительн* будівельн* انشاءات ساختمانی 建设
    council: совет* مجلس شورای
    defence defense: оборон* دفاع دفاعی
    design: конструкторск* конструкторськ* проектн*
    development: развити* розвитк* تنمية توسعه 发展 發展
    electronic electronics: электрон* електрон* الکترونیک 电子 電子
    energy: энергетическ* энерги* طاقة انرژی 能源
    engineering: инженерн* машиностроени* машиностроительн* هندسة هندسية مهندسی 工程
    enterprise: предприяти* підприємств* 企业
    equipment: оборудовани* معدات تجهیزات 设备
    federal: федеральн*
    forces: силы войск* قوات نیروی
    foundation fund: фонд* مؤسسة صندوق بنیاد 基金会
    front: جبهة جبهه
    group: групп* група مجموعة گروه 集团 集團
    holding holdings: холдинг* قابضة 控股
    industrial industries industry: промышленн* промислов* صناعات صناعية صنایع صنعتی 工业 实业 實業
    information: информацион* معلومات اطلاعات 信息
    institute: институт* інститут* معهد پژوهشکده 研究所 研究院
    insurance: страхов* تأمين بیمه 保险
    international: международн* міжнародн* دولية دولي 国际 國際
    investment: инвестицион* інвестицій* استثمار 投资
    logistics: логистическ* 物流
    management: управляющ* ادارة مدیریت 管理
    marine maritime: морск* морськ* بحرية دریایی
    mechanical: механическ* механічн* 机械
    military: военн* військов* عسكرية عسكري نظامی
    ministry: министерств* міністерств* وزارة وزارت
    movement: движени* حركة جنبش
    national: национальн* національн* وطنية وطني ملی
    network: сеть شبكة شبکه 网络
    oil petroleum: нефтян* нафтов* نفط نفت 石油
    organisation organization: организаци* організаці* منظمة سازمان
    party: парти* парті* حزب
    plant factory works: завод* фабрик* комбинат* مصنع معمل کارخانه
    production: производственн* виробнич* انتاج تولیدی
    repair: ремонтн*
    republic: республик* республік* جمهورية جمهوری
    research: исследовательск* исследовани* дослідн* بحوث ابحاث تحقیقات
    russian: российск* російськ*
    scientific science: научн* науков* علمية علمی
    security: безопасност* امن امنية امنیت
    service services: служб* услуг* خدمات 服务
    shipping: судоходн* пароходств* ملاحة کشتیرانی 航运 海运
    special: специальн* спеціальн*
    state: государственн* державн*
    systems: систем* انظمة 系统
    technical: техническ* технічн*
    technology technologies: технологи* технологі* تقنية فناوری 科技 技术 技術
    trading trade: торгов* تجارة تجارية بازرگانی 贸易 貿易
    united: объединенн* متحدة
    university: университет* університет* جامعة دانشگاه 大学
"""


def translations(word: str) -> list[str]:
    """Return the English words for a lower-case word, if it is listed.

    >>> translations("заводы")
    ['plant', 'factory', 'works']
    """
    word, entries = word.translate(_SAME_LETTERS), _entries()
    stems = (f"{word[: len(word) - k]}*" for k in range(min(_LONGEST_ENDING, len(word)) + 1))
    keys = (word, word.removeprefix("ال"), word.removeprefix("لل"), *stems)
    return next((entries[key] for key in keys if key in entries), [])


def listed_words() -> list[str]:
    return list(_entries())


@cache
def _entries() -> dict[str, list[str]]:
    lines = (line.split(":") for line in _GLOSSARY.strip().translate(_SAME_LETTERS).splitlines())
    return {word: english.split() for english, words in lines for word in words.split()}
