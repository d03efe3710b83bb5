openapi: 3.1.0
info: {title: Movimientos detalle de Efectivo, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: movimientos_detalle
      summary: Cash movements of the multilateral settlement, by account and concept
      description: >-
        What a clearing member pays or receives, broken down by member. Daily and monthly concepts
        are both included.
      tags: [Operations]
      x-manual:
        section: 3.3 Movimientos detalle de Efectivo
        title: Movimientos detalle de Efectivo
        page: 56
        files: [CPCASHMOVCLM]
      x-availability:
        $ref: ../common.yaml#/availability/afterClose
        audience: &audience [Member, Clearing member, Regulator]
        products: &products [Derivatives, Fixed income, Equities, Swaps]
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
      x-history: movimientos_detalle_historicos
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
      x-manual:
        section: 3.3 Movimientos detalle de Efectivo
        title: Movimientos detalle de Efectivo
        page: 56
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 31}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
      x-parameter-examples: {fechaInicio: 2024-03-06, fechaFin: 2024-03-06}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/MovimientoDetalle"}}}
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
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/MovimientoDetalle"}}}
    MovimientoDetalle:
      type: object
      description: One charge or credit to an account.
      allOf:
        - properties:
            fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
            fechaValor:
              $ref: ../common.yaml#/schemas/Fecha
              description: The day that the cash moves. Compare its `.date()`.
            camaraId: {type: string, description: The central counterparty's code.}
            segmentoId:
              $ref: ../common.yaml#/schemas/Segmento
              description: The segment that the movement comes from.
              x-since: "13.0"
        - $ref: ../common.yaml#/schemas/Colateral
      required: [fecha, fechaValor, camaraId, tarifaConcepto, tarifaDescripcionConcepto, tarifa,
        divisa]
      properties:
        miembroId: {description: The member that the charge or credit belongs to.}
        tarifaConcepto:
          type: string
          description: The concept's code. The manual shows only these two.
          x-meanings: {"03": Daily settlement of differences, "04": Clearing and settlement fee}
          x-labels:
            "03": Liquidación diaria por diferencias
            "04": Tarifa compensación y liquidación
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
          totalPages: 8
          totalElements: 144
          last: false
          size: 20
          number: 0
          first: true
          numberOfElements: 20
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
