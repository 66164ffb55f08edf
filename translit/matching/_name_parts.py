"""Words that stand in a name without telling whose it is. These lists are model-labelled.

Entries are parted by commas. Case, accents, stops and spaces do not count, so one entry covers
LLC and L.L.C.
"""

# Set aside at the start of a name, and free to be missing anywhere else.
TITLES = """
    mr, mrs, ms, miss, mister, mstr, mx, madam, madame, mme, mlle, monsieur, herr, frau, señor,
    señora, sra, signor, signora, dr, doctor, doktor, dott, prof, professor, engineer, adv, sir,
    rev, reverend, archbishop, honourable, honorable, rt hon, excellency, his excellency,
    her excellency, his highness, her highness, hrh, president, vice president, minister,
    prime minister, deputy, senator, governor, ambassador, chairman, colonel, lieutenant, lt, lieut,
    brigadier, captain, capt, commander, cdr, commodore, admiral, rear admiral, vice admiral,
    field marshal, air marshal, sergeant, sgt, smt, datuk, tan sri,
    г-н, г-жа, господин, госпожа, гражданин, гражданка, пані, доктор, профессор, президент, министр,
    генерал, полковник, подполковник, майор, капитан, лейтенант, адмирал,
    الدكتور, دكتور, دکتر, المهندس, مهندس, الأستاذ, السيدة, آقای, الرئيس, اللواء, العميد,
    العقيد, سرتیپ, ד״ר, פרופ, הרב, κύριος, κυρία, श्रीमती, डॉ, นาย, นาง, นางสาว
"""

# Titles only at the start of a name, after a comma or after another title. They are also names.
LEADING_TITLES = """
    eng, ing, dame, lord, lady, father, bishop, rabbi, hon, the, judge, general, gen, major, maj,
    col, brig, marshal, shri, daw, dato, خانم, الفريق, سردار, श्री
"""

# Free to be missing, except as the last word. Many are also names, so they are still compared.
HONORIFICS = """
    sheikh, shaikh, shaykh, sheik, cheikh, haji, hajji, hadji, hajj, alhaj, alhaji, mullah, mulla,
    maulana, mawlana, maulavi, mawlawi, maulvi, moulavi, qari, mufti, imam, ayatollah, ustad,
    ustadh, sayyid, seyyed, seyed, sayyed, syed, pandit, swami, sri,
    الشيخ, شيخ, شیخ, الحاج, حاجی, حاجي, ملا, مولانا, مولوی, قاری, مفتی, آیت الله, السيد, سید, шейх
"""

# Free to be missing anywhere. Those of a generation must not differ.
SUFFIXES = """
    phd, ph d, md, dds, msc, bsc, llb, llm, cpa, qc, esq, ceo, cfo, retd,
    oglu, ogly, oghlu, kyzy, kizi, qizi, uulu, оглы, кызы, уулу, улы, aka,
    先生, 女士, 小姐, 博士, 教授, 様, さん, 氏, 씨, 님, 市, 省
"""
GENERATIONS = ("sr, snr, senior, старший", "jr, jnr, junior, младший")

# Free to be missing between other words, or before a hyphen, and often joined to the next word.
PARTICLES = """
    al, el, ul, ad, ed, ud, ar, ur, as, ash, at, az, bin, ben, ibn, bint, binti, ould, wal,
    de, del, della, der, den, des, di, da, das, dos, du, la, le, van, von, ter, zu,
    of, the, and, for, und, et, no, named after, imeni, im,
    بن, ابن, بنت, ولد, آل, ال, בן, аль, эль, бен, бин, ибн, де, ван, фон, имени, им
"""

# Beside one of these Vietnamese family names, Van is a middle name and no particle.
VIETNAMESE = """
    nguyen, tran, le, pham, hoang, huynh, phan, vu, vo, dang, đặng, bui, do, đỗ, ho, ngo, duong, ly,
    truong, dinh, đinh, trinh, luong, doan, đoàn, dao, đào, vuong
"""

# Parts of a name that are as often joined to their neighbour as not.
COMPOUNDING = """
    abd, abdul, abdel, abdal, abdol, abdur, abdus, abdu, abu, abou, abo, abul, allah, ullah, din,
    deen, uddin, eddin, zadeh, pour, pur, nejad, mc, mac,
    عبد, ابو, أبو, الله, الدين, الدین, زاده, پور, نژاد, абд, абдул, абдель, абу
"""

# Each entry has a word, and then the abbreviations that are read as it.
ABBREVIATIONS = """
    muhammad md mhd mohd muhd mohmd mohamd, ahmad ahmd, william wm, charles chas, thomas thos,
    robert robt, richard richd, edward edwd, francisco fco, fernandez fdez, gonzalez glez,
    hernandez hdez, rodriguez rdguez, martinez mtnez, singh sgh, kumar kmr,
    international intl, national natl, manufacturing mfg, management mgmt, services svcs,
    holdings hldgs, group grp, brothers bros, association assn assoc, department dept,
    university univ, institute inst, engineering engg, trading trdg, government govt
"""

# These are parted by spaces.
PATRONYMIC_ENDINGS = """
    vich vych vitch vytch vic witsch wytsch wich wicz ilich ilyich vna wna ichna
    вич віч ьич іч вна ўна ична ічна
"""

# From 1 upwards. These are parted by spaces.
NUMBERS = (
    "one two three four five six seven eight nine ten eleven twelve",
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
)

# These are legal forms only in capitals, or with stops.
ALSO_NAMES = "ao, as, asa, doo, nao, pao, sa, sal, sia, sue, too, vat"

# Legal forms, by class. The first class says only "a company", and agrees with any other.
LEGAL_FORMS = (
    """
    company, co, corporation, corp, incorporated, inc, cie, compagnie, compañía, cia, limited, ltd,
    лимитед, лтд, инк, компания, корпорация, компанія, شركة, شرکت, חברה, 公司, 会社, 會社, 회사,
    총회사, concern, концерн, npo, npp, npf, npk, нпо, нпп, нпф, нпк,
    научно-производственное объединение, научно-производственное предприятие,
    научно-производственная фирма, научно-производственная компания, производственное объединение,
    research and production association, research and production enterprise,
    research and production company, scientific and production association,
    scientific and production enterprise, scientific production association,
    scientific production enterprise, production association
    """,
    """
    llc, limited liability company, limited liability, private limited, pvt, pte, pty, gmbh, mbh,
    gesellschaft mit beschränkter haftung, sarl, société à responsabilité limitée, srl, sl, ltda,
    limitada, sociedad limitada, bv, bvba, sprl, sp z oo, spółka z ograniczoną odpowiedzialnością,
    sro, doo, kft, aps, oy, oü, sia, uab, ood, eood, sdn bhd, ltd şti, limited şirketi, wll, fze,
    fzco, fzc, fz llc, dmcc, ooo, tov, tzov, too, osoo, mchj,
    obshchestvo s ogranichennoy otvetstvennostyu, obshchestvo s ogranichennoi otvetstvennostyu,
    ооо, общество с ограниченной ответственностью, общество c ограниченной ответственностью,
    тов, тзов,
    товариство з обмеженою відповідальністю, таа, таварыства з абмежаванай адказнасцю, тоо,
    товарищество с ограниченной ответственностью, осоо, оод, еоод, доо, επε, ذ م م, ش ذ م م,
    ش م ح, م م ح, م د م س,
    ذات مسؤولية محدودة, المحدودة, با مسئولیت محدود, בע״מ, შპს, սպը,
    有限公司, 有限责任公司, 有限責任公司, 有限会社, 合同会社, 유한회사
    """,
    """
    jsc, joint stock company, ojsc, open joint stock company, cjsc, closed joint stock company,
    pjsc, pjs, public joint stock company, private joint stock company, prjsc, plc,
    public limited company, ag, aktiengesellschaft, sa, société anonyme, sociedad anónima, sas,
    spa, società per azioni, nv, ab, asa, oyj, aş, anonim şirketi, spółka akcyjna, zrt, nyrt, bhd,
    berhad, tbk, kk, kabushiki kaisha, sal, ao, oao, zao, pao, nao, prat, vat,
    aktsionernoe obshchestvo, aktsionernoye obshchestvo, otkrytoe aktsionernoe obshchestvo,
    zakrytoe aktsionernoe obshchestvo, publichnoe aktsionernoe obshchestvo,
    ао, оао, зао, пао, нао, акционерное общество, открытое акционерное общество,
    закрытое акционерное общество, публичное акционерное общество,
    непубличное акционерное общество, ат, пат, прат, ват, зат, акціонерне товариство,
    публічне акціонерне товариство, приватне акціонерне товариство, аат, акцыянернае таварыства,
    адкрытае акцыянернае таварыства, закрытае акцыянернае таварыства, еад, αε, ش م ع, ش م ل,
    شركة مساهمة, سهامی عام, سهامی خاص, 股份有限公司, 股份公司, 株式会社, 株式會社, 주식회사
    """,
    """
    lp, llp, limited partnership, limited liability partnership, partnership, kg, ohg, snc, scs,
    товарищество, 合伙企业, 有限合伙
    """,
    """
    state enterprise, state unitary enterprise, federal state unitary enterprise,
    federal state enterprise, unitary enterprise, republican unitary enterprise, fsue, sue, fgup,
    gup, fkp, rup, фгуп, гуп, муп, фкп, руп, гп, дп, государственное предприятие,
    унитарное предприятие, государственное унитарное предприятие,
    федеральное государственное унитарное предприятие, федеральное казенное предприятие,
    республиканское унитарное предприятие, державне підприємство, фгбу, фгбун, fgbu,
    federal state budgetary institution, федеральное государственное бюджетное учреждение
    """,
)
