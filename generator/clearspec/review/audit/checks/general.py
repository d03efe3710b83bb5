"""What a manual says of the whole API: its hosts, its error codes and its version."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches

from clearspec.review.audit.checks.members import operations_of
from clearspec.review.audit.checks.sections import Contents
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.findings import Finding, Subject
from clearspec.review.audit.spelling import reads_as
from clearspec.review.audit.wording import ERROR_CODE, folded
from clearspec.runtime.model import Api, Server

_HOST = re.compile(r"https?:/{1,2}((?:[\w-]+\.)+[a-z]{2,}(?::\d+)?)(?=[/?\s>'\")]|\.?$)", re.I)
_PRODUCTION = re.compile(r"\b(?:produccion|productivo|production)\b")
_TEST = re.compile(r"\b(?:pruebas?|homologacion|test|testing|sandbox)\b")
_ERROR_ROW = re.compile(rf"\s*({ERROR_CODE})[\s:]+(\S.*)")
_STATUS = re.compile(r"\b([45]\d\d):? [A-Z]")
_HISTORY = re.compile(r"\b(?:histori\w+|control de (?:cambios|versiones)|changelog|revisions)\b")
_VERSION = re.compile(r"(?<![\w./])v?(\d{1,3}(?:\.\d{1,3}){1,2})(?![\w./])")
_DAY = re.compile(r"\b(\d\d)/(\d\d)/(\d{4})\b|\b\d{4}-\d\d-\d\d\b")


def check_hosts(api: Api, lines: list[Line], contents: Contents) -> Iterator[Finding]:
    """The hosts of endpoints, and those that the manual names as an environment's."""
    servers = {
        _host(match[1]): server
        for server in api.servers
        for match in _HOST.finditer(f"{server.url} {server.token_url}")
    }
    errata = [*api.errata, *(e for operation in operations_of(api) for e in operation.errata)]
    excused = {
        _host(word)
        for e in errata
        for word in re.findall(r"[\w.:-]+\w", " ".join([e.says, *e.names]))
    }
    told: set[str] = set()
    called = {anchor.address.index for anchor in contents.anchors}
    for index, line in enumerate(lines if servers else ()):
        for match in _HOST.finditer(line.text):
            host, before = _host(match[1]), line.text[: match.start()].strip()
            is_production = _environment(before or lines[index - 1].text)
            server = next((servers[known] for known in servers if reads_as(host, known)), None)
            # A scan can misread a host that an erratum has already set aside.
            if host in told or not server and get_close_matches(host, excused, cutoff=0.95):
                continue
            if server is None and (index in called or is_production is not None):
                message = f"the manual has the host {host}; no server of the spec has it"
            elif (
                server
                and host not in excused
                and is_production not in (None, _is_production(server))
            ):
                message = f"the manual has {host} for another environment than {server.environment}"
            else:
                continue
            told.add(host)
            meant = next((s for s in api.servers if _is_production(s) == is_production), None)
            yield Finding("host-differs", host, message, None, line, (meant or api.servers[0]).at)


def _host(printed: str) -> str:
    return printed.lower().removesuffix(":443")


def _is_production(server: Server) -> bool:
    return server.environment.startswith("production")


def _environment(label: str) -> bool | None:
    """Whether a label such as `Ambiente de Producción:` means production; None if it is none."""
    label = folded(label).rpartition("//")[2]
    production, test = bool(_PRODUCTION.search(label)), bool(_TEST.search(label))
    return production if production != test and ":" in label else None


@dataclass
class ErrorRow:
    line: Line
    message: str
    status: str


def error_rows(lines: list[Line]) -> dict[str, ErrorRow]:
    """Rows that open with a code such as `ERR001`, once a heading or a row has spoken of errors."""
    rows, status, within = {}, "", 0
    for index, line in enumerate(lines):
        text = line.text
        row = _ERROR_ROW.fullmatch(text)
        if row and index < within:
            rows[row[1]] = ErrorRow(line, " ".join(row[2].split()), status)
        elif found := _STATUS.search(text):
            status = found[1]
        elif '"' in text or not re.search(r"\berror", text, re.IGNORECASE):
            continue
        within = index + 20
    return rows


def check_error_codes(api: Api, rows: dict[str, ErrorRow], text: str | None) -> Iterator[Finding]:
    """A code may also stand elsewhere in the manual's ``text``, which is None for an excerpt."""
    unseen = {code.code: code for code in api.codes}
    last = api.codes[-1].at if api.codes else api.at
    for printed, row in rows.items():
        subject = Subject(values={"status": row.status, "message": row.message})
        known = unseen.pop(next((code for code in unseen if reads_as(printed, code)), ""), None)
        if known is None:
            message = f"the manual has the error code {printed}; the spec lacks it"
            yield Finding(
                "error-code-not-in-spec", printed, message, None, row.line, last, "", subject
            )
            continue
        ours, theirs = _letters(known.message), _letters(row.message)
        # In text, the rest of a wrapped message is on other lines.
        is_same = ours == theirs or "\t" not in row.line.text and ours.startswith(theirs)
        if ours and not is_same or row.status not in ("", str(known.status)):
            message = (
                f"the manual gives {printed} as {row.status} “{row.message}”; "
                f"the spec as {known.status} “{known.message}”"
            )
            yield Finding("error-code-differs", printed, message, None, row.line, known.at)
    first = next(iter(rows.values()), None)
    for code in unseen.values():
        if first and text and code.code not in text and re.fullmatch(ERROR_CODE, code.code):
            message = f"the spec has the error code {code.code}; the manual lacks it"
            yield Finding("error-code-not-in-manual", code.code, message, None, first.line, code.at)


def _letters(text: str) -> str:
    return re.sub(r"\W", "", folded(text))


def latest_edition(lines: list[Line]) -> tuple[str, str, Line] | None:
    """The highest version in the manual's history, with its day and its row."""
    editions, within = [], 0
    for index, line in enumerate(lines):
        start = line.text[:40]
        day, version = _DAY.search(start), _VERSION.search(start)
        if day and version and index < within:
            iso = "-".join(day.groups()[::-1]) if day[1] else day[0]
            editions.append((version[1], iso, line))
        elif len(line.text) > 60 or not _HISTORY.search(folded(line.text)):
            continue
        within = index + 20
    return max(editions, key=lambda edition: _ordinal(edition[0]), default=None)


def _ordinal(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d{1,9}", version)]


def check_version(api: Api, lines: list[Line]) -> Iterator[Finding]:
    latest = latest_edition(lines)
    if latest and api.manual and _ordinal(latest[0]) != _ordinal(api.manual.version):
        version, day, line = latest
        message = f"the manual's history ends at {version}; the spec follows {api.manual.version}"
        is_newer = _ordinal(version) > _ordinal(api.manual.version)
        subject = Subject(values={"version": version, "date": day} if is_newer else {})
        at = api.manual.at or api.at
        yield Finding("version-differs", version, message, None, line, at, "", subject)
