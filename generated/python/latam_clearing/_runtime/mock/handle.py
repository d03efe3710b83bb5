"""The mock as its users hold it: to start, to get clients of, and to question."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar, Unpack, overload

import httpx2

from ..catalog import Catalog, extra, load_api
from ..client.base import AsyncClient, SyncClient
from ..client.settings import Options
from ..errors import UsageError
from ..model import Api
from .access import IssuedToken, made_up_credentials
from .messages import Received
from .options import MockOptions, check_faults, make_mock_settings
from .service import Service
from .transport import InProcess

if TYPE_CHECKING:
    from .server import Server

Client = TypeVar("Client", bound=SyncClient | AsyncClient)

IN_PROCESS_URL = "http://localhost"


def new_service(catalog: Catalog, options: MockOptions) -> Service:
    return Service([catalog.api(name) for name in catalog.apis], make_mock_settings(options))


def new_server(service: Service, host: str, port: int) -> Server:
    with extra("mock"):
        from .server import Server
    return Server(service, host, port)


class BaseMock:
    _catalog: ClassVar[Catalog]

    def __init__(self, *, port: int = 0, **options: Unpack[MockOptions]) -> None:
        """It works in process at once. Inside ``with``, it also listens on loopback."""
        self._service = new_service(self._catalog, options)
        self._port = port
        self._server: Server | None = None
        self._clients: list[SyncClient] = []
        self._client_numbers = count()

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.stop()

    def start(self) -> Self:
        """Serve on a thread."""
        if self._server is None:
            self._server = new_server(self._service, "127.0.0.1", self._port)
            self._server.start()
        return self

    def stop(self) -> None:
        """Stop serving, and close the sync clients that ``client`` gave."""
        while self._clients:
            self._clients.pop().close()
        if self._server:
            self._server.stop()
            self._server = None

    @property
    def url(self) -> str:
        if self._server is None:
            raise UsageError("the mock is not listening; use it in a `with` block, or call start()")
        return self._server.url

    @overload
    def client(self, api: type[Client], **options: Unpack[Options]) -> Client: ...

    @overload
    def client(self, api: str | None = None, **options: Unpack[Options]) -> Any: ...

    def client(self, api: Any = None, **options: Unpack[Options]) -> Any:
        """A client with credentials: over the socket if the mock listens, else in process.

        Give a client class, sync or async, or an API's name for its sync client.
        """
        kind: Any = api if isinstance(api, type) else self._module(api).Client
        if not issubclass(kind, SyncClient | AsyncClient):
            raise UsageError(f"{kind.__name__} is not a client class")
        arguments: dict[str, Any] = self._options_for(load_api(str(kind._models.__package__)))
        arguments["base_url"] = self._server.url if self._server else IN_PROCESS_URL
        if not self._server:
            is_sync = issubclass(kind, SyncClient)
            arguments["http_client"] = self.http_client() if is_sync else self.async_http_client()
        client = kind(**arguments | dict(options))
        if self._server and isinstance(client, SyncClient):
            self._clients.append(client)
        return client

    def _options_for(self, api: Api) -> dict[str, Any]:
        options: dict[str, Any] = {**made_up_credentials(api)}
        options["paced"] = self._service.settings.rate_limits
        if api.token_call and api.token_call.rate_limit and (earlier := next(self._client_numbers)):
            # Or each client would have to wait for the turn after the last one's login.
            for secret in ("password", "client_secret", "api_key"):
                options[secret] += f"-{earlier}"
        return options

    def async_client(self, api: str | None = None, **options: Unpack[Options]) -> Any:
        """The async client of the API with this name."""
        return self.client(self._module(api).AsyncClient, **options)

    def _module(self, name: str | None) -> Any:
        if name is None and len(self._catalog.apis) != 1:
            raise UsageError(f"name an API: {', '.join(self._catalog.apis)}")
        return self._catalog.module(name or next(iter(self._catalog.apis)))

    def http_client(self) -> httpx2.Client:
        """For a client's ``http_client``. Every address leads to the mock, with no socket."""
        transport = InProcess(self._service)
        return httpx2.Client(transport=transport, base_url=IN_PROCESS_URL, trust_env=False)

    def async_http_client(self) -> httpx2.AsyncClient:
        transport = InProcess(self._service)
        return httpx2.AsyncClient(transport=transport, base_url=IN_PROCESS_URL, trust_env=False)

    @property
    def requests(self) -> list[Received]:
        """Everything that came, in order: token requests and refused ones too."""
        with self._service.lock:
            return list(self._service.requests)

    @property
    def writes(self) -> list[Received]:
        """The writes that were carried out, whatever their sender was then told."""
        with self._service.lock:
            return list(self._service.writes)

    @property
    def tokens(self) -> list[IssuedToken]:
        with self._service.lock:
            return list(self._service.gate.issued)

    def expire_tokens(self) -> None:
        """End the life of every token issued so far."""
        with self._service.lock:
            self._service.gate.expire_all()

    def set_faults(self, faults: Mapping[str, float]) -> None:
        """Replace the faults, as when a test must read back what its faulted writes left."""
        self._service.settings.faults = check_faults(faults)
