"""Edits of names and addresses. Each changes one section, or gives up if it has no place there."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random
from string import ascii_lowercase

from clearspec.runtime.model import Api, Member, Operation, Schema

from .manuals import KEY, Manual, Row, Section, likeness

WORDS = (
    "saldo tasa codigo origen limite monto fecha estado tipo cuenta plazo valor moneda nivel "
    "fee rate limit source amount status level margin code total net gross due account"
)


@dataclass
class Expected:
    """A finding whose rule ends so, and that has this name or this operation."""

    rule: str
    name: str | None
    operation: str | None
    words: str = ""
    """With the old edition, any open finding that quotes these will do."""


@dataclass
class Edit:
    needs: list[Expected]
    allows: list[Expected] = field(default_factory=list)
    """Further findings that the edit makes true."""


class NoPlaceError(Exception):
    pass


class Editor:
    """Lines are replaced and never moved, so that edits of one run do not disturb each other."""

    def __init__(self, manual: Manual, api: Api, random: Random) -> None:
        self.manual, self.api, self.random = manual, api, random
        self.lines = list(manual.lines)
        self.section: Section

    @property
    def operation(self) -> Operation:
        found = self.api.operations.get(self.section.operation, self.api.token_call)
        assert found
        return found

    def pick(self, choices: list):  # type: ignore[no-untyped-def,type-arg]
        if not choices:
            raise NoPlaceError
        return self.random.choice(choices)

    def expect(self, rule: str, name: str | None, words: str = "") -> Expected:
        return Expected(rule, name, self.section.operation, words)

    def span(self, reply: bool) -> tuple[int, int]:
        section = self.section
        return (section.reply, section.end) if reply else (section.start, section.reply)

    def fields(self, operation: Operation) -> list[tuple[Schema, Member]]:
        found, queue, seen = [], [operation.reply.schema] if operation.reply else [], set()
        for schema in queue:
            schema = self.api.resolve(schema)
            if id(schema) not in seen:
                seen.add(id(schema))
                found += [(schema, member) for member in schema.fields]
                queue += [member.schema for member in schema.fields]
                queue += [*schema.variants, *filter(None, [schema.items])]
        return found

    def invented(self) -> str:
        first, *rest = self.random.sample(WORDS.split(), self.random.choice([1, 2, 2, 3, 4]))
        snake = self.random.random() < 0.1
        name = first + "".join(f"_{word}" if snake else word.title() for word in rest)
        return self.unused(name + self.random.choice(["", "", "", "Id", "2"]))

    def borrowed(self) -> str:
        other = self.pick(list(self.api.operations.values()))
        return self.unused(self.pick(self.fields(other))[1].name)

    def unused(self, name: str) -> str:
        members = [*(m for _, m in self.fields(self.operation)), *self.operation.parameters]
        if likeness(name) in {likeness(member.name) for member in members}:
            raise NoPlaceError
        return name

    def renamed(self, name: str) -> str:
        random, at = self.random, self.random.randrange(1, len(name))
        letters = "".join(random.choices(ascii_lowercase, k=2))
        return self.unused(
            random.choice(
                [
                    name[:at] + letters[0] + name[at + 1 :],
                    name[:at] + letters + name[at + 2 :],
                    name[:at] + letters[0] + name[at:],
                    name[:at] + name[at + 1 :],
                    name + random.choice("s123"),
                    re.sub(r"\d?$", random.choice("3456"), name, count=1),
                ]
            )
        )

    def printed_row(self, name: str, prefix: str = "") -> str:
        layout, whole = self.manual.layout, prefix + name
        if not layout.width or len(whole) <= layout.width:
            return layout.new_row.format(name=whole)
        pieces = re.findall(f".{{1,{layout.width}}}", whole)
        if "  " in layout.new_row:
            return " \n".join(pieces) + "  \n\n" + layout.new_row.format(name="").lstrip()
        first, second = layout.new_row.format(name=pieces[0]).split("\n")
        return "\n".join([first, f"{pieces[1]} {second}", *pieces[2:]])

    def insert_row(self, name: str, reply: bool) -> None:
        row = self.pick(self.manual.rows(*self.span(reply)))
        prefix = "result[]." * row.pieces[0].startswith("result[].")
        self.lines[row.lines[0]] = f"{self.printed_row(name, prefix)}\n{self.lines[row.lines[0]]}"

    def insert_key(self, name: str) -> None:
        index = self.pick(self.manual.keys(*self.span(True)))
        self.lines[index] = f'  "{name}": "A1",\n{self.lines[index]}'

    def tabled(self, reply: bool) -> tuple[str, list[Row]]:
        """A name of the spec that is not an object, with its rows."""
        fields = self.fields(self.operation)
        holders = {m.name for _, m in fields if m.schema.kind in ("ref", "array", "union")}
        members = [m for _, m in fields] if reply else self.operation.parameters
        name = self.pick([m.name for m in members if m.name not in holders and m.fixed is None])
        rows = self.manual.rows_of(name, *self.span(reply))
        self.pick(rows)
        return name, rows

    def rewrite_rows(self, rows: list[Row], name: str | None) -> None:
        """Gives the rows another name, cut at the same places, or removes them."""
        for row in rows:
            if name is None:
                for index in range(row.lines[0], max(row.end, row.lines[-1] + 1)):
                    self.lines[index] = ""
                continue
            head, dot, _ = "".join(row.pieces).rpartition(".")
            rest = head + dot + name
            for index, piece in zip(row.lines, row.pieces, strict=True):
                size = len(rest) if index == row.lines[-1] else len(piece)
                self.lines[index] = self.lines[index].replace(piece, rest[:size], 1)
                rest = rest[size:]

    def rewrite_keys(self, old: str, new: str | None, reply: bool = True) -> None:
        for index in self.manual.keys(*self.span(reply), old):
            line = self.lines[index]
            self.lines[index] = KEY.sub(f'"{new}":', line, count=1) if new else ""

    def rewrite_queries(self, old: str, new: str | None) -> None:
        def rewrite(pair: re.Match[str]) -> str:
            if likeness(pair[2]) != likeness(old):
                return pair[0]
            return f"{pair[1]}{new}={pair[3]}" if new else "?" * (pair[1] == "?")

        for index in range(self.section.start, self.section.end):
            self.lines[index] = re.sub(r"([?&]|\b)(\w+)=([^&\s']*)", rewrite, self.lines[index])


def _add(name_of: Callable[[Editor], str], row: bool, key: bool) -> Callable[[Editor], Edit]:
    def edit(editor: Editor) -> Edit:
        name = name_of(editor)
        editor.pick(editor.manual.keys(*editor.span(True)) if key else [0])
        if row:
            editor.insert_row(name, reply=True)
        if key:
            editor.insert_key(name)
        return Edit([editor.expect("field-not-in-spec", name)])

    return edit


def add_parameter(editor: Editor) -> Edit:
    editor.insert_row(name := editor.invented(), reply=False)
    return Edit([editor.expect("not-in-spec", name)])


def add_to_address(editor: Editor) -> Edit:
    name, lines = editor.invented(), range(editor.section.start, editor.section.end)
    index = editor.pick([i for i in lines if re.search(r"[?&]\w+=[^&\s]+&", editor.lines[i])])
    editor.lines[index] = editor.lines[index].replace("&", f"&{name}=1&", 1)
    return Edit([editor.expect("parameter-not-in-spec", name)])


def _change(reply: bool, rename: bool, table_only: bool = False) -> Callable[[Editor], Edit]:
    def edit(editor: Editor) -> Edit:
        old, rows = editor.tabled(reply)
        new = editor.renamed(old) if rename else None
        in_path = any(p.name == old and p.place == "path" for p in editor.operation.parameters)
        if in_path and not reply and not rename:
            raise NoPlaceError
        editor.rewrite_rows(rows, new)
        if not table_only:
            editor.rewrite_keys(old, new, reply)
        if not table_only and not reply:
            editor.rewrite_queries(old, new)
            editor.rewrite_keys(old, new)
        gone = editor.expect("", old)
        return Edit([editor.expect("not-in-spec", new)], [gone]) if new else Edit([gone])

    return edit


def rename_key(editor: Editor) -> Edit:
    index = editor.pick(editor.manual.keys(*editor.span(True)))
    old = KEY.match(editor.lines[index])[1]  # type: ignore[index]
    editor.lines[index] = editor.lines[index].replace(old, new := editor.renamed(old), 1)
    return Edit([editor.expect("not-in-spec", new)], [editor.expect("", old)])


def remove_section(editor: Editor) -> Edit:
    section = editor.section
    editor.lines[section.start : section.end] = [""] * (section.end - section.start)
    return Edit([editor.expect("endpoint-not-in-manual", None)], [Expected("stale", None, None)])


def _readdressed(editor: Editor, lightly: bool) -> tuple[list[str], str]:
    """The section's lines with the last word of its address changed."""
    operation, section = editor.operation, editor.section
    fixed = [str(p.fixed) for p in operation.parameters if p.fixed]
    words = re.findall(
        r"[A-Za-z_]{4,}", re.sub(r"\{\w+\}|\.json", "", [operation.path, *fixed][-1])
    )
    old, lines = words[-1], editor.lines[section.start : section.end]
    new = editor.renamed(old) if lightly else editor.invented()
    pattern = rf"(?<=[/=-]){old.replace('I', '[Il]')}\b"
    return [re.sub(pattern, new, line) for line in lines], new


def add_section(editor: Editor) -> Edit:
    lines, name = _readdressed(editor, lightly=editor.random.random() < 0.3)
    start = editor.section.start
    editor.lines[start] = "\n".join([*lines, editor.lines[start]])
    return Edit([Expected("endpoint-not-in-spec", name, None)])


def rename_endpoint(editor: Editor) -> Edit:
    lines, name = _readdressed(editor, lightly=editor.random.random() < 0.7)
    editor.lines[editor.section.start : editor.section.end] = lines
    gone = [editor.expect("endpoint-not-in-manual", None), editor.expect("stale", None)]
    return Edit([Expected("endpoint-not-in-spec", name, None)], gone)


NAME_EDITS: dict[str, Callable[[Editor], Edit]] = {
    "field added to a table": _add(Editor.invented, row=True, key=False),
    "field added to an example": _add(Editor.invented, row=False, key=True),
    "field added to both": _add(Editor.invented, row=True, key=True),
    "another report's field added to a table": _add(Editor.borrowed, row=True, key=False),
    "another report's field added to an example": _add(Editor.borrowed, row=False, key=True),
    "field removed": _change(reply=True, rename=False),
    "field removed from the table only": _change(reply=True, rename=False, table_only=True),
    "field renamed": _change(reply=True, rename=True),
    "field renamed in the table only": _change(reply=True, rename=True, table_only=True),
    "field renamed once in an example": rename_key,
    "parameter added to a table": add_parameter,
    "parameter added to an address": add_to_address,
    "parameter removed": _change(reply=False, rename=False),
    "parameter renamed": _change(reply=False, rename=True),
    "section added": add_section,
    "section removed": remove_section,
    "endpoint renamed": rename_endpoint,
}
