openapi: 3.1.0
info: {title: Posición Abierta Total, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: posicion_abierta_total
      summary: Open positions, by collateral account and contract
      description: Accounts without a position are left out.
      tags: [Operations]
      x-manual:
        section: 3.3 Posición Abierta Total
        title: Posición Abierta Total
        page: 45
        files: [MARGINOPENPOSITION]
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: &audience [Member, Clearing member, Regulator]
        products: &products [Derivatives, Fixed income, Equities]
        private: true
      x-errata:
        - says: The paged example's row starts at `contratoNombre`.
          chose: >-
            The fields before it are illustrative: the other example's, with the request's segment
            and a made-up `contratoId`.
          why: The table gives both replies the same fields.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: posicion_abierta_total_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2023-08-10, segmentoId: C2}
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
                        items: {$ref: "#/components/schemas/PosicionAbiertaTotal"}
                      - $ref: "#/components/schemas/PosicionAbiertaTotalPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: posicion_abierta_total_historicos
      summary: Open positions by collateral account over a range of sessions
      tags: [Operations]
      x-manual:
        section: 3.3 Posición Abierta Total
        title: Posición Abierta Total
        page: 45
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
      x-parameter-examples: {fechaInicio: 2023-07-10, fechaFin: 2023-08-10, segmentoId: C2}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/PosicionAbiertaTotal"}}}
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
      schema: {type: string, enum: [gestionOperaciones/posicionAbiertaTotal]}
  schemas:
    PosicionAbiertaTotalPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/PosicionAbiertaTotal"}}}
    PosicionAbiertaTotal:
      type: object
      description: One collateral account's open position in one contract.
      allOf:
        - $ref: ../common.yaml#/schemas/Sesion
        - $ref: ../common.yaml#/schemas/Colateral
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
        data:
          - fecha: 2024-04-12 00:00:00
            segmentoId: CV
            miembroId: T905
            miembroLiqId: T905
            cuentaColateralId: OSA
            cuentaColateralTitular: Corredores de Ejemplo S.A.
            cuentaColateralIdentificacion: NIT-900000005
            cuentaColateralTipo: PT
            contratoId: "00015301"
            contratoNombre: CPFAVH271223
            contratoFechaVencimiento: 2023-12-27 00:00:00
            contratoMultiplicador: 1
            nominalCompra: 400
            nominalVenta: 700
            efectivoCompra: 1200000
            efectivoVenta: 2100000
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row; the fields before `contratoNombre` are illustrative
      value:
        data:
          content:
            - fecha: 2024-04-12 00:00:00
              segmentoId: C2
              miembroId: T905
              miembroLiqId: T905
              cuentaColateralId: OSA
              cuentaColateralTitular: Corredores de Ejemplo S.A.
              cuentaColateralIdentificacion: NIT-900000005
              cuentaColateralTipo: PT
              contratoId: "00015302"
              contratoNombre: TRMK24F
              contratoFechaVencimiento: 2024-05-08 00:00:00
              contratoMultiplicador: 50000
              nominalCompra: 0
              nominalVenta: 100
              efectivoCompra: 0
              efectivoVenta: 19500000000
          totalPages: 1404
          totalElements: 28071
          last: false
          size: 20
          number: 0
          numberOfElements: 20
          first: true
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
