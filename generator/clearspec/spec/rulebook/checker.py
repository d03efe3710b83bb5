"""A formula's names and types, checked before anything is generated."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from msgspec.structs import replace

from clearspec.runtime.risk import functions
from clearspec.runtime.risk.evaluator import BUILTINS
from clearspec.runtime.risk.model import Expression, Quantity, Rulebook, Type
from clearspec.runtime.text import did_you_mean
from clearspec.spec.rulebook import types
from clearspec.spec.rulebook.declarations import RESERVED
from clearspec.spec.rulebook.parser import FormulaError
from clearspec.spec.rulebook.types import BOOLEAN, DATE, DECIMAL, INTEGER, ITEM, NONE

_BY_KEY = ("distinct", "sum_by")

Scope = dict[str, Type]
"""The type of each name, and of each dotted path that a condition has shown to be present."""


class Typed(NamedTuple):
    tree: Expression
    type: Type


class Checker:
    """Gives a tree its type, with ``widen`` nodes wherever an integer must become a decimal."""

    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook
        self._by_op: dict[str, Callable[[Expression, Scope], Typed]] = {
            **dict.fromkeys(("integer", "decimal", "text", "boolean", "none"), self._literal),
            **dict.fromkeys(("+", "-", "*", "/", "negate"), self._arithmetic),
            **dict.fromkeys(("<", "<=", ">", ">=", "==", "!=", "in", "not in"), self._comparison),
            **dict.fromkeys(("is none", "is not none"), self._absence),
            **dict.fromkeys(("and", "or", "not"), self._logic),
            **dict.fromkeys(("rule", "record"), self._named_call),
            "name": self._name,
            "field": self._field,
            "if": self._conditional,
            "list": self._list,
            "each": self._each,
            "function": self._function,
        }

    def check(self, node: Expression, scope: Scope) -> Typed:
        return self._by_op[node.op](node, scope)

    def condition(self, node: Expression, scope: Scope) -> Expression:
        return _as(BOOLEAN, self.check(node, scope), "a condition")

    def _operands(self, node: Expression, scope: Scope) -> list[Typed]:
        return [self.check(operand, scope) for operand in node.operands]

    def _literal(self, node: Expression, scope: Scope) -> Typed:
        kinds = {"integer": INTEGER, "decimal": DECIMAL, "boolean": BOOLEAN, "none": NONE}
        return Typed(node, kinds.get(node.op, Type("text", choices=(node.text,))))

    def _name(self, node: Expression, scope: Scope) -> Typed:
        if node.text not in scope:
            hint = did_you_mean(node.text, [*scope, "True", "False", "None"])
            known = "formulas name inputs, parameters, tables and earlier steps"
            raise FormulaError(f"the name {node.text} is not known", hint or known)
        return Typed(node, scope[node.text])

    def _field(self, node: Expression, scope: Scope) -> Typed:
        [owner] = self._operands(node, scope)
        record = Type("record", record=owner.type.record or "a record")
        tree = _as(record, owner, f"what has the field {node.text}")
        fields = {field.name: field.type for field in self.rulebook.records[record.record].fields}
        if node.text not in fields:
            hint = did_you_mean(node.text, fields) or f"its fields are {', '.join(fields)}"
            raise FormulaError(f"{record.record} has no field {node.text}", hint)
        return _over(node, [tree], scope.get(_path(node), fields[node.text]))

    def _arithmetic(self, node: Expression, scope: Scope) -> Typed:
        parts = self._operands(node, scope)
        widened = [_as(DECIMAL, part, f"an operand of '{node.op}'") for part in parts]
        trees = [part.tree for part in parts]
        if any(part.type == DECIMAL for part in parts):
            return _over(node, trees, DECIMAL)
        if node.op in ("*", "/"):
            # Python would divide integers into a float, and multiply them without bound.
            return _over(node, [widened[0], trees[1]], DECIMAL)
        return _over(node, trees, INTEGER)

    def _comparison(self, node: Expression, scope: Scope) -> Typed:
        left, right = self._operands(node, scope)
        one, other = left.type, right.type
        if node.op in ("in", "not in"):
            other = _item(right, f"what follows '{node.op}'")
        both = types.joined(one, other)
        ordered = node.op[0] in "<>"
        if both is None or both.many or NONE in (one, other):
            raise FormulaError(f"'{node.op}' cannot compare {one} with {other}")
        if ordered and both not in (DECIMAL, INTEGER, DATE):
            raise FormulaError(f"'{node.op}' cannot order {both}", _absence_hint(both))
        if both.choices and not (types.fits(one, other) or types.fits(other, one)):
            raise FormulaError(f"{other} is not among {one}", "check the spelling")
        return _over(node, [left.tree, right.tree], BOOLEAN)

    def _absence(self, node: Expression, scope: Scope) -> Typed:
        [value] = self._operands(node, scope)
        if not value.type.optional:
            raise FormulaError(f"a value of type {value.type} is never None", "drop the test")
        return _over(node, [value.tree], BOOLEAN)

    def _logic(self, node: Expression, scope: Scope) -> Typed:
        trees = []
        for operand in node.operands:
            trees.append(self.condition(operand, scope))
            scope = self._given(operand, node.op == "and", scope)
        return _over(node, trees, BOOLEAN)

    def _given(self, condition: Expression, holds: bool, scope: Scope) -> Scope:
        """The scope in which a checked condition is known to hold, or to fail."""
        if condition.op == ("and" if holds else "or"):
            for operand in condition.operands:
                scope = self._given(operand, holds, scope)
        elif condition.op == ("is not none" if holds else "is none"):
            [value] = condition.operands
            if _path(value):
                return {**scope, _path(value): types.present(self.check(value, scope).type)}
        return scope

    def _conditional(self, node: Expression, scope: Scope) -> Typed:
        condition, then, otherwise = node.operands
        checked = self.condition(condition, scope)
        branches = [
            self.check(then, self._given(condition, True, scope)),
            self.check(otherwise, self._given(condition, False, scope)),
        ]
        trees, result = _alike(branches, "the branches of 'if'")
        return _over(node, [checked, *trees], result)

    def _list(self, node: Expression, scope: Scope) -> Typed:
        items = [_listable(item) for item in self._operands(node, scope)]
        trees, item = _alike(items, "the items of a list")
        return _over(node, trees, types.list_of(item))

    def _each(self, node: Expression, scope: Scope) -> Typed:
        item, condition, *rest = node.operands
        sources = [self.check(source, scope) for source in rest]
        inner = dict(scope)
        for name, source in zip(node.names, sources, strict=True):
            plain = name[0].islower() and name not in RESERVED
            if name in inner or name in self.rulebook.rules or not plain:
                raise FormulaError(f"a loop cannot use the name {name}", "choose another")
            inner[name] = _item(source, "what follows 'in'")
        checked = self.condition(condition, inner)
        value = _listable(self.check(item, self._given(condition, True, inner)))
        trees = [value.tree, checked, *(source.tree for source in sources)]
        return _over(node, trees, types.list_of(value.type))

    def _function(self, node: Expression, scope: Scope) -> Typed:
        name, values = node.text, self._operands(node, scope)
        if name in BUILTINS:
            return _builtin(node, values)
        if name in self.rulebook.rules or name in self.rulebook.records:
            raise FormulaError(f"{name} takes its values by name", f"write {name}(name=value)")
        if name not in functions.__all__:
            hint = did_you_mean(name, [*BUILTINS, *functions.__all__, *self.rulebook.rules])
            raise FormulaError(f"there is no function {name}", hint or "see docs/rulebook.md")
        wanted, result = types.signature(name)
        if len(values) != len(wanted):
            raise FormulaError(f"{name} takes ({', '.join(wanted)})", "give each, in that order")
        trees, item = [], None
        for (label, argument), value in zip(wanted.items(), values, strict=True):
            if types.item_of(argument) == ITEM:
                item = item or _item(value, f"{label} of {name}")
                argument = types.list_of(item)
            trees.append(_as(argument, value, f"{label} of {name}"))
        if item and name in _BY_KEY and self._holds_lists(item):
            raise FormulaError(f"{name} cannot take rows that hold lists", "pass one field")
        if item and types.item_of(result) == ITEM:
            result = replace(item, many=result.many)
        return _over(node, trees, result)

    def _holds_lists(self, item: Type) -> bool:
        fields = self.rulebook.records[item.record].fields if item.record else []
        return any(field.type.many for field in fields)

    def _named_call(self, node: Expression, scope: Scope) -> Typed:
        declared, result = self._callee(node.text)
        if node.text in scope:
            raise FormulaError(f"{node.text} names both a value and a rule", "rename the value")
        wanted = {quantity.name: quantity for quantity in declared}
        for name in node.names:
            if name not in wanted or node.names.count(name) > 1:
                hint = f"it takes {', '.join(wanted)}, each once"
                raise FormulaError(f"{node.text} cannot take {name} here", hint)
        needed = [q.name for q in declared if q.required or node.op == "record"]
        if missing := [name for name in needed if name not in node.names]:
            raise FormulaError(f"{node.text} also needs {', '.join(missing)}", "pass them by name")
        given = zip(node.names, self._operands(node, scope), strict=True)
        trees = [_as(wanted[name].type, value, f"{name} of {node.text}") for name, value in given]
        return _over(node, trees, result)

    def _callee(self, name: str) -> tuple[list[Quantity], Type]:
        if name in self.rulebook.records:
            return self.rulebook.records[name].fields, Type("record", record=name)
        if name in self.rulebook.rules:
            return self.rulebook.rules[name].inputs, self.rulebook.rules[name].returns
        hint = did_you_mean(name, [*self.rulebook.rules, *self.rulebook.records])
        raise FormulaError(f"there is no rule or record {name}", hint or "functions take no names")


def _builtin(node: Expression, values: list[Typed]) -> Typed:
    name = node.text
    if name in ("min", "max") and len(values) > 1:
        trees, result = _alike(values, f"the arguments of {name}")
    elif len(values) != 1:
        raise FormulaError(f"{name} takes one argument, not {len(values)}")
    elif name == "abs":
        _as(DECIMAL, values[0], "the argument of abs")
        trees, result = [values[0].tree], values[0].type
    else:
        item = _item(values[0], f"the argument of {name}")
        wanted = {"sum": DECIMAL, "all": BOOLEAN, "any": BOOLEAN}.get(name, item)
        trees = [_as(types.list_of(wanted), values[0], f"the argument of {name}")]
        result = INTEGER if name == "len" else wanted
    if name in ("min", "max") and result not in (DECIMAL, INTEGER, DATE):
        raise FormulaError(f"{name} cannot order {result}", _absence_hint(result))
    return _over(node, trees, result)


def _over(node: Expression, operands: Iterable[Expression], result: Type) -> Typed:
    return Typed(replace(node, operands=tuple(operands)), result)


def _as(wanted: Type, value: Typed, role: str) -> Expression:
    if not types.fits(value.type, wanted):
        raise FormulaError(f"{role} must be {wanted}, not {value.type}", _absence_hint(value.type))
    widens = value.type == INTEGER and wanted.kind == "decimal"
    return Expression("widen", operands=(value.tree,)) if widens else value.tree


def _alike(values: list[Typed], role: str) -> tuple[list[Expression], Type]:
    result = values[0].type
    for value in values[1:]:
        both = types.joined(result, value.type)
        if both is None:
            raise FormulaError(f"{role} mix {result} and {value.type}", "give them one type")
        result = both
    return [_as(result, value, role) for value in values], result


def _item(value: Typed, role: str) -> Type:
    if not value.type.many or value.type.optional:
        raise FormulaError(f"{role} must be a list, not {value.type}", _absence_hint(value.type))
    return types.item_of(value.type)


def _listable(value: Typed) -> Typed:
    if value.type.many or value.type.optional or value.type == NONE:
        raise FormulaError(f"a list cannot hold {value.type}", _absence_hint(value.type))
    return Typed(_as(DECIMAL, value, "an item"), DECIMAL) if value.type == INTEGER else value


def _absence_hint(found: Type) -> str:
    return "test it first with 'is not None'" if found.optional else "check the names and types"


def _path(node: Expression) -> str:
    """``a.b`` for a field of a name, and nothing for a field of anything else."""
    if node.op == "field":
        owner = _path(node.operands[0])
        return owner and f"{owner}.{node.text}"
    return node.text if node.op == "name" else ""
