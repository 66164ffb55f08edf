"""Common parts of South Asian names whose customary spelling their letters do not show.

Tamil letters hide the voicing of a Sanskrit root, and other spellings were fixed by the English or
the Portuguese. The packages have almost no names in these languages, so this is model-labelled.
The tables are those of `Rules`, in each language's own script.
"""

_TAMIL = """
கிருஷ்ண krishn; ^பால bal; கோபால gopal; கோவிந்த govind; சுப்பிரமணி subramani; சுப்ரமணி subramani
^சுப்ப subb; சந்திர chandr; சந்த்ர chandr; சேகர sekar:.75 sekhar:.25; லட்சும lakshm; லக்ஷ்ம lakshm
^கணே gane; ^கணப ganap; நாத nath; நிதி$ nidhi:.6 nithi:.4; பதி$ pathi:.6 pathy:.4; தாஸ das
தாச das:.7 thas:.3; தேவ dev:.85 thev:.15; சாமி samy:.5 sami:.3 swamy:.2; சுவாமி swami:.6 swamy:.4
வெங்க venk; சங்கர sankar:.6 shankar:.4; பத்ம padm; நாப nabh; பாரத bharath:.7 barath:.3
மூர்த்தி moorthy:.5 murthy:.35 moorthi:.15; மகே mahe; மகா maha; மோகன mohan; மனோகர manohar
^கீத geeth; ^குரு guru; ^கௌத gowth:.6 gauth:.4; ^கௌரி gowri; ^கங்க gang; ^கிரி giri; ^கஜ gaj
^குண gun; ^கோபி gopi; ^கோகுல gokul; ^காந்தி gandhi; பிரபா prabha:.7 praba:.3; பிரபு prabhu:.7 prabu:.3
^பாபு babu; ^பாஸ்கர baskar:.6 bhaskar:.4; ^பவானி bhavani; ^பானு banu:.6 bhanu:.4; ^புவன bhuvan
^தன dhan:.75 than:.25; ^தர்ம dharm:.7 tharm:.3; ^தயா daya:.5 dhaya:.3 thaya:.2; ^தீப deep; ^துரை durai
துரை$ durai:.75 thurai:.25; ^திவ்ய divy; ^தினே dine; உதய uday:.55 udhay:.3 uthay:.15; ^செந்த senth
சுந்தர sundar; ஆனந்த anand:.7 ananth:.3; காந்த் kanth; ^சண்முக shanmug:.8 sanmug:.2; கார்த்திக karthik
ன்ப nb:.8 np:.2; ^சக்தி sakthi:.7 shakthi:.3; ^சாந்த shanth:.6 santh:.4; ^விஸ்வ visw:.7 vishw:.3
ேஸ்வர eswar; ையா$ aiah:.6 aiya:.4
"""
_TELUGU = """
రావు$ rao:.95 ravu:.05; నాయుడు naidu; మూర్తి murthy:.8 murti:.2; ^శ్రీ sri:.8 sree:.2
స్వామి swamy:.7 swami:.3; శాస్త్రి sastry:.7 shastri:.3; చౌదరి chowdary:.7 choudary:.3; గౌడ్ goud
ేందర్ ender; సత్య saty:.8 sathy:.2
"""
_KANNADA = """
ರಾವ್$ rao; ಮೂರ್ತಿ murthy:.85 murti:.15; ^ಶ್ರೀ sri:.6 shri:.25 shree:.15; ಸ್ವಾಮಿ swamy:.8 swami:.2
ಶಾಸ್ತ್ರಿ shastry:.5 shastri:.5; ಶೆಟ್ಟಿ shetty; ರೆಡ್ಡಿ reddy; ಹೆಗಡೆ hegde; ಪಾಟೀಲ patil; ^ಶಿವ shiv:.9 siv:.1
"""
_MALAYALAM = """
നായർ nair; പിള്ള.$ pillai; നമ്പൂതിരി namboothiri; നമ്പ്യാർ nambiar; വാര്യർ warrier; പണിക്കർ panicker
^ശ്രീ sree:.7 sri:.3; കുട്ടി$ kutty; ൂർ$ oor:.6 ur:.4; ^ജോസഫ joseph; ^ജോർജ്ജ്$ george; ^ജോർജ്$ george
^ജോൺ john; ^ജോസ്$ jose; ^മാത്യു mathew; ^വർഗ്ഗീസ്$ varghese; ^വർഗീസ്$ varghese; ിയാൻ$ ian:.7 iyan:.3
്യൻ$ ian:.6 yan:.4; ^ചാക്കോ chacko; ^ജേക്കബ jacob; ^എബ്രഹാം abraham
"""
_SINHALA = """
වික්‍රම wickram:.65 wickrem:.2 wikram:.15; නායක.$ nayake:.75 nayaka:.25
වර්ධන.$ wardena:.4 wardana:.3 wardene:.15 wardhana:.15; ^දිසා dissa; ^අබේ abey:.8 abe:.2
වංශ wans:.8 wansh:.2; පක්ෂ paks:.6 paksh:.4; ප්‍රනාන්දු fernando
"""
_BENGALI = (
    "হোসেন hossain:.8 hosen:.2; ^শেখ sheikh:.85 shekh:.15; চক্রবর্তী chakraborty:.8 chakrabarti:.2"
)

CUSTOMARY = {
    "bn": _BENGALI,
    "kn": _KANNADA,
    "ml": _MALAYALAM,
    "si": _SINHALA,
    "ta": _TAMIL,
    "te": _TELUGU,
}
