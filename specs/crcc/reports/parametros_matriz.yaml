openapi: 3.1.0
info: {title: Parámetros de la matriz de garantías, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: parametros_matriz
      summary: Parameters of each margin matrix
      description: >-
        The price and volatility moves that each margin matrix covers, and its rule for large
        positions.
      tags: [Margin parameters]
      x-manual:
        section: 3.5 Parámetros de la matriz de garantías
        title: Parámetros de la matriz de garantías
        page: 100
        files: [VALARRAYS]
      x-availability:
        $ref: ../common.yaml#/availability/unchanging
        audience: &audience [All users]
        products: &products [Derivatives, Fixed income, Equities]
        private: false
      x-errata:
        - says: The example without paging has lost the fields before `deltaVolatilidad`.
          chose: The paged example's values for them.
          why: What remains of it agrees with the table.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: parametros_matriz_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2023-07-24, segmentoId: CV}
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
                      - {type: array, items: {$ref: "#/components/schemas/ParametroMatriz"}}
                      - $ref: "#/components/schemas/ParametrosMatrizPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: parametros_matriz_historicos
      summary: Parameters of each margin matrix, over a range of sessions
      tags: [Margin parameters]
      x-manual:
        section: 3.5 Parámetros de la matriz de garantías
        title: Parámetros de la matriz de garantías
        page: 100
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: false
      x-errata:
        - says: The example address runs from 2023-07-24 back to 2023-06-24.
          chose: The same two days, the earlier one first.
          why: Error OPE007 refuses a range that ends before it starts.
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {fechaInicio: 2023-06-24, fechaFin: 2023-07-24, segmentoId: CV}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/ParametroMatriz"}}}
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
      schema: {type: string, enum: [gestionOperaciones/parametrosMatriz]}
  schemas:
    ParametrosMatrizPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/ParametroMatriz"}}}
    ParametroMatriz:
      type: object
      description: One margin matrix's parameters in a session.
      required: [fecha, segmentoId, matriz, tipoVencimiento, numeroColumnas, tipoFluctuacion,
        fluctuacionCrecimiento, fluctuacionDecrecimiento, aplicacionVolatilidad, deltaVolatilidad,
        contratoGrupo, contratoTipo, deltaGrandesPosiciones, diasCierreGrandesPosiciones]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        matriz: {type: string, description: The margin matrix's code.}
        tipoVencimiento: {type: string, description: "The expiry type, as one letter or digit."}
        numeroColumnas: {type: integer, description: How many columns the matrix has., maximum: 41}
        tipoFluctuacion:
          type: string
          description: How the price moves are expressed.
          enum: [P, T]
          x-meanings: {P: As a percentage, T: In units of price}
          x-labels: {P: Porcentaje, T: Por precio}
        fluctuacionCrecimiento:
          type: number
          description: The price rise that the matrix covers, on its left side.
        fluctuacionDecrecimiento:
          type: number
          description: The price fall that the matrix covers, on its right side.
        aplicacionVolatilidad:
          type: string
          description: How `deltaVolatilidad` is applied.
          enum: [P, A]
          x-meanings: {P: As a percentage of the volatility, A: Added to the volatility}
          x-labels: {P: Porcentual, A: Aditiva}
        deltaVolatilidad: {type: number, description: The size of the volatility move.}
        contratoGrupo:
          type: string
          description: >-
            The group of the reference contract for offsets between different underlyings.
        contratoTipo: {type: string, description: The type of that reference contract.}
        deltaGrandesPosiciones:
          type: number
          description: The delta from which a position is margined as a large one.
        diasCierreGrandesPosiciones:
          type: integer
          description: The days allowed for closing out a large position.
  examples:
    whole:
      summary: Without paging (its first nine fields are illustrative)
      value:
        data:
          - fecha: 2024-03-04 00:00:00
            segmentoId: C2
            matriz: "001"
            tipoVencimiento: S
            numeroColumnas: 11
            tipoFluctuacion: P
            fluctuacionCrecimiento: 2.9
            fluctuacionDecrecimiento: 2.9
            aplicacionVolatilidad: P
            deltaVolatilidad: 1
            contratoGrupo: GA
            contratoTipo: "0100"
            deltaGrandesPosiciones: 19022048
            diasCierreGrandesPosiciones: 2
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data:
          content:
            - fecha: 2024-03-04 00:00:00
              segmentoId: C2
              matriz: "001"
              tipoVencimiento: S
              numeroColumnas: 11
              tipoFluctuacion: P
              fluctuacionCrecimiento: 2.9
              fluctuacionDecrecimiento: 2.9
              aplicacionVolatilidad: P
              deltaVolatilidad: 1
              contratoGrupo: "01"
              contratoTipo: FR01
              deltaGrandesPosiciones: 0
              diasCierreGrandesPosiciones: 2
          last: false
          totalPages: 4
          totalElements: 154
          size: 50
          number: 0
          first: true
          numberOfElements: 50
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
