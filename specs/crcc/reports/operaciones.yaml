openapi: 3.1.0
info: {title: Operaciones, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: operaciones
      summary: Trades cleared in a session
      description: >-
        Position adjustments are included, and so are foreign exchange trades since the manual's
        version 13.0.
      tags: [Operations]
      x-manual: {section: 3.3 Operaciones, title: Operaciones, page: 48, files: [TRADES]}
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: &audience [Member, Clearing member]
        products: &products [Derivatives, Fixed income, Equities, Swaps, Foreign exchange]
        private: true
      x-errata:
        - says: >-
            The table has `fechaRegistroOpeInicial`, and the example
            `fechaRegistroOperacionInicial`.
          chose: The example's name. The table's is deprecated, and either spelling is read.
          why: Either may be the name on the wire.
          names: [fechaRegistroOperacionInicial]
          only-in: example
        - says: >-
            The table describes `operacionNumeroInicialId` in the words of
            `operacionNumeroProcedenciaId`.
          chose: It is the first trade's number.
          why: Its name says so, like those of the other fields about the first trade.
        - says: No field is given as the session's day.
          chose: A trade belongs to the day of `fechaRegistro`.
          why: >-
            The example's trade was registered on the day asked for, and executed two days before.
        - says: The example without paging starts at `miembroId`.
          chose: The fields before it come from the paged example.
          why: Both show the same trade.
        - says: >-
            The report includes position adjustments and trades entered at the clearing house. The
            example comes from a market trade.
          chose: "`operacionNumeroNegociacionId` and `referencia` may be null."
          why: Those trades have no market number and no order.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: operaciones_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fecha
          in: query
          required: true
          description: The session's day.
          schema: {type: string, format: date}
          example: 2024-03-06
          x-filter: {field: fechaRegistro, match: day}
          x-codes: {missing: OPE003, invalid: OPE004}
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {segmentoId: CV}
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
                      - {type: array, items: {$ref: "#/components/schemas/Operacion"}}
                      - $ref: "#/components/schemas/OperacionPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: operaciones_historicos
      summary: Trades cleared over a range of sessions
      tags: [Operations]
      x-manual: {section: 3.3 Operaciones, title: Operaciones, page: 48, since: "8.0"}
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 7}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fechaInicio
          in: query
          required: true
          description: The first day of the range.
          schema: {type: string, format: date}
          example: 2024-02-06
          x-filter: {field: fechaRegistro, match: from}
          x-codes: {missing: OPE005, invalid: OPE005}
        - name: fechaFin
          in: query
          required: true
          description: The last day of the range.
          schema: {type: string, format: date}
          example: 2024-03-06
          x-filter: {field: fechaRegistro, match: to}
          x-codes: {missing: OPE006, invalid: OPE006}
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {segmentoId: CV}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/Operacion"}}}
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
      schema: {type: string, enum: [gestionOperaciones/operaciones]}
  schemas:
    OperacionPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/Operacion"}}}
    Operacion:
      type: object
      description: One side of a trade.
      allOf:
        - properties:
            fechaRegistro:
              $ref: ../common.yaml#/schemas/Fecha
              description: When the trade was registered.
            fechaRegistroOperacionInicial:
              $ref: ../common.yaml#/schemas/Fecha
              description: When the first trade of its chain was registered.
            fechaRegistroOpeInicial:
              $ref: ../common.yaml#/schemas/Fecha
              description: >-
                The same as `fechaRegistroOperacionInicial`, as the manual's table spells it.
              deprecated: true
              x-replaced-by: fechaRegistroOperacionInicial
            fechaEjecucion:
              $ref: ../common.yaml#/schemas/Fecha
              description: >-
                When a trading system executed it. For a trade entered at the clearing house, the
                time of the first trade.
            segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        - $ref: ../common.yaml#/schemas/ColateralConPosicion
        - $ref: ../common.yaml#/schemas/ContratoNegociado
      required: [fechaRegistro, fechaEjecucion, segmentoId, lado, operacionTipo,
        operacionTipoInicial, operacionNumeroId, operacionNumeroProcedenciaId,
        operacionNumeroInicialId, operacionNumeroNegociacionId, precio, nominal, nominalVivo,
        efectivo, efectivoVivo, referencia, referenciaOriginalPrimaria, divisa]
      properties:
        lado: {$ref: ../common.yaml#/schemas/Lado}
        operacionTipo:
          $ref: ../common.yaml#/schemas/CodigoOperacion
          description: The trade's type.
        operacionTipoInicial:
          $ref: ../common.yaml#/schemas/CodigoOperacion
          description: The type of the first trade of its chain.
        operacionNumeroId: {type: string, description: The trade's number at the clearing house.}
        operacionNumeroProcedenciaId:
          type: string
          description: The number of the trade that it comes from; its own if it is the first.
        operacionNumeroInicialId:
          type: string
          description: The number of the first trade of its chain.
        operacionNumeroNegociacionId:
          type: [string, "null"]
          description: The market's number for that first trade, if it was made in a market.
        precio: {type: number, description: The trade's price.}
        nominal: {type: number, description: The nominal amount traded.}
        nominalVivo: {type: number, description: The nominal amount left after transfers.}
        efectivo: {type: number, description: The trade's cash value.}
        efectivoVivo: {type: number, description: The cash value left after transfers.}
        referencia:
          type: [string, "null"]
          description: >-
            The order's reference, the broker's own for a cross, or the source trade's for an
            allocation or a transfer.
        referenciaOriginalPrimaria:
          type: [string, "null"]
          description: The trade's original reference, which both legs of a repo share.
        abreCierra: {$ref: ../common.yaml#/schemas/AbreCierra}
        divisa: {type: string, description: The currency of the amounts.}
        numeroOrdenSistema:
          type: string
          description: The order's number in the system; leading zeros count.
          x-since: "13.0"
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - fechaRegistro: 2024-03-06 15:56:05
            fechaEjecucion: 2024-03-04 00:00:00
            fechaRegistroOperacionInicial: 2024-03-04 14:06:15
            segmentoId: CV
            miembroId: T905
            miembroLiqId: T905
            cuentaPosicionId: 00A01
            cuentaColateralId: 00A
            cuentaColateralTitular: Corredores de Ejemplo S.A.
            cuentaColateralIdentificacion: NIT-900000005
            cuentaColateralTipo: PP
            contratoId: "00015610"
            contratoNombre: CECOPETROL060324
            contratoFechaVencimiento: 2024-03-06 00:00:00
            contratoMultiplicador: 1
            lado: V
            operacionTipo: D
            operacionTipoInicial: M
            operacionNumeroId: "857242"
            operacionNumeroProcedenciaId: "857121"
            operacionNumeroInicialId: "857121"
            operacionNumeroNegociacionId: "100000108"
            precio: 2157
            nominal: 5000
            nominalVivo: 0
            efectivo: 10785000
            efectivoVivo: 0
            referencia: C240304000108
            referenciaOriginalPrimaria: null
            abreCierra: C
            divisa: COP
            numeroOrdenSistema: "000000000000"
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, totalPages: 14, totalElements: 276, last: false, size: 20, number: 0,
          first: true, numberOfElements: 20, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
