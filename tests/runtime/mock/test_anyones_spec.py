"""A reply made from a schema alone is valid."""

import jsonschema
import yaml
from tests.support.examples import call_everything

SHAPES = """
openapi: 3.1.0
info: {title: Shapes, version: "1"}
paths:
  /shapes:
    get:
      operationId: shapes
      responses:
        "200":
          description: All kinds of limit.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Shapes"}
  /report:
    get:
      operationId: report
      responses:
        "200": {description: Text., content: {text/csv: {schema: {type: string}}}}
    delete:
      operationId: drop
      responses:
        "204": {description: Gone.}
components:
  schemas:
    Shapes:
      type: object
      required: [tree, sum, next]
      properties:
        narrow: {type: number, exclusiveMinimum: 0.001, exclusiveMaximum: 0.002}
        stepped: {type: integer, minimum: 101, maximum: 110, multipleOf: 7}
        below: {type: integer, exclusiveMaximum: -5}
        cents: {type: number, multipleOf: 0.03, minimum: 1000}
        isin: {type: string, pattern: "^[A-Z]{2}[A-Z0-9]{9}[0-9]$"}
        long: {type: string, pattern: "^[a-f]+$", minLength: 150, maxLength: 151}
        short: {type: string, maxLength: 1}
        mail: {type: string, format: email}
        id: {type: string, format: uuid}
        day: {type: string, format: date}
        moment: {type: string, format: date-time}
        three: {type: array, minItems: 3, uniqueItems: true, items: {enum: [a, b, c]}}
        none: {type: array, maxItems: 0, items: {type: string}}
        prices: {type: object, additionalProperties: {type: number, maximum: 1}}
        secret: {type: string, writeOnly: true}
        tree: {$ref: "#/components/schemas/Tree"}
        sum: {$ref: "#/components/schemas/Term"}
        next: {oneOf: [{$ref: "#/components/schemas/Shapes"}, {type: "null"}]}
    Tree:
      type: object
      required: [children]
      properties:
        children: {type: array, items: {$ref: "#/components/schemas/Tree"}}
    Term:
      oneOf: [{$ref: "#/components/schemas/Sum"}, {$ref: "#/components/schemas/Leaf"}]
      discriminator: {propertyName: kind}
    Sum:
      type: object
      required: [kind, left]
      properties: {kind: {type: string}, left: {$ref: "#/components/schemas/Term"}}
    Leaf:
      type: object
      required: [kind]
      properties: {kind: {type: string}}
"""


def test_a_reply_made_from_a_schema_keeps_its_limits(build):
    replies = call_everything(build(SHAPES))
    reply = yaml.safe_load(replies["shapes"].text)
    schema = yaml.safe_load(SHAPES) | {"$ref": "#/components/schemas/Shapes"}
    # Left to the exact check above: the validator works in floats, and knows no discriminator.
    schema["components"]["schemas"]["Shapes"]["properties"] |= {"cents": {}, "sum": {}}
    jsonschema.validate(reply, schema, format_checker=jsonschema.FormatChecker())
    assert len(reply) == 17 and "secret" not in reply
    assert (replies["report"].media_type, replies["drop"].status) == ("text/csv", 204)
