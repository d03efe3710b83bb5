"""A broad matrix of edits to a plain OpenAPI document, each with the rules that it sets off.

`benchmarks/oasdiff_matrix.py` gives the same documents to oasdiff.
"""

from dataclasses import dataclass

from tests.review.diff.schema_edits import AS_TEXT, COMPONENTS, SCHEMA_EDITS

from clearspec.review.diff.changes import LEVELS
from clearspec.review.diff.checks import RULES


@dataclass
class Edit:
    name: str
    place: str
    old: str
    new: str
    rules: set[str]

    @property
    def id(self):
        return f"{self.name} / {self.place}"

    @property
    def verdict(self):
        """`breaking`, `warning`, or `safe` for nothing graver than info."""
        levels = {RULES[rule].level for rule in self.rules}
        return next((level for level in LEVELS[:2] if level in levels), "safe")


DOCUMENT = """\
openapi: 3.1.0
info: {title: Ledger, version: "1"}
servers:
  - url: https://ledger.example/v1
  - url: https://sandbox.ledger.example/v1
security: [{oauth: [read]}]
webhooks:
  posted: {post: {responses: {"200": {description: Seen.}}}}
paths:
  /entries/{id}:
    put:
      operationId: putEntry
      x-stability-level: stable
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: day, in: query, required: true, schema: {type: string}}
        - {name: view, in: query, required: true, schema: {type: string, enum: [full]}}
        - {name: tags, in: query, schema: {type: array, items: {type: string}}}
        - {name: X-Trace, in: header, schema: {type: string, x-extensible-enum: [a, b]}}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [sum], properties: {sum: {type: number}}}
          application/x-www-form-urlencoded:
            schema: {type: object, properties: {ids: {type: array, items: {type: integer}}}}
            encoding: {ids: {explode: true}}
      responses:
        "200":
          description: Done.
          headers:
            X-Left: {required: true, schema: {type: integer}}
            X-Hint: {schema: {type: string}}
          content:
            application/json:
              schema: {type: object, required: [total], properties: {total: {type: number}}}
            application/xml:
              schema: {type: object, required: [xml], properties: {xml: {type: boolean}}}
        "202": {description: Queued.}
        "404": {description: Unknown.}
  /health:
    get: {operationId: health, security: [], responses: {"204": {description: Up.}}}
components:
  securitySchemes:
    key: {type: apiKey, in: header, name: X-Key}
    plain: {type: http, scheme: basic}
    oauth:
      type: oauth2
      flows:
        clientCredentials: {tokenUrl: "https://ledger.example/token", scopes: {read: R, write: W}}
"""


def _lines(first, last=None):
    """The document's lines from the one that holds `first` to the one that holds `last`."""
    start = DOCUMENT.rindex("\n", 0, DOCUMENT.index(first)) + 1
    return DOCUMENT[start : DOCUMENT.index("\n", DOCUMENT.index(last or first, start)) + 1]


_BODY = _lines("requestBody", "encoding:")
_TAGS = "name: tags, in: query"
_OAUTH = "[{oauth: [read]}]"
_SUM, _TOTAL = "sum: {type: number", "total: {type: number"
_JSON_REPLY = "\n            application/json"
_SANDBOX = "https://sandbox.ledger.example/v1"

# The old text, the new text, the rules, and those of undoing the edit where that is tried too.
# fmt: off
DOCUMENT_EDITS = {
    "operation removed": (_lines("/health", "get:"), "", "operation-removed", "operation-added"),
    "path changed": ("/entries/", "/postings/", "operation-path-changed"),
    "method changed": ("put:", "post:", "operation-method-changed"),
    "operationId renamed": ("putEntry", "saveEntry", ""),
    "path parameter renamed": (("{id}", "name: id"), ("{ref}", "name: ref"), ""),
    "operation deprecated": ("get: {", "get: {deprecated: true, ",
        "operation-deprecated", "operation-restored"),
    "operation given a server": ("get: {", "get: {servers: [{url: 'https://up.example'}], ",
        "operation-server-changed"),
    "webhook removed": (_lines("webhooks", "posted"), "", "webhook-removed", "webhook-added"),
    "required parameter removed": (_lines("name: day"), "",
        "required-parameter-removed", "required-parameter-added"),
    "optional parameter removed": (_lines(_TAGS), "",
        "optional-parameter-removed", "optional-parameter-added"),
    "parameter made required": (_TAGS, f"{_TAGS}, required: true",
        "parameter-became-required", "parameter-became-optional"),
    "parameter deprecated": (_TAGS, f"{_TAGS}, deprecated: true",
        "parameter-deprecated", "parameter-restored"),
    "parameter moved": (_TAGS, "name: tags, in: header", "parameter-moved"),
    "parameter not exploded": (_TAGS, f"{_TAGS}, explode: false", "parameter-style-changed"),
    "parameter style": (_TAGS, f"{_TAGS}, style: pipeDelimited", "parameter-style-changed"),
    "single value not exploded": ("name: day,", "name: day, explode: false,", ""),
    "fixed parameter changed": ("[full]", "[brief]", "fixed-parameter-changed"),
    "header's case": ("X-Trace", "x-trace", ""),
    "optional body removed": (_BODY, "", "request-body-removed", "request-optional-body-added"),
    "required body added": ("get: {", "get: {requestBody: {required: true, content: {a/b: {}}}, ",
        "request-required-body-added"),
    "body made required": ("requestBody:", "requestBody:\n        required: true",
        "request-body-became-required", "request-body-became-optional"),
    "request media type removed": (_lines("x-www-form", "encoding:"), "",
        "request-media-type-removed", "request-media-type-added"),
    "request media type changed": ("\n          application/json", "\n          a/b+json",
        "request-media-type-changed"),
    "request media type widened": ("\n          application/json", "\n          application/*",
        "request-media-type-widened", "request-media-type-narrowed"),
    "form field's type": ("items: {type: integer}", "items: {type: boolean}",
        "request-type-changed"),
    "form field's encoding": ("explode: true", "explode: false", "request-field-encoding-changed"),
    "field made read-only": (_SUM, f"{_SUM}, readOnly: true",
        "request-field-hidden", "request-required-field-added"),
    "field made write-only": (_TOTAL, f"{_TOTAL}, writeOnly: true",
        "response-field-hidden", "response-required-field-added"),
    "read-only field required": (("[sum]", _SUM), ("[sum, id]", f"id: {{readOnly: true}}, {_SUM}"),
        ""),
    "success status changed": ('"202"', '"201"', "response-success-status-changed"),
    "success status removed": (_lines('"202"'), "",
        "response-success-status-removed", "response-success-status-added"),
    "error status removed": (_lines('"404"'), "",
        "response-error-status-removed", "response-error-status-added"),
    "response media type removed": (_lines("application/xml", "schema"), "",
        "response-media-type-removed", "response-media-type-added"),
    "response media type changed": (_JSON_REPLY, _JSON_REPLY.replace("json", "x+json"),
        "response-media-type-changed"),
    "response media type widened": (_JSON_REPLY, _JSON_REPLY.replace("json", "*"),
        "response-media-type-widened", "response-media-type-narrowed"),
    "response schema removed": (_lines("required: [total]"), "              example: 1\n",
        "response-type-widened"),
    "XML field's type": ("xml: {type: boolean", "xml: {type: integer", "response-type-changed"),
    "required header removed": (_lines("X-Left"), "",
        "response-required-header-removed", "response-required-header-added"),
    "optional header removed": (_lines("X-Hint"), "",
        "response-optional-header-removed", "response-optional-header-added"),
    "header made optional": ("X-Left: {required: true, ", "X-Left: {",
        "response-header-became-optional", "response-header-became-required"),
    "header deprecated": ("X-Hint: {", "X-Hint: {deprecated: true, ",
        "response-header-deprecated", "response-header-restored"),
    "server removed": (_lines(_SANDBOX), "", "server-removed", "server-added"),
    "server moved": (_SANDBOX, _SANDBOX.replace("v1", "v2"), "server-url-changed"),
    "relative server added": ("servers:\n", "servers:\n  - url: /v0\n", "", "base-path-changed"),
    "credentials needed": ("security: [], ", "", "security-tightened", "security-loosened"),
    "global security removed": (_lines(_OAUTH), "", "security-loosened", "security-tightened"),
    "scope needed": (_OAUTH, "[{oauth: [read, write]}]", "security-tightened", "security-loosened"),
    "second scheme needed": (_OAUTH, "[{oauth: [read], key: []}]", "security-tightened"),
    "other scheme needed": (_OAUTH, "[{key: []}]", "security-tightened"),
    "alternative scheme": (_OAUTH, "[{oauth: [read]}, {key: []}]",
        "security-loosened", "security-tightened"),
    "scheme renamed": (("{oauth:", " oauth:"), ("{token:", " token:"), ""),
    "scheme removed": (_lines("plain:"), "", "security-scheme-removed", "security-scheme-added"),
    "key's name": ("X-Key", "X-Secret", "security-scheme-changed"),
    "key's place": ("in: header, name: X-Key", "in: query, name: X-Key", "security-scheme-changed"),
    "HTTP scheme": ("scheme: basic", "scheme: digest", "security-scheme-changed"),
    "token address": ("example/token", "example/oauth", "security-scheme-changed"),
    "scope withdrawn": (", write: W", "", "security-scope-removed", "security-scheme-extended"),
    "version": ('version: "1"', 'version: "2"', ""),
    "x-extensible-enum value removed": ("enum: [a, b]", "enum: [a]",
        "request-open-enum-value-removed"),
    "x-stability-level lowered": ("level: stable", "level: beta", ""),
}
# fmt: on

_PLACED = """\
openapi: 3.1.0
info: {{title: Ledger, version: "1"}}
paths:
  /entries:
    post:
      operationId: post
      parameters: [{{name: p, in: query, schema: {parameter}}}]
      requestBody: {{content: {{application/json: {{schema: {request}}}}}}}
      responses:
        "200":
          description: Done.
          headers: {{X-H: {{schema: {header}}}}}
          content: {{application/json: {{schema: {response}}}}}
components:
  schemas: {{{components}}}
"""
_PLACES = {
    "request body": ("request", "SCHEMA"),
    "request field": ("request", "{type: object, properties: {f: SCHEMA}}"),
    "parameter": ("parameter", "SCHEMA"),
    "response body": ("response", "SCHEMA"),
    "response field": ("response", "{type: array, items: {type: object, properties: {f: SCHEMA}}}"),
    "response header": ("header", "SCHEMA"),
}


def _placed(place, schema, with_components):
    slot, holder = _PLACES[place]
    slots = dict.fromkeys(("parameter", "request", "header", "response"), "{type: string}")
    slots[slot] = holder.replace("SCHEMA", schema)
    components = ", ".join(f"{name}: {text}" for name, text in COMPONENTS.items())
    return _PLACED.format(**slots, components=components * with_components)


def _schema_edits():
    for name, (old, new, rules) in SCHEMA_EDITS.items():
        for place in _PLACES:
            textual = place in ("parameter", "response header")
            if textual and ("object" in old + new or "$ref" in old + new):
                continue
            direction = "response" if place.startswith("response") else "request"
            own = AS_TEXT.get(name, rules) if textual else rules
            documents = (_placed(place, schema, "$ref" in old + new) for schema in (old, new))
            yield Edit(name, place, *documents, {f"{direction}-{rule}" for rule in own.split()})


def _document_edits():
    for name, (before, after, rules, *undone) in DOCUMENT_EDITS.items():
        edited = DOCUMENT
        pairs = [(before, after)] if isinstance(before, str) else zip(before, after, strict=True)
        for old, new in pairs:
            assert edited.count(old) == 1, name
            edited = edited.replace(old, new)
        yield Edit(name, "document", DOCUMENT, edited, set(rules.split()))
        for back in undone:
            yield Edit(f"{name}, undone", "document", edited, DOCUMENT, set(back.split()))


EDITS = [*_schema_edits(), *_document_edits()]
