# A made-up house, for docs/new-house.md.
openapi: 3.1.0
info: {title: Andes Depot, version: "1.0"}
x-api:
  name: andes
  credentials: ANDES
  timezone: America/Lima
  manual: {title: Manual de la API del Depósito Andes, version: "1.0"}
  rate-limit: {requests: 20}
  failures:
    - unless: {resultado: OK}
      message: motivo
      example: {resultado: ERROR, motivo: Cuenta inexistente}
servers:
  - {url: "https://pruebas.andes.example", x-environment: test}
security:
  - session: []
paths:
  /sesion:
    post:
      operationId: open_session
      summary: Log in
      x-manual: {section: 1. Sesión}
      security: []
      parameters:
        - {name: X-Usuario, in: header, required: true, schema: {type: string}}
        - {name: X-Clave, in: header, required: true, schema: {type: string}}
      responses:
        "204":
          description: The session is open.
          headers:
            X-Sesion: {description: The token., required: true, schema: {type: string}}
  /saldos:
    get:
      operationId: balances
      summary: Balances at the end of a day
      x-manual: {section: 2. Saldos, title: Saldos en custodia}
      x-rows: [saldos]
      x-paging: {style: offset, offset: desde, size: cuantos, default-size: 500, total: total}
      parameters:
        - name: dia
          in: query
          required: true
          description: The day.
          schema: {type: string, x-date-pattern: yyyyMMdd}
          example: "20260302"
          x-filter: {field: dia, match: day}
        - {name: desde, in: query, description: Rows to skip., schema: {type: integer}}
        - {name: cuantos, in: query, description: Rows to give., schema: {type: integer}}
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  resultado: {type: string, description: OK on success.}
                  motivo: {type: string, description: Why it failed.}
                  total: {type: integer, description: Rows in all pages.}
                  saldos: {type: array, items: {$ref: "#/components/schemas/Balance"}}
              example:
                resultado: OK
                total: 1
                saldos: [{dia: 2026-03-02, cuenta: "0042", importe: 1250.75}]
components:
  securitySchemes:
    session:
      type: apiKey
      in: header
      name: X-Sesion
      x-token-seconds: 1800
      x-login:
        operation: open_session
        credentials: {X-Usuario: username, X-Clave: password}
        token-header: X-Sesion
  schemas:
    Balance:
      type: object
      description: What one account holds.
      properties:
        dia: {type: string, format: date, description: The day.}
        cuenta: {type: string, description: The account.}
        importe: {type: number, description: The amount.}
