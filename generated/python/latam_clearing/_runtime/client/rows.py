"""The result of a list operation: rows that are fetched as they are read."""

from __future__ import annotations

import os
import threading
from collections import deque
from collections.abc import AsyncGenerator, AsyncIterator, Generator, Iterator
from concurrent.futures import Future
from contextlib import AbstractContextManager, aclosing, closing
from itertools import chain
from typing import TYPE_CHECKING, Any, Generic

from ..wire.replies import Reply
from ..wire.requests import Values
from .calls import Call, Page, Row
from .drivers import AsyncDriver, SyncDriver
from .exchange import Sent
from .paging import Plan

if TYPE_CHECKING:
    from ..export.results import FileExport, FrameExport


class Rows(Generic[Row]):
    """Every row of every page, in order. Each iteration asks the server anew.

    The result is whole when the iteration ends without an error.
    """

    def __init__(self, call: Call, driver: SyncDriver) -> None:
        self.call = call
        self._driver = driver
        call.plans()  # What cannot be paged is refused now, and not at the first row.

    def __repr__(self) -> str:
        return f"<Rows of {self.call.operation.id}>"

    def __iter__(self) -> Iterator[Row]:
        return chain.from_iterable(self.pages())

    def pages(self) -> Generator[Page[Row], None, None]:
        plans = self.call.plans()
        for plan in plans:
            for reply in self._replies(plan):
                yield from self.call.pages(reply, plan.total if len(plans) == 1 else None)
                del reply  # Two huge replies must not be in memory at once.

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        explode: str | None = None,
        spanish_excel: bool = False,
    ) -> int:
        """Write a .csv, .jsonl, .parquet or .xlsx file, whole or not at all, and count its rows.

        ``explode`` names a list inside the rows, each item of which then gets a row.
        """
        with _file_export(self.call, path, explode, spanish_excel) as file:
            return int(self.pour(file))

    def to_arrow(self, *, explode: str | None = None) -> Any:
        """A ``pyarrow.Table`` with the columns and types of a Parquet export."""
        return self.pour(_frame_export(self.call, explode, "pyarrow"))

    def to_pandas(self, *, explode: str | None = None) -> Any:
        """A ``pandas.DataFrame`` whose amounts are ``Decimal``."""
        return self.pour(_frame_export(self.call, explode, "pandas"))

    def to_polars(self, *, explode: str | None = None) -> Any:
        """A ``polars.DataFrame`` whose amounts are decimals."""
        return self.pour(_frame_export(self.call, explode, "polars"))

    def pour(self, export: FileExport | FrameExport) -> Any:
        """Read every page into an export that is already open, and finish it."""
        with closing(Rows[Any](_verbatim(self.call), self._driver).pages()) as pages:
            for page in pages:
                export.add(page.rows, page.total)
                del page  # It holds its reply while the next one is fetched.
        return export.finish()

    def _replies(self, plan: Plan) -> Generator[Reply, None, None]:
        ahead: deque[tuple[Values, Future[Sent]]] = deque()
        while (values := ahead[0][0] if ahead else plan.next_request()) is not None:
            sent = ahead.popleft()[1].result() if ahead else None
            reply = self._driver.run(self.call.fetch(values, sent))
            plan.accept(reply)
            while len(ahead) < plan.ahead and (values := plan.next_request()) is not None:
                ahead.append((values, self._start(values)))
            yield reply
            del reply, sent

    def _start(self, values: Values) -> Future[Sent]:
        future: Future[Sent] = Future()

        def fetch() -> None:
            try:
                future.set_result(self._driver.run(self.call.send(values)))
            except BaseException as error:
                future.set_exception(error)

        # Not an executor's thread: those are joined at exit, so Ctrl-C would wait on a stall.
        threading.Thread(target=fetch, daemon=True).start()
        return future


class AsyncRows(Generic[Row]):
    """As Rows, for ``async for``. Awaiting it gives all rows as a list."""

    def __init__(self, call: Call, driver: AsyncDriver) -> None:
        self.call = call
        self._driver = driver
        call.plans()

    def __repr__(self) -> str:
        return f"<AsyncRows of {self.call.operation.id}>"

    async def __aiter__(self) -> AsyncIterator[Row]:
        async with aclosing(self.pages()) as pages:
            async for page in pages:
                for row in page.rows:
                    yield row
                del page

    def __await__(self) -> Generator[Any, None, list[Row]]:
        async def gather() -> list[Row]:
            return [row async for row in self]

        return gather().__await__()

    async def pages(self) -> AsyncGenerator[Page[Row], None]:
        plans = self.call.plans()
        for plan in plans:
            async with aclosing(self._replies(plan)) as replies:
                async for reply in replies:
                    for page in self.call.pages(reply, plan.total if len(plans) == 1 else None):
                        yield page
                        del page
                    del reply

    async def export(
        self,
        path: str | os.PathLike[str],
        *,
        explode: str | None = None,
        spanish_excel: bool = False,
    ) -> int:
        with _file_export(self.call, path, explode, spanish_excel) as file:
            return int(await self.pour(file))

    async def to_arrow(self, *, explode: str | None = None) -> Any:
        return await self.pour(_frame_export(self.call, explode, "pyarrow"))

    async def to_pandas(self, *, explode: str | None = None) -> Any:
        return await self.pour(_frame_export(self.call, explode, "pandas"))

    async def to_polars(self, *, explode: str | None = None) -> Any:
        return await self.pour(_frame_export(self.call, explode, "polars"))

    async def pour(self, export: FileExport | FrameExport) -> Any:
        import asyncio

        async with aclosing(AsyncRows[Any](_verbatim(self.call), self._driver).pages()) as pages:
            async for page in pages:
                export.add(page.rows, page.total)
                del page
        # A large workbook takes minutes, which other tasks must not wait for.
        return await asyncio.to_thread(export.finish)

    async def _replies(self, plan: Plan) -> AsyncGenerator[Reply, None]:
        import asyncio

        ahead: deque[tuple[Values, asyncio.Task[Sent]]] = deque()
        try:
            while (values := ahead[0][0] if ahead else plan.next_request()) is not None:
                sent = await ahead.popleft()[1] if ahead else None
                reply = await self._driver.run(self.call.fetch(values, sent))
                plan.accept(reply)
                while len(ahead) < plan.ahead and (values := plan.next_request()) is not None:
                    sending = self._driver.run(self.call.send(values))
                    ahead.append((values, asyncio.create_task(sending)))
                yield reply
                del reply, sent
        finally:
            for _, task in ahead:
                task.cancel()
            await asyncio.gather(*(task for _, task in ahead), return_exceptions=True)


def _verbatim(call: Call) -> Call:
    from ..export.verbatim import VerbatimReader

    return call.read_by(VerbatimReader)


def _file_export(
    call: Call, path: str | os.PathLike[str], explode: str | None, spanish_excel: bool
) -> AbstractContextManager[FileExport]:
    from ..export.results import file_export

    return file_export(call.api, call.operation.row, path, explode, spanish_excel)


def _frame_export(call: Call, explode: str | None, library: str) -> FrameExport:
    from ..export.results import FrameExport

    return FrameExport(call.api, call.operation.row, explode, library)
