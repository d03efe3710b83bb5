openapi: 3.1.0
info: {title: Posición Abierta Detalle, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: posicion_abierta_detalle
      summary: Open positions, by position account and contract
      tags: [Operations]
      x-manual:
        section: 3.3 Posición Abierta Detalle
        title: Posición Abierta Detalle
        page: 41
        files: [OPENPOSITION]
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: &audience [Member, Clearing member]
        products: &products [Derivatives, Fixed income, Equities]
        private: true
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: posicion_abierta_detalle_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2023-02-20, segmentoId: CV}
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
                        items: {$ref: "#/components/schemas/PosicionAbiertaDetalle"}
                      - $ref: "#/components/schemas/PosicionAbiertaDetallePage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: posicion_abierta_detalle_historicos
      summary: Open positions by position account over a range of sessions
      tags: [Operations]
      x-manual:
        section: 3.3 Posición Abierta Detalle
        title: Posición Abierta Detalle
        page: 41
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 3}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {fechaInicio: 2023-01-20, fechaFin: 2023-02-20, segmentoId: CV}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/PosicionAbiertaDetalle"}}}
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
      schema: {type: string, enum: [gestionOperaciones/posicionAbiertaDetalle]}
  schemas:
    PosicionAbiertaDetallePage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/PosicionAbiertaDetalle"}}}
    PosicionAbiertaDetalle:
      type: object
      description: One position account's open position in one contract.
      allOf:
        - $ref: ../common.yaml#/schemas/Sesion
        - $ref: ../common.yaml#/schemas/ColateralConPosicion
        - $ref: ../common.yaml#/schemas/ContratoNegociado
      required: [nominalCompra, nominalVenta, efectivoCompra, efectivoVenta]
      properties:
        nominalCompra: {type: number, description: The long position.}
        nominalVenta: {type: number, description: The short position.}
        efectivoCompra: {type: number, description: The cash value of the long position.}
        efectivoVenta: {type: number, description: The cash value of the short position.}
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - fecha: 2024-04-12 00:00:00
            segmentoId: C8
            miembroId: T905
            miembroLiqId: T905
            cuentaPosicionId: A0501
            cuentaColateralId: A05
            cuentaColateralTitular: "TITULAR DE EJEMPLO TRES "
            cuentaColateralIdentificacion: NIT-900000007
            cuentaColateralTipo: PT
            contratoId: ACCI AL
            contratoNombre: BCOLOMBIA
            contratoFechaVencimiento: 2060-08-10 00:00:00
            contratoMultiplicador: 1
            nominalCompra: 0
            nominalVenta: 5000
            efectivoCompra: 0
            efectivoVenta: 54280000
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, totalPages: 1, totalElements: 8, last: true, size: 20, number: 0,
          numberOfElements: 8, first: true, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
