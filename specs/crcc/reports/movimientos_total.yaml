openapi: 3.1.0
info: {title: Movimientos totales de efectivo para el miembro liquidador, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: movimientos_total
      summary: Total cash that the clearing member pays or receives
      tags: [Operations]
      x-manual:
        section: 3.3 Movimientos totales de efectivo para el miembro liquidador
        title: Movimientos totales de efectivo para el miembro liquidador
        page: 59
        files: [CPCASHMOVTREAS]
      x-availability:
        $ref: ../common.yaml#/availability/afterClose
        audience: &audience [Clearing member]
        products: &products [Derivatives, Fixed income, Equities, Swaps]
        private: true
      x-errata:
        - says: Only the wrapper of the example without paging is printed.
          chose: An illustrative one, with the row of the paged example.
          why: The table gives both replies the same fields.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: movimientos_total_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2024-03-06}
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
                      - {type: array, items: {$ref: "#/components/schemas/MovimientoTotal"}}
                      - $ref: "#/components/schemas/MovimientoTotalPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: movimientos_total_historicos
      summary: The clearing member's cash totals over a range of sessions
      tags: [Operations]
      x-manual:
        section: 3.3 Movimientos totales de efectivo para el miembro liquidador
        title: Movimientos totales de efectivo para el miembro liquidador
        page: 59
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
      x-parameter-examples: {fechaInicio: 2024-02-06, fechaFin: 2024-03-06}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/MovimientoTotal"}}}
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
      schema: {type: string, enum: [gestionOperaciones/movimientosTotal]}
  schemas:
    MovimientoTotalPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/MovimientoTotal"}}}
    MovimientoTotal:
      type: object
      description: A clearing member's net cash movement under one tax treatment.
      required: [fecha, fechaValor, camaraId, miembroLiqId, tipoLiquidacion, tarifa, divisa]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        fechaValor:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that the cash moves. Compare its `.date()`.
        camaraId: {type: string, description: The central counterparty's code.}
        miembroLiqId: {type: string, description: The clearing member.}
        tipoLiquidacion:
          type: string
          description: The tax treatment.
          enum: ["1", "2"]
          x-meanings: {"1": Exempt from tax, "2": Subject to tax}
          x-labels: {"1": Exenta de Impuestos, "2": Sujeta a Impuestos}
        tarifa:
          type: number
          description: The amount; negative for a charge and positive for a credit.
        divisa: {type: string, description: The currency of the amount.}
  examples:
    whole:
      summary: Illustrative, with the row of the paged example
      value:
        data: &rows
          - fecha: 2024-02-27 00:00:00
            fechaValor: 2024-02-28 00:00:00
            camaraId: CM
            miembroLiqId: T905
            tipoLiquidacion: "1"
            tarifa: -110398053
            divisa: COP
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, totalPages: 3, totalElements: 50, last: false, size: 20, number: 0,
          first: true, numberOfElements: 20, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
