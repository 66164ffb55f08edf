"""Score candidates against references."""

from translit.metrics._metric import ERROR_RATES, METRICS
from translit.metrics._rows import Candidates, References


def accuracy(
    references: References, candidates: Candidates, *, separator: str | None = None
) -> float:
    """Return ACC: the share of sources whose first candidate is a reference.

    Names are compared as in the NEWS shared task (Li et al. 2009): upper-cased and stripped of
    surrounding quotes and spaces. Tokens are compared exactly. A source with no candidate scores 0.

    Parameters
    ----------
    references : sequence of str or of lists of str
        Each source's accepted target or targets.
    candidates : sequence of str or of lists
        Each source's answer, or its ranked list of strings or of ``Candidate`` tuples.
    separator : str, optional
        What parts the tokens of a target. By default a target is a string of characters.

    Returns
    -------
    float
        From 0 to 1.

    Examples
    --------
    >>> accuracy(["Анна", ["Юрий", "Юри"]], [["Ана", "Анна"], ["юри"]])
    0.5
    """
    return METRICS["acc"].score(references, candidates, separator)


def mean_f_score(
    references: References, candidates: Candidates, *, separator: str | None = None
) -> float:
    """Return the mean F-score of each first candidate against its closest reference.

    Precision and recall are the shares of the candidate and of the reference that lie in their
    longest common subsequence. The closest reference is the fewest insertions and deletions away.

    Parameters
    ----------
    references, candidates, separator
        As in :func:`accuracy`.

    Returns
    -------
    float
        From 0 to 1.

    Examples
    --------
    >>> mean_f_score(["F OW N"], ["F AA N IY Z"], separator=" ")
    0.5
    """
    return METRICS["f_score"].score(references, candidates, separator)


def mean_reciprocal_rank(
    references: References, candidates: Candidates, *, separator: str | None = None
) -> float:
    """Return MRR: the mean of one over the best rank of any reference, among ten candidates.

    Parameters
    ----------
    references, candidates, separator
        As in :func:`accuracy`.

    Returns
    -------
    float
        From 0 to 1.

    Examples
    --------
    >>> mean_reciprocal_rank(["Анна", "Юрий"], [["Ана", "Анна"], ["Юрий"]])
    0.75
    """
    return METRICS["mrr"].score(references, candidates, separator)


def miss_rate(
    references: References, candidates: Candidates, *, separator: str | None = None
) -> float:
    """Return the share of sources that have no reference among their first ten candidates.

    No reordering of the lists can raise ACC above 1 less this.

    Parameters
    ----------
    references, candidates, separator
        As in :func:`accuracy`.

    Returns
    -------
    float
        From 0 to 1. Lower is better.

    Examples
    --------
    >>> miss_rate(["Анна", "Юрий"], [["Ана", "Анна"], ["Юри"]])
    0.5
    """
    reciprocal_ranks = METRICS["mrr"].statistics(references, candidates, separator)[:, 1]
    return float((reciprocal_ranks == 0).mean())


def map_ref(
    references: References, candidates: Candidates, *, separator: str | None = None
) -> float:
    """Return MAP_ref, which is 1 when all of a source's references head its list.

    With n distinct references, a source scores the mean for k = 1..n of the share of its first k
    candidates that are correct. At most ten candidates count.

    Parameters
    ----------
    references, candidates, separator
        As in :func:`accuracy`.

    Returns
    -------
    float
        From 0 to 1.

    Examples
    --------
    >>> map_ref([["Юрий", "Юри"]], [["Юрий", "Йури", "Юри"]])
    0.75
    """
    return METRICS["map_ref"].score(references, candidates, separator)


def character_bleu(
    references: References, candidates: Candidates, *, separator: str | None = None
) -> float:
    """Return the corpus BLEU of the first candidates, over n-grams of up to four symbols.

    This is sacreBLEU's score with ``tokenize="char"``, divided by 100. As there, letter case
    counts, and the score is 0 if no candidate has four symbols.

    Parameters
    ----------
    references, candidates, separator
        As in :func:`accuracy`.

    Returns
    -------
    float
        From 0 to 1.

    Examples
    --------
    >>> round(character_bleu(["timothy"], ["timothi"]), 3)
    0.809
    """
    return METRICS["bleu"].score(references, candidates, separator)


def word_error_rate(
    references: References,
    candidates: Candidates,
    *,
    separator: str | None = " ",
    stress: bool = True,
) -> float:
    """Return WER: the share of words whose first pronunciation is none of their references.

    Parameters
    ----------
    references, candidates
        As in :func:`accuracy`.
    separator : str or None, default=" "
        What parts the phones. With None, each character is one.
    stress : bool, default=True
        Whether stress counts, as ARPAbet, IPA and X-SAMPA write it.

    Returns
    -------
    float
        From 0 to 1. Lower is better.

    Examples
    --------
    >>> references, answers = ["K AE1 T", "AH0 G OW1"], ["K AE1 T", "AH1 G OW0"]
    >>> word_error_rate(references, answers), word_error_rate(references, answers, stress=False)
    (0.5, 0.0)
    """
    metric = ERROR_RATES["wer" if stress else "wer_without_stress"]
    return metric.score(references, candidates, separator)


def phone_error_rate(
    references: References,
    candidates: Candidates,
    *,
    separator: str | None = " ",
    stress: bool = True,
) -> float:
    """Return PER: the edits from each first pronunciation to its closest reference, for a phone.

    The insertions, deletions and substitutions of all the words are added up, and divided by the
    summed lengths of those references.

    Parameters
    ----------
    references, candidates, separator, stress
        As in :func:`word_error_rate`.

    Returns
    -------
    float
        From 0 up. Lower is better.

    Examples
    --------
    >>> phone_error_rate(["K AE1 T", "AY1"], ["K AA1 T", "AY1"])
    0.25
    """
    metric = ERROR_RATES["per" if stress else "per_without_stress"]
    return metric.score(references, candidates, separator)
