"""The result of a list operation: rows that are fetched as they are read."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import AsyncGenerator, AsyncIterator, Generator, Iterator
from concurrent.futures import Future
from contextlib import aclosing, closing
from itertools import chain
from typing import Any, Generic

from .calls import Call, Page, Row
from .drivers import AsyncDriver, SyncDriver
from .paging import Plan
from .replies import Reply
from .requests import Values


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
            with closing(self._replies(plan)) as replies:
                for reply in replies:
                    yield from self.call.pages(reply, plan.total if len(plans) == 1 else None)
                    del reply  # Two huge replies must not be in memory at once.

    def _replies(self, plan: Plan) -> Generator[Reply, None, None]:
        ahead: deque[Future[Reply]] = deque()
        abandoned = threading.Event()
        try:
            while True:
                if ahead:
                    reply = ahead.popleft().result()
                elif (values := plan.next_request()) is not None:
                    reply = self._driver.run(self.call.fetch(values))
                else:
                    return
                plan.accept(reply)
                while len(ahead) < plan.ahead and (values := plan.next_request()) is not None:
                    ahead.append(self._start(values, abandoned))
                yield reply
                del reply
        finally:
            abandoned.set()

    def _start(self, values: Values, abandoned: threading.Event) -> Future[Reply]:
        future: Future[Reply] = Future()

        def fetch() -> None:
            try:
                future.set_result(self._driver.run(self.call.fetch(values), abandoned))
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
                    del reply

    async def _replies(self, plan: Plan) -> AsyncGenerator[Reply, None]:
        import asyncio

        ahead: deque[asyncio.Task[Reply]] = deque()
        try:
            while True:
                if ahead:
                    reply = await ahead.popleft()
                elif (values := plan.next_request()) is not None:
                    reply = await self._driver.run(self.call.fetch(values))
                else:
                    return
                plan.accept(reply)
                while len(ahead) < plan.ahead and (values := plan.next_request()) is not None:
                    ahead.append(asyncio.create_task(self._driver.run(self.call.fetch(values))))
                yield reply
                del reply
        finally:
            for task in ahead:
                task.cancel()
            await asyncio.gather(*ahead, return_exceptions=True)
