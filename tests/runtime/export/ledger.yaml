openapi: 3.1.0
info: {title: Ledger, version: "1"}
paths:
  /profits:
    get:
      operationId: profits
      parameters:
        - {name: day, in: query, required: true, schema: {type: string, format: date}}
        - {name: segment, in: query, schema: {type: string}}
        - {name: page, in: query, schema: {type: integer}}
        - {name: size, in: query, schema: {type: integer}}
      x-rows: [rows]
      x-paging: {style: numbered, page: page, size: size, default-size: 500, total: total, stable: true}
      x-availability: {text: After the close., after: closings}
      responses: &profits
        "200":
          description: ok
          content:
            application/json:
              schema:
                type: object
                properties:
                  total: {type: integer}
                  rows: {type: array, items: {$ref: "#/components/schemas/Profit"}}
    post:
      operationId: search
      x-writes: false
      x-rows: [rows]
      requestBody:
        content:
          application/json:
            schema: {type: object, properties: {holder: {type: string}}}
      responses: *profits
  /sweep:
    get: {operationId: sweep, x-writes: true, responses: *profits}
    post: {operationId: book, responses: *profits}
  /stress:
    get:
      operationId: stress
      parameters:
        - {name: asOf, in: query, required: true, schema: {type: string, format: date}}
      x-rows: [rows]
      x-availability: {text: After the close., after: closings}
      responses: *profits
  /history:
    get:
      operationId: history
      parameters:
        - {name: from, in: query, required: true, schema: {type: string, format: date}}
        - {name: to, in: query, required: true, schema: {type: string, format: date}}
      x-rows: [rows]
      x-window: {start: from, end: to, days: 30, max-days: 30}
      responses: *profits
  /closings:
    get:
      operationId: closings
      parameters:
        - {name: day, in: query, required: true, schema: {type: string, format: date}}
      x-rows: [.]
      x-wait: {method: wait_for_close, until: {closed: true}, key: segment}
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema:
                type: array
                items: {type: object, properties: {segment: {type: string}, closed: {type: boolean}}}
  /trades:
    get:
      operationId: trades
      x-rows: [.]
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Trade"}}
  /margins:
    get:
      operationId: margins
      x-rows: [.]
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Margin"}}
  /ticks:
    get:
      operationId: ticks
      x-rows: [.]
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Tick"}}
              example: [{at: "2026-02-03T10:00:00.123456789Z", seen: "2026-02-03T10:00:01Z"}]
  /spellings:
    get:
      operationId: spellings
      x-rows: [.]
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Spellings"}}
  /loose:
    get:
      operationId: loose
      x-rows: [.]
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: array, items: {type: object}}
  /codes:
    get:
      operationId: codes
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: object, properties: {all.codes: {type: array, items: {type: string}}}}
  /both:
    get:
      operationId: both
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema:
                type: object
                properties:
                  asked: {type: array, items: {type: string}}
                  given: {type: array, items: {type: string}}
  /count:
    get:
      operationId: count
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: integer}
components:
  schemas:
    Profit:
      type: object
      required: [at, id, holder, side, amount]
      properties:
        at: {type: string, x-date-pattern: "yyyy-MM-dd HH:mm:ss"}
        id: {type: integer}
        holder: {type: string, description: Whose it is.}
        side: {type: string, enum: [B, S]}
        amount: {type: number}
        fee: {type: number}
    Trade:
      type: object
      properties:
        a.b: {type: [integer, "null"]}
        a: {type: object, properties: {b: {type: string}}}
        parent: {$ref: "#/components/schemas/Trade"}
        fees: {type: object, additionalProperties: {type: number}}
        legs: {type: array, items: {type: object, properties: {price: {type: number}}}}
        id: {oneOf: [{type: string}, {type: integer}]}
        secret: {type: string, writeOnly: true}
        asset:
          oneOf: [{$ref: "#/components/schemas/Bond"}, {$ref: "#/components/schemas/Share"}]
          discriminator: {propertyName: kind}
    Bond:
      type: object
      required: [kind]
      properties: {kind: {const: Bond}, due: {type: string, format: date}, size: {type: number}}
    Share:
      type: object
      required: [kind]
      properties: {kind: {const: Share}, size: {type: integer}}
    Margin:
      type: object
      properties:
        member: {type: string}
        tags: {type: array, items: {type: string}}
        grid: {type: array, items: {type: array, items: {type: integer}}}
        accounts:
          type: array
          items:
            type: object
            properties:
              code: {type: string}
              clients:
                type: array
                items:
                  type: object
                  properties:
                    name: {type: string}
                    uses: {type: array, items: {type: object, properties: {margin: {type: number}}}}
    Tick:
      type: object
      properties:
        at: {type: string, format: date-time}
        seen: {type: string, format: date-time}
        cents: {type: number, multipleOf: 0.010}
        wei: {type: number, multipleOf: 0.000000000000000001}
        huge: {type: number, maximum: 1.0e+29}
        double: {type: number, maximum: 1.7e+308}
        anything: {}
    Spellings:
      type: object
      properties:
        hvar: {type: number}
        Hvar: {type: number}
        e: {type: string}
        E: {type: integer}
        day: {type: string, format: date}
        nominal: {type: number}
        notional: {type: number, deprecated: true, x-replaced-by: nominal}
