"""Which of the declared media types a request's body is in, and which its caller will read."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

from ..model import Body, Content
from ..wire.media import offered


def content_sent(body: Body, content_type: str) -> Content | None:
    came = _parse(content_type)[0]
    fitting = [
        (closeness, each)
        for each in offered(body)
        if fnmatchcase(came, _parse(each.media_type)[0])
        and (closeness := _closeness(content_type, each.media_type))
    ]
    return max(fitting, key=lambda pair: pair[0])[1] if fitting else None


def content_wanted(contents: Iterable[Content], accept: str) -> Content | None:
    """The best by the header Accept, and among equals the first."""
    ratings = [(_rating(accept.strip() or "*/*", each.media_type), each) for each in contents]
    rating, content = max(ratings, key=lambda pair: pair[0], default=((0, 0), None))
    return content if rating[0] > 0 else None


def _rating(accept: str, media_type: str) -> tuple[float, int]:
    """The weight of the range that names the media type most closely, and how closely."""
    closeness, wanted = max((_closeness(each, media_type), each) for each in accept.split(","))
    try:
        return float(_parse(wanted)[1].get("q", 1)) * (closeness > 0), closeness
    except ValueError:
        return 0, 0


def _closeness(wanted: str, offered: str) -> int:
    """Zero where they do not match."""
    (asked, asked_with), (name, parameters) = _parse(wanted), _parse(offered)
    common = (asked_with.keys() & parameters.keys()) - {"charset", "boundary"}
    if any(asked_with[key] != parameters[key] for key in common):
        return 0
    if asked == name:
        return 4 + 2 * len(common) - bool(parameters.keys() - common - {"charset"})
    if asked == "application/json" and name.endswith(("+json", "/json")):
        return 2
    if asked == "*/*":
        return 1
    return 2 * (fnmatchcase(name, asked) or fnmatchcase(asked, name))


def _parse(media_type: str) -> tuple[str, dict[str, str]]:
    name, *rest = media_type.lower().split(";")
    pairs = (each.partition("=") for each in rest)
    return name.strip(), {key.strip(): text.strip(' "') for key, _, text in pairs}
