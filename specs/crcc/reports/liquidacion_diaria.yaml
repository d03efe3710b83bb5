openapi: 3.1.0
info: {title: Importes por titular de las liquidaciones y garantías diarias, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: liquidacion_diaria
      summary: Daily margin and settlement amounts, by collateral account
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Importes por titular de las liquidaciones y garantías diarias
        title: Importes por titular de las liquidaciones y garantías diarias
        page: 19
        files: [ACCOUNTSETTL]
      x-availability:
        $ref: ../common.yaml#/availability/afterClose
        audience: &audience [Member, Clearing member]
        products: &products [Derivatives, Fixed income, Equities, Swaps]
        private: true
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: liquidacion_diaria_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2024-03-20, segmentoId: CV}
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
                      - {type: array, items: {$ref: "#/components/schemas/LiquidacionDiaria"}}
                      - $ref: "#/components/schemas/LiquidacionDiariaPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: liquidacion_diaria_historicos
      summary: Daily margin and settlement amounts over a range of sessions
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Importes por titular de las liquidaciones y garantías diarias
        title: Importes por titular de las liquidaciones y garantías diarias
        page: 19
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 14}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {fechaInicio: 2024-03-20, fechaFin: 2024-03-20, segmentoId: CV}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/LiquidacionDiaria"}}}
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
      schema: {type: string, enum: [gestionOperaciones/liquidacionDiaria]}
  schemas:
    LiquidacionDiariaPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/LiquidacionDiaria"}}}
    LiquidacionDiaria:
      type: object
      description: One account's margin and settlement in a session.
      allOf:
        - $ref: ../common.yaml#/schemas/Sesion
        - $ref: ../common.yaml#/schemas/Colateral
      required: [divisa, garantiaDiaria, perdidaGanancia, prima, pai, pagoAdicional, cupon]
      properties:
        divisa: {type: string, description: The currency of the amounts.}
        garantiaDiaria: {type: number, description: The daily margin.}
        perdidaGanancia: {type: number, description: The profit or loss.}
        prima: {type: number, description: The option premiums.}
        pai: {type: [number, "null"], description: The price alignment interest.}
        pagoAdicional: {type: [number, "null"], description: The additional payments.}
        cupon: {type: [number, "null"], description: The coupon amount.}
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - fecha: 2024-03-06 00:00:00
            segmentoId: CV
            miembroId: T905
            miembroLiqId: T905
            cuentaColateralId: A03
            cuentaColateralTitular: SEGUROS DE EJEMPLO S.A.
            cuentaColateralIdentificacion: NIT-900000003
            cuentaColateralTipo: PT
            divisa: COP
            garantiaDiaria: 0
            perdidaGanancia: 0
            prima: 0
            pai: null
            pagoAdicional: null
            cupon: null
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, last: false, totalPages: 83, totalElements: 4140, size: 50,
          number: 0, first: true, numberOfElements: 50, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
