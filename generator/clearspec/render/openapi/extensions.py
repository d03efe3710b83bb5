"""The ``x-`` keys: what the descriptions say, for programs. They are spelt as in the specs."""

from typing import Any

from msgspec import Struct, structs

from clearspec.runtime.model import Api, CursorPaging, Operation

Json = dict[str, Any]

# These steer the Python client or the mock, and say nothing about the server.
_PRIVATE = ("at", "key_at", "mock", "names", "default_size", "days", "acknowledged")


def present(entries: Json) -> Json:
    """Without the entries that are None or empty. False and zero stay."""
    return {key: value for key, value in entries.items() if value not in (None, "", [], {})}


def facts(node: Struct | None, *without: str) -> Json:
    entries = structs.asdict(node) if node else {}
    kept = (name for name in entries if name not in (*_PRIVATE, *without))
    return present({name.replace("_", "-"): entries[name] for name in kept})


def api_extensions(api: Api) -> Json:
    return present(
        {
            "x-manual": facts(api.manual),
            "x-failures": [facts(failure) for failure in api.failures],
            "x-codes": {error.code: facts(error, "code", "when") for error in api.codes},
            "x-errata": [facts(erratum) for erratum in api.errata],
        }
    )


def operation_extensions(api: Api, operation: Operation) -> Json:
    place = {"section": operation.section, "page": operation.page, "since": operation.since}
    style = "cursor" if isinstance(operation.paging, CursorPaging) else "numbered"
    return present(
        {
            "x-manual": operation.section and facts(api.manual, "date") | present(place),
            "x-token-call": operation is api.token_call or None,
            "x-replaced-by": operation.replaced_by,
            "x-rows": operation.rows,
            "x-paging": operation.paging and {"style": style} | facts(operation.paging),
            "x-window": facts(operation.window),
            "x-exclusive": operation.exclusive,
            "x-availability": facts(operation.availability),
            "x-feeds": [facts(feed) for feed in operation.feeds],
            "x-errata": [facts(erratum) for erratum in operation.errata],
        }
    )
