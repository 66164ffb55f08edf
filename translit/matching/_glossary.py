"""Ordinary words in the names of organisations, which are translated and not transliterated.

This list is model-labelled. Each line has English words, and then what stands for them in Russian,
Ukrainian, Arabic, Persian, Chinese or Korean. A stem that ends in * takes any short ending.
"""

from functools import cache

_LONGEST_ENDING = 4
_OPENING = 3  # No stem is shorter. Most words can be passed over by so many letters.
_SAME_LETTERS = str.maketrans("أإآیىکۀё", "اااييكهе")
_GLOSSARY = """
    academy: академи* академі* اكاديمية 学院 과학원
    administration directorate department: управлени* управлінн* администраци* департамент* مديرية
    administration directorate department: اداره 管理局
    aerospace space: космическ* аэрокосмическ* فضاء هوافضا 航天 宇航
    agency: агентств* وكالة آژانس
    agricultural agrarian: сельскохозяйственн* аграрн* زراعية کشاورزی 农业 농업
    air airlines airways: авиакомпани* авиалини* авіакомпані* طيران هواپیمایی
    applied: прикладн* 应用
    armed: вооруженн* збройн* مسلحة مسلح
    arms weapons: оружейн* вооружени* оружи* اسلحة تسلیحات 兵器
    army: арми* армі* جيش ارتش
    association union: объединени* ассоциаци* союз* обєднанн* جمعية اتحاد انجمن 协会
    atomic nuclear: атомн* ядерн* ذرية نووية اتمی هستهای 原子能 원자력
    automation automatics: автоматик* автоматизаци* 自动化
    automobile automotive: автомобильн* سيارات خودرو 汽车 自動車
    aviation aircraft: авиацион* авіацій* 航空
    bank: مصرف 银行 銀行 은행
    battalion: كتيبة گردان
    branch: филиал* філі* فرع شعبه
    brigade brigades: لواء كتائب
    bureau office: бюро مكتب دفتر
    business commercial: коммерческ* комерційн* اعمال 商业 商务
    cargo freight: грузов* شحن 货运
    center centre: центр مركز 中心
    central: центральн* مركزي
    chemical: химическ* хімічн* كيميائية شیمیایی 化工 화학
    china chinese: китайск* 中国 中國
    city: городск* город* مدينة
    civil: гражданск* مدني مدنية 民用
    committee: комитет* комітет* لجنة کمیته 委员会 위원회
    communications: связи اتصالات ارتباطات 通信 通讯
    complex: комплекс* مجمع مجتمع
    computer computing: вычислительн* компьютерн* 计算机
    construction: строительн* будівельн* انشاءات ساختمانی 建设 건설
    consulting: консалтинг* استشارات مشاور 咨询
    control: контрол* کنترل 控制
    cooperation cooperative: сотрудничеств* кооператив* تعاون تعاونية تعاونی 合作
    council: совет* مجلس شورای
    culture cultural: культур* ثقافية فرهنگی 文化
    defence defense: оборон* دفاع دفاعی 防务 国防 국방
    design: конструкторск* конструкторськ* проектн*
    development: развити* розвитк* تنمية توسعه 发展 發展 개발
    digital: цифров* رقمية 数字 数码
    division: дивизи* فرقة لشکر
    east eastern: восточн* східн* شرق شرقية
    economic: экономическ* економічн* اقتصادية اقتصادی 经济 경제
    education educational: образовани* образовательн* تعليم آموزش 教育
    electric electrical: электрическ* электротехническ* كهرباء برق 电气 电力 电机 電機 전기
    electronic electronics: электрон* електрон* الکترونیک 电子 電子 전자
    energy: энергетическ* энерги* طاقة انرژی 能源
    engine engines motor motors: двигател* мотор* моторн* моторостроительн* двигателестроительн*
    engine engines motor motors: محركات 发动机
    engineering: инженерн* машиностроени* машиностроительн* هندسة هندسية مهندسی 工程
    enterprise: предприяти* підприємств* 企业
    equipment: оборудовани* معدات تجهیزات 设备
    exchange: бирж* صرافة صرافی
    experimental: опытн* экспериментальн* 试验
    export: экспорт* تصدير صادرات 出口
    federal: федеральн*
    federation: федераци* федерації 联邦
    finance financial: финанс* финансов* фінансов* مالية مالی 金融 금융
    food: пищев* اغذية غذائية غذایی 食品
    forces: силы войск* قوات نیروی
    foreign: внешн* иностранн* خارجية خارجه 对外
    foundation fund: фонд* مؤسسة صندوق بنیاد 基金会
    freedom liberation: освобождени* تحرير 解放
    front: جبهة جبهه
    fuel: топливн* وقود سوخت 燃料
    gas: газов* غاز گاز 天然气
    general main: главн* генеральн* عامة عام 通用
    global world: мировой всемирн* عالمية جهانی 环球 全球 世界
    group: групп* група مجموعة گروه 集团 集團 그룹
    guard guards: гварди* гвардейск* حرس پاسداران
    heavy: тяжел* ثقيلة سنگین 重型
    helicopter helicopters: вертолет* вертолетн* بالگرد 直升机
    holding holdings: холдинг* قابضة 控股
    hongkong hk: 香港
    house: дом دار
    human: человек* انسان بشر
    import: импорт* استيراد واردات 进口
    industrial industries industry: промышленн* промислов* صناعات صناعية صنایع صنعتی 工业 实业 實業
    industrial industries industry: 공업 産業
    information: информацион* معلومات اطلاعات 信息
    innovation innovative: инновацион* инноваци* 创新
    institute: институт* інститут* معهد پژوهشکده 研究所 研究院 연구소
    institution: учреждени* установа موسسه
    instrument instruments: прибор* приборн* приборостроени* приборостроительн* 仪器
    insurance: страхов* تأمين بیمه 保险 보험
    intelligence: разведк* разведывательн* مخابرات استخبارات 情报 智能
    international: международн* міжнародн* دولية دولي 国际 國際 국제
    investment: инвестицион* інвестицій* استثمار 投资 투자
    islamic: исламск* اسلامية اسلامي
    japan: 日本
    korea korean: 조선 한국 朝鲜 韩国
    laboratory: лаборатори* مختبر آزمایشگاه 实验室
    league: лига رابطة 联盟
    logistics: логистическ* 物流
    machine machinery machinebuilding: машин* машиностроени* машиностроительн* машинобудівн* ماشین
    machine machinery machinebuilding: 机械 機械 机器 기계
    management: управляющ* ادارة مدیریت 管理
    marine maritime: морск* морськ* بحرية دریایی 海洋
    materials: материал* مواد 材料
    mechanical: механическ* механічн* 机械
    media: медиа اعلام رسانه 传媒
    medical: медицинск* медичн* طبية پزشکی 医疗
    metallurgical steel: металлургическ* металургійн* сталь حديد فولاد 钢铁 冶金
    military: военн* військов* عسكرية عسكري نظامی
    mining: горн* горнодобывающ* تعدين معدن 矿业 광업
    ministry: министерств* міністерств* وزارة وزارت
    missile missiles rocket: ракетн* صواريخ موشکی 导弹
    moscow: московск* москв*
    movement: движени* حركة جنبش
    national: национальн* національн* وطنية وطني ملی
    naval navy: флот* 海军
    network: сеть شبكة شبکه 网络
    new: новый новая новое новые جديد جديدة نوین
    north northern: северн* північн* شمال شمالية 北方
    oil petroleum: нефтян* нафтов* نفط نفت 石油
    optical optics: оптическ* оптик* بصريات 光学 光电
    organisation organization: организаци* організаці* منظمة سازمان
    party: парти* парті* حزب
    people peoples popular: народн* люди شعب شعبية خلق 人民 인민
    petrochemical: нефтехимическ* بتروكيماويات پتروشیمی 石化
    pharmaceutical: фармацевтическ* ادوية دارویی 制药
    physics: физик* физическ* 物理
    plant factory works: завод* фабрик* комбинат* مصنع معمل کارخانه 工厂 공장
    police: полици* поліці* شرطة 警察 公安
    precision: точн* 精密
    production manufacturing: производственн* виробнич* انتاج تولیدی 制造 생산
    protection: защит* охран* حماية حفاظت
    railway railways: железнодорожн* залізни* 铁路 철도
    refinery: нефтеперерабатывающ* مصفاة پالایشگاه 炼油
    regional: региональн* областн* регіональн*
    repair: ремонтн*
    republic: республик* республік* جمهورية جمهوری
    research: исследовательск* исследовани* дослідн* بحوث ابحاث تحقیقات 研究 연구
    resources: ресурс* موارد منابع 资源
    revolutionary revolution: революцион* ثورية ثورة انقلاب
    rights: прав حقوق
    russian: российск* російськ* росси*
    satellite: спутников* 卫星
    school: школ* училищ* مدرسة 学校
    scientific science: научн* науков* علمية علمی 科学 과학
    security: безопасност* امن امنية امنیت 安全
    semiconductor: полупроводников* 半导体 半導體
    service services: служб* услуг* خدمات 服务
    shipbuilding shipyard: судостроительн* судостроени* верф* суднобудівн* 造船 船舶
    shipping: судоходн* пароходств* ملاحة کشتیرانی 航运 海运 해운
    society: общество جامعه 学会
    solutions: решени* حلول
    south southern: южн* південн* جنوب جنوبية 南方
    special: специальн* спеціальн* специализированн* 特种
    state: государственн* державн*
    supply: снабжени* поставк* توريد 供应
    systems: систем* انظمة 系统
    technical: техническ* технічн*
    technology technologies: технологи* технологі* تقنية فناوری 科技 技术 技術 기술
    television tv: телевидени* телевизион* تلفزيون تلویزیون 电视
    testing: испытательн* 测试
    tourism travel: туристическ* سياحة گردشگری 旅游
    trading trade: торгов* تجارة تجارية بازرگانی 贸易 貿易 무역 商贸
    transport transportation: транспортн* نقل 运输 운수
    united: объединенн* متحدة
    university: университет* університет* جامعة دانشگاه 大学 대학
    unmanned: беспилотн* безпілотн* 无人
    west western: западн* західн* غرب غربية
    youth: молодеж* молодежн* شباب جوانان 青年 청년
"""


def translations(word: str) -> list[str]:
    """Return the English words for a lower-case word, if it is listed.

    >>> translations("заводы")
    ['plant', 'factory', 'works']
    """
    if word.isascii():
        return []
    word, entries = word.translate(_SAME_LETTERS), _entries()
    if word[:_OPENING] not in _openings() and not word.startswith(("ال", "لل")):
        return []
    stems = (f"{word[: len(word) - k]}*" for k in range(min(_LONGEST_ENDING, len(word)) + 1))
    keys = (word, word.removeprefix("ال"), word.removeprefix("لل"), *stems)
    return next((entries[key] for key in keys if key in entries), [])


def is_ordinary(word: str) -> bool:
    """Tell whether a lower-case word is listed, in English or in another language."""
    return word in _english() or bool(translations(word))


def listed_words() -> list[str]:
    return list(_entries())


@cache
def _english() -> set[str]:
    return {word for words in _entries().values() for word in words}


@cache
def _openings() -> set[str]:
    return {word[:_OPENING] for word in _entries()}


@cache
def _entries() -> dict[str, list[str]]:
    entries: dict[str, list[str]] = {}
    for line in _GLOSSARY.strip().translate(_SAME_LETTERS).splitlines():
        english, words = line.split(":")
        for word in words.split():
            entries.setdefault(word, []).extend(english.split())
    return entries
