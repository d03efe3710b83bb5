openapi: 3.1.0
info: {title: Garantía Exigida, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: garantia_exigida
      summary: The steps of each collateral account's daily margin
      description: >-
        The matrix, delta and group figures apply to derivatives and fixed income only, and
        `primaGarantia` to equities only.
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Garantía Exigida
        title: Garantía Exigida
        page: 13
        files: [INIMARGINCALC]
      x-availability:
        $ref: ../common.yaml#/availability/afterClose
        audience: &audience [Member, Clearing member, Regulator]
        products: &products [Derivatives, Fixed income, Equities, Swaps]
        private: true
      x-errata:
        - says: The example without paging starts at `garantiaTimeSpread`.
          chose: The fields before it come from the paged example.
          why: The two agree in every field that both show.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: garantia_exigida_historicos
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
                      - {type: array, items: {$ref: "#/components/schemas/GarantiaExigida"}}
                      - $ref: "#/components/schemas/GarantiaExigidaPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: garantia_exigida_historicos
      summary: The steps of the daily margin over a range of sessions
      tags: [Collateral and risk]
      x-manual: {section: 3.2 Garantía Exigida, title: Garantía Exigida, page: 13, since: "8.0"}
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 7}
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
                properties: {data: {items: {$ref: "#/components/schemas/GarantiaExigida"}}}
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
      schema: {type: string, enum: [gestionOperaciones/garantiaExigida]}
  schemas:
    GarantiaExigidaPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/GarantiaExigida"}}}
    GarantiaExigida:
      type: object
      description: One account's margin calculation in one matrix.
      allOf:
        - $ref: ../common.yaml#/schemas/Sesion
        - $ref: ../common.yaml#/schemas/Colateral
      required: [divisa, variationMarginPendiente, garantiaFinalTotal]
      properties:
        matriz: {type: string, description: The margin matrix's code; leading zeros count.}
        garantiaPosicionNeta: {type: number, description: The margin on the net position.}
        garantiaTimeSpread: {type: number, description: The margin on spreads between expiries.}
        deltaPosicionCompra: {type: number, description: The delta of the long position.}
        deltaPosicionVenta: {type: number, description: The delta of the short position.}
        deltaNeta: {type: number, description: The net delta; negative when short.}
        deltaGrupo: {type: number, description: The delta of the group.}
        descuentoSpread: {type: number, description: The credit for spreads.}
        deltaFinal: {type: number, description: The delta at the end of the calculation.}
        garantiaGrupo: {type: number, description: The margin of the group.}
        garantiaFinal: {type: number, description: The margin at the end of the calculation.}
        divisa: {type: string, description: The currency of the amounts.}
        garantiaGrupoNeta: {type: number, description: The net margin of the group.}
        variationMarginPendiente: {type: number, description: The variation margin not yet settled.}
        deltaNetaInicial:
          type: number
          description: The net delta that the calculation starts from.
        primaGarantia: {type: number, description: The premium part of the margin.}
        garantiaFinalTotal: {type: number, description: The total margin required.}
        tipoCalculo:
          type: integer
          description: The kind of calculation. The manual lists no codes.
          x-since: "12.0"
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - fecha: 2024-03-27 00:00:00
            segmentoId: C2
            miembroId: T904
            miembroLiqId: T904
            cuentaColateralId: P91
            cuentaColateralTitular: COMISIONISTA DE EJEMPLO SA
            cuentaColateralIdentificacion: NIT-900000004
            cuentaColateralTipo: PP
            matriz: "004"
            garantiaPosicionNeta: 371085000
            garantiaTimeSpread: 0
            deltaPosicionCompra: 0
            deltaPosicionVenta: 1500000
            deltaNeta: -1500000
            deltaGrupo: -1500000
            descuentoSpread: 0
            deltaFinal: -1500000
            garantiaGrupo: 371085000
            garantiaFinal: 371085000
            divisa: COP
            garantiaGrupoNeta: 371085000
            variationMarginPendiente: 0
            deltaNetaInicial: -1500000
            primaGarantia: 0
            garantiaFinalTotal: 371085000
            tipoCalculo: 1
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, last: true, totalElements: 4, totalPages: 1, size: 20, number: 0,
          first: true, numberOfElements: 4, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
