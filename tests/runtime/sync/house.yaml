openapi: 3.1.0
info: {title: A house, version: "1.0"}
x-api: {name: house, timezone: America/Bogota}
servers: [{url: "https://house.invalid", x-environment: production}]
paths:
  /close:
    get:
      operationId: close
      x-rows: [.]
      x-wait: {method: wait_for_close, until: {closed: true}, key: segment}
      parameters: [{name: date, in: query, required: true, schema: {type: string, format: date}}]
      responses:
        "200":
          description: Rows.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  title: Close
                  properties: {segment: {type: string}, closed: {type: boolean}}
  /trades:
    get:
      operationId: trades
      summary: The day's trades
      x-rows: [.]
      x-history: past_trades
      x-availability: {text: After the close., after: close}
      parameters:
        - name: date
          in: query
          required: true
          schema: {type: string, format: date}
          x-filter: {field: tradeDate, match: day}
        - $ref: "#/components/parameters/segment"
      responses: {"200": {$ref: "#/components/responses/Trades"}}
  /past_trades:
    get:
      operationId: past_trades
      x-rows: [.]
      x-window: {start: first, end: last, days: 8}
      parameters:
        - name: first
          in: query
          required: true
          schema: {type: string, x-date-pattern: yyyyMMdd}
          x-filter: {field: tradeDate, match: from}
        - name: last
          in: query
          required: true
          schema: {type: string, x-date-pattern: yyyyMMdd}
          x-filter: {field: tradeDate, match: to}
        - $ref: "#/components/parameters/segment"
      responses: {"200": {$ref: "#/components/responses/Trades"}}
  /events:
    get:
      operationId: events
      x-rows: [.]
      x-window: {start: first, end: last, days: 8}
      parameters:
        - name: first
          in: query
          required: true
          schema: {type: string, format: date}
          x-filter: {field: at, match: from}
        - {name: last, in: query, required: true, schema: {type: string, format: date}}
      responses:
        "200":
          description: Rows.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  title: Event
                  properties:
                    at: {type: string, format: date-time}
                    day: {type: string}
                    xmin: {type: string}
                    'a"; DROP TABLE trades; -- %s {x}': {type: string, description: "It's 100% {odd}"}
  /fees:
    get:
      operationId: fees
      x-rows: [.]
      x-window: {start: first, end: last, days: 8}
      parameters:
        - {name: first, in: query, required: true, schema: {type: string, format: date}}
        - {name: last, in: query, required: true, schema: {type: string, format: date}}
      responses:
        "200":
          description: Rows of which nothing is known.
          content: {application/json: {schema: {type: array, items: {type: object}}}}
  /changes:
    get:
      operationId: changes
      x-rows: [.]
      parameters:
        - name: since
          in: query
          required: true
          schema: {type: string, format: date}
          x-filter: {field: tradeDate, match: from}
      responses: {"200": {$ref: "#/components/responses/Trades"}}
  /positions:
    get:
      operationId: positions
      x-rows: [.]
      responses:
        "200":
          description: Rows.
          content:
            application/json:
              schema:
                type: array
                items: {type: object, title: Position, properties: {quantity: {type: integer}}}
    post:
      operationId: move
      responses: {"204": {description: Done.}}
  /limit:
    get:
      operationId: ../limit
      responses:
        "200":
          description: One object.
          content:
            application/json:
              schema: {type: object, title: Limit, properties: {used: {type: number}}}
  /account:
    get:
      operationId: account
      x-rows: [.]
      parameters: [{name: id, in: query, required: true, schema: {type: integer}}]
      responses: {"200": {$ref: "#/components/responses/Trades"}}
components:
  parameters:
    segment: {name: segment, in: query, schema: {type: string, maxLength: 2}, x-filter: segment}
  responses:
    Trades:
      description: Rows.
      content:
        application/json:
          schema: {type: array, items: {$ref: "#/components/schemas/Trade"}}
  schemas:
    Trade:
      type: object
      properties:
        tradeDate: {type: string, x-date-pattern: [yyyy-MM-dd HH:mm:ss, yyyy-MM-dd]}
        segment: {type: string}
        amount: {type: number, description: What is owed.}
        note: {type: string}
