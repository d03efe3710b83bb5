openapi: 3.1.0
info: {title: Sensibilidades Segmento Swaps, version: "14.0"}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_sensibilidad
      summary: Rate sensitivities of swap positions, by account and curve point
      tags: [Collateral and risk]
      x-manual: {section: 3.2 Sensibilidades Segmento Swaps, page: 30, since: "11.0"}
      x-availability:
        text: After the session closes, and unchanged from then on.
        after: cierre_segmentos
        audience: [Member, Clearing member]
        products: [Swaps]
        private: true
      x-errata:
        - says: The table types `diferenciaDias` as text; the examples have a number.
          chose: An integer, read from either.
          why: It counts days.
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
          required: true
          description: The segment; C9 is swaps and C6 is foreign exchange.
          schema: {$ref: ../common.yaml#/schemas/Segmento}
          example: C9
          x-filter: segmentoId
          x-codes: {missing: OPE009, invalid: OPE009}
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
                          - {type: array, items: {$ref: "#/components/schemas/Sensibilidad"}}
                          - $ref: "#/components/schemas/SensibilidadPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: swaps_sensibilidad_historicos
      summary: Rate sensitivities of swap positions over a range of sessions
      tags: [Collateral and risk]
      x-manual: {section: 3.2 Sensibilidades Segmento Swaps, page: 30, since: "11.0"}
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
          required: true
          description: The segment; C9 is swaps and C6 is foreign exchange.
          schema: {$ref: ../common.yaml#/schemas/Segmento}
          example: C9
          x-filter: segmentoId
          x-codes: {missing: OPE009, invalid: OPE009}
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
                        items: {$ref: "#/components/schemas/Sensibilidad"}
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
      schema: {type: string, enum: [gestionOperaciones/swaps/sensibilidad]}
  schemas:
    SensibilidadPage:
      allOf:
        - $ref: ../common.yaml#/schemas/Page
        - required: [content]
          properties:
            content:
              description: This page's rows.
              type: array
              items: {$ref: "#/components/schemas/Sensibilidad"}
    Sensibilidad:
      type: object
      description: One account's sensitivity to one point of a curve.
      required: [segmentoId, fecha, miembroId, miembroLiqId, cuentaColateralId,
        cuentaColateralTitular, cuentaColateralIdentificacion, cuentaColateralTipo, idIndice,
        fechaVencimiento, diferenciaDias, knotPoint, divisa, zeroDelta, zeroGamma, grupoSwaps]
      properties:
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        fecha: {$ref: ../common.yaml#/schemas/Fecha, description: The session's day.}
        miembroId: {type: string, description: The member that holds the collateral account.}
        miembroLiqId: {type: string, description: The clearing member.}
        cuentaColateralId: {type: string, description: The collateral account.}
        cuentaColateralTitular: {type: string, description: The collateral account's holder.}
        cuentaColateralIdentificacion:
          type: string
          description: The holder's document, as its type, a dash and its number.
        cuentaColateralTipo: {$ref: ../common.yaml#/schemas/TipoCuenta}
        idIndice: {type: string, description: The rate index that the curve belongs to.}
        fechaVencimiento:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that the point matures.
        diferenciaDias:
          type: [integer, string]
          format: integer
          description: The days from the session to that day.
        knotPoint: {type: string, description: "The point of the curve, such as ON for overnight."}
        divisa: {type: string, description: The currency of the sensitivity.}
        zeroDelta: {type: number, description: The first-order sensitivity to the zero rate.}
        zeroGamma: {type: number, description: The second-order sensitivity to the zero rate.}
        grupoSwaps: {type: string, description: The swaps' netting group.}
  examples:
    whole:
      summary: Without paging
      value:
        data:
          - &row
            segmentoId: C9
            fecha: 2024-10-07 00:00:00
            miembroId: T909
            miembroLiqId: T909
            cuentaColateralId: P92
            cuentaColateralTitular: "PRUEBA IRS "
            cuentaColateralIdentificacion: NIT-900000009
            cuentaColateralTipo: PP
            idIndice: IBRLIBOR
            fechaVencimiento: 2024-10-08 00:00:00
            diferenciaDias: 1
            knotPoint: "ON"
            divisa: COP
            zeroDelta: 0
            zeroGamma: 0
            grupoSwaps: GRP_CMP_2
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
