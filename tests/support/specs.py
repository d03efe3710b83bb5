"""A small sound spec of ours, for tests that break or change one thing in it."""

SPEC = """\
openapi: 3.1.0
info: {title: Fees, version: "1"}
x-api: {name: fees}
paths:
  /fees/{account}:
    get:
      operationId: fees
      x-rows: [rows]
      x-paging: {style: cursor, parameter: mark, next: [mark], done: [end]}
      parameters:
        - {name: account, in: path, required: true, schema: {type: string}}
        - {name: mark, in: query, schema: {type: string}}
        - {name: tenor, in: query, schema: {type: string}, x-filter: tenor}
      responses:
        "200":
          description: Fees.
          content:
            application/json:
              schema:
                type: object
                properties:
                  rows: {type: array, items: {$ref: "#/components/schemas/Fee"}}
                  mark: {type: string}
                  end: {type: boolean}
              example:
                rows:
                  - amount: 0.10000000000000000001
                    tenor: ON
components:
  schemas:
    Fee:
      type: object
      description: Comisión.
      required: [amount]
      properties:
        amount: {type: number}
        tenor: {type: string, enum: [ON, NO]}
"""


def changed(*pairs):
    text = SPEC
    for old, new in pairs:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return text


def line_of(text, part):
    return text[: text.index(part)].count("\n") + 1
