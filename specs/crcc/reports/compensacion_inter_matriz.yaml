openapi: 3.1.0
info: {title: Compensación Inter-Matriz, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: compensacion_inter_matriz
      summary: Margin offsets between matrices
      description: >-
        The parameters with which the margin calculation offsets long against short positions in
        contracts of two different margin matrices.
      tags: [Margin parameters]
      x-manual:
        section: 3.5 Compensación Inter-Matriz
        title: Compensación Inter-Matriz
        page: 97
        files: [INTERSPR]
      x-availability:
        $ref: ../common.yaml#/availability/unchanging
        audience: &audience [All users]
        products: &products [Derivatives, Fixed income, Equities]
        private: false
      x-errata:
        - says: The table describes `matriz2` as the code of matrix 1.
          chose: It is the second matrix.
          why: The example has different codes in `matriz1` and `matriz2`.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: compensacion_inter_matriz_historicos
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
                        items: {$ref: "#/components/schemas/CompensacionInterMatriz"}
                      - $ref: "#/components/schemas/CompensacionInterMatrizPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: compensacion_inter_matriz_historicos
      summary: Margin offsets between matrices, over a range of sessions
      tags: [Margin parameters]
      x-manual:
        section: 3.5 Compensación Inter-Matriz
        title: Compensación Inter-Matriz
        page: 97
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: false
      x-rows: [data]
      # The manual's session has 1,135 rows, and history cannot page.
      x-window: {$ref: ../common.yaml#/window, days: 31}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {fechaInicio: 2024-03-02, fechaFin: 2024-04-02, segmentoId: C2}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/CompensacionInterMatriz"}}}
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
      schema: {type: string, enum: [gestionOperaciones/compensacionInterMatriz]}
  schemas:
    CompensacionInterMatrizPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/CompensacionInterMatriz"}}}
    CompensacionInterMatriz:
      type: object
      description: The offset between one pair of matrices.
      required: [fecha, segmentoId, prioridad, matriz1, descuento1, factor1, matriz2, descuento2,
        factor2]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        prioridad: {type: string, description: The pair's place in the order of offsets.}
        matriz1: {type: string, description: The first matrix's code.}
        descuento1: {type: number, description: The discount on the first matrix's side.}
        factor1: {type: number, description: The offset multiplier of the first matrix.}
        matriz2: {type: string, description: The second matrix's code.}
        descuento2: {type: number, description: The discount on the second matrix's side.}
        factor2: {type: number, description: The offset multiplier of the second matrix.}
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - fecha: 2024-04-02 00:00:00
            segmentoId: C2
            prioridad: "001"
            matriz1: "016"
            descuento1: 80
            factor1: 25
            matriz2: "006"
            descuento2: 80
            factor2: 1
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, last: false, totalPages: 23, totalElements: 1135, size: 50,
          number: 0, first: true, numberOfElements: 50, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
