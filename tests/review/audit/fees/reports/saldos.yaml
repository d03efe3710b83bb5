openapi: 3.1.0
info: {title: Saldos, version: see api.yaml}
x-api: fees
paths:
  /v1/servicio:
    get:
      operationId: saldos
      x-manual: {section: Saldos del día}
      x-availability: {text: From 18:00.}
      x-rows: [data]
      parameters:
        - {name: informe, in: query, required: true, schema: {type: string, enum: [diario/saldos]}}
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/cuentaId
      responses:
        "200":
          description: The rows.
          content:
            application/json:
              schema:
                type: object
                properties: {data: {type: array, items: {$ref: "#/components/schemas/Saldo"}}}
components:
  schemas:
    Saldo:
      allOf:
        - $ref: ../common.yaml#/schemas/Titular
      required: [saldo]
      properties:
        lado: {$ref: ../common.yaml#/schemas/Lado}
        saldo: {type: number, description: The balance.}
