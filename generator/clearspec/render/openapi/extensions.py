"""The ``x-`` keys: what the descriptions say, for programs. They are spelt as in the specs."""

from typing import Any

from msgspec import Struct, structs

from clearspec.runtime.model import Api, Operation

Json = dict[str, Any]

# These steer the Python client or the mock, and say nothing about the server.
_PRIVATE = ("at", "key_at", "mock", "names", "default_size", "days", "acknowledged")
_ONLY_IF_TRUE = ("stable", "passing")


def present(entries: Json) -> Json:
    """Without the entries that are None or empty. False and zero stay."""
    return {key: value for key, value in entries.items() if value not in (None, "", [], {})}


def facts(node: Struct | None, *without: str) -> Json:
    entries = structs.asdict(node) if node else {}
    kept = (name for name in entries if name not in (*_PRIVATE, *without))
    kept = (name for name in kept if entries[name] or name not in _ONLY_IF_TRUE)
    return present({name.replace("_", "-"): entries[name] for name in kept})


def api_extensions(api: Api) -> Json:
    return present(
        {
            "x-manual": facts(api.manual),
            "x-sources": api.sources,
            "x-timezone": api.timezone,
            "x-rate-limit": facts(api.rate_limit),
            "x-failures": [facts(failure) for failure in api.failures],
            "x-codes": {error.code: facts(error, "code", "when") for error in api.codes},
            "x-errata": [facts(erratum) for erratum in api.errata],
        }
    )


def operation_extensions(api: Api, operation: Operation) -> Json:
    place = {"section": operation.section, "page": operation.page, "since": operation.since}
    paging = operation.paging
    return present(
        {
            "x-manual": operation.section and facts(api.manual, "date") | present(place),
            "x-token-call": operation is api.token_call or None,
            "x-replaced-by": operation.replaced_by,
            "x-rows": operation.rows,
            "x-paging": paging and {"style": paging.__struct_config__.tag} | facts(paging),
            "x-history": operation.history,
            "x-writes": operation.declared_writes,
            "x-rate-limit": facts(operation.rate_limit),
            "x-unconfirmed": operation.unconfirmed,
            "x-window": facts(operation.window),
            "x-exclusive": operation.exclusive,
            "x-availability": facts(operation.availability),
            "x-feeds": [facts(feed) for feed in operation.feeds],
            "x-errata": [facts(erratum) for erratum in operation.errata],
        }
    )
