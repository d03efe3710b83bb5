openapi: 3.1.0
info: {title: Compensación Intra-Matriz, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: compensacion_intra_matriz
      summary: Margin offsets within a matrix
      description: >-
        The parameters with which the margin calculation offsets long against short positions in
        contracts of one margin matrix.
      tags: [Margin parameters]
      x-manual:
        section: 3.5 Compensación Intra-Matriz
        title: Compensación Intra-Matriz
        page: 94
        files: [INTRASPR]
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: &audience [All users]
        products: &products [Derivatives, Fixed income, Equities]
        private: false
      x-errata:
        - says: The table has `Spread`, and the example `spread`.
          chose: "`spread`."
          why: The example is a real reply. A `Spread` would be kept in `extra`, with a warning.
          names: [Spread]
          only-in: table
        - $ref: ../common.yaml#/errata/noWholeExample
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: compensacion_intra_matriz_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2024-04-02, segmentoId: C2}
      responses:
        "200":
          description: All rows, or one page of them.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/RowsOrPage
                properties:
                  data:
                    oneOf:
                      - type: array
                        items: {$ref: "#/components/schemas/CompensacionIntraMatriz"}
                      - $ref: "#/components/schemas/CompensacionIntraMatrizPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: compensacion_intra_matriz_historicos
      summary: Margin offsets within a matrix, over a range of sessions
      tags: [Margin parameters]
      x-manual:
        section: 3.5 Compensación Intra-Matriz
        title: Compensación Intra-Matriz
        page: 94
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: false
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {fechaInicio: 2024-04-02, fechaFin: 2024-04-02, segmentoId: C2}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/CompensacionIntraMatriz"}}}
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
      schema: {type: string, enum: [gestionOperaciones/compensacionIntraMatriz]}
  schemas:
    CompensacionIntraMatrizPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/CompensacionIntraMatriz"}}}
    CompensacionIntraMatriz:
      type: object
      description: One matrix's parameters for spreads between its expiries.
      required: [fecha, segmentoId, matriz, factor, valorMinimo, spread, hayVencimientosDiarios]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        matriz: {type: string, description: The margin matrix's code.}
        factor: {type: number, description: The factor applied to a spread in this matrix.}
        valorMinimo: {type: number, description: The least value that a spread is given.}
        spread: {type: number, description: The matrix's spread parameter.}
        hayVencimientosDiarios:
          type: string
          description: Whether the matrix has daily expiries.
          enum: [S, N]
          x-meanings:
            S: The gap between expiries is counted in days
            N: The gap between expiries is counted in months
          x-labels: {S: En días, N: En meses}
  examples:
    whole:
      summary: Without paging (illustrative)
      value:
        data: &rows
          - fecha: 2024-04-02 00:00:00
            segmentoId: C2
            matriz: "001"
            factor: 1.3
            valorMinimo: 0.82
            spread: 0
            hayVencimientosDiarios: N
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, last: false, totalPages: 2, totalElements: 82, size: 50, number: 0,
          first: true, numberOfElements: 50, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
