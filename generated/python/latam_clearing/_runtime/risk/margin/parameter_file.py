"""Reads a parameter file, TOML or JSON, with every digit kept."""

import datetime
import json
import re
import tomllib
from decimal import Decimal
from typing import Any

import msgspec

from ..tables.inputs import MEGABYTE, FilePath, MarginInputError, as_text, quoted, read_bytes
from .parameters import FORMAT, Parameters

MAX_BYTES = 16 * MEGABYTE
# tomllib takes time and memory that grow with the square of a dotted key's parts.
_LONG_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){30}""")
_HINTS = {
    "`int`": "Write a whole number, without quotes or a point.",
    "date": "Write dates as 2027-01-31.",
    "decimal": "Write numbers as 1234.56, without quotes, separators or %.",
}


def read_parameters(path: FilePath, day: datetime.date | None = None) -> Parameters:
    """The file's contents, for its own date or for ``day``. They are checked in full later."""
    # Text pasted from a web page brings no-break spaces, which neither format takes as spaces.
    text = as_text(path, read_bytes(path, MAX_BYTES)).replace("\xa0", " ")
    document = _parse(path, text)
    version = document.get("format")
    if type(version) is not int:
        raise MarginInputError(
            f"{path}: a parameter file starts with `format = {FORMAT}`, unquoted"
        )
    if version != FORMAT:
        raise MarginInputError(
            f"{path}: is in format {quoted(version)}, and this release reads format {FORMAT}. "
            "A newer file needs a newer release."
        )
    if day is not None:
        document["date"] = day
    if "date" not in document:
        raise MarginInputError(
            f"{path}: has no date. Add one, or give --prices with a column of the day or --day."
        )
    try:
        return msgspec.convert(document, Parameters)
    except msgspec.ValidationError as error:
        raise MarginInputError(f"{path}: {_explain(error, document)}") from None


def _parse(path: FilePath, text: str) -> dict[str, Any]:
    is_json = text.lstrip().startswith("{")
    try:
        if is_json:
            document: dict[str, Any] = json.loads(
                text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_unique_keys
            )
            return document
        if _LONG_KEY.search(text):
            raise RecursionError
        return tomllib.loads(text, parse_float=Decimal)
    except RecursionError:
        raise MarginInputError(f"{path}: is nested too deeply for a parameter file") from None
    except ArithmeticError:
        raise MarginInputError(f"{path}: holds a number with an impossible exponent") from None
    except ValueError as error:
        kind = "JSON" if is_json else "TOML"
        raise MarginInputError(
            f"{path}: is not valid {kind}: {error}{_offending_line(error, text)}"
        ) from None


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise ValueError(f"the key {quoted(key)} is given twice")
        table[key] = value
    return table


def _offending_line(error: ValueError, text: str) -> str:
    found = re.search(r"line (\d+)", str(error))
    lines = text.split("\n")
    if not found or not 0 < int(found[1]) <= len(lines):
        return ""
    line = lines[int(found[1]) - 1].strip()
    hint = ""
    if re.search(r"= *\d+/\d+/\d", line):
        hint = _HINTS["date"]
    elif re.search(r"\d,\d|\d *%", line):
        hint = _HINTS["decimal"]
    elif re.search("[\u2018\u2019\u201c\u201d]", line):
        hint = 'Use straight quotes (").'
    return f": {quoted(line)}. {hint}".rstrip()


def _explain(error: msgspec.ValidationError, document: dict[str, Any]) -> str:
    """The message with names in place of msgspec's path, which hides the keys of a mapping."""
    message, _, path = str(error).partition(" - at `$")
    hint = next((f". {text}" for kind, text in _HINTS.items() if kind in message), "")
    if "field" in message:
        hint = ""
    names: list[str] = []
    node: Any = document
    for key, index in re.findall(r"\.(\w+)|\[(\d+|\.\.\.)\]", path):
        if index == "...":
            key = next(name for name in node if _fails(document, names[0], name))
        node = node[key or int(index)]
        contract = node.get("contract") if isinstance(node, dict) else None
        names.append(key or (quoted(contract) if contract else f"entry {int(index) + 1}"))
    return f"{' > '.join(names) or 'top level'}: {message[:200]}{hint}"


def _fails(document: dict[str, Any], section: str, name: str) -> bool:
    alone = {"date": "2000-01-01", "products": {}, section: {name: document[section][name]}}
    try:
        msgspec.convert(alone, Parameters)
    except msgspec.ValidationError:
        return True
    return False
