# OAuth's client credentials, scopes, a cursor, and writes.
openapi: 3.1.0
info: {title: Depot, version: "1"}
x-api:
  name: depot
  failures:
    - {when: {type: OOS}, message: description, out-of-service: true}
    - {when: {bad: true}, message: why, code: code}
  codes:
    E1: {status: 500, meaning: Internal.}
servers:
  - {url: "https://test.depot.invalid", x-environment: test}
  - {url: "https://depot.invalid", x-environment: production}
security: [{oauth: [read]}]
paths:
  /positions:
    get:
      operationId: positions
      x-rows: [entries]
      x-paging: {style: cursor, parameter: bookmark, next: [bookmark], done: [atEnd]}
      parameters: [{name: bookmark, in: query, schema: {type: string}}]
      responses:
        "200": &positions
          description: Positions.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Positions"}
  /search:
    post:
      operationId: search
      x-writes: false
      x-rows: [entries]
      responses: {"200": *positions}
  /orders:
    post:
      operationId: order
      security: [{oauth: [write]}]
      requestBody:
        required: true
        x-arguments: .
        content:
          application/json: &order
            schema:
              type: object
              required: [asset, lots]
              additionalProperties: false
              properties:
                asset: {type: string, maxLength: 8}
                lots: {type: integer}
                country: {type: [string, integer], format: code}
          application/x-www-form-urlencoded: *order
      responses:
        "200":
          description: Taken.
          content:
            application/json:
              schema: {type: object, required: [id], properties: {id: {type: integer}}}
            text/csv: {schema: {type: string}}
        "303": &elsewhere {description: See Location.}
        "307": *elsewhere
    get:
      operationId: place
      x-writes: true
      responses: {"204": {description: Placed.}}
  /dump:
    get:
      operationId: dump
      responses: {"302": *elsewhere}
components:
  securitySchemes:
    oauth:
      type: oauth2
      flows: {clientCredentials: {tokenUrl: /oauth/token, scopes: {read: Read., write: Write.}}}
  schemas:
    Positions:
      type: object
      properties:
        atEnd: {type: boolean}
        bookmark: {type: string}
        entries:
          type: array
          items: {type: object, properties: {quantity: {type: number}, name: {type: string}}}
