"""Whether the specs already reflect a change, and which of their lines it concerns.

A change counts as reflected only when every part of it was looked for in the specs and found.
"""

import re
from dataclasses import dataclass

from clearspec.review.audit.checks.members import Slot
from clearspec.review.audit.checks.values import (
    JSON_TYPES,
    codes_of,
    disagreements,
    scalar_of,
    takes_type,
)
from clearspec.review.audit.editions.alignment import Pair, word_edits
from clearspec.review.audit.editions.changes import Change
from clearspec.review.audit.editions.passages import Passage, essence_of
from clearspec.review.audit.reading.mentions import Mention
from clearspec.review.audit.reading.statements import Statement, read_statement
from clearspec.review.audit.spelling import reads_as
from clearspec.review.audit.wording import folded, type_named
from clearspec.runtime.model import Api, Location, Operation
from clearspec.runtime.wire.tolerant_decoding import json_types

_TOPICS = {
    "window": re.compile(r"\b(?:rango|range|periodo|meses|months|dias|days)\b"),
    "availability": re.compile(r"\b(?:disponib|availab|horario|privacidad|destinatario|productos)"),
    "token": re.compile(r"token|expires"),
}


@dataclass
class Verdict:
    mechanical: bool = False
    held: bool = False
    retyped: bool = False
    """The row has another type, which the spec allows and does not have."""


def judge(pair: Pair, before: list[Slot], after: list[Slot]) -> Verdict:
    """``before`` and ``after`` are what the old and the new passage stand for in the specs."""
    old, new = pair
    if any(passage and not passage.mention for passage in pair):
        return Verdict()
    if old and new and old.essence == new.essence:
        return Verdict()  # It has moved, perhaps into another object.
    is_renamed = not (old and new and reads_as(old.name, new.name))
    is_gone = all(slot.member.deprecated for slot in before) or not is_renamed
    if not new or not new.mention:
        return Verdict(True, is_gone)
    held = is_gone and bool(after) and not (is_renamed and all(s.member.deprecated for s in after))
    if new.kind == "key":
        return _judge_key(old.mention if old else None, new.mention, after, held)
    statement = read_statement(new.mention)
    found = disagreements(statement, [slot.member for slot in after]) if after else ()
    # The spec may have codes from other reports. One that this edition drops is judged below.
    held = held and all(each.rule == "code-not-in-manual" for each in found)
    if not old or not old.mention:
        return Verdict(True, held)
    former = read_statement(old.mention)
    retyped = bool(after) and former.type_shown != statement.type_shown
    retyped = retyped and bool(statement.type) and not _has_type(after[0], statement)
    mechanical = _only_facts_differ(former, statement, after) and _same_frame(old, new)
    if former.type == statement.type:
        # Such as `uuid` for `string`, which is one type to us.
        words = [re.findall(r"[\w-]+", folded(m.rest))[:1] for m in (old.mention, new.mention)]
        mechanical = mechanical and (not statement.type or words[0] == words[1])
    if former.type_shown != statement.type_shown:
        held = held and not retyped and all(_has_detail(slot, statement) for slot in after)
    # What the spec does not take at all is the finding of the manual alone, or else is waived.
    return Verdict(mechanical, held, retyped and takes_type(after[0].member, statement))


def _judge_key(old: Mention | None, new: Mention, slots: list[Slot], held: bool) -> Verdict:
    if old is None or old.rest == new.rest and old.name != new.name:
        return Verdict(True, held)
    amounts = [re.fullmatch(r'"?(-?\d+)(?:\.0*|(\.\d*?[1-9])0*)?"?', m.rest) for m in (old, new)]
    is_respelt = bool(amounts[0] and amounts[1] and amounts[0].groups() == amounts[1].groups())
    came = {"string"} if new.rest.startswith('"') else {"number", "integer"}
    is_read = all(came.intersection(json_types(slot.member.schema)) for slot in slots)
    return Verdict(is_respelt and old.rest != new.rest, held and is_read)


def _only_facts_differ(old: Statement, new: Statement, slots: list[Slot]) -> bool:
    """As opposed to its words, or to a fact that is no longer stated or that we cannot check."""
    facts = ("type", "required", "date_pattern")
    if any(getattr(old, fact) is not None and getattr(new, fact) is None for fact in facts):
        return False
    is_checked = type_named(new.qualifier) not in (None, type_named(old.qualifier))
    if old.qualifier != new.qualifier and old.type == new.type and not is_checked:
        return False
    if any(
        essence_of(old.codes.get(code, words)) != essence_of(words)
        for code, words in new.codes.items()
    ):
        return False
    kept = {code for slot in slots for code in codes_of(scalar_of(slot.member.schema))}
    if kept.intersection(old.codes.keys() - new.codes.keys()):
        return False
    return essence_of(old.wording) == essence_of(new.wording)


def _same_frame(old: Passage, new: Passage) -> bool:
    """What a statement leaves out: the columns of ticks, and the path before the name."""
    frames = [
        (re.findall(r"@\d+", p.essence), p.essence.partition(essence_of(p.name))[0])
        for p in (old, new)
    ]
    return frames[0] == frames[1]


def _has_type(slot: Slot, statement: Statement) -> bool:
    schema, wanted = slot.member.schema, JSON_TYPES.get(str(statement.type), statement.type)
    types = json_types(schema)
    if not takes_type(slot.member, statement):
        return False
    if wanted == "number" and schema.kind == "integer":
        return False
    is_same_kind = schema.kind in ("string", type_named(statement.qualifier))
    is_read = wanted == "integer" or wanted in types and is_same_kind
    return types[0] == wanted or slot.side == "reply" and is_read


def _has_detail(slot: Slot, statement: Statement) -> bool:
    """A day against an instant, and the type of a list's items."""
    schema, kind = scalar_of(slot.member.schema), type_named(statement.qualifier)
    if moments := {statement.type, kind} & {"date", "datetime"}:
        return schema.kind in moments
    if statement.type != "array" or kind is None:
        return True
    return JSON_TYPES.get(kind, kind) in json_types(schema)[: 1 if slot.side == "request" else None]


def line_to_edit(api: Api, operations: list[Operation], change: Change) -> Location | None:
    """By the names and the topic of the words around the change."""
    old, new = change.words(0), change.words(1)
    whole, edits = f"{old} {new}", word_edits(old, new)
    near = folded(" ".join(new[max(0, e.new.start - 30) : e.new.stop + 20] for e in edits))
    numbers = {number for edit in edits for number in re.findall(r"\d+", old[edit.old])}
    windows = [operation.window for operation in operations if operation.window]
    schemes = [s for s in api.security.values() if _TOPICS["token"].search(folded(whole))]
    places = [
        *(s.at for s in schemes if str(s.token_seconds) in numbers),
        *(code.at for code in api.codes if code.code in whole and not operations),
        *(
            server.at
            for server in api.servers
            if f"{server.url}/" in old.replace(":443/", "/") and not operations
        ),
        *(window.at for window in windows if _TOPICS["window"].search(near)),
        *(
            o.availability.at
            for o in operations
            if o.availability and _TOPICS["availability"].search(folded(whole))
        ),
        *(operation.at for operation in operations),
        *(scheme.at for scheme in schemes),
    ]
    return next(filter(None, places), api.at)
