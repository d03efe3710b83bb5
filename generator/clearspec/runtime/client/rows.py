"""The result of a list operation: its rows, which are fetched when they are read."""

from __future__ import annotations

import os
import threading
from collections.abc import AsyncGenerator, AsyncIterator, Generator, Iterator
from concurrent.futures import Future
from contextlib import AbstractContextManager, aclosing, closing
from itertools import chain
from typing import TYPE_CHECKING, Any, Generic

from ..errors import ClearingError
from ..wire.flows import Flow
from .calls import Call, Page, Row
from .drivers import AsyncDriver, SyncDriver
from .pulling import Progress, Ready, Run, Start, advance, pull

if TYPE_CHECKING:
    from ..export.exploding import Explode
    from ..export.results import Export, FileExport, FrameExport


class Rows(Generic[Row]):
    """Every row of every page, in order. Each iteration asks the server anew.

    The result is whole when the iteration ends without an error. Pages that go by position are
    all read and confirmed before the first row is given.
    """

    on_progress: Progress | None = None
    """Called after each reply with "reading" or "confirming", the rows so far, and their total."""

    def __init__(self, call: Call, driver: SyncDriver) -> None:
        self.call = call
        self._driver = driver
        call.plans()  # What cannot be paged is refused now, and not at the first row.

    def __repr__(self) -> str:
        return f"<Rows of {self.call.operation.id}>"

    def __iter__(self) -> Iterator[Row]:
        return chain.from_iterable(self.pages())

    def pages(self) -> Generator[Page[Row], None, None]:
        return self._pages(self.call)

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        explode: Explode = None,
        spanish_excel: bool = False,
        allow_empty: bool = False,
    ) -> int:
        """Write a .csv, .jsonl, .parquet or .xlsx file, whole or not at all, and count its rows.

        ``explode`` names lists inside the rows, each item of which then gets a row. No rows
        replace a file that has some only with ``allow_empty``.
        """
        with _file_export(self.call, path, explode, spanish_excel, allow_empty) as file:
            return int(self.pour(file))

    def to_arrow(self, *, explode: Explode = None) -> Any:
        """A ``pyarrow.Table`` typed as a Parquet export, with columns for unknown fields too."""
        return self.pour(_frame_export(self.call, explode, "pyarrow"))

    def to_pandas(self, *, explode: Explode = None) -> Any:
        """A ``pandas.DataFrame`` whose amounts are ``Decimal``."""
        return self.pour(_frame_export(self.call, explode, "pandas"))

    def to_polars(self, *, explode: Explode = None) -> Any:
        """A ``polars.DataFrame`` whose amounts are decimals."""
        return self.pour(_frame_export(self.call, explode, "polars"))

    def pour(self, export: Export) -> Any:
        """Read every page into an export that is already open, and finish it."""
        with closing(self._pages(_verbatim(self.call))) as pages:
            for page in pages:
                export.add(page.rows, page.total)
                del page  # It holds its reply while the next one is fetched.
        return export.finish()

    def _pages(self, call: Call) -> Generator[Page[Any], None, None]:
        with closing(pull(call, self.on_progress)) as steps:
            answer: Any = None
            while step := advance(steps, answer):
                answer = None
                try:
                    if isinstance(step, Ready):
                        yield from call.pages(step.reply, step.total)
                    elif isinstance(step, Run):
                        answer = self._driver.run(step.flow)
                    elif isinstance(step, Start):
                        answer = self._start(step.flow)
                    else:
                        answer = step.handle.result()
                except ClearingError as error:
                    answer = error
                del step  # Two huge replies must not be in memory at once.

    def _start(self, flow: Flow[Any]) -> Future[Any]:
        future: Future[Any] = Future()

        def fetch() -> None:
            try:
                future.set_result(self._driver.run(flow))
            except BaseException as error:
                future.set_exception(error)

        # Not an executor's thread: those are joined at exit, so Ctrl-C would wait on a stall.
        threading.Thread(target=fetch, daemon=True).start()
        return future


class AsyncRows(Generic[Row]):
    """As Rows, for ``async for``. Awaiting it gives all rows as a list."""

    on_progress: Progress | None = None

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

    def pages(self) -> AsyncGenerator[Page[Row], None]:
        return self._pages(self.call)

    async def export(
        self,
        path: str | os.PathLike[str],
        *,
        explode: Explode = None,
        spanish_excel: bool = False,
        allow_empty: bool = False,
    ) -> int:
        with _file_export(self.call, path, explode, spanish_excel, allow_empty) as file:
            return int(await self.pour(file))

    async def to_arrow(self, *, explode: Explode = None) -> Any:
        return await self.pour(_frame_export(self.call, explode, "pyarrow"))

    async def to_pandas(self, *, explode: Explode = None) -> Any:
        return await self.pour(_frame_export(self.call, explode, "pandas"))

    async def to_polars(self, *, explode: Explode = None) -> Any:
        return await self.pour(_frame_export(self.call, explode, "polars"))

    async def pour(self, export: Export) -> Any:
        import asyncio

        async with aclosing(self._pages(_verbatim(self.call))) as pages:
            async for page in pages:
                export.add(page.rows, page.total)
                del page
        # A large workbook takes minutes, which other tasks must not wait for.
        return await asyncio.to_thread(export.finish)

    async def _pages(self, call: Call) -> AsyncGenerator[Page[Any], None]:
        import asyncio

        steps, started = pull(call, self.on_progress), set[asyncio.Task[Any]]()
        answer: Any = None
        try:
            while step := advance(steps, answer):
                answer = None
                try:
                    if isinstance(step, Ready):
                        for page in call.pages(step.reply, step.total):
                            yield page
                            del page
                        await asyncio.sleep(0)  # Pages that were held back come with no waiting.
                    elif isinstance(step, Run):
                        answer = await self._driver.run(step.flow)
                    elif isinstance(step, Start):
                        started.add(answer := asyncio.create_task(self._driver.run(step.flow)))
                    else:
                        answer = await step.handle
                        started.remove(step.handle)
                except ClearingError as error:
                    answer = error
                del step
        finally:
            steps.close()
            for task in started:
                task.cancel()
            await asyncio.gather(*started, return_exceptions=True)


def _verbatim(call: Call) -> Call:
    from ..export.verbatim import VerbatimReader

    return call.read_by(VerbatimReader)


def _file_export(
    call: Call,
    path: str | os.PathLike[str],
    explode: Explode,
    spanish_excel: bool,
    allow_empty: bool,
) -> AbstractContextManager[FileExport]:
    from ..export.results import file_export

    return file_export(call.api, call.operation.row, path, explode, spanish_excel, allow_empty)


def _frame_export(call: Call, explode: Explode, library: str) -> FrameExport:
    from ..export.results import FrameExport

    return FrameExport(call.api, call.operation.row, explode, library)
