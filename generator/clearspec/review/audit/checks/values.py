"""What a row says of a member's values, against what the spec says."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from clearspec.review.audit.checks.members import Members
from clearspec.review.audit.checks.sections import Section
from clearspec.review.audit.checks.waivers import Waivers
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.findings import Finding, Rule, Subject
from clearspec.review.audit.reading.mentions import Mention
from clearspec.review.audit.reading.statements import Statement, read_statement
from clearspec.review.audit.spelling import reads_as
from clearspec.review.audit.wording import folded, type_named
from clearspec.runtime.model import Member, Parameter, Schema
from clearspec.runtime.wire.exactjson import as_text
from clearspec.runtime.wire.tolerant_decoding import json_types

JSON_TYPES = {"decimal": "number", "date": "string", "datetime": "string"}
_MOMENTS = ("date", "datetime")
_ASPECTS = {"type": "type", "required": "required", "code": "codes", "date": "format"}
"""By a rule's first word, what a waiver puts before the member's name."""


@dataclass
class Disagreement:
    rule: Rule
    says: str
    """Follows `the table`."""
    codes: dict[str, str] = field(default_factory=dict)


def check_rows(
    section: Section,
    members: list[Members],
    lines: list[Line],
    waivers: Waivers,
    listed: set[tuple[str, str]],
) -> Iterator[Finding]:
    """``listed`` has each code that any row of the manual gives a name."""
    ids = [each.operation.id for each in members]
    told = set()
    rows = [row for row in section.mentions if row.span]
    for place, row in enumerate(rows):
        slots = section.slots[id(row)]
        if not slots or row.doubtful or row.garbled:
            continue
        statement, name = read_statement(row), slots[0].name
        if statement.codes and lines[row.index].table is None:
            others = [(n, other) for n, other in enumerate(rows) if other.name != row.name]
            near = [other for n, other in others if n < place][-1:]
            near += [other for n, other in others if n > place][:1]
            _settle_codes(statement, slots[0].member, near, section)
        # A code that another report lists, or that an erratum keeps, is not gone.
        for code in codes_of(scalar_of(slots[0].member.schema)) if statement.codes else ():
            is_gone = code not in statement.codes
            if is_gone and (
                waivers.excuse(ids, "spec", f"{name}={code}") or (name, code) in listed
            ):
                statement.codes[code] = ""
        found = disagreements(statement, [slot.member for slot in slots])
        for each in (each for each in found if (each.rule, slots[0].key) not in told):
            told.add((each.rule, slots[0].key))
            aspect = _ASPECTS[each.rule.partition("-")[0]]
            if not waivers.excuse(ids, "table", f"{aspect}:{name}"):
                owner = next(m.operation for m in members if any(s is slots[0] for s in m.slots))
                subject = Subject(section, slots[0], row, values=each.codes)
                where = owner.id, lines[row.index], slots[0].member.at
                yield Finding(each.rule, name, f"the table {each.says}", *where, "", subject)


def _settle_codes(statement: Statement, own: Member, near: list[Mention], section: Section) -> None:
    """In text, the first or last lines of a tall cell can fall to the row above or below."""
    known = codes_of(scalar_of(own.schema))
    for row in near:
        theirs = [
            c for slot in section.slots[id(row)] for c in codes_of(scalar_of(slot.member.schema))
        ]
        statement.codes = {
            c: w for c, w in statement.codes.items() if c in known or c not in theirs
        }
    for row in near if statement.codes else ():
        statement.codes = {c: "" for c in read_statement(row).codes if c in known} | statement.codes


def disagreements(statement: Statement, members: list[Member]) -> Iterator[Disagreement]:
    """``members`` are those that the row can stand for, as in a report and its history."""
    member = members[0]
    name, schema = member.name, scalar_of(member.schema)
    if statement.type and not any(takes_type(each, statement) for each in members):
        says = f"gives {name} the type {statement.type_shown}; the spec has {_type(member.schema)}"
        yield Disagreement("type-differs", says)
    if not _agrees_on_need(statement, members):
        marks = ("required", "optional") if statement.required else ("optional", "required")
        yield Disagreement("required-differs", f"has {name} as {marks[0]}; the spec as {marks[1]}")
    pattern = statement.date_pattern
    if pattern and not any(_takes_pattern(each, pattern) for each in members):
        own = " or ".join(_patterns(schema)) or "no date"
        yield Disagreement("date-format-differs", f"writes {name} as {pattern}; the spec has {own}")
    if statement.codes and schema.kind not in ("boolean", "ref"):
        yield from _other_codes(name, statement.codes, schema)


def scalar_of(schema: Schema) -> Schema:
    return scalar_of(schema.items) if schema.kind == "array" and schema.items else schema


def codes_of(schema: Schema) -> list[str]:
    listed = map(as_text, [*(schema.enum or ()), *schema.examples])
    return list(dict.fromkeys([*listed, *schema.meanings, *schema.labels]))


def takes_type(member: Member, statement: Statement) -> bool:
    schema, kind = member.schema, statement.type
    if schema.kind == "any":
        return True
    if kind == "string" and isinstance(member, Parameter) and schema.kind != "array":
        return True  # In an address every value is text.
    if kind == "array" and schema.kind == "array" and schema.items:
        schema, kind = schema.items, type_named(statement.qualifier)
        if kind is None or schema.kind == "any":
            return True
    types = set(json_types(schema))
    if kind in _MOMENTS or kind == "string" and type_named(statement.qualifier) in _MOMENTS:
        return schema.kind in _MOMENTS
    if kind == "decimal":
        return "number" in types and schema.kind != "integer"
    return bool(types & {"integer", "number"}) if kind in ("integer", "number") else kind in types


def _type(schema: Schema) -> str:
    if schema.kind in (*_MOMENTS, "decimal"):
        return f"{schema.kind} ({' or '.join(schema.wire)})"
    inner = f" of {_type(schema.items)}" if schema.kind == "array" and schema.items else ""
    return " or ".join(dict.fromkeys(json_types(schema))) + inner


def _agrees_on_need(statement: Statement, members: list[Member]) -> bool:
    required = [member.required for member in members]
    if statement.required is None or all(member.fixed is not None for member in members):
        return True
    if statement.conditional:
        return any(required) if statement.required else not all(required)
    return all(required) if statement.required else not any(required)


def _patterns(schema: Schema) -> list[str]:
    standard = {"date": ["yyyy-MM-dd"], "datetime": ["yyyy-MM-ddTHH:mm:ss"]}
    return schema.date_patterns or standard.get(schema.kind, [])


def _takes_pattern(member: Member, pattern: str) -> bool:
    # A parameter is only ever sent, and so only ever in its first spelling.
    patterns = _patterns(scalar_of(member.schema))
    return pattern in (patterns[:1] if isinstance(member, Parameter) else patterns)


def _other_codes(name: str, printed: dict[str, str], schema: Schema) -> Iterator[Disagreement]:
    known = codes_of(schema)
    new = {c: words for c, words in printed.items() if not any(reads_as(c, k) for k in known)}
    if new:
        says = f"gives {name} {_codes(list(new))}, which the spec lacks"
        yield Disagreement("code-not-in-spec", says, new)
    complete = [as_text(code) for code in schema.enum or () if code is not None]
    if gone := [code for code in complete if not any(reads_as(p, code) for p in printed)]:
        says = f"does not give {name} {_codes(gone)}, which the spec has"
        yield Disagreement("code-not-in-manual", says, dict.fromkeys(gone, ""))
    moved = {
        code: words
        for code, words in printed.items()
        if code in schema.labels and _is_anothers(words, code, schema.labels)
    }
    if moved:
        told = (f"{c} as “{words}” (the spec: “{schema.labels[c]}”)" for c, words in moved.items())
        yield Disagreement("code-meaning-differs", f"explains {name}'s {', '.join(told)}", moved)


def _is_anothers(words: str, code: str, labels: dict[str, str]) -> bool:
    """Reports word one meaning in several ways, so only another code's words are a finding."""
    likeness = {
        c: SequenceMatcher(None, folded(words), folded(t)).ratio() for c, t in labels.items()
    }
    return max(likeness.values()) > max(0.85, likeness[code] + 0.1)


def _codes(codes: list[str]) -> str:
    return f"the code{'s' * (len(codes) > 1)} {', '.join(codes)}"
