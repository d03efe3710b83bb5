"""The keys of JSON examples, which are too damaged for a JSON parser."""

import re
from collections.abc import Iterator

from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.reading.mentions import Mention

# A scan reads a closing quote as ™, and a narrow code page writes ? for curly ones.
_KEY = r"""(?:^|(?<=[{\[,]))\s{0,80}["“”'‘?]{1,2}(?P<key>[\w $@.-]{1,120})["“”'’™?]{1,2} ?:"""
_KEYS = re.compile(_KEY)
_TOKENS = re.compile(rf"""{_KEY}|["“][^"“”]{{0,2000}}["”]|(?P<bracket>[\[\]{{}}])""")
_CUT_KEY = re.compile(r"""(?:^|[{,])\s{0,80}["“]\w{1,120}-?$""")
_KEY_END = re.compile(r"""\w{0,120}["”] ?:""")
_BARE_KEY = re.compile(r"""^([A-Za-z_]\w{0,80}):(?= ?(?:["'\[{]|-?\d[\d.]*,?$|true|false|null))""")
_OPENS = re.compile(r"""\s*(?:[\[\]{}"“”'‘?]|curl\b|-d\b|--data)""")
_SCALAR = re.compile(
    r"""\s*(["“][^"“”]*["”]|(?:-?\d[\d.eE+-]*|true|false|null)(?=\s*(?:[,}]|$)))"""
)
_PAIRS = {"}": "{", "]": "["}


def example_lines(lines: list[Line]) -> dict[int, str]:
    """Each line that holds a key, by its index. A key cut by a line end is made whole."""
    found = {}
    carried = ""
    for index, line in enumerate(lines):
        text, carried = carried + line.text.strip(), ""
        following = lines[index + 1].text.strip() if index + 1 < len(lines) else ""
        if index and (index - 1 in found or lines[index - 1].text.endswith("{")):
            text = _BARE_KEY.sub(r'"\1":', text)
        if _KEY_END.match(following) and (cut := _CUT_KEY.search(text[-250:])):
            text, carried = text.removesuffix(cut[0]), cut[0].removesuffix("-")
        if (_OPENS.match(text) or "\t" not in text) and _KEYS.search(text):
            found[index] = text
    return found


def read_example(lines: list[Line], keyed: dict[int, str], span: range) -> list[Mention]:
    """The keys in one example. Nesting is believed only if every bracket has its match."""
    mentions: list[Mention] = []
    stack: list[tuple[str, str | None]] = []
    key, sound = None, True
    for index, token in _tokens(lines, keyed, span):
        if token["key"] and token["key"].strip():
            key, sound = token["key"], sound and bool(stack)
            within = tuple(name for _, name in stack[-20:] if name)
            value = _SCALAR.match(token.string, token.end())
            rest = value[1] if value else ""
            mentions.append(Mention(key, "example", index, within=within, rest=rest))
            continue
        if token["bracket"] in ("{", "["):
            stack.append((token["bracket"], key))
        elif token["bracket"]:
            sound = sound and bool(stack) and stack.pop()[0] == _PAIRS[token["bracket"]]
        key = None
    for mention in mentions:
        if stack or not sound:
            mention.within = ()
        else:
            mention.at_top = not mention.within
    return mentions


def _tokens(
    lines: list[Line], keyed: dict[int, str], span: range
) -> Iterator[tuple[int, re.Match[str]]]:
    for index in span:
        text = keyed.get(index, lines[index].text)
        if index in keyed or _OPENS.match(text):
            yield from ((index, token) for token in _TOKENS.finditer(text))
