# A made-up house with a manual, OAuth, error codes in an envelope, reports and their history.
openapi: 3.1.0
info: {title: Depot, version: "3.0"}
x-api:
  name: depot
  timezone: America/Bogota
  manual: {title: Manual del depósito, version: "3.0"}
  failures:
    - {when: {error: true}, message: message, code: code}
    - {when: {closed: true}, message: message, out-of-service: true}
  codes:
    DAY1: {status: 400, meaning: The day is missing., message: Falta la fecha}
    DAY2: {status: 400, meaning: The day is wrong.}
    DAY3: {status: 400, meaning: The range is reversed., when: window-reversed}
    DAY4: {status: 400, meaning: The range is too long., when: window-too-long}
    SIZE: {status: 400, meaning: The size is missing., when: missing-page-size}
    AUTH: {status: 401, meaning: The token server is lost., when: token-server-down, passing: true}
servers: [{url: "https://depot.example", x-environment: test}]
security: [{oauth: []}]
paths:
  /depot/gains:
    get:
      operationId: gains
      summary: Gains of a session
      x-manual: {section: "3.1", page: 7, title: Pérdidas y ganancias, files: [GAINLOSS]}
      x-availability: {text: After the close., after: closes}
      x-history: past_gains
      x-rows: [data, data.content]
      x-paging:
        style: numbered
        page: page
        size: size
        default-size: 500
        switch: {paged: true}
        total: data.total
        stable: true
        mock: {offset: [data.asked.offset]}
      parameters:
        - {name: report, in: query, required: true, schema: {type: string, enum: [gains]}}
        - name: day
          in: query
          required: true
          schema: &day {type: string, format: date}
          example: 2024-03-07
          x-filter: {field: day, match: day}
          x-codes: {missing: DAY1, invalid: DAY2}
        - {name: segment, in: query, schema: &segment {$ref: "#/components/schemas/Segment"}, x-filter: segment}
        - {name: paged, in: query, schema: {type: boolean}}
        - {name: page, in: query, schema: {type: integer, minimum: 0}}
        - {name: size, in: query, schema: {type: integer}}
      responses:
        "200":
          description: All rows, or a page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  error: {type: boolean}
                  data:
                    oneOf:
                      - &gains {type: array, items: {$ref: "#/components/schemas/Gain"}}
                      - type: object
                        required: [content, total]
                        properties:
                          content: *gains
                          total: {type: integer}
                          asked:
                            type: object
                            properties:
                              offset: {type: integer}
                              paged: {type: boolean, examples: [true]}
              examples:
                whole:
                  value:
                    error: false
                    data:
                      - &gain {day: 2024-03-06, segment: S1, contract: "00013679", amount: 1568483904.52013226318}
                paged: {value: {error: false, data: {content: [*gain], total: 4140}}}
  /depot/history:
    get:
      operationId: past_gains
      summary: Gains of past sessions
      x-manual: {section: "3.2"}
      x-rows: [data]
      x-window: {start: from, end: to, days: 7, max-days: 31}
      parameters:
        - {name: report, in: query, required: true, schema: {type: string, enum: [gains]}}
        - {name: market, in: query, schema: *segment, x-filter: segment}
        - {name: from, in: query, required: true, schema: *day, x-filter: {field: day, match: from}}
        - {name: to, in: query, required: true, schema: *day, x-filter: {field: day, match: to}}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema: {type: object, properties: {data: *gains}}
              example: {data: [{day: 2024-01-10, segment: S2, contract: "00000777", amount: 250.5}]}
  /depot/closes:
    get:
      operationId: closes
      summary: Which segments have closed
      x-manual: {section: "3.3"}
      x-rows: [data]
      x-wait: {method: wait_for_close, until: {done: true}, key: segment}
      parameters: [{name: day, in: query, required: true, schema: *day, example: 2024-11-10}]
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items: {type: object, properties: {segment: *segment, done: {type: boolean}}}
              example: {data: [{segment: S1, done: true}, {segment: S2, done: false}]}
  /depot/orders:
    get:
      operationId: orders
      summary: Orders
      x-manual: {section: "4.1"}
      x-rows: [entries]
      x-paging: {style: cursor, parameter: mark, next: [mark], done: [atEnd]}
      x-exclusive: [[account, since]]
      parameters:
        - {name: mark, in: query, schema: {type: string}}
        - {name: account, in: query, schema: {type: array, items: {type: string}}, x-filter: account}
        - {name: since, in: query, schema: &moment {type: string, format: date-time}, x-filter: {field: at, match: from}}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  mark: {type: string}
                  atEnd: {type: boolean}
                  entries:
                    type: array
                    items:
                      type: object
                      properties: {id: {type: string}, account: {type: string}, lots: {type: integer}, at: *moment}
              example:
                mark: abc=
                atEnd: true
                entries:
                  - {id: "0041", account: "032", lots: 5, at: "2026-01-15T19:43:33.545000001Z"}
                  - {id: "0042", account: "14", lots: 6, at: "2026-01-14T10:00:00Z"}
    post:
      operationId: add_order
      summary: Place an order
      x-manual: {section: "4.2"}
      x-effects:
        - {operation: orders, row: {id: reply.id, account: body.account, lots: body.lots}}
      requestBody:
        required: true
        x-arguments: .
        content:
          application/json:
            schema:
              type: object
              required: [account, lots, desk]
              properties:
                account: {type: string}
                lots: {type: integer, minimum: 1}
                desk: {type: string, enum: [MAIN]}
      responses:
        "200":
          description: Placed.
          content:
            application/json:
              schema: {type: object, properties: {id: {type: string}}}
              example: {id: "0099"}
  /depot/accounts:
    get:
      operationId: accounts
      summary: Accounts
      x-manual: {section: "5.1"}
      x-rows: [.]
      x-feeds: [{field: code, operation: orders, parameter: account}]
      parameters:
        - {name: segment, in: query, required: true, schema: *segment, x-client-default: S9}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    code: &code {type: [string, integer], format: code}
                    owner: *code
                    kind: &kind
                      type: string
                      x-meanings: {A: Own, B: Client, C: Fund, H: Cross agreed by telephone}
                      x-labels: {H: Aplicación telefónica}
                    firstKind: *kind
              example: [{code: "77", owner: 5, kind: A}]
components:
  securitySchemes:
    oauth: {type: oauth2, flows: {clientCredentials: {tokenUrl: /depot/token, scopes: {}}}}
  schemas:
    Segment: {type: string, examples: [S1, S2, S9]}
    Gain:
      type: object
      required: [day, segment, contract, amount]
      properties: {day: *day, segment: *segment, contract: {type: string}, amount: {type: number}}
