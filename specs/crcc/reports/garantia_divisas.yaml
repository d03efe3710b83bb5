openapi: 3.1.0
info: {title: Garantías y Riesgo Segmento Divisas, version: "14.0"}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: garantia_divisas
      summary: Collateral, limits and their use in the foreign exchange segment
      tags: [Collateral and risk]
      x-manual: {section: 3.2 Garantías y Riesgo Segmento Divisas, page: 23, since: "11.0"}
      x-availability:
        text: From the start of the session. Rows may be added, changed or removed at any time.
        audience: [Member, Clearing member]
        products: [Foreign exchange]
        private: true
      x-errata:
        - says: The request table lists `fechaInicio` and `fechaFin` for history.
          chose: No history form.
          why: The section gives no history address, and speaks only of the current session.
          names: [fechaInicio, fechaFin]
          only-in: table
        - says: >-
            The table types the three `garantiaDepositada` amounts as text; the example has numbers.
          chose: Decimals, read from either.
          why: They are amounts.
        - says: The table describes `garantiaDepositadaUSD` as collateral in pesos.
          chose: Collateral in dollars.
          why: The description repeats that of `garantiaDepositadaCOP`.
        - says: >-
            The table puts the document's type before the number in `cuentaColateralIdentificacion`;
            the example has the number alone.
          chose: Any text.
          why: Both forms are then read.
      x-rows: [data]
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fecha
          in: query
          required: true
          description: The session's day.
          schema: {type: string, format: date}
          example: 2024-01-01
          x-filter: {field: fecha, match: day}
          x-codes: {missing: OPE003, invalid: OPE004}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: ../common.yaml#/schemas/Envelope
                  - properties:
                      data:
                        description: The rows.
                        type: array
                        items: {$ref: "#/components/schemas/GarantiaDivisa"}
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
      schema: {type: string, enum: [gestionOperaciones/garantiaDivisas]}
  schemas:
    GarantiaDivisa:
      type: object
      description: One account's collateral and limits in one currency market.
      required: [fecha, camaraId, miembroId, miembroLiqId, cuentaColateralId,
        cuentaColateralTitular, cuentaColateralIdentificacion, cuentaColateralTipo,
        garantiaDepositadaCOP, garantiaDepositadaTES, garantiaDepositadaUSD, limiteCompra,
        limiteVenta, consumo, mtm, disponible, mercado]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/Fecha, description: The session's day.}
        camaraId: {type: string, description: "The segment's code, despite the name."}
        miembroId: {type: string, description: The member that holds the collateral account.}
        miembroLiqId: {type: string, description: The clearing member.}
        cuentaColateralId: {type: string, description: The collateral account.}
        cuentaColateralTitular: {type: string, description: The collateral account's holder.}
        cuentaColateralIdentificacion:
          type: string
          description: The holder's document number, perhaps after its type and a dash.
        cuentaColateralTipo: {$ref: ../common.yaml#/schemas/TipoCuenta}
        garantiaDepositadaCOP:
          type: [number, string]
          format: decimal
          description: The collateral deposited in pesos for this market.
        garantiaDepositadaTES:
          type: [number, string]
          format: decimal
          description: The collateral deposited in government bonds (TES) for this market.
        garantiaDepositadaUSD:
          type: [number, string]
          format: decimal
          description: The collateral deposited in dollars for this market.
        limiteCompra: {type: number, description: The limit for buying.}
        limiteVenta: {type: number, description: The limit for selling.}
        consumo: {type: number, description: How much of the collateral is in use.}
        mtm: {type: number, description: The mark-to-market value.}
        disponible: {type: number, description: How much can be withdrawn.}
        mercado:
          type: string
          description: The market, spot or N1 to N3. The name may end in spaces.
  examples:
    whole:
      summary: The manual's reply
      value:
        data:
          - fecha: 2025-01-15
            camaraId: C6
            miembroId: T906
            miembroLiqId: T906
            cuentaColateralId: D01
            cuentaColateralTitular: Banco de Muestra
            cuentaColateralIdentificacion: "900000006"
            cuentaColateralTipo: PP
            garantiaDepositadaCOP: 9000000000
            garantiaDepositadaTES: 0
            garantiaDepositadaUSD: 0
            limiteCompra: 32198560.65
            limiteVenta: 32198560.65
            consumo: 517056.21
            mtm: -159556.21
            disponible: 24243849.72
            mercado: "Dólar SPOT "
          - fecha: 2025-01-15
            camaraId: C6
            miembroId: T906
            miembroLiqId: T906
            cuentaColateralId: D02
            cuentaColateralTitular: Banco de Muestra
            cuentaColateralIdentificacion: "900000006"
            cuentaColateralTipo: PP
            garantiaDepositadaCOP: 4500000000
            garantiaDepositadaTES: 0
            garantiaDepositadaUSD: 0
            limiteCompra: 16610368.59
            limiteVenta: 16610368.59
            consumo: 61329.45
            mtm: 0.00
            disponible: 15636885.31
            mercado: "Dólar N1 "
          - fecha: 2025-01-15
            camaraId: C6
            miembroId: T906
            miembroLiqId: T906
            cuentaColateralId: D02
            cuentaColateralTitular: Banco de Muestra
            cuentaColateralIdentificacion: "900000006"
            cuentaColateralTipo: PP
            garantiaDepositadaCOP: 4500000000
            garantiaDepositadaTES: 0
            garantiaDepositadaUSD: 0
            limiteCompra: 16610368.59
            limiteVenta: 16610368.59
            consumo: 61329.45
            mtm: 0.00
            disponible: 15636885.31
            mercado: "Dólar N2 "
          - fecha: 2025-01-15
            camaraId: C6
            miembroId: T906
            miembroLiqId: T906
            cuentaColateralId: D02
            cuentaColateralTitular: Banco de Muestra
            cuentaColateralIdentificacion: "900000006"
            cuentaColateralTipo: PP
            garantiaDepositadaCOP: 45000000000
            garantiaDepositadaTES: 0
            garantiaDepositadaUSD: 0
            limiteCompra: 16610368.59
            limiteVenta: 16610368.59
            consumo: 61329.45
            mtm: 0.00
            disponible: 15636885.31
            mercado: "Dólar N3 "
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
