openapi: 3.1.0
info: {title: Curvas Segmentos Swaps, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_curvas
      summary: Swap curves of a session
      description: The points of the rate curves loaded for the swaps segment, C9.
      tags: [Public data]
      x-manual:
        section: 3.6 Curvas Segmentos Swaps
        title: Curvas Segmentos Swaps
        page: 122
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/growing
        audience: [All users]
        products: [Swaps]
        private: false
      x-errata:
        - says: The tables speak of a list of contracts.
          chose: A list of curve points.
          why: The wording is copied from `contratos`; the fields and the examples are not.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: swaps_curvas_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaSesion
        - $ref: ../common.yaml#/parameters/segmentoIdSwapsUnfiltered
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fechaSesion: 2024-03-01, segmentoId: C9}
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
                      - {type: array, items: {$ref: "#/components/schemas/PuntoCurva"}}
                      - $ref: "#/components/schemas/SwapsCurvasPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
components:
  parameters:
    msTarget:
      name: msTarget
      in: query
      required: true
      description: Selects this report.
      schema: {type: string, enum: [gestionOperaciones/swaps/curvas]}
  schemas:
    SwapsCurvasPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/PuntoCurva"}}}
    PuntoCurva:
      type: object
      description: One maturity on a rate curve.
      required: [fecha, nombreCurva, indiceReferencia, divisa, fechaCaptura, fechaCierreCurva,
        fechaVencimiento, zeroRate, discount]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        nombreCurva: {type: string, description: The curve's name.}
        indiceReferencia: {type: string, description: The curve's reference index.}
        divisa: {type: string, description: The curve's currency.}
        fechaCaptura:
          anyOf: [{$ref: ../common.yaml#/schemas/Fecha}, {type: "null"}]
          description: When the curve was captured.
        fechaCierreCurva:
          $ref: ../common.yaml#/schemas/Fecha
          description: When the curve was closed.
        fechaVencimiento:
          $ref: ../common.yaml#/schemas/Fecha
          description: This point's maturity. Compare its `.date()`.
        zeroRate: {type: number, description: The zero-coupon rate to that maturity.}
        discount: {type: number, description: The discount factor to that maturity.}
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - fecha: 2024-10-07 00:00:00
            nombreCurva: IBRLIBOR
            indiceReferencia: "ON"
            divisa: USD
            fechaCaptura: null
            fechaCierreCurva: 2024-10-07 07:35:34
            fechaVencimiento: 2024-10-08 00:00:00
            zeroRate: -0.0249670025224163
            discount: 1.000068405086158
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The only page, cut to one row
      value:
        data: {content: *rows, last: true, totalPages: 1, totalElements: 9, size: 50, number: 0,
          first: true, numberOfElements: 9, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
