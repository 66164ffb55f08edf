"""``translit align``."""

from dataclasses import dataclass

from translit import _registry, io
from translit.cli._learning import ALIGNERS, FitFlags, method_name, naming_lines, warn_of_skipped
from translit.cli._options import choice, option, output_option
from translit.cli._reading import pairs_argument


@dataclass(kw_only=True)
class AlignCommand(FitFlags):
    """Cut each pair into the units that correspond.

    The text format has a row for each pair, source<TAB>target<TAB>units, as in
    "ti:蒂 mo:莫 thy:西". Noise, or a pair that no units fit, is in brackets.
    translit train reads the other formats.

    Example:
      translit align pairs.tsv --format phonetisaurus > aligned.corpus
    """

    pairs: str = pairs_argument("A source and a target in each row")
    method: str = option(
        method_name("M", "aligner", ALIGNERS), f"One of {', '.join(ALIGNERS)}.", "bbam", alias="m"
    )
    format: str | None = option(
        choice("F", lambda: ("text", *io.ALIGNMENT_FORMATS)),
        "The output's format: {}. Default: text, or jsonl for such a file.",
    )
    output: str = output_option()

    def run(self) -> None:
        pairs = self.read_corpus(self.pairs)
        X, y = pairs.sources, pairs.targets
        aligner = self.estimator(_registry.methods("aligner")[self.method])
        with naming_lines(pairs):
            alignments = aligner.fit_transform(X, y, pairs.weights, origins=pairs.origins)
        warn_of_skipped(aligner.skipped_, len(X), "They have no units.")
        format = self.format or ("jsonl" if io.suffix_of(self.output) == ".jsonl" else "text")
        if format == "text":
            rows = list(zip(X, y, map(str, alignments), strict=True))
            io.write_table(self.output, [rows], ["units"])
        else:
            io.write_alignments(alignments, self.output, format)
