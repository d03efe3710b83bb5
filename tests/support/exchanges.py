"""The literal requests and replies in tests/manuals."""

import shlex
from dataclasses import dataclass
from pathlib import Path

MANUALS = Path(__file__).parents[1] / "manuals"


@dataclass
class Exchange:
    api: str
    operation: str
    name: str
    arguments: list
    method: str
    target: str
    body: str
    reply: str


def read_exchange(name):
    """By its path under tests/manuals, without the suffix."""
    path = MANUALS / f"{name}.txt"
    request, reply = path.read_text(encoding="utf-8").split("\n---\n")
    arguments, line, *body = request.split("\n")
    api = path.parent.name
    if reply.startswith("= "):
        reply = read_exchange(f"{api}/{reply[2:].strip().removesuffix('.txt')}").reply
    operation = path.name.partition(".")[0]
    words = shlex.split(arguments)
    return Exchange(api, operation, name, words, *line.split(), "\n".join(body), reply)


def all_exchanges():
    paths = sorted(MANUALS.glob("*/*.txt"))
    return [read_exchange(f"{path.parent.name}/{path.stem}") for path in paths]
