openapi: 3.1.0
info: {title: Comisiones, version: see api.yaml}
x-api: fees
paths:
  /v1/servicio:
    get:
      operationId: comisiones
      x-manual: {section: Comisiones del día}
      x-availability: {text: From 18:00.}
      x-rows: [data]
      parameters:
        - {name: informe, in: query, required: true, schema: {type: string, enum: [diario/comisiones]}}
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/cuentaId
      responses:
        "200":
          description: The rows.
          content:
            application/json:
              schema:
                type: object
                properties: {data: {type: array, items: {$ref: "#/components/schemas/Comision"}}}
              examples:
                whole:
                  value: {data: [{titularIdentificacion: NIT-1, lado: C, monto: 10.50, lotes: 3}]}
components:
  schemas:
    Comision:
      allOf:
        - $ref: ../common.yaml#/schemas/Titular
      required: [monto]
      properties:
        lado: {$ref: ../common.yaml#/schemas/Lado}
        monto: {type: number, description: The fee.}
        lotes: {type: integer, description: The lots.}
