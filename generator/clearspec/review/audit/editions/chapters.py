"""Where each endpoint's part of a manual starts and ends, from its title to its last example."""

import re
from bisect import bisect_left
from dataclasses import dataclass

from clearspec.review.audit import wording
from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.checks.sections import Section
from clearspec.review.audit.documents.lines import Line

_TITLE_REACH = 25
_NUMBERED = re.compile(r"\d+(?:\.\d+)*\.? +[^\W\d]|.{5,60} \d+\.\d+\.$")
_CLOSING = re.compile(r"[\s\[\]{},]+$")


@dataclass(eq=False)
class Chapter:
    section: Section
    title: str
    span: range
    end: int
    """Remarks can follow its last example, up to here."""

    @property
    def operation(self) -> str:
        return next((operation.id for operation in self.section.operations), "")


def chapters_of(auditor: Auditor) -> list[Chapter]:
    lines = auditor.reading.lines
    content = sorted(max(m.index, m.span.stop - 1) for m in auditor.reading.mentions)
    chapters: list[Chapter] = []
    for section in sorted(auditor.contents.sections, key=lambda section: section.start):
        above = content[: bisect_left(content, section.start)][-1:]
        floor = max(
            [section.start - _TITLE_REACH, -1, *above, *(c.section.start for c in chapters[-1:])]
        )
        between = range(floor + 1, section.start)
        # Right after another section the title comes first; after a general chapter, last.
        start = _title(lines, between if chapters and floor in above else between[::-1], section)
        title = " ".join(lines[start].text.split()) if start < section.start else ""
        chapters.append(Chapter(section, title, range(start, start), len(lines)))
    for chapter, limit in zip(
        chapters, [*(c.span.start for c in chapters[1:]), len(lines)], strict=False
    ):
        own = (m for m in chapter.section.mentions if m.index < limit)
        end = max((m.span.stop or m.index + 1 for m in own), default=chapter.section.start + 1)
        while end < limit and _CLOSING.match(lines[end].text):
            end += 1
        chapter.span = range(chapter.span.start, min(end, limit))
        chapter.end = next((i for i in range(end, limit) if _opens_chapter(lines[i])), limit)
    return chapters


def _title(lines: list[Line], above: range, section: Section) -> int:
    """The first line that reads as a title: best the one that the spec cites, next a heading."""
    cited = [wording.folded(o.section) for o in section.operations if o.section]

    def rank(index: int) -> tuple[bool, bool]:
        text = wording.folded(lines[index].text).strip()
        return any(text in title or title in text for title in cited), lines[index].heading

    return max((i for i in above if _is_title(lines[i])), key=rank, default=section.start)


def _is_title(line: Line) -> bool:
    text = line.text.strip()
    if "\t" in text or "://" in text or wording.is_caption(text) or text.lower().startswith("http"):
        return False
    is_short = len(text.split()) < 14 and not text.endswith((".", ":", ","))
    return line.heading or is_short and (text[0].isupper() or bool(_NUMBERED.match(text)))


def _opens_chapter(line: Line) -> bool:
    return _is_title(line) and (line.heading or bool(_NUMBERED.match(line.text)))
