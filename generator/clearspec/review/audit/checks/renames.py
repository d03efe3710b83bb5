"""Which new name takes the place of which name that is gone."""

from difflib import SequenceMatcher

from clearspec.review.audit.findings import Finding

_ALIKE = 0.7


def suggest_renames(new: list[Finding], gone: list[Finding]) -> None:
    """By their spelling, the likest pair first."""
    pairs = [
        (SequenceMatcher(None, one.name, other.name).ratio(), one, other)
        for one in new[:200]
        for other in gone
        if one.name != other.name and one.rule[0] == other.rule[0]
    ]
    for likeness, one, other in sorted(pairs, key=lambda pair: -pair[0]):
        if likeness >= _ALIKE and not one.hint and not other.hint:
            pair_as_rename(one, other)


def pair_as_rename(new: Finding, gone: Finding) -> None:
    new.hint, gone.hint = f"Is it the new name of {gone.name}?", f"Is it now called {new.name}?"
    gone.subject.successor = new.name
