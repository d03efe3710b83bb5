openapi: 3.1.0
info: {title: Posición Abierta Detalle, version: "14.0"}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: posicion_abierta_detalle
      summary: Open positions, by position account and contract
      description: Also known as OPENPOSITION.
      tags: [Operations]
      x-manual: {section: 3.3 Posición Abierta Detalle, page: 41}
      x-availability:
        text: From the start of the session. Rows may be added, changed or removed at any time.
        audience: [Member, Clearing member]
        products: [Derivatives, Fixed income, Equities]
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
          example: 2023-02-20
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
      x-manual: {section: 3.3 Posición Abierta Detalle, page: 41, since: "8.0"}
      x-availability: {text: Sessions from January 2019 on., private: true}
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 3}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fechaInicio
          in: query
          required: true
          description: The first day of the range.
          schema: {type: string, format: date}
          example: 2023-01-20
          x-filter: {field: fecha, match: from}
          x-codes: {missing: OPE005, invalid: OPE005}
        - name: fechaFin
          in: query
          required: true
          description: The last day of the range.
          schema: {type: string, format: date}
          example: 2023-02-20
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
                        items: {$ref: "#/components/schemas/PosicionAbiertaDetalle"}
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
      allOf:
        - $ref: ../common.yaml#/schemas/Page
        - required: [content]
          properties:
            content:
              description: This page's rows.
              type: array
              items: {$ref: "#/components/schemas/PosicionAbiertaDetalle"}
    PosicionAbiertaDetalle:
      type: object
      description: One position account's open position in one contract.
      required: [fecha, segmentoId, miembroId, miembroLiqId, cuentaPosicionId, cuentaColateralId,
        cuentaColateralTitular, cuentaColateralIdentificacion, cuentaColateralTipo, contratoId,
        contratoNombre, contratoFechaVencimiento, contratoMultiplicador, nominalCompra,
        nominalVenta, efectivoCompra, efectivoVenta]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/Fecha, description: The session's day.}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        miembroId: {type: string, description: The member that holds the collateral account.}
        miembroLiqId: {type: string, description: The clearing member.}
        cuentaPosicionId: {type: string, description: The position account.}
        cuentaColateralId: {type: string, description: The collateral account.}
        cuentaColateralTitular: {type: string, description: The collateral account's holder.}
        cuentaColateralIdentificacion:
          type: string
          description: The holder's document, as its type, a dash and its number.
        cuentaColateralTipo: {$ref: ../common.yaml#/schemas/TipoCuenta}
        contratoId: {type: string, description: The contract's code; leading zeros count.}
        contratoNombre: {type: string, description: The contract's name.}
        contratoFechaVencimiento: {$ref: ../common.yaml#/schemas/Fecha, description: Its expiry.}
        contratoMultiplicador: {type: number, description: The contract's multiplier.}
        nominalCompra: {type: number, description: The long position.}
        nominalVenta: {type: number, description: The short position.}
        efectivoCompra: {type: number, description: The cash value of the long position.}
        efectivoVenta: {type: number, description: The cash value of the short position.}
  examples:
    whole:
      summary: Without paging
      value:
        data:
          - &row
            fecha: 2024-04-12 00:00:00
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
        data:
          content: [*row]
          pageable:
            sort: {unsorted: true, sorted: false, empty: true}
            offset: 0
            pageSize: 20
            pageNumber: 0
            paged: true
            unpaged: false
          totalPages: 1
          totalElements: 8
          last: true
          size: 20
          number: 0
          sort: {unsorted: true, sorted: false, empty: true}
          numberOfElements: 8
          first: true
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
