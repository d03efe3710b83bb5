"""Reads and writes against a mock that fails a fifth of the requests, sync and async."""

import argparse
import asyncio
import sys
from collections import Counter
from collections.abc import Awaitable, Callable
from datetime import date
from typing import Any

from support.measuring import Targets

from latam_clearing import byma_position, byma_settlement, crcc, errors
from latam_clearing.mock import Mock

KINDS = ("429", "5xx", "slow", "cut", "reset", "html", "expired", "oos")
WORKERS = 8
Job = Callable[[int], Awaitable[str]]


def faults(rate: float) -> dict[str, float]:
    return dict.fromkeys(KINDS, rate / len(KINDS))


async def tally(job: Job, count: int) -> Counter[str]:
    """What came of each call. An error that is not one of ours ends the run."""
    numbers, outcomes = iter(range(count)), Counter[str]()

    async def work() -> None:
        for number in numbers:
            try:
                outcome = await job(number)
            except errors.ClearingError as error:
                outcome = type(error).__name__
            outcomes[outcome] += 1

    await asyncio.gather(*(work() for _ in range(WORKERS)))
    return outcomes


async def reads(mock: Mock, count: int, rate: float) -> Counter[str]:
    options: dict[str, Any] = {"backoff": 0, "timeout": 0.5}
    day = date(2024, 3, 7)
    cursor, numbered = (mock.client(api.Client, **options) for api in (byma_settlement, crcc))
    async with (
        mock.client(byma_settlement.AsyncClient, **options) as async_cursor,
        mock.client(crcc.AsyncClient, **options) as async_numbered,
    ):
        pulls: list[Callable[[], Awaitable[Any]]] = [
            lambda: asyncio.to_thread(list, cursor.collateral_positions()),
            lambda: asyncio.to_thread(list, numbered.perdidas_ganancias(fecha=day)),
            async_cursor.collateral_positions,
            lambda: async_numbered.perdidas_ganancias(fecha=day),
        ]
        clean = [repr(await pull()) for pull in pulls]
        mock.set_faults(faults(rate))

        async def read(number: int) -> str:
            which = number % len(pulls)
            return "exact" if repr(await pulls[which]()) == clean[which] else "WRONG"

        return await tally(read, count)


async def writes(mock: Mock, count: int) -> Counter[str]:
    options: dict[str, Any] = {"backoff": 0, "timeout": 0.5}
    client = mock.client(byma_position.Client, **options)
    async with mock.client(byma_position.AsyncClient, **options) as async_client:

        async def write(number: int) -> str:
            fields = {
                "asset_name": "GFGV5500FE",
                "account_id": "62",
                "exercise_quantity": number + 1,
            }
            if number % 2:
                await asyncio.to_thread(client.create_option_intention, **fields)
            else:
                await async_client.create_option_intention(**fields)
            return "accepted"

        return await tally(write, count)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reads", type=int, default=1_500)
    parser.add_argument("--writes", type=int, default=300)
    arguments = parser.parse_args()
    targets = Targets("Faults, with seed 1")
    shared: dict[str, Any] = {"seed": 1, "retry_after": 0, "slow_seconds": 0.6}

    with Mock(rows=7, max_page_size=3, **shared) as mock:
        outcomes = asyncio.run(reads(mock, arguments.reads, 0.2))
    what, wrong = f"Short or doubled, of {arguments.reads:,} reads", outcomes["WRONG"]
    targets.check(what, "0", str(wrong), not wrong, str(dict(outcomes.most_common())))

    with Mock(faults=faults(1), **shared) as mock:
        outcomes = asyncio.run(writes(mock, arguments.writes))
        seen = Counter(r.content for r in mock.requests if r.operation == "create_option_intention")
    what, twice = f"Seen twice, of {arguments.writes:,} faulted writes", seen.total() - len(seen)
    detail = f"{len(seen):,} arrived; {dict(outcomes.most_common())}"
    targets.check(what, "0", str(twice), not twice and bool(seen), detail)
    return targets.exit_code


if __name__ == "__main__":
    sys.exit(main())
