openapi: 3.1.0
info: {title: Cupones de Segmento Swaps, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_cupones
      summary: Coupons of each swap, with their dates, rates and values
      tags: [Operations]
      x-manual:
        section: 3.3 Cupones de Segmento Swaps
        title: Cupones de Segmento Swaps
        page: 62
        since: "11.0"
      x-availability:
        text: After the session closes.
        after: cierre_segmentos
        audience: &audience [All users]
        products: &products [Swaps]
        private: true
      x-errata:
        - says: The description speaks of contract prices.
          chose: The report lists coupons.
          why: Its title, table and examples all do.
        - says: >-
            The example without paging has `tipoLado1` twice and no `tipoLado2`. The paged one has
            none of the six fields that end in 1 or 2.
          chose: The second `tipoLado1` is `tipoLado2`, and all six are optional.
          why: It follows the second leg's other fields.
        - says: >-
            The table types `nominal1`, `nominal2` and `factorDescuento` as text. The examples have
            numbers for the first two.
          chose: Decimals, read from either.
          why: They are quantities.
        - says: "`accuarlFactor` is misspelt in the table and in both examples."
          chose: That spelling.
          why: It is the name on the wire.
        - says: The paged example breaks off after `totalPages`.
          chose: It ends with the usual wrapper.
          why: Section 3 gives every reply that wrapper.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: swaps_cupones_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoIdSwaps
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2024-03-15, segmentoId: C9}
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
                      - {type: array, items: {$ref: "#/components/schemas/Cupon"}}
                      - $ref: "#/components/schemas/CuponPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: swaps_cupones_historicos
      summary: Coupons of each swap over a range of sessions
      tags: [Operations]
      x-manual:
        section: 3.3 Cupones de Segmento Swaps
        title: Cupones de Segmento Swaps
        page: 62
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 1}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoIdSwaps
      x-parameter-examples: {fechaInicio: 2024-02-15, fechaFin: 2024-03-15, segmentoId: C9}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/Cupon"}}}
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
      schema: {type: string, enum: [gestionOperaciones/swaps/cupones]}
  schemas:
    CuponPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/Cupon"}}}
    Cupon:
      type: object
      description: One coupon of one leg of a swap.
      allOf:
        - properties:
            fecha:
              $ref: ../common.yaml#/schemas/Fecha
              description: The session's day, perhaps with a time. Compare its `.date()`.
            segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        - $ref: ../common.yaml#/schemas/ColateralConPosicion
      required: [fecha, segmentoId, operacionNumeroId, referencia, contratoNombre, divisa, nominal,
        lado, fechaRegistroOperacionInicial, fechaVencimientoOperacion, tipoLado, sentidoLado,
        indiceVariable, fechaInicioCupon, fechaFinalCupon, fechaFixing, fechaPagoCupon,
        accuarlFactor, fixed, settled, divisaCupon, importeCupon, spread, tasa, centroNegocios,
        convencionDiaHabil, fraccionRecuentoDias, factorDescuento, fechaInicioCuponSinAjustar,
        fechaFinalSinAjustar, npvCupon, npvMenosUnoCupon]
      properties:
        operacionNumeroId: {type: string, description: The trade's number at the clearing house.}
        referencia:
          type: string
          description: >-
            The order's reference, the broker's own for a cross, or the source trade's for an
            allocation or a transfer.
        contratoNombre: {type: string, description: The contract's name.}
        divisa1: {type: string, description: The currency of leg 1.}
        nominal1: {type: [number, string], format: decimal, description: The notional of leg 1.}
        tipoLado1:
          type: string
          description: The kind of rate of leg 1.
          enum: [FL, FIX]
          x-meanings: {FL: Floating, FIX: Fixed}
          x-labels: {FL: FLOATING, FIX: FIXED}
        divisa2: {type: string, description: The currency of leg 2.}
        nominal2: {type: [number, string], format: decimal, description: The notional of leg 2.}
        tipoLado2:
          type: string
          description: The kind of rate of leg 2.
          enum: [FL, FIX]
          x-meanings: {FL: Floating, FIX: Fixed}
          x-labels: {FL: FLOATING, FIX: FIXED}
        divisa: {type: string, description: The currency of the amounts.}
        nominal: {type: number, description: The notional amount.}
        lado: {$ref: ../common.yaml#/schemas/LadoSwap}
        fechaRegistroOperacionInicial:
          $ref: ../common.yaml#/schemas/Fecha
          description: When the first trade of its chain was registered.
        fechaVencimientoOperacion:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that the swap matures. Compare its `.date()`.
        tipoLado:
          type: string
          description: The kind of rate of this coupon's leg.
          enum: [FIXED, FLOATING]
          x-meanings: {FIXED: Fixed rate, FLOATING: Floating rate}
        sentidoLado:
          type: string
          description: The direction of this coupon's leg.
          enum: [PAY, RECEIVE]
          x-meanings: {PAY: The account pays, RECEIVE: The account receives}
        indiceVariable: {type: [string, "null"], description: The index of a floating leg.}
        fechaInicioCupon:
          $ref: ../common.yaml#/schemas/Fecha
          description: The start of the coupon's period. Compare its `.date()`.
        fechaFinalCupon:
          $ref: ../common.yaml#/schemas/Fecha
          description: The end of the coupon's period. Compare its `.date()`.
        fechaFixing:
          anyOf: [{$ref: ../common.yaml#/schemas/Fecha}, {type: "null"}]
          description: The day of the fixing that values the coupon. Compare its `.date()`.
        fechaPagoCupon:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that the coupon is paid. Compare its `.date()`.
        accuarlFactor:
          type: number
          description: The accrual factor, which is the period as a fraction of a year.
        fixed: {$ref: ../common.yaml#/schemas/SiNo, description: Whether the coupon has been fixed.}
        settled:
          $ref: ../common.yaml#/schemas/SiNo
          description: Whether the coupon has been settled.
        divisaCupon: {type: string, description: The coupon's currency.}
        importeCupon: {type: number, description: The coupon's amount.}
        spread: {type: number, description: The spread over the rate.}
        tasa: {type: number, description: "The coupon's rate, as a fraction."}
        centroNegocios:
          type: string
          description: The business centre whose calendar applies, such as COBO.
        convencionDiaHabil:
          type: string
          description: The business day convention of the payment, such as MODFOLLOWING.
        fraccionRecuentoDias:
          type: string
          description: The day count convention, such as ACT/360.
        factorDescuento:
          type: [string, number]
          format: decimal
          description: The coupon's discount factor.
        fechaInicioCuponSinAjustar:
          $ref: ../common.yaml#/schemas/Fecha
          description: The period's start before business day adjustment. Compare its `.date()`.
        fechaFinalSinAjustar:
          $ref: ../common.yaml#/schemas/Fecha
          description: The period's end before business day adjustment. Compare its `.date()`.
        npvCupon: {type: number, description: The coupon's net present value.}
        npvMenosUnoCupon:
          type: number
          description: Its net present value in the previous session.
  examples:
    whole:
      summary: Without paging
      value:
        data:
          - segmentoId: C9
            fecha: 2025-01-27 07:30:58
            miembroId: T909
            miembroLiqId: T909
            cuentaPosicionId: P92
            cuentaColateralId: P92
            cuentaColateralTitular: "PRUEBA IRS "
            cuentaColateralIdentificacion: NIT-900000009
            cuentaColateralTipo: PP
            operacionNumeroId: "5884"
            referencia: 21031120215924674T-1
            contratoNombre: OIS06YION
            divisa1: COP
            nominal1: 120000000000
            tipoLado1: FIX
            divisa2: COP
            nominal2: 120000000000
            divisa: COP
            nominal: 120000000000
            tipoLado2: FL
            lado: "1"
            fechaRegistroOperacionInicial: 2021-03-11 00:00:00
            fechaVencimientoOperacion: 2027-03-11 00:00:00
            tipoLado: FIXED
            sentidoLado: PAY
            indiceVariable: null
            fechaInicioCupon: 2021-04-12 00:00:00
            fechaFinalCupon: 2021-05-11 00:00:00
            fechaFixing: null
            fechaPagoCupon: 2021-05-11 00:00:00
            accuarlFactor: 0.0805555555555556
            fixed: S
            settled: S
            divisaCupon: COP
            importeCupon: 73370000.00000001
            spread: 0
            tasa: 0.00759
            centroNegocios: COBO
            convencionDiaHabil: MODFOLLOWING
            fraccionRecuentoDias: ACT/360
            factorDescuento: "0.9999525022561429"
            fechaInicioCuponSinAjustar: 2021-04-11 00:00:00
            fechaFinalSinAjustar: 2021-05-11 00:00:00
            npvCupon: 0
            npvMenosUnoCupon: 0
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data:
          content:
            - segmentoId: C9
              fecha: 2025-01-27 07:30:58
              miembroId: T909
              miembroLiqId: T909
              cuentaPosicionId: P92
              cuentaColateralId: P92
              cuentaColateralTitular: "PRUEBA IRS "
              cuentaColateralIdentificacion: NIT-900000009
              cuentaColateralTipo: PP
              operacionNumeroId: "5884"
              referencia: 21031120215924674T-1
              contratoNombre: OIS06YION
              divisa: COP
              nominal: 120000000000
              lado: "1"
              fechaRegistroOperacionInicial: 2021-03-11 00:00:00
              fechaVencimientoOperacion: 2027-03-11 00:00:00
              tipoLado: FIXED
              sentidoLado: PAY
              indiceVariable: null
              fechaInicioCupon: 2021-04-12 00:00:00
              fechaFinalCupon: 2021-05-11 00:00:00
              fechaFixing: null
              fechaPagoCupon: 2021-05-11 00:00:00
              accuarlFactor: 0.0805555555555556
              fixed: S
              settled: S
              divisaCupon: COP
              importeCupon: 73370000.00000001
              spread: 0
              tasa: 0.00759
              centroNegocios: COBO
              convencionDiaHabil: MODFOLLOWING
              fraccionRecuentoDias: ACT/360
              factorDescuento: "0.9999525022561429"
              fechaInicioCuponSinAjustar: 2021-04-11 00:00:00
              fechaFinalSinAjustar: 2021-05-11 00:00:00
              npvCupon: 0
              npvMenosUnoCupon: 0
          last: false
          totalElements: 147
          totalPages: 3
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
