openapi: 3.1.0
info: {title: Precios de Contratos, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: precios_contratos
      summary: Contract prices of a session
      description: Each contract's opening, traded and closing prices.
      tags: [Public data]
      x-manual:
        section: 3.6 Precios de Contratos
        title: Precios de Contratos
        page: 117
        files: [CONTRSTAT]
      x-availability:
        text: After the session closes.
        after: cierre_segmentos
        audience: &audience [All users]
        products: &products [Derivatives, Fixed income, Equities]
        private: false
      x-errata:
        - says: The table calls the reply a list of holidays and of movements.
          chose: A list of prices.
          why: Its fields and both examples are prices.
        - says: The paged example has lost the fields before `contratoNombre`.
          chose: Illustrative values for them.
          why: What remains of it agrees with the table.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: precios_contratos_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2024-03-15, segmentoId: CV}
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
                      - {type: array, items: {$ref: "#/components/schemas/PrecioContrato"}}
                      - $ref: "#/components/schemas/PreciosContratosPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: precios_contratos_historicos
      summary: Contract prices over a range of sessions
      tags: [Public data]
      x-manual:
        section: 3.6 Precios de Contratos
        title: Precios de Contratos
        page: 117
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: false
      x-rows: [data]
      # Every contract has a row in each session, and history cannot page.
      x-window: {$ref: ../common.yaml#/window, days: 7}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {fechaInicio: 2024-02-15, fechaFin: 2024-03-15, segmentoId: CV}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/PrecioContrato"}}}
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
      schema: {type: string, enum: [gestionOperaciones/preciosContratos]}
  schemas:
    PreciosContratosPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/PrecioContrato"}}}
    PrecioContrato:
      type: object
      description: One contract's prices in a session.
      allOf:
        - $ref: ../common.yaml#/schemas/Sesion
        - $ref: ../common.yaml#/schemas/ContratoNegociado
      required: [alto, bajo, primero, ultimo, cierre, apertura, volatilidadApertura, deltaApertura]
      properties:
        alto: {type: number, description: The session's highest price.}
        bajo: {type: number, description: The session's lowest price.}
        primero: {type: number, description: The session's first price.}
        ultimo: {type: number, description: The session's last price.}
        cierre: {type: number, description: The closing price.}
        apertura: {type: number, description: The opening price.}
        volatilidadApertura:
          type: number
          description: The volatility at the previous session's close.
        deltaApertura: {type: number, description: The delta at the previous session's close.}
  examples:
    whole:
      summary: Without paging
      value:
        data:
          - fecha: 2024-03-15 00:00:00
            segmentoId: C2
            contratoId: "20921"
            contratoNombre: FECOM49F
            contratoFechaVencimiento: 2049-06-30 00:00:00
            contratoMultiplicador: 1
            alto: 0
            bajo: 0
            primero: 0
            ultimo: 0
            cierre: 2055
            apertura: 2055
            volatilidadApertura: 0.01
            deltaApertura: 1
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row (its first three fields are illustrative)
      value:
        data:
          content:
            - fecha: 2024-03-15 00:00:00
              segmentoId: CV
              contratoId: "20922"
              contratoNombre: CAAPL
              contratoFechaVencimiento: 2060-08-10 00:00:00
              contratoMultiplicador: 1
              alto: 0
              bajo: 0
              primero: 0
              ultimo: 0
              cierre: 732744.65
              apertura: 666777.48
              volatilidadApertura: 0.01
              deltaApertura: 1
          last: false
          totalElements: 147
          totalPages: 3
          size: 50
          number: 0
          first: true
          numberOfElements: 50
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
