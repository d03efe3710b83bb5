"""Pages of the profit and loss report as bytes, and a server that only hands them out."""

import multiprocessing
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from multiprocessing.connection import Connection
from random import Random
from typing import Any
from urllib.parse import parse_qs, urlsplit

import msgspec

from latam_clearing import _CATALOG

OPERATION = "perdidas_ganancias"
DAY = date(2024, 3, 7)
PAGE_SIZE = 2000
SPELLINGS = {"yyyy-MM-dd HH:mm:ss": " 00:00:00", "yyyy-MM-dd": ""}
"""The manual's spellings of a date, with what follows the day."""


def make_pages(
    rows: int, time_text: str, size: int = PAGE_SIZE, varied: bool = True
) -> list[bytes]:
    """The manual's own row or, varied, 2,000 accounts, 1,000 expiries and no amount twice."""
    row = _row if varied else _manual_row
    random, encoder, pages = Random(1), msgspec.json.Encoder(decimal_format="number"), []
    for number, start in enumerate(range(0, rows, size)):
        content = [row(random, n, time_text) for n in range(start, min(start + size, rows))]
        page = {"content": content, "totalElements": rows, "last": start + size >= rows}
        outcome = {"message": "La consulta se ejecutó", "codeMessage": "CRC001", "error": False}
        pages.append(encoder.encode({"data": page | {"number": number}} | outcome))
    return pages


def _manual_row(_: Random, number: int, time_text: str) -> dict[str, Any]:
    example = _CATALOG.api("crcc").operations[OPERATION].reply.examples[0].value["data"][0]
    days = {name: text[:10] + time_text for name, text in example.items() if "echa" in name}
    return example | days | {"operacionNumeroId": str(number)}


def _row(random: Random, number: int, time_text: str) -> dict[str, Any]:
    account, contract = random.randrange(2000), random.randrange(1000)
    nominal = random.randrange(1, 500_000)
    start, end = (Decimal(random.randrange(30_000_000, 40_000_000)) / 1000 for _ in range(2))
    return {
        "fecha": f"{DAY}{time_text}",
        "segmentoId": random.choice(["C2", "C7", "C8"]),
        "miembroId": f"T{account % 40:03}",
        "miembroLiqId": f"T{account % 20:03}",
        "cuentaPosicionId": f"P{account:04}",
        "cuentaColateralId": f"P{account // 20:02}",
        "cuentaColateralTitular": f"Compañía de Ejemplo {account // 20} S.A",
        "cuentaColateralIdentificacion": f"NIT-9000{account // 20:05}",
        "cuentaColateralTipo": "PP",
        "contratoId": f"{contract:08}",
        "contratoNombre": f"SMTUVT2004{contract:010}",
        "contratoFechaVencimiento": f"{DAY + timedelta(contract)}{time_text}",
        "contratoMultiplicador": 10,
        "lado": random.choice("CV"),
        "nominal": nominal,
        "precioInicial": start,
        "efectivoInicial": start * nominal * 10,
        "precioLiquidacion": end,
        "efectivoLiquidacion": end * nominal * 10,
        "variationMargin": (end - start) * nominal * 10,
        "divisa": "COP",
        "operacionNumeroId": str(number),
        "fechaValorInicial": f"{DAY - timedelta(random.randrange(30))}{time_text}",
    }


@contextmanager
def serving(pages: list[bytes]) -> Iterator[str]:
    """In another process, so that its work does not count as the client's. Gives its URL."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(pages, theirs), daemon=True)
    process.start()
    theirs.close()
    try:
        yield f"http://127.0.0.1:{ours.recv()}"
    finally:
        process.kill()
        process.join()


def _serve(pages: list[bytes], parent: Connection) -> None:
    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"
        disable_nagle_algorithm = True

        def do_GET(self) -> None:
            page = pages[int(parse_qs(urlsplit(self.path).query)["page"][0])]
            self.send_response_only(200)
            self.send_header("Content-Type", "application/json")
            self.send_header("Content-Length", str(len(page)))
            self.end_headers()
            self.wfile.write(page)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        parent.send(server.server_address[1])
        server.serve_forever()
