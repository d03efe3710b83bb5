import json
import pickle

import pytest

from latam_clearing._runtime.wire import spooled_replies
from latam_clearing._runtime.wire.spooled_replies import Receiver, SpooledReply

# Each looks like the place between two rows, or like the end of the list.
ROWS = [{"id": n, "in": [{"id": 1}, {"id": 2}], "text": 'ñ},{"id":1}]}'} for n in range(60)]
REPLY = {"errors": [], "note": "[", "data": {"content": ROWS, "sort": [{"id": 0}]}, "ok": True}
PATHS = ["data", "data.content"]


@pytest.fixture(autouse=True)
def small_sizes(monkeypatch):
    monkeypatch.setattr(spooled_replies, "SPOOL_BYTES", 100)
    monkeypatch.setattr(spooled_replies, "PIECE_BYTES", 700)


def receive(data):
    body = Receiver()
    for start in range(0, len(data), 64):
        body.add(data[start : start + 64])
    raw = body.reply(200, {})
    assert isinstance(raw, SpooledReply) and raw.size == len(data)
    return raw


@pytest.mark.parametrize("indent", [None, 1])
@pytest.mark.parametrize("piece", range(700, 770, 13))
def test_rows_come_from_the_file_each_once_wherever_a_piece_ends(indent, piece, monkeypatch):
    monkeypatch.setattr(spooled_replies, "PIECE_BYTES", piece)
    raw = receive(json.dumps(REPLY, indent=indent, ensure_ascii=False).encode())
    rest, rows = raw.split_on_disk(PATHS)
    assert [row for batch in rows.batches() for row in json.loads(batch)] == ROWS
    assert json.loads(rest) == REPLY | {"data": REPLY["data"] | {"content": []}}
    assert len(rows) == len(ROWS) and len(rows.pieces) > 3 and "content" not in vars(raw)


@pytest.mark.parametrize(
    "data",
    [
        json.dumps(REPLY).encode()[:-1],
        json.dumps(REPLY).encode().replace(b'"id": 30,', b'"id": 30'),
        json.dumps(REPLY, ensure_ascii=False).encode("latin-1"),
        json.dumps(REPLY).encode("utf-16"),
        json.dumps(REPLY).encode().replace(b'"ok": true', b'"data": [{"id": 1}]'),
        json.dumps({"data": list(range(500))}).encode(),
    ],
    ids=["cut", "broken", "latin-1", "utf-16", "key twice", "no objects"],
)
def test_any_other_reply_is_left_whole_to_the_usual_reader(data):
    raw = receive(data)
    assert raw.split_on_disk(PATHS) is None
    assert raw.content == data == pickle.loads(pickle.dumps(raw)).content
