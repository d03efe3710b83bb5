# A made-up API, small enough to follow docs/manual-update.md by hand.
openapi: 3.1.0
info: {title: Fees, version: &version "1.0"}
x-api:
  name: fees
  manual: {title: API de comisiones, version: *version}
paths:
  /v1/comisiones:
    get:
      operationId: comisiones
      summary: A session's fees
      x-manual: {section: 1. Consulta de comisiones}
      x-availability: {text: From 18:00.}
      x-rows: [data]
      parameters:
        - name: fecha
          in: query
          required: true
          description: The session's day.
          schema: {type: string, format: date}
      responses:
        "200":
          description: The fees.
          content:
            application/json:
              schema:
                type: object
                properties:
                  data: {type: array, items: {$ref: "#/components/schemas/Comision"}}
components:
  schemas:
    Comision:
      type: object
      description: One account's fee.
      required: [cuentaId]
      properties:
        cuentaId: {type: string, description: The account.}
        monto: {type: number, description: The fee.}
        estado: {type: string, enum: [PAGADA, PENDIENTE], description: Whether it is paid.}
