"""Edits that leave every name as it is: of types, marks, codes, limits, hosts and notices."""

import re
from collections.abc import Callable

from .edits import Edit, Editor, Expected, NoPlaceError

UNCHECKED = "wording"
"""The rule of what only the old edition can show."""


def _swap(editor: Editor, lines: range, pattern: str, new: str) -> int:
    index = editor.pick([i for i in lines if re.search(pattern, editor.lines[i])])
    editor.lines[index] = re.sub(pattern, new, editor.lines[index], count=1)
    return int(index)


def _in_section(pattern: str, new: str, rule: str, words: str) -> Callable[[Editor], Edit]:
    def edit(editor: Editor) -> Edit:
        _swap(editor, range(editor.section.start, editor.section.end), pattern, new)
        return Edit([editor.expect(rule, None, words)])

    return edit


def _anywhere(pattern: str, new: str, rule: str, words: str) -> Callable[[Editor], Edit]:
    def edit(editor: Editor) -> Edit:
        _swap(editor, range(len(editor.lines)), pattern, new)
        return Edit([Expected(rule, None, None, words)])

    return edit


def change_type(editor: Editor) -> Edit:
    name, rows = editor.tabled(reply=True)
    index = rows[0].lines[0]
    for pattern, new in (
        (r"\b(Número|BigDecimal)\b", "Texto"),
        (r"\bTexto\b", "Número"),
        (r"\bstring\b", "boolean"),
        (r"\bboolean\b", "integer"),
    ):
        if re.search(pattern, editor.lines[index]):
            _swap(editor, range(index, index + 1), pattern, new)
            return Edit([editor.expect("type-differs", name, new)])
    raise NoPlaceError


def make_mandatory(editor: Editor) -> Edit:
    lines = range(*editor.span(reply=False))
    if any("(OPCIONAL)" in editor.lines[index] for index in lines):
        _swap(editor, lines, r"\(OPCIONAL\)", "(OBLIGATORIO)")
        return Edit([editor.expect("required-differs", None, "OBLIGATORIO")])
    _swap(editor, lines, r"(?<=[\s|] )No(?= [\s|])", "Sí")
    return Edit([editor.expect("required-differs", None, "Sí")])


def add_code(editor: Editor) -> Edit:
    lines = range(editor.section.start, editor.section.end)
    if any("Valores posibles" in editor.lines[index] for index in lines):
        _swap(editor, lines, r"Valores posibles: ", r'\g<0>"ZQ", ')
    else:
        _swap(editor, lines, r"^\t\t\w+ ?→.*", "\\g<0>\n\t\tZQ → Caso especial")
    return Edit([editor.expect("code-not-in-spec", None, "ZQ")])


def swap_meanings(editor: Editor) -> Edit:
    def coded(index: int) -> re.Match[str] | None:
        return re.fullmatch(r"(.*\t\w+ ?→ ?)([^\t→]+)(\t*)", editor.lines[index])

    lines = range(editor.section.start, editor.section.end - 1)
    pairs = [(i, coded(i), coded(i + 1)) for i in lines]
    index, one, other = editor.pick([p for p in pairs if p[1] and p[2] and p[2][1][0] == "\t"])
    editor.lines[index : index + 2] = one[1] + other[2] + one[3], other[1] + one[2] + other[3]
    return Edit([editor.expect("code-meaning-differs", None, other[2])])


def announce_retirement(editor: Editor) -> Edit:
    notice = "Este servicio será retirado el 30 de junio."
    index = editor.section.start
    while editor.lines[index].strip():
        index += 1
    editor.lines[index] = f"\n{notice}\n"
    return Edit([editor.expect(UNCHECKED, None, "será retirado")])


def cut_a_limit(editor: Editor) -> Edit:
    if editor.random.random() < 0.3:
        return _anywhere("180 días", "90 días", "error-code-differs", "90 días")(editor)
    return _in_section(r"de 6 meses", "de 3 meses", UNCHECKED, "3 meses")(editor)


STATEMENT_EDITS: dict[str, Callable[[Editor], Edit]] = {
    "type changed": change_type,
    "parameter made mandatory": make_mandatory,
    "code added": add_code,
    "two codes' meanings swapped": swap_meanings,
    "date format changed": _in_section(
        r"(?i)Formato yyyy-MM-dd\b", "Formato dd/MM/yyyy", "date-format", "dd/MM/yyyy"
    ),
    "production host changed": _anywhere(
        r"//(portales(?=[\w.]+:443)|desarrolladores)", "//nuevo", "host-differs", "//nuevo"
    ),
    "error code added": _anywhere(
        r"^OPE00\d\t.*", "\\g<0>\nOPE017\tMiembro no valido", "error-code-not-in-spec", "OPE017"
    ),
    "limit cut": cut_a_limit,
    "token's lifetime changed": _anywhere(
        r'"expires.in": 300', '"expires in": 120', UNCHECKED, "120"
    ),
    "availability changed": _in_section(
        r"desde el inicio de la sesión|al cierre de sesión", "desde las 19:45", UNCHECKED, "19:45"
    ),
    "retirement announced": announce_retirement,
}
