"""One request to its answer: faults, credentials, checks, and then the reply."""

import logging
import threading
from collections import Counter, deque
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any
from urllib.parse import quote

from ..model import Api, Content, Failure, Operation
from ..wire.exactjson import dumps
from .access import Gate, Issuer, expired_token
from .bodies import read_body
from .effects import added_row, with_new_id, write_reply
from .faults import Draw, Faults, server_error, too_many_requests, web_page
from .index import index
from .listing import Listing, as_list
from .messages import Answer, Delayed, Fields, Question, Received, RefusalError, split_fields
from .options import MockSettings
from .pages import LINK_PARAMETER
from .parameters import read_parameters
from .rate_limits import RateLimits
from .refusals import failure_reply, refuse
from .replies import choose_success, plain_answer, reply_headers, reply_value, status_of
from .routing import Match, Router

Work = Callable[[bool], Answer]
"""Gives the proper answer. With False, a write is answered but not carried out."""

AMBIGUITY_HEADER = "Mock-Could-Also-Be"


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
        self._limits = RateLimits()
        self._written: Counter[tuple[str, str]] = Counter()
        self._listing = cache(self._new_listing)
        self._values: dict[int, Any] = {}
        """Each content's reply, by the content's id. Making one from a large schema is slow."""
        self._warn_once = cache(logging.getLogger(__name__).warning)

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
        if issuer := self.gate.issuer_of(request):
            return self._log_in(request, issuer)
        query = split_fields(request.target.partition("?")[2])
        try:
            match = self._router.find(request, query)
        except RefusalError as refusal:
            if request.path == "/" and request.method in ("GET", "HEAD"):
                return index(self._apis.values(), self.gate.issuers)
            return refuse(refusal, self._router.api_at(request), None)
        api, operation = match.route.api, match.route.operation
        request.api, request.operation = api.name, operation.id
        if self.settings.rate_limits and (api.rate_limit or operation.rate_limit):
            # On arrival, whatever fault then holds it back. A stranger takes nobody's turn.
            try:
                self.gate.admit(api, operation, request, query)
                self._limits.count_call(api, operation)
            except RefusalError as refusal:
                return refuse(refusal, api, operation)
        return self._run(request, api, operation, partial(self._operate, request, match, query))

    def _log_in(self, request: Received, issuer: Issuer) -> Answer | Delayed:
        request.api = issuer.api.name
        try:
            if self.settings.rate_limits:
                self._limits.count_login(issuer.api, request)
        except RefusalError as refusal:
            return refuse(refusal, issuer.api, issuer.api.token_call)
        # OAuth has its own words for a refusal. Any other login is worded as its spec says.
        login = issuer.api.token_call if issuer.scheme.login else None
        return self._run(request, issuer.api, login, lambda _: self.gate.issue(issuer, request))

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
        is_call = request.operation is not None
        possible = {
            "expired": is_call and self.gate.was_issued(request),
            "oos": is_call and bool(_failures(api, "oos")),
            "failure": is_call and bool(_failures(api, "failure")),
            "token-server-down": not is_call,
        }
        writes = is_call and bool(operation and operation.writes)
        draw = self._faults.draw(request, possible)
        request.fault = draw.kind
        try:
            outcome = self._with_fault(draw, api, answer, writes)
        except RefusalError as refusal:
            return refuse(refusal, api, operation)
        if draw.kind is None and isinstance(outcome, Answer) and outcome.status < 300:
            draw.history.succeeded()
        return outcome

    def _with_fault(self, draw: Draw, api: Api, work: Work, writes: bool) -> Answer | Delayed:
        kind, random = draw.kind, draw.random
        if kind is None:
            return work(True)
        # These say that nothing was done, so they never follow a write that was.
        if kind == "429":
            raise too_many_requests(random, self.settings.retry_after)
        if kind == "expired":
            raise expired_token()
        if kind == "token-server-down":
            raise RefusalError(503, "the token server is down (a fault of the mock)", when=kind)
        if kind in ("oos", "failure"):
            return Answer(200, dumps(failure_reply(_failures(api, kind)[0])))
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

    def _operate(self, request: Received, match: Match, query: Fields, apply: bool) -> Answer:
        api, operation = match.route.api, match.route.operation
        self.gate.admit(api, operation, request, query)
        values = read_parameters(api, operation, request, query, match.path)
        if request.content or LINK_PARAMETER not in query:
            request.body = read_body(api, operation, request)
        response, content = choose_success(operation, request.headers.get("accept", ""))
        key, status, reply = (api.name, operation.id), status_of(response), None
        if content and _holds_rows(operation, content):
            question = Question(request, query, values, request.body)
            answer = self._listing(*key).answer(question, status, content)
        else:
            reply = content and self._value(api, operation, content)
            reply = with_new_id(api, operation, reply, self._written[key])
            answer = plain_answer(status, content, reply)
        declared = reply_headers(api, operation, response, request.origin)
        own = {name.lower() for name in answer.headers}
        answer.headers |= {name: text for name, text in declared.items() if name.lower() not in own}
        if match.rivals:
            self._tell_of_rivals(match, answer)
        if operation.writes and apply:
            self._carry_out(request, api, operation, reply)
        return answer

    def _carry_out(self, request: Received, api: Api, write: Operation, reply: Any) -> None:
        request.applied = True
        self.writes.append(request)
        self._written[api.name, write.id] += 1
        for effect in write.effects:
            source = self._listing(api.name, effect.operation).source
            row = added_row(api, effect, source.model_rows[0], request.body, reply)
            if row is not None:
                source.added.append(row)

    def _tell_of_rivals(self, match: Match, answer: Answer) -> None:
        chosen, *others = (quote(route.operation.id) for route in (match.route, *match.rivals))
        answer.headers[AMBIGUITY_HEADER] = names = ", ".join(others)
        self._warn_once("The mock cannot tell %s from %s, and answers as the first.", chosen, names)

    def _new_listing(self, api: str, operation: str) -> Listing:
        listed = as_list(self._apis[api].operations[operation])
        return Listing(self._apis[api], listed, self.settings)

    def _value(self, api: Api, operation: Operation, content: Content) -> Any:
        if id(content) not in self._values:
            self._values[id(content)] = (
                write_reply(api, operation, content)
                if operation.effects
                else reply_value(api, content)
            )
        return self._values[id(content)]


def _holds_rows(operation: Operation, content: Content) -> bool:
    """Another media type of a list has its own example, unless it is the same JSON."""
    usual = operation.reply
    return bool(usual and as_list(operation).rows and content.schema == usual.schema)


def _failures(api: Api, fault: str) -> list[Failure]:
    return [failure for failure in api.failures if failure.out_of_service == (fault == "oos")]
