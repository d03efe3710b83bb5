# A login in a JSON body, an envelope that must say OK, and rate limits.
openapi: 3.1.0
info: {title: Office, version: "1"}
x-api:
  name: office
  rate-limit: {requests: 200}
  failures: [{unless: {Status: OK, Code: "200"}, message: Error, detail: More, code: Code}]
security: [{session: []}]
paths:
  /login:
    post:
      operationId: log_in
      security: []
      x-rate-limit: {requests: 1, seconds: 60}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [who, version]
              properties:
                version: {type: integer, const: 2}
                who: {type: object, properties: {user: {type: string}, word: {type: string}}}
      responses:
        "200":
          description: A token.
          content:
            application/json:
              schema:
                type: object
                properties: {Status: {type: string}, Code: {type: string}, Value: {type: string}}
  /fees:
    get:
      operationId: fees
      x-rows: [Value]
      x-rate-limit: {requests: 50}
      responses: &rows
        "200":
          description: Fees.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Fees"}
    post:
      operationId: pay
      x-rate-limit: {requests: 50}
      responses: *rows
  /tariff:
    get: {operationId: tariff, responses: *rows}
  /statement:
    get: {operationId: statement, responses: {"200": {description: Text., content: {text/csv: {}}}}}
    post:
      operationId: close_day
      responses: {"200": {description: A receipt., content: {application/pdf: {}}}}
components:
  securitySchemes:
    session:
      type: apiKey
      in: header
      name: Authorization
      x-token-seconds: 86400
      x-login:
        operation: log_in
        credentials: {who.user: username, who.word: password}
        token: Value
  schemas:
    Fees:
      type: object
      properties:
        Status: {type: string}
        Code: {type: string}
        Value: {type: array, items: {type: object, properties: {amount: {type: number}}}}
