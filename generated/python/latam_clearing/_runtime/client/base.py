"""What generated clients are built on. Their methods are one call into here."""

from collections.abc import Mapping
from types import ModuleType
from typing import Any, Self, TypedDict, Unpack

import httpx2

from ..catalog import find_operation, load_api
from ..errors import UsageError
from ..wire.media import with_media
from ..wire.replies import Reply
from .calls import Call, DriftLog
from .drivers import AsyncDriver, SyncDriver
from .exchange import Exchange
from .rows import AsyncRows, Rows
from .settings import Options, make_settings
from .waiting import Keys, wait_for

Arguments = Mapping[str, Any]


class Media(TypedDict, total=False):
    """Where an operation has several media types: the one to send, and the one to ask for."""

    content_type: str | None
    accept: str | None


class _Base:
    _models: ModuleType

    def __init__(self, environment: str | None, options: Options) -> None:
        self.api = load_api(str(self._models.__package__))
        settings = make_settings(self.api, environment, options)
        self.base_url = settings.base_url
        self.environment = settings.server.environment if settings.server else None
        self._exchange = Exchange(self.api, vars(self._models), settings)
        self._drift = DriftLog(self._exchange)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self.api.name} at {self.base_url}>"

    def prepare(
        self,
        operation: str,
        parameters: Arguments | None = None,
        body: Any = None,
        *,
        content_type: str | None = None,
        accept: str | None = None,
    ) -> Call:
        """Check a call's arguments and build its request, without sending it."""
        found = with_media(find_operation(self.api, operation), content_type, accept, body)
        return Call(self._exchange, self._drift, found, parameters or {}, body, accept)

    def _list_call(self, operation: str, parameters: Arguments | None, body: Any) -> Call:
        call = self.prepare(operation, parameters, body)
        if not call.operation.rows:
            raise UsageError(f"{call.operation.id} is not a list operation")
        return call


class SyncClient(_Base):
    def __init__(
        self,
        environment: str | None = None,
        *,
        http_client: httpx2.Client | None = None,
        **options: Unpack[Options],
    ) -> None:
        """Give an environment or ``base_url``; there is no default. Threads can share a client.

        Credentials that are not given come from environment variables. An ``http_client`` of your
        own keeps its TLS and proxy settings, and stays yours to close.
        """
        super().__init__(environment, options)
        self._driver = SyncDriver(self._exchange.settings, http_client)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._driver.close()

    def request(
        self,
        operation: str,
        parameters: Arguments | None = None,
        body: Any = None,
        **media: Unpack[Media],
    ) -> Reply:
        """Send one request, by wire names. The reply has both ``value`` and ``raw``."""
        return self.send(self.prepare(operation, parameters, body, **media))

    def send(self, call: Call) -> Reply:
        return self._driver.run(call.once())

    def rows(
        self, operation: str, parameters: Arguments | None = None, body: Any = None
    ) -> Rows[Any]:
        """A list operation's rows, by wire names."""
        return Rows(self._list_call(operation, parameters, body), self._driver)

    def wait(
        self,
        operation: str,
        parameters: Arguments,
        keys: Keys,
        time_limit: float,
        interval: float | None = None,
    ) -> list[Any]:
        """Poll an operation that the spec declares a wait for."""
        call = self.prepare(operation, parameters)
        return self._driver.run(wait_for(call, keys, time_limit, interval))

    def _result(
        self, operation: str, parameters: Arguments, body: Any = None, **media: Unpack[Media]
    ) -> Any:
        return self._driver.run(self.prepare(operation, parameters, body, **media).result())


class AsyncClient(_Base):
    def __init__(
        self,
        environment: str | None = None,
        *,
        http_client: httpx2.AsyncClient | None = None,
        **options: Unpack[Options],
    ) -> None:
        """As the sync client, for asyncio. Tasks can share a client."""
        super().__init__(environment, options)
        self._driver = AsyncDriver(self._exchange.settings, http_client)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.aclose()

    async def aclose(self) -> None:
        await self._driver.close()

    async def request(
        self,
        operation: str,
        parameters: Arguments | None = None,
        body: Any = None,
        **media: Unpack[Media],
    ) -> Reply:
        """Send one request, by wire names. The reply has both ``value`` and ``raw``."""
        return await self.send(self.prepare(operation, parameters, body, **media))

    async def send(self, call: Call) -> Reply:
        return await self._driver.run(call.once())

    def rows(
        self, operation: str, parameters: Arguments | None = None, body: Any = None
    ) -> AsyncRows[Any]:
        """A list operation's rows, by wire names."""
        return AsyncRows(self._list_call(operation, parameters, body), self._driver)

    async def wait(
        self,
        operation: str,
        parameters: Arguments,
        keys: Keys,
        time_limit: float,
        interval: float | None = None,
    ) -> list[Any]:
        """Poll an operation that the spec declares a wait for."""
        call = self.prepare(operation, parameters)
        return await self._driver.run(wait_for(call, keys, time_limit, interval))

    async def _result(
        self, operation: str, parameters: Arguments, body: Any = None, **media: Unpack[Media]
    ) -> Any:
        return await self._driver.run(self.prepare(operation, parameters, body, **media).result())
