"""Edits of one schema, with the rules that each sets off. The matrix tries each in every place.

A row is the old schema, the new one, and the rules less their `request-` or `response-`.
"""

STRING = "{type: string}"
INTEGER = "{type: integer}"
NUMBER = "{type: number}"
LIST = "{type: array, items: {type: string}}"
CAT = "{type: object, required: [kind], properties: {kind: {type: string}, purrs: {type: boolean}}}"
DOG = "{type: object, required: [bark], properties: {bark: {type: integer}}}"
FISH = "{type: object, required: [fins], properties: {fins: {type: integer}}}"
PAIR = "{type: object, properties: {a: {type: string}, b: {type: string}}}"


def plus(schema, keywords):
    return f"{schema[:-1]}, {keywords}}}"


def only_a(field, more=""):
    return f"{{type: object, properties: {{a: {field}, b: {STRING}}}, {more}}}"


def tagged(names, tag="kind"):
    refs = {name: f"'#/components/schemas/{name.title()}'" for name in names.split()}
    variants = ", ".join(f"{{$ref: {ref}}}" for ref in refs.values())
    mapping = ", ".join(f"{name}: {ref}" for name, ref in refs.items())
    return (
        f"{{oneOf: [{variants}], discriminator: {{propertyName: {tag}, mapping: {{{mapping}}}}}}}"
    )


def _bounds():
    for base, key, loose, tight in (
        (NUMBER, "minimum", 1, 5),
        (NUMBER, "maximum", 9, 5),
        (NUMBER, "exclusiveMinimum", 1, 5),
        (NUMBER, "exclusiveMaximum", 9, 5),
        (NUMBER, "multipleOf", 2, 4),
        (STRING, "minLength", 1, 5),
        (STRING, "maxLength", 9, 5),
        (LIST, "minItems", 1, 5),
        (LIST, "maxItems", 9, 5),
        (plus(LIST, "contains: {const: a}"), "minContains", 2, 5),
        (plus(LIST, "contains: {const: a}"), "maxContains", 9, 5),
        (PAIR, "minProperties", 1, 2),
        (PAIR, "maxProperties", 2, 1),
    ):
        wide, narrow = plus(base, f"{key}: {loose}"), plus(base, f"{key}: {tight}")
        yield f"{key} set", (base, wide, "bound-tightened")
        yield f"{key} unset", (wide, base, "bound-loosened")
        yield f"{key} tightened", (wide, narrow, "bound-tightened")
        yield f"{key} loosened", (narrow, wide, "bound-loosened")


def _constraints():
    for base, key, one, other in (
        (STRING, "not", "{const: a}", "{const: b}"),
        (LIST, "contains", "{const: a}", "{const: b}"),
        (PAIR, "propertyNames", "{maxLength: 3}", "{maxLength: 1}"),
        (PAIR, "dependentRequired", "{a: [b]}", "{a: [c]}"),
        (PAIR, "dependentSchemas", "{a: {required: [b]}}", "{a: {required: [c]}}"),
        (PAIR, "patternProperties", "{'^x': {type: string}}", "{'^x': {type: integer}}"),
        (PAIR, "unevaluatedProperties", "false", "{type: string}"),
        (plus(PAIR, "if: {required: [a]}"), "then", "{required: [b]}", "{required: [c]}"),
    ):
        first, second = plus(base, f"{key}: {one}"), plus(base, f"{key}: {other}")
        yield f"{key} added", (base, first, "constraint-added")
        yield f"{key} removed", (first, base, "constraint-removed")
        yield f"{key} changed", (first, second, "constraint-changed")


def _formatted(base, old, new, rules):
    return (*(plus(base, f"format: {name}") if name else base for name in (old, new)), rules)


def _varied(base, old, new, rules):
    return (*(plus(base, keywords) if keywords else base for keywords in (old, new)), rules)


SCHEMA_EDITS = {
    "integer to number": (INTEGER, NUMBER, "type-widened"),
    "number to integer": (NUMBER, INTEGER, "type-narrowed"),
    "integer to boolean": (INTEGER, "{type: boolean}", "type-changed"),
    "integer to string": (INTEGER, STRING, "type-changed"),
    "string to integer": (STRING, INTEGER, "type-changed"),
    "string to list": (STRING, LIST, "type-changed"),
    "list to object": (LIST, PAIR, "type-changed"),
    "item type": (
        LIST.replace("string", "boolean"),
        LIST.replace("string", "integer"),
        "type-changed",
    ),
    "type dropped": (STRING, "{}", "type-widened"),
    "type set": ("{}", STRING, "type-narrowed"),
    "second type": (INTEGER, "{type: [integer, boolean]}", "type-widened"),
    "second type lost": ("{type: [integer, boolean]}", INTEGER, "type-narrowed"),
    "types reordered": ("{type: [integer, boolean]}", "{type: [boolean, integer]}", ""),
    "null allowed": (STRING, "{type: [string, 'null']}", "null-allowed"),
    "null refused": ("{type: [string, 'null']}", STRING, "null-refused"),
    "null respelt": ("{type: [string, 'null']}", f"{{anyOf: [{STRING}, {{type: 'null'}}]}}", ""),
    "field made false": (PAIR, only_a("false"), "type-changed"),
    "format set": _formatted(STRING, "", "date", "format-narrowed"),
    "format unset": _formatted(STRING, "date", "", "format-widened"),
    "date to date-time": _formatted(STRING, "date", "date-time", "format-changed"),
    "int32 to int64": _formatted(INTEGER, "int32", "int64", "format-widened"),
    "int64 to int32": _formatted(INTEGER, "int64", "int32", "format-narrowed"),
    "enum value added": _varied(STRING, "enum: [a, b]", "enum: [a, b, c]", "enum-value-added"),
    "enum value removed": _varied(STRING, "enum: [a, b, c]", "enum: [a, b]", "enum-value-removed"),
    "enum set": _varied(STRING, "", "enum: [a, b]", "enum-added"),
    "enum unset": _varied(STRING, "enum: [a, b]", "", "enum-removed"),
    "enum reordered": _varied(STRING, "enum: [a, b]", "enum: [b, a]", ""),
    "const set": _varied(STRING, "", "const: a", "enum-added"),
    "const changed": _varied(STRING, "const: a", "const: b", "enum-value-added enum-value-removed"),
    "const to enum of one": _varied(STRING, "const: a", "enum: [a]", ""),
    "default set": _varied(STRING, "", "default: a", "default-added"),
    "default changed": _varied(STRING, "default: a", "default: b", "default-changed"),
    "default unset": _varied(STRING, "default: a", "", "default-removed"),
    "pattern set": _varied(STRING, "", "pattern: ^a", "pattern-added"),
    "pattern unset": _varied(STRING, "pattern: ^a", "", "pattern-removed"),
    "pattern changed": _varied(STRING, "pattern: ^a", "pattern: ^b", "pattern-changed"),
    "unicode pattern set": _varied(STRING, "", r"pattern: '^\p{L}'", "pattern-added"),
    "uniqueItems set": _varied(LIST, "", "uniqueItems: true", "bound-tightened"),
    "uniqueItems unset": _varied(LIST, "uniqueItems: true", "", "bound-loosened"),
    "bound made exclusive": _varied(NUMBER, "minimum: 1", "exclusiveMinimum: 1", "bound-tightened"),
    "integer bound respelt": _varied(INTEGER, "minimum: 1", "exclusiveMinimum: 0", ""),
    "minLength zero": _varied(STRING, "", "minLength: 0", ""),
    **{
        f"{key} {verb}": _varied(STRING, old, new, "content-encoding-changed")
        for key, one, other in (
            ("contentEncoding", "base64", "base32"),
            ("contentMediaType", "text/csv", "text/html"),
        )
        for verb, old, new in (
            ("added", "", f"{key}: {one}"),
            ("removed", f"{key}: {one}", ""),
            ("changed", f"{key}: {one}", f"{key}: {other}"),
        )
    },
    **dict(_bounds()),
    **dict(_constraints()),
    "optional field added": (PAIR, PAIR.replace("a:", f"c: {STRING}, a:"), "optional-field-added"),
    "optional field removed": (PAIR, PAIR.replace(f"a: {STRING}, ", ""), "optional-field-removed"),
    "required field added": (
        PAIR,
        plus(PAIR.replace("a:", f"c: {STRING}, a:"), "required: [c]"),
        "required-field-added",
    ),
    "required field removed": (
        plus(PAIR, "required: [a]"),
        PAIR.replace(f"a: {STRING}, ", ""),
        "required-field-removed",
    ),
    "last field removed": (DOG, "{type: object}", "required-field-removed"),
    "field made required": _varied(PAIR, "", "required: [a]", "field-became-required"),
    "field made optional": _varied(PAIR, "required: [a]", "", "field-became-optional"),
    "field deprecated": (PAIR, only_a(plus(STRING, "deprecated: true")), "field-deprecated"),
    "field restored": (only_a(plus(STRING, "deprecated: true")), PAIR, "field-restored"),
    "object closed": _varied(PAIR, "", "additionalProperties: false", "object-closed"),
    "object opened": _varied(PAIR, "additionalProperties: false", "", "object-opened"),
    "map value type": _varied(
        "{type: object}",
        f"additionalProperties: {INTEGER}",
        "additionalProperties: {type: boolean}",
        "type-changed",
    ),
    "split with allOf": (
        PAIR,
        "{allOf: [{properties: {b: {type: string}}}, "
        "{type: object, properties: {a: {type: string}}}]}",
        "",
    ),
    "moved to a $ref": (DOG, "{$ref: '#/components/schemas/Barker'}", ""),
    "allOf part added": (
        f"{{allOf: [{PAIR}]}}",
        f"{{allOf: [{PAIR}, {DOG}]}}",
        "required-field-added",
    ),
    "allOf part removed": (
        f"{{allOf: [{PAIR}, {DOG}]}}",
        f"{{allOf: [{PAIR}]}}",
        "required-field-removed",
    ),
    **{
        f"{key} {name}": (f"{{{key}: [{old}]}}", f"{{{key}: [{new}]}}", rules)
        for key in ("oneOf", "anyOf")
        for name, old, new, rules in (
            ("variant added", f"{CAT}, {DOG}", f"{FISH}, {CAT}, {DOG}", "variant-added"),
            ("variant removed", f"{CAT}, {FISH}, {DOG}", f"{CAT}, {DOG}", "variant-removed"),
            ("reordered", f"{CAT}, {DOG}", f"{DOG}, {CAT}", ""),
            (
                "variant edited",
                f"{CAT}, {DOG}",
                f"{DOG}, {CAT.replace('boolean', 'integer')}",
                "type-changed",
            ),
        )
    },
    "wrapped in oneOf": (CAT, f"{{oneOf: [{DOG}, {CAT}]}}", "variant-added"),
    "tag added": (tagged("cat dog"), tagged("cat dog fish"), "variant-added"),
    "tag removed": (tagged("cat dog fish"), tagged("cat dog"), "variant-removed"),
    "tag renamed": (
        tagged("cat dog"),
        tagged("cat dog").replace("dog:", "hound:"),
        "variant-added variant-removed",
    ),
    "discriminator changed": (
        tagged("cat dog"),
        tagged("cat dog", "sort"),
        "discriminator-changed",
    ),
    "discriminator added": (
        tagged("cat dog").partition(", discr")[0] + "}",
        tagged("cat dog"),
        "discriminator-added",
    ),
    "discriminator removed": (
        tagged("cat dog"),
        tagged("cat dog").partition(", discr")[0] + "}",
        "discriminator-removed",
    ),
    "description": _varied(STRING, "description: One.", "description: Two.", ""),
}

AS_TEXT = {
    "integer to string": "type-widened",
    "string to integer": "type-narrowed",
    "string to list": "type-widened",
}
"""The rules where values travel as text, if they are others."""

COMPONENTS = {
    "Barker": DOG,
    **{
        name: f"{{type: object, required: [kind, sort], properties: "
        f"{{kind: {STRING}, sort: {STRING}, {own}: {INTEGER}}}}}"
        for name, own in (("Cat", "lives"), ("Dog", "bark"), ("Fish", "fins"))
    },
}
