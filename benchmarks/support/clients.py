"""The same work by our client, by openapi-python-client's, and by msgspec alone."""

import importlib
import sys
from collections.abc import Iterator
from decimal import Decimal
from itertools import count
from pathlib import Path
from typing import Any

import httpx
import httpx2
import msgspec

from latam_clearing import RawReply, crcc
from latam_clearing._runtime.wire.replies import ReplyReader

from .pages import DAY, OPERATION, PAGE_SIZE

HEADERS = {"content-type": "application/json"}


class Side:
    def __init__(self, url: str, folder: Path) -> None:
        self.url, self.folder = url, folder
        self.reply = (folder / "reply.json").read_bytes()

    def from_bytes(self) -> list[Any]:
        raise NotImplementedError

    def pages(self) -> Iterator[list[Any]]:
        raise NotImplementedError

    def over_http(self) -> int:
        return sum(map(len, self.pages()))

    def fingerprint(self) -> list[list[tuple[str, float]]]:
        """Equal for two sides that read the same rows."""
        ways = (self.from_bytes(), (row for page in self.pages() for row in page))
        return [[(r.operacion_numero_id, float(r.variation_margin)) for r in way] for way in ways]


class Ours(Side):
    def __init__(self, url: str, folder: Path) -> None:
        super().__init__(url, folder)
        self._client = crcc.Client(base_url=url, token="bench", strict=True, page_size=PAGE_SIZE)
        self._reader = ReplyReader(self._client.api, vars(crcc.models))

    def from_bytes(self) -> list[Any]:
        operation = self._client.api.operations[OPERATION]
        return self._reader.read(operation, RawReply(200, HEADERS, self.reply)).rows

    def pages(self) -> Iterator[list[Any]]:
        return (page.rows for page in self._client.perdidas_ganancias(fecha=DAY).pages())

    def to_parquet(self) -> None:
        self._client.perdidas_ganancias(fecha=DAY).export(self.folder / "ours.parquet")


class Theirs(Side):
    def __init__(self, url: str, folder: Path) -> None:
        super().__init__(url, folder)
        sys.path.append(str(folder))
        options = {"base_url": url, "token": "bench", "httpx_args": {"trust_env": False}}
        self._client = importlib.import_module("rival").AuthenticatedClient(**options)
        self._call = importlib.import_module(f"rival.api.operations.{OPERATION}")

    def from_bytes(self) -> list[Any]:
        response = httpx.Response(200, headers=HEADERS, content=self.reply)
        return self._call._parse_response(client=self._client, response=response).data.content

    def pages(self) -> Iterator[list[Any]]:
        (target,) = self._call.PerdidasGananciasMsTarget
        fixed = {"ms_target": target, "fecha": DAY, "paginado": True, "size": PAGE_SIZE}
        for number in count():
            page = self._call.sync(client=self._client, page=number, **fixed).data
            yield page.content
            if page.last:
                return

    def to_parquet(self) -> None:
        import pandas

        rows = [row.to_dict() for page in self.pages() for row in page]
        pandas.DataFrame(rows).to_parquet(self.folder / "theirs.parquet")


class Bare:
    """The most that this machine allows: exact amounts, but dates as text and nothing checked."""

    def __init__(self, url: str, folder: Path) -> None:
        self._url, self._reply = url, (folder / "reply.json").read_bytes()
        self._http = httpx2.Client(trust_env=False)
        fields = msgspec.structs.fields(crcc.models.PerdidaGanancia)[1:]
        row = msgspec.defstruct(
            "Row", [(f.encode_name, Decimal if f.type is Decimal else str) for f in fields]
        )
        page = msgspec.defstruct("Page", [("content", list[row]), ("last", bool)])
        self._decoder = msgspec.json.Decoder(msgspec.defstruct("Reply", [("data", page)]))

    def from_bytes(self) -> list[Any]:
        return self._decoder.decode(self._reply).data.content

    def over_http(self) -> None:
        for number in count():
            if self._decoder.decode(self._http.get(f"{self._url}?page={number}").content).data.last:
                return
