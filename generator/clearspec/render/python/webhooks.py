"""Each webhook and callback as the function that reads its payload."""

from clearspec.render.python.annotations import result_type
from clearspec.render.python.methods import Method
from clearspec.render.source import literal, wrap
from clearspec.runtime.model import Api
from clearspec.runtime.wire.webhooks import calls_from_server
from clearspec.spec.names import METHOD_RESERVED, Namespace, snake


def readers_of(api: Api) -> dict[str, Method]:
    """By the names of ``calls_from_server``."""
    names, readers = Namespace({*METHOD_RESERVED, "annotations"}), {}
    for name, call in calls_from_server(api).items():
        assert call.body
        about = [f"Read the payload of {name}.", call.summary, call.description]
        content = call.body.content
        readers[name] = Method(
            name=names.take(snake(name)),
            kind="payload",
            result="bytes" if content.encoding == "multipart" else result_type(content.schema),
            doc=wrap("\n\n".join(dict.fromkeys(filter(None, about))), 4),
            call=[literal(name), "body", "strict"],
        )
    return readers
