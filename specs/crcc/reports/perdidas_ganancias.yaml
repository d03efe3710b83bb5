openapi: 3.1.0
info: {title: Pérdidas y Ganancias, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: perdidas_ganancias
      summary: Profit and loss of a session, by position
      description: >-
        For contracts settled daily, the change in value of the opening position and of the day's
        trades up to the closing price. For forwards and swaps settled at expiry, the difference
        between each trade's price and the final settlement price.
      tags: [Operations]
      x-manual:
        section: 3.3 Pérdidas y Ganancias
        title: Pérdidas y Ganancias
        page: 37
        files: [VARMARGIN, VARMARGINPEND]
      x-availability:
        text: After the session closes.
        after: cierre_segmentos
        audience: &audience [Member, Clearing member, Regulator]
        products: &products [Derivatives, Fixed income, Equities]
        private: true
      x-errata:
        - says: One example writes `fecha` as 2024-09-09, and the other as 2024-02-12 00:00:00.
          chose: Both spellings are read, without a zone.
          why: The table only calls it text.
        - says: The table prints `efectivoLiquidación` with an accent.
          chose: "`efectivoLiquidacion`."
          why: Both examples spell it so.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: perdidas_ganancias_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2024-03-07}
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
                      - {type: array, items: {$ref: "#/components/schemas/PerdidaGanancia"}}
                      - $ref: "#/components/schemas/PerdidasGananciasPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: perdidas_ganancias_historicos
      summary: Profit and loss over a range of sessions, by position
      tags: [Operations]
      x-manual:
        section: 3.3 Pérdidas y Ganancias
        title: Pérdidas y Ganancias
        page: 37
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      # A single day can have 859,116 rows, and history cannot page.
      x-window: {$ref: ../common.yaml#/window, days: 1}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {fechaInicio: 2024-02-07, fechaFin: 2024-03-07}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/PerdidaGanancia"}}}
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
      schema: {type: string, enum: [gestionOperaciones/perdidasGanancias]}
  schemas:
    PerdidasGananciasPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/PerdidaGanancia"}}}
    PerdidaGanancia:
      type: object
      description: One position's profit or loss in a session.
      allOf:
        - $ref: ../common.yaml#/schemas/Sesion
        - $ref: ../common.yaml#/schemas/ColateralConPosicion
        - $ref: ../common.yaml#/schemas/ContratoNegociado
      required: [lado, nominal, precioInicial, efectivoInicial, precioLiquidacion,
        efectivoLiquidacion, variationMargin, divisa, operacionNumeroId, fechaValorInicial]
      properties:
        lado: {$ref: ../common.yaml#/schemas/Lado}
        nominal: {type: number, description: The position's nominal amount.}
        precioInicial: {type: number, description: The price that the valuation starts from.}
        efectivoInicial: {type: number, description: The cash value at the starting price.}
        precioLiquidacion: {type: number, description: The settlement price.}
        efectivoLiquidacion: {type: number, description: The cash value at the settlement price.}
        variationMargin: {type: number, description: The amount settled for the day.}
        divisa: {type: string, description: The currency of the amounts.}
        operacionNumeroId: {type: string, description: The trade's number.}
        fechaValorInicial:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day of the starting valuation. Compare its `.date()`.
          x-since: "7.0"
  examples:
    whole:
      summary: Without paging
      value:
        data:
          - fecha: 2024-09-09
            segmentoId: C7
            miembroId: T901
            miembroLiqId: T901
            cuentaPosicionId: P1101
            cuentaColateralId: P11
            cuentaColateralTitular: "Banco de Ejemplo S.A "
            cuentaColateralIdentificacion: NIT-900000001
            cuentaColateralTipo: PP
            contratoId: "00013679"
            contratoNombre: SMTUVT20040435120224
            contratoFechaVencimiento: 2024-02-12 00:00:00
            contratoMultiplicador: 10
            lado: C
            nominal: 135000
            precioInicial: 38417.573
            efectivoInicial: 51863723550
            precioLiquidacion: 38417.573
            efectivoLiquidacion: 51863723550
            variationMargin: 0
            divisa: COP
            operacionNumeroId: "2696"
            fechaValorInicial: 2024-02-12 00:00:00
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data:
          content:
            - fecha: 2024-02-12 00:00:00
              segmentoId: C7
              miembroId: T901
              miembroLiqId: T901
              cuentaPosicionId: P1101
              cuentaColateralId: P11
              cuentaColateralTitular: "Banco de Ejemplo S.A "
              cuentaColateralIdentificacion: NIT-900000001
              cuentaColateralTipo: PP
              contratoId: "00013679"
              contratoNombre: SMTUVT20040435120224
              contratoFechaVencimiento: 2024-02-12 00:00:00
              contratoMultiplicador: 10
              lado: C
              nominal: 135000
              precioInicial: 38417.573
              efectivoInicial: 51863723550
              precioLiquidacion: 38417.573
              efectivoLiquidacion: 51863723550
              variationMargin: 0
              divisa: COP
              operacionNumeroId: "2696"
              fechaValorInicial: 2024-02-12 00:00:00
          totalPages: 42956
          totalElements: 859116
          last: false
          size: 20
          number: 0
          numberOfElements: 20
          first: true
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
