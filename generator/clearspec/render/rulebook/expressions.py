"""Checked formulas, types and values as Python source.

Source is built as a syntax tree and printed by ``ast.unparse``, which places every bracket and
quotes every text.
"""

import ast
import datetime
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from clearspec.runtime.risk.evaluator import BUILTINS
from clearspec.runtime.risk.model import Expression, Step, Type
from clearspec.spec.rulebook.parser import ALWAYS, OPERATORS

_SYNTAX = {op: syntax for syntax, op in OPERATORS.items()}
_OPPOSITES = {"<": ">=", "<=": ">", "==": "!=", "in": "not in", "is none": "is not none"}
_OPPOSITES |= {opposite: op for op, opposite in _OPPOSITES.items()}
_ANNOTATIONS = {
    "decimal": "Decimal",
    "integer": "int",
    "boolean": "bool",
    "date": "datetime.date",
    "text": "str",
}


def annotation(of: Type) -> str:
    item = f"Literal[{', '.join(map(repr, of.choices))}]" if of.choices else of.record
    item = item or _ANNOTATIONS[of.kind]
    return (f"Sequence[{item}]" if of.many else item) + " | None" * of.optional


def constant(value: Any) -> str:
    """A default, which must not be mutable."""
    if isinstance(value, list):
        return f"({''.join(f'{constant(item)},' for item in value)})"
    if isinstance(value, Decimal):
        return f"Decimal({value})" if str(value).isdigit() else f"Decimal('{value}')"
    if isinstance(value, datetime.date | str | int | None):
        return repr(value)
    fields = (f"{name}={constant(getattr(value, name))}" for name in value.__struct_fields__)
    return f"{type(value).__name__}({', '.join(fields)})"


def statement(step: Step) -> str:
    value = ast.unparse(_python(step.formula.tree))
    if step.name == "result":
        return f"return {value}"
    # A type checker would take a choice for any text.
    declared = f": {annotation(step.type)}" if step.type.choices else ""
    return f"{step.name}{declared} = {value}"


def source_of_failure(condition: Expression) -> str:
    if condition.op in _OPPOSITES:
        return ast.unparse(_python(replace(condition, op=_OPPOSITES[condition.op])))
    return ast.unparse(ast.UnaryOp(ast.Not(), _python(condition)))


def _python(node: Expression) -> ast.expr:
    parts = [_python(operand) for operand in node.operands]
    match node.op:
        case "integer":
            return ast.Constant(int(node.text))
        case "decimal":
            return _call("Decimal", ast.Constant(node.text))
        case "text":
            return ast.Constant(node.text)
        case "boolean":
            return ast.Constant(node.text == "True")
        case "none":
            return ast.Constant(None)
        case "name":
            return ast.Name(node.text)
        case "field":
            return ast.Attribute(parts[0], node.text)
        case "widen":
            return _call("Decimal", *parts)
        case "list":
            return ast.List(parts)
        case "if":
            return ast.IfExp(*parts)
        case "each":
            return _comprehension(node, parts)
        case "function":
            return _function(node.text, parts)
        case "rule" | "record":
            named = [ast.keyword(*pair) for pair in zip(node.names, parts, strict=True)]
            day = [ast.keyword("on", ast.Name("on"))] if node.op == "rule" else []
            return ast.Call(ast.Name(node.text), [], named + day)
    return _operation(_SYNTAX[node.op](), parts)


def _operation(op: ast.AST, parts: list[ast.expr]) -> ast.expr:
    if isinstance(op, ast.operator):
        return ast.BinOp(parts[0], op, parts[1])
    if isinstance(op, ast.boolop):
        return ast.BoolOp(op, parts)
    if isinstance(op, ast.unaryop):
        return ast.UnaryOp(op, parts[0])
    assert isinstance(op, ast.cmpop)
    return ast.Compare(parts[0], [op], parts[1:] or [ast.Constant(None)])


def _comprehension(node: Expression, parts: list[ast.expr]) -> ast.ListComp:
    item, condition, *lists = parts
    names: list[ast.expr] = [ast.Name(name) for name in node.names]
    target, over = names[0], lists[0]
    if len(names) > 1:
        strict = ast.keyword("strict", ast.Constant(True))
        target, over = ast.Tuple(names), ast.Call(ast.Name("zip"), lists, [strict])
    conditions = [] if node.operands[1] == ALWAYS else [condition]
    return ast.ListComp(item, [ast.comprehension(target, over, conditions, 0)])


def _function(name: str, arguments: list[ast.expr]) -> ast.expr:
    if name not in BUILTINS:
        return ast.Call(ast.Attribute(ast.Name("fn"), name), arguments, [])
    if name != "len" and isinstance(loop := arguments[0], ast.ListComp):
        arguments = [ast.GeneratorExp(loop.elt, loop.generators)]
    zero = [_call("Decimal", ast.Constant(0))] if name == "sum" else []
    return _call(name, *arguments, *zero)


def _call(name: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(name), list(arguments), [])
