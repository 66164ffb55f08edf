"""Where the public corpora are: each file pinned by commit and checksum."""

from typing import NamedTuple


class Publisher(NamedTuple):
    """A folder of a repository, at one commit."""

    url: str
    credit: str
    header_lines: int = 0


class PublicCorpus(NamedTuple):
    """A publisher's file for each split. Unless they part words, its spaces part characters."""

    publisher: Publisher
    files: dict[str, str]
    spaces_part_words: bool = False


_DICT = Publisher(
    "https://raw.githubusercontent.com/Lawhy/Multi-task-NMTransliteration/"
    "d8e6a957f3d6e870172f6aa92e9871769d863244/mnmt/datasets/dict_data",
    "He and Cohen 2020, github.com/Lawhy/Multi-task-NMTransliteration; MIT licence.",
    header_lines=1,
)
_GOOGLE = Publisher(
    "https://raw.githubusercontent.com/google/transliteration/"
    "b2265a6494f4db49458fd79d586287f1fbbcf2f4",
    "Rosca and Breuel 2016, github.com/google/transliteration; Apache-2.0 licence.",
)
_WIKIDATA = Publisher(
    "https://raw.githubusercontent.com/steveash/NETransliteration-COLING2018/"
    "5d5f59e561ecea45a6d3602121e1049baa7a76c3/data",
    "Merhav and Ash 2018, github.com/steveash/NETransliteration-COLING2018, "
    "from Wikidata's contributors; CC0.",
)


def _splits(pattern: str, train: str, dev: str, test: str) -> dict[str, str]:
    return {"train": pattern % train, "dev": pattern % dev, "test": pattern % test}


CORPORA = {
    "en-zh": PublicCorpus(_DICT, _splits("%s.tsv", "train", "valid", "test")),
    "en-zh-mixed": PublicCorpus(_WIKIDATA, _splits("wd_chinese_%s", "64", "16", "20")),
    "en-ja": PublicCorpus(_WIKIDATA, _splits("wd_katakana_%s", "64", "16", "20")),
    "en-ko": PublicCorpus(_WIKIDATA, _splits("wd_korean_%s", "64", "16", "20")),
    "en-ru": PublicCorpus(_WIKIDATA, _splits("wd_russian_%s", "64", "16", "20")),
    "en-ar": PublicCorpus(_WIKIDATA, _splits("wd_arabic_%s", "64", "16", "20")),
    "en-he": PublicCorpus(_WIKIDATA, _splits("wd_hebrew_%s", "64", "16", "20")),
    "en-ko-raw": PublicCorpus(_WIKIDATA, {"phrases": "wd_korean"}, spaces_part_words=True),
    "ar-en": PublicCorpus(_GOOGLE, _splits("ar2en-%s.txt", "train", "eval", "test")),
}

SHA256 = {
    "train.tsv": "4a5133449d55e1e797ff3adcd4fa07f442dffecd1b75e37d4a252ae5fb58431a",
    "valid.tsv": "740f6ef0ad889b292090c85aa84fa8f36644e22d522c83dc157161fd0df57f3c",
    "test.tsv": "5c8ce2acbd15298705bec60da112ff89ac6ede5506616557e4efa0c0408f50a6",
    "ar2en-train.txt": "06062d35810ca5c106efc2fe8f64319910d99c05a53794b606ec20885bbab7bd",
    "ar2en-eval.txt": "c17a8c1262b895d5016a96ab956b505512e9fa22ea245fbd356027c0f7105f25",
    "ar2en-test.txt": "2eb234e4d0848ca426649c792e176138cc1e8606902f627a91f4b2f1014d0dfa",
    "wd_chinese_64": "b19e3fc45ce52d33ecbf4b1ec9d02b789e1a4727efddd2d86f5635f4c9456ede",
    "wd_chinese_16": "f999672d7e4f4a66c3aee7b4949d61a8ac038e01557533a1db1ce36fe3832e0f",
    "wd_chinese_20": "c81441dd92d53e95ce408bdf9cc8ce7598200a554d78de7903eaaa038cb27d20",
    "wd_katakana_64": "08c4022652d10ab1dacd2538f041027bebe42872d4f47ada67100e0638641bcb",
    "wd_katakana_16": "87ba49a2b1465cde8f3c28d67b7730d4c627bd943f13200d46d698dd571db461",
    "wd_katakana_20": "6af9726f88ca1324976ed3d204373faad3de30d8a9b18b0723543fbc2ac5e8ff",
    "wd_korean_64": "1b108a39b399de4e63c46f37ae5057f53f674b8004d8758292588264864f52c3",
    "wd_korean_16": "87ce88c31184be2a06a45d4e68e7d567017e897e743fbd6f67984a69c5bb162e",
    "wd_korean_20": "3adfc1fad68eba45c96693cf113d91307d55d2a4a49713c28d24d3aedd720037",
    "wd_russian_64": "bffa05e0fa904af1b10de07644fc87b0eae19308ae31cd6e34cd2732b5b2ac8f",
    "wd_russian_16": "3003b66e4a5c49b2bdf9cf9a8c4f26941066215db60966be31a23669a9d04a3b",
    "wd_russian_20": "0b3f16caf82a6e27e516206c226bd0ae615ae86e4785e750ae4047e38ef8595c",
    "wd_arabic_64": "28b29365f362c4a210aeddcb8bd7cecadf6bf6306eeb923c1f64cb26d2e54d61",
    "wd_arabic_16": "a6882d99c4caa116517254a5806d39953c598d3d324d73b9eac1aaf9638d61d6",
    "wd_arabic_20": "e4f569b35b034fe2eca5368d76afa750e83c9a8038ab9c6efd9290aa39f6fc8f",
    "wd_hebrew_64": "9ae945d819414b49a056c967cc108fc3643d31daec7d2ae6b589af80fa832174",
    "wd_hebrew_16": "4511043a81583522101e5ab4f92162c41d17265ccb46ba598605d5a6c55ff1a3",
    "wd_hebrew_20": "5eb40b57efda91749cd8fe0efacb6ac5981c16998a044d0c7c65c0047e9fa8c9",
    "wd_korean": "7eaf0139fa258e429055c6fff0b7e9037927d38c5e0891dcf07162de9a267ae1",
}
