"""A formula's text to its tree.

Formulas are a small part of Python's expression syntax, so Python's parser reads them. Nothing
is compiled or run: each node that the language has is copied, and any other is refused.
"""

import ast
import re
import warnings

from clearspec.runtime.risk.model import Expression
from clearspec.runtime.risk.values import MAX_DIGITS

MAX_LENGTH = 2000
MAX_DEPTH = 40
ALWAYS = Expression("boolean", "True")
OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.In: "in",
    ast.NotIn: "not in",
    ast.Is: "is none",
    ast.IsNot: "is not none",
    ast.And: "and",
    ast.Or: "or",
    ast.Not: "not",
    ast.USub: "negate",
}

_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_QUOTED = re.compile(r""""[^"\\]*"|'[^'\\]*'""")
_STRAY = re.compile(r"[^ -~]|[#\\]")
_TOO_DEEP = f"the formula nests past the limit of {MAX_DEPTH} levels"


class FormulaError(Exception):
    def __init__(self, message: str, hint: str = "see the formula language in docs/rulebook.md"):
        super().__init__(message)
        self.hint = hint


def one_line(text: str) -> str:
    return re.sub(r"[ \t]*\n[ \t\n]*", " ", text).strip()


def parse(text: str) -> Expression:
    """Raises FormulaError, and nothing else, for text that is not a formula."""
    if len(text) > MAX_LENGTH:
        message = f"the formula is over the limit of {MAX_LENGTH:,} characters"
        raise FormulaError(message, "split it into steps")
    text = one_line(text)
    # Python would drop a comment, and read a look-alike letter as the plain one.
    if stray := _STRAY.search(_QUOTED.sub("", text)):
        raise FormulaError(f"a formula cannot hold the character {stray[0]!a}")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            tree = ast.parse(text, mode="eval")
    except (RecursionError, MemoryError):
        raise FormulaError(_TOO_DEEP, "split it into steps") from None
    except SyntaxError as error:
        if "too many nested" in error.msg:
            raise FormulaError(_TOO_DEEP, "split it into steps") from None
        near = text[max((error.offset or len(text)) - 15, 0) :][:30]
        raise FormulaError(f"the formula cannot be read near '{near}': {error.msg}") from None
    except ValueError:
        raise FormulaError("the formula holds a character that is not text") from None
    return _Copier(text).copy(tree.body, 1)


class _Copier:
    def __init__(self, text: str) -> None:
        self.source = text.encode()

    def copy(self, node: ast.expr, depth: int) -> Expression:
        if depth > MAX_DEPTH:
            raise FormulaError(_TOO_DEEP, "split it into steps")

        def over(op: str, *parts: ast.expr, text: str = "") -> Expression:
            return Expression(op, text, tuple(self.copy(part, depth + 1) for part in parts))

        match node:
            case ast.Constant():
                return self._literal(node)
            case ast.Name(name):
                return Expression("name", name)
            case ast.Attribute(value, name):
                return over("field", value, text=name)
            case ast.List(items) if items:
                return over("list", *items)
            case ast.IfExp(condition, then, otherwise):
                return over("if", condition, then, otherwise)
            case ast.BinOp(left, ast.Pow(), right):
                return over("function", left, right, text="power")
            case ast.BinOp(left, op, right) if type(op) in OPERATORS:
                return over(OPERATORS[type(op)], left, right)
            case ast.UnaryOp(op, operand) if type(op) in OPERATORS:
                return over(OPERATORS[type(op)], operand)
            case ast.BoolOp(op, values):
                return over(OPERATORS[type(op)], *values)
            case ast.Compare(left, [ast.Is() | ast.IsNot() as op], [ast.Constant(None)]):
                return over(OPERATORS[type(op)], left)
            case ast.Compare(left, [op], [right]) if not isinstance(op, ast.Is | ast.IsNot):
                return over(OPERATORS[type(op)], left, right)
            case ast.Call(ast.Name(name), arguments, []):
                return over("function", *arguments, text=name)
            case ast.Call(ast.Name(name), [], named) if all(item.arg for item in named):
                given = over("rule", *(item.value for item in named)).operands
                labels = tuple(str(item.arg) for item in named)
                return Expression("record" if name[0].isupper() else "rule", name, given, labels)
            case ast.ListComp(item, [loop]) | ast.GeneratorExp(item, [loop]):
                return self._each(item, loop, depth + 1)
        raise FormulaError(f"'{self._spelling(node)[:60]}' is not part of the formula language")

    def _literal(self, node: ast.Constant) -> Expression:
        spelling = self._spelling(node)
        if node.value is None:
            return Expression("none")
        if isinstance(node.value, bool):
            return Expression("boolean", spelling)
        if _QUOTED.fullmatch(spelling):
            return Expression("text", spelling[1:-1])
        if not _NUMBER.fullmatch(spelling) or len(spelling) > MAX_DIGITS:
            hint = f"write a number as 1234.5, in {MAX_DIGITS} characters or fewer"
            raise FormulaError(f"'{spelling[:60]}' is not a plain number or text", hint)
        return Expression("decimal" if "." in spelling else "integer", spelling)

    def _each(self, item: ast.expr, loop: ast.comprehension, depth: int) -> Expression:
        targets, sources = [loop.target], [loop.iter]
        match loop.target, loop.iter:
            case ast.Tuple(several), ast.Call(ast.Name("zip"), lists, []) if len(several) > 1:
                targets, sources = several, lists
        names = tuple(target.id for target in targets if isinstance(target, ast.Name))
        if loop.is_async or len(loop.ifs) > 1 or not len(names) == len(targets) == len(sources):
            hint = "write 'for x in xs' or 'for x, y in zip(xs, ys)', then at most one 'if'"
            raise FormulaError("this loop is not part of the formula language", hint)
        condition = self.copy(loop.ifs[0], depth) if loop.ifs else ALWAYS
        copies = [self.copy(source, depth) for source in sources]
        return Expression("each", "", (self.copy(item, depth), condition, *copies), names)

    def _spelling(self, node: ast.expr) -> str:
        return self.source[node.col_offset : node.end_col_offset].decode(errors="replace")
