openapi: 3.1.0
info: {title: Títulos Vs Tramos, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: duraciones
      summary: The duration band of each security
      description: Tells which duration band, and so which margin matrix, each security falls in.
      tags: [Margin parameters]
      x-manual: {section: 3.5 Títulos Vs Tramos, title: Títulos Vs Tramos, page: 103}
      x-availability:
        $ref: ../common.yaml#/availability/unchanging
        audience: [All users]
        products: [Fixed income, Equities]
        private: false
      x-rows: [data]
      parameters:
        - $ref: "#/components/parameters/msTarget"
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/Duracion"}}}
              examples:
                whole: {$ref: "#/components/examples/whole"}
        default: {$ref: ../common.yaml#/responses/Error}
components:
  parameters:
    msTarget:
      name: msTarget
      in: query
      required: true
      description: Selects this report.
      schema: {type: string, enum: [gestionRiesgo/duraciones]}
  schemas:
    Duracion:
      type: object
      description: A security with its duration band.
      required: [activoNombre, tramo, matriz]
      properties:
        activoNombre: {type: string, description: The security's name.}
        tramo: {type: string, description: The duration band that it falls in.}
        matriz: {type: string, description: The code of its margin matrix.}
  examples:
    whole:
      summary: All rows
      value:
        data:
          - activoNombre: TFIC14240722
            tramo: TRAMO1
            matriz: R11
          - activoNombre: TFIC14260825
            tramo: TRAMO2
            matriz: R12
        codeMessage: 018-03-GDE001
        message: La consulta de duraciones fue exitosa
        error: false
