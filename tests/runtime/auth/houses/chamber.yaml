# OAuth's password grant, with a realm for each environment and failures that have codes.
openapi: 3.1.0
info: {title: Chamber, version: "1"}
x-api:
  name: chamber
  failures: [{when: {error: true}, code: code, message: message}]
  codes:
    A1: {status: 401, meaning: The token is bad., when: bad-token}
    A2: {status: 401, meaning: The token server is away., passing: true}
    A3: {status: 401, meaning: No token came., when: missing-token}
    P2: {status: 400, meaning: No user came., when: missing-username}
    P8: {status: 400, meaning: The range is too long.}
servers:
  - url: https://chamber.invalid:10443
    x-environment: test
    x-token-url: /realms/test/protocol/openid-connect/token
  - url: https://chamber.invalid
    x-environment: production
    x-token-url: /realms/live/protocol/openid-connect/token
security: [{oauth: []}]
paths:
  /trades:
    get:
      operationId: trades
      x-rows: [data]
      x-paging: {style: cursor, parameter: after, next: [next]}
      parameters:
        - {name: after, in: query, schema: {type: string}}
        - {name: tradeDay, in: query, description: The session., schema: {type: string, format: date}}
        - {name: open, in: query, schema: {type: boolean}}
        - {name: lots, in: query, schema: {type: integer}}
        - {name: report, in: query, required: true, schema: {type: string, const: all}}
      responses:
        "200":
          description: Trades.
          content:
            application/json:
              schema:
                type: object
                properties:
                  next: {type: string}
                  data: {type: array, items: {type: object, properties: {id: {type: integer}}}}
components:
  securitySchemes:
    oauth:
      type: oauth2
      x-client-id: shared-client
      x-token-seconds: 300
      flows: {password: {tokenUrl: /realms/test/protocol/openid-connect/token, scopes: {}}}
