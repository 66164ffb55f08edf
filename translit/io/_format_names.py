"""The names of the formats. The command line lists them without loading any reader."""

TABLE_FORMATS = ("tsv", "csv", "xlsx")
PAIR_FORMATS = (*TABLE_FORMATS, "jsonl", "news", "lexicon", "moses")
ALIGNMENT_FORMATS = ("phonetisaurus", "m2m", "pharaoh", "jsonl")
LEXICON_FORMATS = ("lexicon", "lexiconp", "mfa")

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm")

MAX_NEWS_CANDIDATES = 10
