"""HTTP/1.1 for clients that offer to go on in HTTP/2, as Java's does by default."""

import re

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

_OFFER = re.compile(rb"\A([A-Z]+ \S+ HTTP/1\.1\r\n(?:[^\r\n]+\r\n)*?)(?i:upgrade: *h2c)\r\n")


class DecliningUpgrades(HttpToolsProtocol):
    def data_received(self, data: bytes) -> None:
        # httptools takes all that follows such a head for HTTP/2, and so loses the body.
        super().data_received(_OFFER.sub(rb"\1", data, count=1))
