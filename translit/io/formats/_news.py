"""The XML of the NEWS shared tasks: corpora and results."""

import re
from collections.abc import Iterable, Mapping
from io import StringIO
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from translit.exceptions import InputError

from .._errors import Faults, ReadError, excerpt
from .._format_names import MAX_NEWS_CANDIDATES
from .._pair_file import PairFile
from .._writable import checked_name, one_each
from ..streams._files import File
from ..streams._input import MAX_NAME_LENGTH, InputFile
from ..streams._output import write_chunks

MAX_DEPTH = 16

_ROOTS = ("TransliterationCorpus", "TransliterationTaskResults")
_START = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|Transliteration)")


def looks_like_xml(text: str) -> bool:
    return bool(_START.match(text))


def news_pairs(text: str, faults: Faults) -> PairFile:
    """Return a row for each ``TargetName``, in the order of their ``ID``."""
    faults.unit = "name"
    X, y, numbers = [], [], []
    for number, entry in enumerate(_entries(text, faults.name), 1):
        sources = [_text(element) for element in entry.findall("{*}SourceName")]
        targets = [_text(element) for element in sorted(entry.findall("{*}TargetName"), key=_rank)]
        if len(sources) != 1 or not sources[0]:
            faults.add(number, "expected one SourceName with text in it")
        elif not targets or not all(targets):
            faults.add(number, f"{excerpt(sources[0])} has no TargetName, or an empty one")
        elif max(map(len, sources + targets)) > MAX_NAME_LENGTH:
            faults.add(number, f"longer than the limit of {MAX_NAME_LENGTH:,} characters")
        else:
            X += sources * len(targets)
            y += targets
            numbers += [number] * len(targets)
    return PairFile(faults.name, "news", X, y, numbers)


def read_news_sources(path: File, encoding: str | None = None) -> list[str]:
    """Return the ``SourceName`` of each entry. A test set has no targets."""
    file = InputFile(path, encoding, whole=True)
    entries = _entries(file.text(), file.name)
    return ["".join(map(_text, entry.findall("{*}SourceName")[:1])) for entry in entries]


def _entries(text: str, name: str) -> Iterable[Element]:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import iterparse

    depth = 0
    try:
        for event, element in iterparse(StringIO(text.lstrip()), ("start", "end")):
            tag = element.tag.rpartition("}")[2]
            if depth == 0 and tag not in _ROOTS:
                raise ReadError(f"{name} is not NEWS XML: its root is <{tag}>, not <{_ROOTS[0]}>.")
            depth += 1 if event == "start" else -1
            if depth > MAX_DEPTH:
                raise ReadError(f"{name} is not NEWS XML: it nests over {MAX_DEPTH} elements deep.")
            if event == "end" and tag == "Name":
                yield element
                element.clear()
    except DefusedXmlException:
        raise ReadError(
            f"{name} declares XML entities, which can expand without limit. Remove its DOCTYPE."
        ) from None
    except ElementTree.ParseError as error:
        raise ReadError(
            f"{name} is not well-formed XML ({error}). Mend it there; a bare & is written &amp;."
        ) from None


def _text(element: Element) -> str:
    return "".join(element.itertext()).strip()


def _rank(element: Element) -> tuple[int, str]:
    """Sort numbers by value, without trusting that they are numbers."""
    rank = element.get("ID", "").strip().lstrip("0")
    return len(rank), rank


def write_news_results(
    file: File,
    sources: Iterable[str],
    candidates: Iterable[Any],
    *,
    attributes: Mapping[str, object] | None = None,
) -> None:
    """Write ranked candidates as the results file of a NEWS shared task.

    Parameters
    ----------
    file : path, "-" or open file
        Where to write UTF-8 XML.
    sources : sequence of str
        The source names.
    candidates : sequence
        For each source, one string, or at most 10 strings or ``Candidate`` objects, best first.
        An empty one is left out.
    attributes : mapping, optional
        Attributes of the root, such as ``SourceLang``, ``TargetLang``, ``GroupID`` and ``RunID``.

    Examples
    --------
    >>> write_news_results("-", ["ANNA"], [["安娜", "安纳"]], attributes={"TargetLang": "Chinese"})
    <?xml version='1.0' encoding='UTF-8'?>
    <TransliterationTaskResults SourceLang="" TargetLang="Chinese" GroupID="" RunID="1" ...>
      <Name ID="1">
        <SourceName>ANNA</SourceName>
        <TargetName ID="1">安娜</TargetName>
        <TargetName ID="2">安纳</TargetName>
      </Name>
    </TransliterationTaskResults>
    """
    from translit.text import as_names

    sources = as_names(sources, "sources")
    candidates = one_each(candidates, len(sources), "candidates")
    root = Element(
        _ROOTS[1],
        SourceLang="",
        TargetLang="",
        GroupID="",
        RunID="1",
        RunType="Standard",
        Comments="",
    )
    for key, value in (attributes or {}).items():
        if not re.fullmatch(r"[A-Za-z_]\w*", key, re.ASCII) or not str(value).isprintable():
            raise InputError(f"{key}={value!r} cannot be an XML attribute. Use plain text.")
        root.set(key, str(value))
    for row, (source, ranked) in enumerate(zip(sources, candidates, strict=True)):
        entry = SubElement(root, "Name", ID=str(row + 1))
        SubElement(entry, "SourceName").text = checked_name(source, row)
        ranked = [ranked] if isinstance(ranked, str) or hasattr(ranked, "text") else list(ranked)
        if len(ranked) > MAX_NEWS_CANDIDATES:
            raise InputError(
                f"Row {row}: {excerpt(source)} has {len(ranked)} candidates, "
                f"and NEWS takes at most {MAX_NEWS_CANDIDATES}. Ask for fewer."
            )
        texts = [checked_name(getattr(candidate, "text", candidate), row) for candidate in ranked]
        # The official script rejects a whole file for one empty TargetName.
        for rank, text in enumerate(filter(str.strip, texts), 1):
            SubElement(entry, "TargetName", ID=str(rank)).text = text
    ElementTree.indent(root)
    write_chunks(file, [ElementTree.tostring(root, "UTF-8", xml_declaration=True), b"\n"])
