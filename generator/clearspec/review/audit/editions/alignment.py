"""Which passages of two editions differ, and which of those answer to each other."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import groupby, pairwise, product, zip_longest

from clearspec.review.audit.editions.passages import Passage, essence_of

Hunk = tuple[list[Passage], list[Passage]]
Pair = tuple[Passage | None, Passage | None]

_MOST_PAIRS = 250_000
"""Past this, two stretches that share no distinct passage are told as one change."""
_WORD = re.compile(r"\w+(?:[.,:]\d+)*|\S")


def differing(old: list[Passage], new: list[Passage]) -> Iterator[list[Pair]]:
    """Each stretch that differs, as pairs. What was added or removed is paired with None."""
    pending = [(old, new)]
    while pending:
        before, after = _trimmed(*pending.pop())
        if cuts := _anchors(before, after):
            marks = [(0, 0), *cuts, (len(before), len(after))]
            pending += [(before[a:c], after[b:d]) for (a, b), (c, d) in pairwise(marks)][::-1]
        elif (before or after) and not _is_one_row_divided(before, after):
            yield _paired(_joined(before), _joined(after))


def _is_one_row_divided(old: list[Passage], new: list[Passage]) -> bool:
    """The same columns in more rows, as where a page or a scan has cut a tall row in two."""
    if len(old) == len(new) or any(passage.kind != "row" for passage in (*old, *new)):
        return False
    columns = [
        zip_longest(*(p.text.split(" | ") for p in side), fillvalue="") for side in (old, new)
    ]
    before, after = ([essence_of("".join(cells)) for cells in side] for side in columns)
    return before == after


def _agreeing(old: Iterable[str], new: Iterable[str]) -> tuple[int, int]:
    """How many of each side's first passages spell the same, however they are divided."""
    sides, counts, rests, agreed = (iter(old), iter(new)), [0, 0], ["", ""], (0, 0)
    while (text := next(sides[side := int(bool(rests[0]))], None)) is not None:
        counts[side] += 1
        other = rests[1 - side]
        if not (text.startswith(other) or other.startswith(text)):
            break
        rests[side], rests[1 - side] = text[len(other) :], other[len(text) :]
        agreed = agreed if any(rests) else (counts[0], counts[1])
    return agreed


def _trimmed(old: list[Passage], new: list[Passage]) -> Hunk:
    a, b = _agreeing((p.essence for p in old), (p.essence for p in new))
    old, new = old[a:], new[b:]
    a, b = _agreeing(*((p.essence[::-1] for p in reversed(side)) for side in (old, new)))
    return old[: len(old) - a], new[: len(new) - b]


def _anchors(old: list[Passage], new: list[Passage]) -> list[tuple[int, int]]:
    """Places at which the editions agree: passages that each has once, else any that agree."""
    before, after = ([passage.essence for passage in side] for side in (old, new))
    counts = Counter(before), Counter(after)
    places = {text: place for place, text in enumerate(before)}
    single = [(places[t], n) for n, t in enumerate(after) if counts[0][t] == counts[1][t] == 1]
    if single or len(old) * len(new) > _MOST_PAIRS:
        return in_order(single)
    if counts[0].keys() & counts[1].keys():
        longest = SequenceMatcher(None, before, after, autojunk=False).find_longest_match()
        return [(longest.a, longest.b)]
    for a, b in product(range(len(old)), range(len(new))):
        if before[a][0] == after[b][0] and any(_agreeing(before[a:], after[b:])):
            return [(a, b)]
    return []


def in_order(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The most of these pairs whose first numbers rise."""
    ends: list[int] = []
    lengths = []
    for first, _ in pairs:
        lengths.append(length := bisect_left(ends, first))
        ends[length : length + 1] = [first]
    kept: list[tuple[int, int]] = []
    for pair, length in zip(reversed(pairs), reversed(lengths), strict=True):
        if length == len(ends) - 1 - len(kept):
            kept.append(pair)
    return kept[::-1]


def is_bracket(passage: Passage) -> bool:
    return not passage.essence.strip("[]{},")


def _joined(passages: list[Passage]) -> list[Passage]:
    """Sentences that changed together are one passage."""
    found = []
    for (kind, _), group in groupby(passages, lambda p: (p.kind, is_bracket(p))):
        run = list(group)
        found += [as_one(run)] if kind == "text" else run
    return found


def as_one(passages: list[Passage]) -> Passage:
    parting = " " if all(passage.kind == "text" for passage in passages) else "\n"
    text, essence = parting.join(p.text for p in passages), "".join(p.essence for p in passages)
    first, last = passages[0], passages[-1].last
    return replace(first, kind="text", text=text, last=last, name="", mention=None, essence=essence)


def _paired(old: list[Passage], new: list[Passage]) -> list[Pair]:
    rivals = product(old, new) if len(old) * len(new) < _MOST_PAIRS / 10 else ()
    scored = [(_likeness(a, b, len(old) == len(new) == 1), a, b) for a, b in rivals]
    partners: dict[Passage, Passage] = {}
    for score, before, after in sorted(scored, key=lambda each: -each[0]):
        if score >= 0.5 and before not in partners and after not in partners:
            partners[before], partners[after] = after, before
    gone: list[Pair] = [(passage, None) for passage in old if passage not in partners]
    return gone + [(partners.get(passage), passage) for passage in new]


def _likeness(old: Passage, new: Passage, alone: bool) -> float:
    if old.kind == new.kind != "text" and essence_of(old.name) == essence_of(new.name):
        return 2
    if is_bracket(old) != is_bracket(new):
        return 0
    if old.mention and new.mention:
        # Under another name, only the very same words make it the same field.
        rests = [essence_of(mention.rest) for mention in (old.mention, new.mention)]
        return old.kind == new.kind and rests[0] == rests[1]
    words = [_WORD.findall(passage.text)[:400] for passage in (old, new)]
    ratio = SequenceMatcher(None, words[0], words[1], autojunk=False).ratio()
    return max(ratio, 0.5 * (alone and old.kind == new.kind))


@dataclass(frozen=True)
class Edit:
    """Some words in place of others. The spans are in the old and the new text."""

    old: slice
    new: slice


def word_edits(old: str, new: str) -> list[Edit]:
    found = [list(_WORD.finditer(text)) for text in (old, new)]
    words = [[essence_of(match[0]) for match in side] for side in found]
    matcher = SequenceMatcher(None, words[0], words[1], autojunk=len(old) + len(new) > 20_000)

    def span(side: list[re.Match[str]], start: int, end: int) -> slice:
        if end > start:
            return slice(side[start].start(), side[end - 1].end())
        return slice(place := side[start - 1].end() if start else 0, place)

    return [
        Edit(span(found[0], a, b), span(found[1], c, d))
        for _, a, b, c, d in matcher.get_opcodes()
        if "".join(words[0][a:b]) != "".join(words[1][c:d])
    ]
