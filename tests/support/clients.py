"""One way to drive the sync and the async client, so that a test is written once for both."""

import asyncio
import inspect


class Either:
    """Calls a client's methods. Rows are read to the end, and given as a list."""

    def __init__(self, module, flavour, *arguments, **options):
        self._runner = asyncio.Runner() if flavour == "async" else None
        self.client = (module.AsyncClient if self._runner else module.Client)(*arguments, **options)

    def __getattr__(self, name):
        return lambda *a, **k: self._finish(getattr(self.client, name)(*a, **k))

    def _finish(self, result):
        if inspect.isawaitable(result):

            async def wait():
                return await result

            return self._runner.run(wait())
        return list(result) if type(result).__name__ == "Rows" else result

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self._runner:
            self.aclose()
            self._runner.close()
        else:
            self.close()
