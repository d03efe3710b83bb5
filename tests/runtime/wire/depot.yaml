openapi: 3.1.0
info: {title: Depot, version: "1"}
x-api: {name: depot}
paths:
  /lots:
    get:
      operationId: lots
      x-rows: [rows]
      x-exclusive: [[desk, owner]]
      parameters:
        - {name: day, in: query, schema: {type: string, x-date-pattern: dd/MM/yyyy}}
        - {name: since, in: query, schema: {type: string, format: date-time}}
        - {name: desk, in: query, schema: {type: string, enum: [A, B]}, x-client-default: A}
        - {name: owner, in: query, schema: {type: string, pattern: "^[0-9]+$"}}
        - name: legs
          in: query
          style: deepObject
          schema: {type: array, items: {$ref: "#/components/schemas/Leg"}}
      responses:
        "200":
          description: Lots.
          content:
            application/json:
              schema:
                type: object
                properties:
                  rows: {type: array, items: {$ref: "#/components/schemas/Lot"}}
  /orders:
    post:
      operationId: order
      requestBody:
        required: true
        x-arguments: .
        content:
          application/json:
            schema:
              type: object
              required: [account, quantity]
              properties:
                account: {type: string, minLength: 1}
                quantity: {type: [string, integer], format: integer, minimum: 1}
      responses:
        "303": {description: Its address.}
  /dump:
    get:
      operationId: dump
      responses:
        "302": {description: The file's address.}
  /baskets:
    post:
      operationId: basket
      requestBody:
        content:
          application/x-www-form-urlencoded:
            encoding: {labels: {style: deepObject, explode: true}}
            schema:
              type: object
              properties:
                labels: {type: array, items: {type: string}}
                legs: {type: array, items: {$ref: "#/components/schemas/Leg"}}
      responses: {"204": {description: Done.}}
      callbacks:
        filled:
          "{$request.body#/url}":
            post:
              requestBody:
                content:
                  application/x-www-form-urlencoded:
                    schema:
                      title: Fill
                      type: object
                      properties: {code: {type: string}, lots: {type: integer}, paid: {type: number}}
              responses: {"204": {description: Done.}}
  /events:
    post:
      operationId: event
      requestBody:
        content: &event {application/json: {schema: {$ref: "#/components/schemas/Event"}}}
      responses: {"200": {description: The event., content: *event}}
  /scans:
    post:
      operationId: scan
      parameters: [{name: accept, in: query, schema: {type: boolean}}]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              title: Scan
              type: object
              required: [scan]
              properties: {scan: {type: string, format: binary}}
          application/json:
            schema: {title: Link, type: object, required: [link], properties: {link: {type: string}}}
          image/*: {schema: {type: string, format: binary}}
      responses:
        "200":
          description: The fund.
          content:
            application/json;version=1:
              schema: {title: FundOne, type: object, required: [id], properties: {id: {type: string}}}
            application/json;version=2:
              schema: {title: FundTwo, type: object, required: [id], properties: {id: {type: integer}}}
            text/csv: {schema: {type: string}}
webhooks:
  lotSettled:
    post:
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Lot"}}}}
      responses: {"204": {description: Done.}}
components:
  schemas:
    Lot:
      type: object
      required: [code, name, amount, side, at]
      properties:
        code: {type: string}
        name: {type: string}
        amount: {type: number}
        side: {type: string, enum: [C, V]}
        at: {type: string, format: date-time}
        fees: {type: object, additionalProperties: {type: array, items: {type: number}}}
        parts: {oneOf: [{type: string}, {type: array, items: {$ref: "#/components/schemas/Lot"}}]}
    Leg:
      type: object
      properties: {code: {type: string}, lots: {type: array, items: {type: integer}}}
    Event:
      oneOf: [{$ref: "#/components/schemas/Halt"}, {$ref: "#/components/schemas/Trade"}]
      discriminator: {propertyName: kind}
    Trade:
      oneOf: [{$ref: "#/components/schemas/Buy"}, {$ref: "#/components/schemas/Sell"}]
      discriminator: {propertyName: kind}
    Halt: {type: object, required: [kind], properties: {kind: {const: halt}}}
    Buy: {type: object, required: [kind], properties: {kind: {const: buy}, paid: {type: number}}}
    Sell: {type: object, required: [kind], properties: {kind: {const: sell}, got: {type: number}}}
