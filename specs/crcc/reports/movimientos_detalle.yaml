openapi: 3.1.0
info: {title: Movimientos detalle de Efectivo, version: "14.0"}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: movimientos_detalle
      summary: Cash movements of the multilateral settlement, by account and concept
      description: >-
        What a clearing member pays or receives, broken down by member. Daily and monthly concepts
        are both included. Also known as CPCASHMOVCLM.
      tags: [Operations]
      x-manual: {section: 3.3 Movimientos detalle de Efectivo, page: 56}
      x-availability:
        text: After the session closes, and unchanged from then on.
        after: cierre_segmentos
        audience: [Member, Clearing member, Regulator]
        products: [Derivatives, Fixed income, Equities, Swaps]
        private: true
      x-errata:
        - says: >-
            The addresses have the prefix gestionOperaciones/ twice in `msTarget`; the table has it
            once.
          chose: Once.
          why: No other report doubles it.
          names: [gestionOperaciones/gestionOperaciones/movimientosDetalle]
          only-in: address
        - says: The paged example has `segmentoId`, and the table does not.
          chose: An optional field.
          why: The document's history adds it in version 13.0.
          names: [segmentoId]
          only-in: example
        - says: The example without paging starts at `tarifaConcepto`.
          chose: The fields before it are illustrative, taken from the paged example.
          why: The table gives both replies the same fields.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fecha
          in: query
          required: true
          description: The session's day.
          schema: {type: string, format: date}
          example: 2024-03-06
          x-filter: {field: fecha, match: day}
          x-codes: {missing: OPE003, invalid: OPE004}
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
                          - {type: array, items: {$ref: "#/components/schemas/MovimientoDetalle"}}
                          - $ref: "#/components/schemas/MovimientoDetallePage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: movimientos_detalle_historicos
      summary: Cash movements by account and concept over a range of sessions
      tags: [Operations]
      x-manual: {section: 3.3 Movimientos detalle de Efectivo, page: 56, since: "8.0"}
      x-availability: {text: Sessions from January 2019 on., private: true}
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 31}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fechaInicio
          in: query
          required: true
          description: The first day of the range.
          schema: {type: string, format: date}
          example: 2024-03-06
          x-filter: {field: fecha, match: from}
          x-codes: {missing: OPE005, invalid: OPE005}
        - name: fechaFin
          in: query
          required: true
          description: The last day of the range.
          schema: {type: string, format: date}
          example: 2024-03-06
          x-filter: {field: fecha, match: to}
          x-codes: {missing: OPE006, invalid: OPE006}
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
                        items: {$ref: "#/components/schemas/MovimientoDetalle"}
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
      schema: {type: string, enum: [gestionOperaciones/movimientosDetalle]}
  schemas:
    MovimientoDetallePage:
      allOf:
        - $ref: ../common.yaml#/schemas/Page
        - required: [content]
          properties:
            content:
              description: This page's rows.
              type: array
              items: {$ref: "#/components/schemas/MovimientoDetalle"}
    MovimientoDetalle:
      type: object
      description: One charge or credit to an account.
      required: [fecha, fechaValor, camaraId, miembroId, miembroLiqId, cuentaColateralId,
        cuentaColateralTitular, cuentaColateralIdentificacion, cuentaColateralTipo, tarifaConcepto,
        tarifaDescripcionConcepto, tarifa, divisa]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/Fecha, description: The session's day.}
        fechaValor: {$ref: ../common.yaml#/schemas/Fecha, description: The day that the cash moves.}
        camaraId: {type: string, description: The central counterparty's code.}
        segmentoId:
          $ref: ../common.yaml#/schemas/Segmento
          description: The segment that the movement comes from.
          x-since: "13.0"
        miembroId: {type: string, description: The member that the charge or credit belongs to.}
        miembroLiqId: {type: string, description: The clearing member.}
        cuentaColateralId: {type: string, description: The collateral account.}
        cuentaColateralTitular: {type: string, description: The collateral account's holder.}
        cuentaColateralIdentificacion:
          type: string
          description: The holder's document, as its type, a dash and its number.
        cuentaColateralTipo: {$ref: ../common.yaml#/schemas/TipoCuenta}
        tarifaConcepto:
          type: string
          description: The concept's code. The manual shows only these two.
          x-meanings: {"03": Daily settlement of differences, "04": Clearing and settlement fee}
        tarifaDescripcionConcepto: {type: string, description: The concept's name in Spanish.}
        tarifa:
          type: number
          description: The amount; negative for a charge and positive for a credit.
        divisa: {type: string, description: The currency of the amount.}
  examples:
    whole:
      summary: Without paging; the fields before `tarifaConcepto` are illustrative
      value:
        data:
          - fecha: 2024-02-27 00:00:00
            fechaValor: 2024-02-28 00:00:00
            camaraId: CM
            segmentoId: C2
            miembroId: T905
            miembroLiqId: T905
            cuentaColateralId: 00A
            cuentaColateralTitular: Corredores de Ejemplo S.A.
            cuentaColateralIdentificacion: NIT-900000005
            cuentaColateralTipo: PP
            tarifaConcepto: "03"
            tarifaDescripcionConcepto: Liquidación diaria por diferencias
            tarifa: -674918165
            divisa: COP
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data:
          content:
            - fecha: 2024-02-27 00:00:00
              fechaValor: 2024-02-28 00:00:00
              camaraId: CM
              segmentoId: C2
              miembroId: T905
              miembroLiqId: T905
              cuentaColateralId: 00A
              cuentaColateralTitular: Corredores de Ejemplo S.A.
              cuentaColateralIdentificacion: NIT-900000005
              cuentaColateralTipo: PP
              tarifaConcepto: "04"
              tarifaDescripcionConcepto: Tarifa compensación y liquidación
              tarifa: -53
              divisa: COP
          pageable:
            sort: {sorted: false, unsorted: true, empty: true}
            offset: 0
            pageNumber: 0
            pageSize: 20
            paged: true
            unpaged: false
          totalPages: 8
          totalElements: 144
          last: false
          size: 20
          number: 0
          sort: {sorted: false, unsorted: true, empty: true}
          first: true
          numberOfElements: 20
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
