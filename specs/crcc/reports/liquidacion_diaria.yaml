openapi: 3.1.0
info: {title: Importes por titular de las liquidaciones y garantías diarias, version: "14.0"}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: liquidacion_diaria
      summary: Daily margin and settlement amounts, by collateral account
      description: Also known as ACCOUNTSETTL.
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Importes por titular de las liquidaciones y garantías diarias
        page: 19
      x-availability:
        text: After the session closes, and unchanged from then on.
        after: cierre_segmentos
        audience: [Member, Clearing member]
        products: [Derivatives, Fixed income, Equities, Swaps]
        private: true
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fecha
          in: query
          required: true
          description: The session's day.
          schema: {type: string, format: date}
          example: 2024-03-20
          x-filter: {field: fecha, match: day}
          x-codes: {missing: OPE003, invalid: OPE004}
        - name: segmentoId
          in: query
          description: Only this segment.
          schema: {$ref: ../common.yaml#/schemas/Segmento}
          example: CV
          x-filter: segmentoId
          x-codes: {invalid: OPE009}
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      responses:
        "200":
          description: All rows, or one page of them.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: ../common.yaml#/schemas/Envelope
                  - properties:
                      data:
                        description: The rows, or a page with `paginado`.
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
        page: 19
        since: "8.0"
      x-availability: {text: Sessions from January 2019 on., private: true}
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 14}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fechaInicio
          in: query
          required: true
          description: The first day of the range.
          schema: {type: string, format: date}
          example: 2024-03-20
          x-filter: {field: fecha, match: from}
          x-codes: {missing: OPE005, invalid: OPE005}
        - name: fechaFin
          in: query
          required: true
          description: The last day of the range.
          schema: {type: string, format: date}
          example: 2024-03-20
          x-filter: {field: fecha, match: to}
          x-codes: {missing: OPE006, invalid: OPE006}
        - name: segmentoId
          in: query
          description: Only this segment.
          schema: {$ref: ../common.yaml#/schemas/Segmento}
          example: CV
          x-filter: segmentoId
          x-codes: {invalid: OPE009}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: ../common.yaml#/schemas/Envelope
                  - properties:
                      data:
                        description: The rows.
                        type: array
                        items: {$ref: "#/components/schemas/LiquidacionDiaria"}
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
      allOf:
        - $ref: ../common.yaml#/schemas/Page
        - required: [content]
          properties:
            content:
              description: This page's rows.
              type: array
              items: {$ref: "#/components/schemas/LiquidacionDiaria"}
    LiquidacionDiaria:
      type: object
      description: One account's margin and settlement in a session.
      required: [fecha, segmentoId, miembroId, miembroLiqId, cuentaColateralId,
        cuentaColateralTitular, cuentaColateralIdentificacion, cuentaColateralTipo, divisa,
        garantiaDiaria, perdidaGanancia, prima, pai, pagoAdicional, cupon]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/Fecha, description: The session's day.}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        miembroId: {type: string, description: The member that holds the collateral account.}
        miembroLiqId: {type: string, description: The clearing member.}
        cuentaColateralId: {type: string, description: The collateral account.}
        cuentaColateralTitular: {type: string, description: The collateral account's holder.}
        cuentaColateralIdentificacion:
          type: string
          description: The holder's document, as its type, a dash and its number.
        cuentaColateralTipo: {$ref: ../common.yaml#/schemas/TipoCuenta}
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
        data:
          - &row
            fecha: 2024-03-06 00:00:00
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
        data:
          content: [*row]
          pageable:
            sort: {sorted: false, unsorted: true, empty: true}
            offset: 0
            pageNumber: 0
            pageSize: 50
            paged: true
            unpaged: false
          last: false
          totalPages: 83
          totalElements: 4140
          size: 50
          number: 0
          sort: {sorted: false, unsorted: true, empty: true}
          first: true
          numberOfElements: 50
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
