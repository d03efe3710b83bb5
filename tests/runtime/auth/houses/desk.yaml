# A login in the query, a header and a form at once, behind a key, whose token is in a header.
openapi: 3.1.0
info: {title: Desk, version: "1"}
x-api: {name: desk}
security: [{session: []}]
paths:
  /session:
    post:
      operationId: open_session
      security: [{keyId: []}]
      parameters:
        - {name: X-User, in: header, required: true, schema: {type: string}}
        - {name: pwd, in: query, required: true, schema: {type: string}}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, properties: {firm: {type: string}}}
      responses:
        "200":
          description: Open.
          headers: {X-Session: {schema: {type: string}}}
          content:
            application/json:
              schema: {type: object, properties: {ttl: {type: integer}}}
    get:
      operationId: ping
      responses: {"204": {description: Alive.}}
  /cash:
    get:
      operationId: cash
      security: [{keyId: [], keySecret: []}, {oauth: []}]
      responses: {"204": {description: Done.}}
  /keyed:
    get:
      operationId: keyed
      security: [{keyId: [], keySecret: []}]
      responses: {"204": {description: Done.}}
components:
  securitySchemes:
    keyId: {type: apiKey, in: header, name: X-Id}
    keySecret: {type: apiKey, in: header, name: X-Secret}
    oauth:
      type: oauth2
      x-client-auth: basic
      flows: {clientCredentials: {tokenUrl: /desk/token, scopes: {}}}
    session:
      type: apiKey
      in: header
      name: X-Session
      x-login:
        operation: open_session
        credentials: {X-User: username, pwd: password, firm: client_id}
        token-header: X-Session
        expires-in: ttl
        prefix: Key
