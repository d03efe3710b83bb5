openapi: 3.1.0
info: {title: Operaciones FRA segmento de Swaps, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_copin_irs_fra
      summary: FRA and swap trades, with the terms of both legs
      description: Go by `estadoOperacion` to tell whether a trade has been novated.
      tags: [Operations]
      x-manual:
        section: 3.3 Operaciones FRA segmento de Swaps
        title: Operaciones FRA segmento de Swaps
        page: 71
        since: "12.0"
      x-availability:
        $ref: ../common.yaml#/availability/growing
        audience: [All users]
        products: [Swaps]
        private: true
      x-errata:
        - says: The table is garbled from `contratoId` to `idNeteo`.
          chose: The names and types of the examples.
          why: Both examples are whole, and agree with what can be read of the table.
        - says: >-
            The table lists SPOT, N1, N2 and N3 for `operacionTipo` and `operacionTipoInicial`; the
            examples have H.
          chose: An open list, with those codes and the codes of `operaciones`.
          why: H is one of the latter.
        - says: >-
            The table types the rates and spreads as text, and the examples have null for the rate
            of leg 1 and the index of leg 2.
          chose: >-
            Rates and spreads are decimals. Either leg's rate or index may be null, and the legs'
            terms are optional.
          why: Either leg can be the fixed one, and no example shows an FRA.
        - says: The table describes `tamanoLado2` and `diaRoloLado2` as belonging to leg 1.
          chose: They belong to leg 2.
          why: Leg 1 has fields of its own for both.
        - says: The report is described as trades before novation, and its example is `NOVATED`.
          chose: Trades in any state.
          why: The example is a real reply.
        - says: >-
            The table describes `tamanoLado1` and `tamanoLado2` as sizes. The examples have P and R.
          chose: Any text.
          why: The letters may stand for pay and receive, and the manual does not say.
        - says: >-
            The table describes each leg's `periodoFijacionMultiplicadorPeriodoPago` in the words of
            its `periodoPago`.
          chose: Probably the multiplier of the fixing offset.
          why: >-
            The name speaks of fixing, and the examples have -2 on the floating leg and 0 on the
            fixed one.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fecha
          in: query
          required: true
          description: The session's day.
          schema: {type: string, format: date}
          example: 2025-03-18
          x-filter: {field: fechaSesion, match: day}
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
                $ref: ../common.yaml#/schemas/RowsOrPage
                properties:
                  data:
                    oneOf:
                      - {type: array, items: {$ref: "#/components/schemas/OperacionSwap"}}
                      - $ref: "#/components/schemas/OperacionSwapPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
components:
  parameters:
    msTarget:
      name: msTarget
      in: query
      required: true
      description: Selects this report.
      schema: {type: string, enum: [gestionOperaciones/swaps/copinIrsFra]}
  schemas:
    OperacionSwapPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/OperacionSwap"}}}
    OperacionSwap:
      type: object
      description: One FRA or swap, with both legs.
      allOf:
        - properties:
            segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
            fechaSesion:
              $ref: ../common.yaml#/schemas/Fecha
              description: The session's day, perhaps with a time. Compare its `.date()`.
        - $ref: ../common.yaml#/schemas/ColateralConPosicion
      required: [segmentoId, fechaSesion, operacionNumeroId, referencia, contratoId, contratoNombre,
        divisa1, nominal1, tipoLado1, divisa2, nominal2, tipoLado2, divisaLiquidacion, lado,
        fechaOperacion, fechaVencimiento, grupoSwaps, fechaRegistro, operacionNumeroProcedenciaId,
        operacionNumeroInicialId, sistemaRegistro, fechaRegistroOperacionInicial,
        operacionTipoInicial, estadoOperacion, idAgrupacionCCP, operacionTipo, idNeteo, npv,
        npvMenosUno]
      properties:
        miembroId: {description: The member that holds the account.}
        operacionNumeroId: {type: string, description: The trade's number at the clearing house.}
        referencia:
          type: string
          description: >-
            The order's reference, the broker's own for a cross, or the source trade's for an
            allocation or a transfer.
        contratoId: {type: string, description: The contract's code.}
        contratoNombre: {type: string, description: The contract's name.}
        divisa1: {type: string, description: The currency of leg 1.}
        nominal1: {type: number, description: The notional of leg 1.}
        tipoLado1:
          type: string
          description: The kind of rate of leg 1, such as FIXED or FLOATING.
        divisa2: {type: string, description: The currency of leg 2.}
        nominal2: {type: number, description: The notional of leg 2.}
        tipoLado2:
          type: string
          description: The kind of rate of leg 2, such as FIXED or FLOATING.
        divisaLiquidacion: {type: string, description: The currency that the trade settles in.}
        lado: {$ref: ../common.yaml#/schemas/LadoSwap}
        fechaOperacion:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day of the trade. Compare its `.date()`.
        fechaVencimiento:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that it matures. Compare its `.date()`.
        grupoSwaps: {type: string, description: The swaps' netting group.}
        fechaRegistro:
          $ref: ../common.yaml#/schemas/Fecha
          description: When the trade was registered.
        operacionNumeroProcedenciaId:
          type: string
          description: The number of the trade that it comes from; its own if it is the first.
        operacionNumeroInicialId:
          type: string
          description: The number of the first trade of its chain.
        sistemaRegistro: {type: string, description: The system that registered it.}
        fechaRegistroOperacionInicial:
          $ref: ../common.yaml#/schemas/Fecha
          description: When the first trade of its chain was registered.
        operacionTipoInicial:
          $ref: "#/components/schemas/CodigoOperacionSwap"
          description: The type of the first trade of its chain.
        estadoOperacion: {type: string, description: "The trade's status, such as NOVATED."}
        idAgrupacionCCP:
          type: string
          description: The identifier of the trade's grouping at the clearing house.
        operacionTipo:
          $ref: "#/components/schemas/CodigoOperacionSwap"
          description: The trade's type.
        abreCierra: {$ref: ../common.yaml#/schemas/AbreCierra}
        idNeteo:
          type: string
          description: A key made at registration, for the later netting (RFN).
        tamanoLado1:
          type: string
          description: P or R in the examples, probably for whether leg 1 is paid or received.
        fechaEfectivaLado1:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that leg 1 starts. Compare its `.date()`.
        fechaVencimientoLado1:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that leg 1 matures. Compare its `.date()`.
        indiceLado1: {type: [string, "null"], description: "The rate index of leg 1, if it floats."}
        indicePeriodoLado1:
          type: [string, "null"]
          description: The unit of that index's tenor, such as M.
        indicePeriodoMultiplicadorLado1: {type: string, description: How many units that tenor has.}
        tasaLado1:
          type: [string, number, "null"]
          format: decimal
          description: The rate of leg 1, if it is fixed.
        spreadLado1: {type: [string, number], format: decimal, description: The spread of leg 1.}
        recuentoDiasLado1: {type: string, description: The day count convention of leg 1.}
        convencionDiasLado1: {type: string, description: The business day convention of leg 1.}
        centroNegociosLado1: {type: string, description: The business centre of leg 1.}
        diaRoloLado1:
          type: string
          description: The roll convention of the calculation periods of leg 1.
        periodoPagoLado1:
          type: string
          description: The unit of the payment period of leg 1, such as M.
        multiplicadorPeriodoPagoLado1: {type: string, description: How many units that period has.}
        multiplicadorCompensacionPeriodoPagoLado1:
          type: string
          description: The multiplier of the payment offset of leg 1.
        periodoFijacionMultiplicadorPeriodoPagoLado1:
          type: string
          description: Probably the multiplier of the fixing offset of leg 1; it can be negative.
        fechaEfectivaSinAjustarLado1:
          $ref: ../common.yaml#/schemas/Fecha
          description: The start of leg 1 before business day adjustment. Compare its `.date()`.
        fechaVencimientoSinAjustarLado1:
          $ref: ../common.yaml#/schemas/Fecha
          description: The maturity of leg 1 before business day adjustment. Compare its `.date()`.
        convencionDiasFechaVencimientoLado1:
          type: string
          description: The business day convention for the maturity of leg 1.
        convencionDiasFechaRegularLado1:
          type: string
          description: The business day convention for the regular dates of leg 1.
        convencionDiasFechaEfectivaLado1:
          type: string
          description: The business day convention for the start of leg 1.
        tamanoLado2:
          type: string
          description: P or R in the examples, probably for whether leg 2 is paid or received.
        fechaEfectivaLado2:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that leg 2 starts. Compare its `.date()`.
        fechaVencimientoLado2:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that leg 2 matures. Compare its `.date()`.
        indiceLado2: {type: [string, "null"], description: "The rate index of leg 2, if it floats."}
        indicePeriodoLado2:
          type: [string, "null"]
          description: The unit of that index's tenor, such as M.
        indicePeriodoMultiplicadorLado2: {type: string, description: How many units that tenor has.}
        tasaLado2:
          type: [string, number, "null"]
          format: decimal
          description: The rate of leg 2, if it is fixed.
        spreadLado2: {type: [string, number], format: decimal, description: The spread of leg 2.}
        recuentoDiasLado2: {type: string, description: The day count convention of leg 2.}
        convencionDiasLado2: {type: string, description: The business day convention of leg 2.}
        centroNegociosLado2: {type: string, description: The business centre of leg 2.}
        diaRoloLado2:
          type: string
          description: The roll convention of the calculation periods of leg 2.
        periodoPagoLado2:
          type: string
          description: The unit of the payment period of leg 2, such as M.
        multiplicadorPeriodoPagoLado2: {type: string, description: How many units that period has.}
        multiplicadorCompensacionPeriodoPagoLado2:
          type: string
          description: The multiplier of the payment offset of leg 2.
        periodoFijacionMultiplicadorPeriodoPagoLado2:
          type: string
          description: Probably the multiplier of the fixing offset of leg 2; it can be negative.
        fechaEfectivaSinAjustarLado2:
          $ref: ../common.yaml#/schemas/Fecha
          description: The start of leg 2 before business day adjustment. Compare its `.date()`.
        fechaVencimientoSinAjustarLado2:
          $ref: ../common.yaml#/schemas/Fecha
          description: The maturity of leg 2 before business day adjustment. Compare its `.date()`.
        convencionDiasFechaVencimientoLado2:
          type: string
          description: The business day convention for the maturity of leg 2.
        convencionDiasFechaRegularLado2:
          type: string
          description: The business day convention for the regular dates of leg 2.
        convencionDiasFechaEfectivaLado2:
          type: string
          description: The business day convention for the start of leg 2.
        npv: {type: number, description: The trade's net present value.}
        npvMenosUno: {type: number, description: Its net present value in the previous session.}
    CodigoOperacionSwap:
      type: string
      x-meanings:
        $ref: ../common.yaml#/schemas/CodigoOperacion/x-meanings
        SPOT: Spot currency market
        N1: Next-day currency market N1
        N2: Next-day currency market N2
        N3: Next-day currency market N3
      x-labels:
        $ref: ../common.yaml#/schemas/CodigoOperacion/x-labels
        SPOT: Mercado Spot
        N1: Mercado Next Day N1
        N2: Mercado Next Day N2
        N3: Mercado Next Day N3
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - segmentoId: C9
            fechaSesion: 2025-03-13 16:19:56
            miembroId: T902
            miembroLiqId: T902
            cuentaPosicionId: A06
            cuentaColateralId: A06
            cuentaColateralTitular: PENSIONES DE EJEMPLO
            cuentaColateralIdentificacion: NIT-900000008
            cuentaColateralTipo: PC
            operacionNumeroId: "7401"
            referencia: 2023062100IEOHS3ABT-1
            contratoId: CSW10YI3M
            contratoNombre: CSW10YI3M
            divisa1: COP
            nominal1: 5000000
            tipoLado1: FLOATING
            divisa2: COP
            nominal2: 5000000
            tipoLado2: FIXED
            divisaLiquidacion: COP
            lado: "2"
            fechaOperacion: 2023-06-21 00:00:00
            fechaVencimiento: 2033-06-23 00:00:00
            grupoSwaps: GRP_CMP_1
            fechaRegistro: 2023-06-21 11:00:43
            operacionNumeroProcedenciaId: "7401"
            operacionNumeroInicialId: "7401"
            sistemaRegistro: SICAP
            fechaRegistroOperacionInicial: 2023-06-21 11:01:03
            operacionTipoInicial: H
            estadoOperacion: NOVATED
            idAgrupacionCCP: "3192"
            operacionTipo: H
            abreCierra: O
            idNeteo: 9D05F0D7DE57449E65586A7B035CC224F226CAF5
            tamanoLado1: P
            fechaEfectivaLado1: 2023-06-23 00:00:00
            fechaVencimientoLado1: 2033-06-23 00:00:00
            indiceLado1: IBR 3M
            indicePeriodoLado1: M
            indicePeriodoMultiplicadorLado1: "3"
            tasaLado1: null
            spreadLado1: "0"
            recuentoDiasLado1: ACT/360
            convencionDiasLado1: MODFOLLOWING
            centroNegociosLado1: COBO
            diaRoloLado1: "23"
            periodoPagoLado1: M
            multiplicadorPeriodoPagoLado1: "3"
            multiplicadorCompensacionPeriodoPagoLado1: "0"
            periodoFijacionMultiplicadorPeriodoPagoLado1: "-2"
            fechaEfectivaSinAjustarLado1: 2023-06-23 00:00:00
            fechaVencimientoSinAjustarLado1: 2033-06-23 00:00:00
            convencionDiasFechaVencimientoLado1: MODFOLLOWING
            convencionDiasFechaRegularLado1: MODFOLLOWING
            convencionDiasFechaEfectivaLado1: MODFOLLOWING
            tamanoLado2: R
            fechaEfectivaLado2: 2023-06-23 00:00:00
            fechaVencimientoLado2: 2033-06-23 00:00:00
            indiceLado2: null
            indicePeriodoLado2: null
            indicePeriodoMultiplicadorLado2: "0"
            tasaLado2: "0.02"
            spreadLado2: "0"
            recuentoDiasLado2: ACT/360
            convencionDiasLado2: MODFOLLOWING
            centroNegociosLado2: COBO
            diaRoloLado2: "23"
            periodoPagoLado2: M
            multiplicadorPeriodoPagoLado2: "3"
            multiplicadorCompensacionPeriodoPagoLado2: "0"
            periodoFijacionMultiplicadorPeriodoPagoLado2: "0"
            fechaEfectivaSinAjustarLado2: 2023-06-23 00:00:00
            fechaVencimientoSinAjustarLado2: 2033-06-23 00:00:00
            convencionDiasFechaVencimientoLado2: MODFOLLOWING
            convencionDiasFechaRegularLado2: MODFOLLOWING
            convencionDiasFechaEfectivaLado2: MODFOLLOWING
            npv: -2078417.386702731
            npvMenosUno: -2074235.3183629443
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The only page
      value:
        data: {content: *rows, last: true, totalPages: 1, totalElements: 1, size: 10, number: 0,
          numberOfElements: 1, first: true, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
