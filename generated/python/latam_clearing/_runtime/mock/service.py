"""One request to its answer: faults, credentials, checks, and then the reply."""

import threading
from collections import Counter, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from ..model import Api, Operation
from ..wire.exactjson import dumps
from .access import Gate, expired_token
from .bodies import read_body
from .effects import added_row, with_new_id
from .faults import Draw, Faults, server_error, too_many_requests, web_page
from .listing import Listing, as_list
from .messages import Answer, Delayed, Fields, Received, RefusalError, split_fields
from .options import MockSettings
from .parameters import read_parameters
from .refusals import failure_reply, refuse
from .replies import plain_answer, reply_value, success_of
from .routing import Route, Router

Work = Callable[[bool], Answer]
"""Gives the proper answer. With False, a write is answered but not carried out."""

_MOST_REPEATS = 256
_LARGEST_REPEAT = 2**16


@dataclass(frozen=True)
class _Repeat:
    """What a small read gave. Until the next write, the same request gives the same."""

    route: Route
    query: Fields
    parameters: dict[str, Any]
    answer: Answer


class Service:
    def __init__(self, apis: Sequence[Api], settings: MockSettings) -> None:
        self.settings = settings
        self.gate = Gate(apis, settings)
        self.lock = threading.RLock()
        self.requests: deque[Received] = deque(maxlen=settings.remember)
        self.writes: deque[Received] = deque(maxlen=settings.remember)
        self.observer: Callable[[Received], None] | None = None
        """Is shown each request once its answer is settled."""
        self._apis = {api.name: api for api in apis}
        self._router = Router(apis)
        self._faults = Faults(settings)
        self._written: Counter[tuple[str, str]] = Counter()
        self._listing = cache(self._new_listing)
        self._reply = cache(self._new_reply)
        self._repeats: dict[Hashable, _Repeat] = {}

    def receive(self, request: Received) -> Answer | Delayed:
        with self.lock:
            self.requests.append(request)
            outcome = self._route(request)
        if isinstance(outcome, Answer):
            return self._settle(request, outcome)

        def finish() -> Answer:
            with self.lock:
                return self._settle(request, outcome.finish())

        return Delayed(outcome.seconds, finish)

    def _settle(self, request: Received, answer: Answer) -> Answer:
        request.status = None if answer.reset else answer.status
        if self.observer:
            self.observer(request)
        return answer

    def _route(self, request: Received) -> Answer | Delayed:
        if issuer := self.gate.issuers.get(request.path):
            request.api = issuer.api.name
            return self._run(request, issuer.api, None, lambda _: self.gate.issue(issuer, request))
        if repeat := self._repeats.get(_identity(request)):
            route, work = repeat.route, partial(self._again, request, repeat)
        else:
            query = split_fields(request.target.partition("?")[2])
            try:
                route, path = self._router.find(request, query)
            except RefusalError as refusal:
                return refuse(refusal, self._router.api_at(request), None)
            work = partial(self._operate, request, route, query, path)
        request.api, request.operation = route.api.name, route.operation.id
        return self._run(request, route.api, route.operation, work)

    def _run(
        self, request: Received, api: Api, operation: Operation | None, work: Work
    ) -> Answer | Delayed:
        def answer(apply: bool) -> Answer:
            try:
                return work(apply)
            except RefusalError as refusal:
                return refuse(refusal, api, operation)

        if not self.settings.faults:
            return answer(True)
        possible = {
            "expired": operation is not None and self.gate.was_issued(request),
            "oos": operation is not None and any(f.out_of_service for f in api.failures),
            "token-server-down": operation is None,
        }
        draw = self._faults.draw(request, possible)
        request.fault = draw.kind
        try:
            outcome = self._with_fault(draw, api, answer, bool(operation and operation.writes))
        except RefusalError as refusal:
            return refuse(refusal, api, operation)
        if draw.kind is None and isinstance(outcome, Answer) and outcome.status < 300:
            draw.history.succeeded()
        return outcome

    def _with_fault(self, draw: Draw, api: Api, work: Work, writes: bool) -> Answer | Delayed:
        kind, random = draw.kind, draw.random
        if kind is None:
            return work(True)
        # These four say that nothing was done, so they never follow a write that was.
        if kind == "429":
            raise too_many_requests(random, self.settings.retry_after)
        if kind == "expired":
            raise expired_token()
        if kind == "token-server-down":
            raise RefusalError(503, "the token server is down (a fault of the mock)", when=kind)
        if kind == "oos":
            failure = next(failure for failure in api.failures if failure.out_of_service)
            return Answer(200, dumps(failure_reply(failure)))
        done = work(True) if writes and random.random() < 0.5 else None
        if kind == "slow":
            return Delayed(self.settings.slow_seconds, lambda: done or work(True))
        if kind == "cut":
            answer = done or work(False)
            answer.cut = random.random()
            return answer
        if kind == "reset":
            return Answer(500, reset=True)
        if kind == "html":
            return web_page(random)
        raise server_error(kind, random)

    def _operate(
        self, request: Received, route: Route, query: Fields, path: dict[str, str], apply: bool
    ) -> Answer:
        api, operation = route.api, route.operation
        self.gate.admit(api, operation, request, query)
        values = read_parameters(api, operation, request, query, path)
        request.body = read_body(api, operation, request)
        key, reply = (api.name, operation.id), None
        if as_list(operation).rows:
            answer = self._listing(*key).answer(values)
        else:
            reply = with_new_id(api, operation, self._reply(*key), self._written[key])
            answer = plain_answer(*success_of(operation), reply)
        if operation.writes and apply:
            request.applied = True
            self._repeats.clear()
            self.writes.append(request)
            self._written[key] += 1
            for effect in operation.effects:
                listing = self._listing(api.name, effect.operation)
                model = listing.model_rows()[0]
                listing.added.append(added_row(api, effect, model, request.body, reply))
        is_small = isinstance(answer.content, bytes) and len(answer.content) <= _LARGEST_REPEAT
        if is_small and not operation.writes and not request.content:
            if len(self._repeats) >= _MOST_REPEATS:
                self._repeats.clear()
            repeat = _Repeat(route, query, dict(request.parameters), _copy(answer))
            self._repeats[_identity(request)] = repeat
        return answer

    def _again(self, request: Received, repeat: _Repeat, _: bool) -> Answer:
        self.gate.admit(repeat.route.api, repeat.route.operation, request, repeat.query)
        request.parameters.update(repeat.parameters)
        return _copy(repeat.answer)

    def _new_listing(self, api: str, operation: str) -> Listing:
        listed = as_list(self._apis[api].operations[operation])
        return Listing(self._apis[api], listed, self.settings)

    def _new_reply(self, api: str, operation: str) -> Any:
        _, content = success_of(self._apis[api].operations[operation])
        return reply_value(self._apis[api], content) if content else None


def _identity(request: Received) -> Hashable:
    return request.method, request.target, bool(request.content), *request.headers.items()


def _copy(answer: Answer) -> Answer:
    """A fault changes the answer that it is given."""
    return Answer(answer.status, answer.content, answer.media_type, answer.headers)
