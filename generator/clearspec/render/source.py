"""Text from a spec made safe to stand in Python source."""

import re
import textwrap
from decimal import Decimal
from typing import Any

from clearspec.runtime.text import printable

WIDTH = 100


def literal(value: Any) -> str:
    """An expression for JSON-like data. A Decimal needs ``from decimal import Decimal``."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{literal(k)}: {literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(literal, value))}]"
    if value is None or isinstance(value, str | int | Decimal):
        return repr(value)
    raise TypeError(f"{type(value).__name__} has no literal")


def wrap(text: str, indent: int, hanging: int = 0) -> str:
    """Each paragraph of a text filled to the width that is left. Lists keep their lines."""
    width = WIDTH - indent - 6
    paragraphs = [
        "\n".join(
            line if len(line) <= width else _fill(line, width, hanging)
            for item in re.split(r"\n(?=\s*[-*|] )", paragraph)
            for line in [" ".join(item.split())]
        )
        for paragraph in re.split(r"\n\s*\n", text.strip())
    ]
    return "\n\n".join(paragraphs)


def _fill(line: str, width: int, hanging: int) -> str:
    return textwrap.fill(
        line, width, subsequent_indent=" " * hanging, break_long_words=False, break_on_hyphens=False
    )


def docstring(text: str, indent: int = 0) -> str:
    """A docstring whose later lines are indented; its first is not. Empty text gives nothing."""
    safe = printable(text.strip()).replace("\\", "\\\\").replace('"""', '\\"\\"\\"')
    if not safe:
        return ""
    lines = [line.rstrip() for line in safe.split("\n")]
    if len(lines) == 1:
        return f'"""{safe}{" " * safe.endswith(chr(34))}"""'
    margin = " " * indent
    body = "\n".join([lines[0], *(margin + line if line else "" for line in lines[1:])])
    return f'"""{body}\n{margin}"""'
