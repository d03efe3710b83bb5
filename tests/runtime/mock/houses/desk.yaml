# A made-up house with no manual: a login of its own, rate limits and every paging form.
openapi: 3.1.0
info: {title: Desk, version: "1"}
x-api:
  name: desk
  sources: [The vendor's public notes]
  undocumented: [Invoices]
  failures: [{unless: {Status: OK, Code: "200"}, message: Error, detail: Detail}]
servers: [{url: "https://desk.example", x-environment: test}]
security: [{token: []}]
paths:
  /desk/login:
    post:
      operationId: login
      summary: Log in
      security: []
      x-rate-limit: {requests: 1, seconds: 60}
      requestBody:
        content:
          application/json:
            schema: {type: object, properties: {user: &text {type: string}, secret: *text}}
      responses:
        "200":
          description: The token.
          content:
            application/json:
              schema: {type: object, properties: {Status: *text, Code: *text, Value: *text}}
  /desk/pledges:
    post:
      operationId: pledge
      summary: Pledge collateral
      x-effects:
        - {operation: pledge_state, row: {Id: body.Own}, values: {State: Inicial}}
        - {operation: pledge_state, row: {Id: reply}, values: {State: Inicial}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [Own], properties: {Own: *text}}
      responses:
        "200":
          description: The new id, bare or in the envelope.
          content:
            application/json:
              schema:
                oneOf:
                  - &count {type: integer}
                  - {type: object, properties: {Status: *text, Code: *text, Value: *count}}
              example: 4711
        "400": {description: The reason., content: {text/plain: {schema: *text}}}
    get:
      operationId: pledge_state
      summary: A pledge's state
      x-rows: [Value]
      parameters: [{name: Id, in: query, required: true, schema: *text, x-filter: Id}]
      responses:
        "200":
          description: The state.
          content:
            application/json:
              schema:
                type: object
                properties:
                  Status: *text
                  Code: *text
                  Value: {type: array, items: {type: object, properties: {Id: *text, State: *text}}}
              example: {Status: OK, Code: "200", Value: [{Id: ours-1, State: Confirmado}]}
  /desk/cancel:
    get:
      operationId: cancel
      summary: Cancel everything
      x-writes: true
      x-unconfirmed: Only an old client calls it.
      responses: {"204": {description: Done.}}
  /desk/margins:
    get:
      operationId: margins
      summary: Margins
      x-rows: [Value]
      x-rate-limit: {requests: 2}
      parameters:
        - {name: netting, in: query, schema: *text, x-filter: Accounts.Subs.Code, x-unconfirmed: Seen in one example.}
      responses:
        "200":
          description: The margins.
          content:
            application/json:
              schema:
                type: object
                properties:
                  Status: *text
                  Code: *text
                  Value:
                    type: array
                    items:
                      type: object
                      properties:
                        Total: {type: number, x-unconfirmed: Its sign is not explained.}
                        Accounts:
                          type: array
                          items:
                            type: object
                            properties:
                              Subs: {type: array, items: {type: object, properties: {Code: *text}}}
              example:
                Status: OK
                Code: "200"
                Value:
                  - {Total: 200.5, Accounts: [{Subs: [{Code: "501"}]}, {Subs: [{Code: "502"}]}]}
                  - {Total: 300.5, Accounts: [{Subs: [{Code: "503"}]}]}
        "429":
          description: Too fast.
          content:
            application/json:
              schema: {type: object, properties: {error: {type: object, properties: {status_code: *count}}}}
              example: {error: {status_code: 429}}
  /desk/fees:
    get:
      operationId: fees
      summary: Fees, whose fields are not known
      x-rows: [Value]
      x-window: {start: from, end: to, days: 30}
      parameters:
        - {name: from, in: query, required: true, schema: &day {type: string, x-date-pattern: yyyyMMdd}, example: "20260302"}
        - {name: to, in: query, required: true, schema: *day}
      responses:
        "200":
          description: The fees.
          content:
            application/json:
              schema:
                type: object
                properties: {Status: *text, Code: *text, Value: {type: array, items: {type: object}}}
  /desk/from-one:
    get:
      operationId: from_one
      summary: Pages from 1, with no total
      x-rows: [rows]
      x-paging: {style: numbered, page: page, size: size, default-size: 50, first: 1}
      parameters: [{name: page, in: query, required: true, schema: *count}, &size {name: size, in: query, schema: *count}]
      responses: &page
        "200":
          description: A page.
          content: {application/json: {schema: {$ref: "#/components/schemas/Page"}}}
  /desk/search:
    post:
      operationId: by_offset
      summary: Offsets in the body of a read
      x-writes: false
      x-rows: [rows]
      x-paging: {style: offset, offset: options.skip, size: options.limit, default-size: 50, total: meta.total}
      requestBody:
        content:
          application/json:
            schema: {type: object, properties: {options: {type: object, properties: {skip: *count, limit: *count}}}}
            example: {options: {skip: 500}}
      responses: *page
  /desk/by-number:
    get:
      operationId: by_number
      summary: A cursor that is a number
      x-rows: [rows]
      x-paging: {style: cursor, parameter: after, next: [last], more: [more], size: size}
      parameters: [{name: after, in: query, schema: *count}, *size]
      responses: *page
  /desk/by-header:
    get:
      operationId: by_header
      summary: A cursor in headers
      x-rows: [rows]
      x-paging: {style: cursor, parameter: Token, next-header: Next-Token}
      parameters: [{name: Token, in: header, schema: *text}]
      responses: *page
  /desk/by-link:
    get:
      operationId: by_link
      summary: Links in the reply
      x-rows: [rows]
      x-paging: {style: link, next: ["@odata.nextLink"], size: size}
      parameters: [*size]
      responses: *page
  /desk/by-link-header:
    get:
      operationId: by_link_header
      summary: Links in a header
      x-rows: [rows]
      x-paging: {style: link}
      responses: *page
components:
  securitySchemes:
    token:
      type: apiKey
      in: header
      name: Authorization
      x-token-seconds: 86400
      x-login: {operation: login, credentials: {user: username, secret: password}, token: Value}
  schemas:
    Page:
      type: object
      required: [rows, "@odata.nextLink"]
      properties:
        Status: *text
        Code: *text
        last: *count
        more: {type: boolean}
        "@odata.nextLink": {type: [string, "null"]}
        meta: {type: object, required: [total, server], properties: {total: *count, server: *text}}
        rows:
          type: array
          items: {type: object, properties: {key: {type: string, format: uuid}, amount: {type: number}}}
