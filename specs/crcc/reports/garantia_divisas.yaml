openapi: 3.1.0
info: {title: Garantías y Riesgo Segmento Divisas, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: garantia_divisas
      summary: Collateral, limits and their use in the foreign exchange segment
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Garantías y Riesgo Segmento Divisas
        title: Garantías y Riesgo Segmento Divisas
        page: 23
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: [Member, Clearing member]
        products: [Foreign exchange]
        private: true
      x-errata:
        - $ref: ../common.yaml#/errata/noHistory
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
        - $ref: ../common.yaml#/parameters/fecha
      x-parameter-examples: {fecha: 2024-01-01}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/GarantiaDivisa"}}}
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
      allOf:
        - properties:
            fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
            camaraId: {type: string, description: "The segment's code, despite the name."}
        - $ref: ../common.yaml#/schemas/Colateral
      required: [fecha, camaraId, garantiaDepositadaCOP, garantiaDepositadaTES,
        garantiaDepositadaUSD, limiteCompra, limiteVenta, consumo, mtm, disponible, mercado]
      properties:
        cuentaColateralIdentificacion:
          description: The holder's document number, perhaps after its type and a dash.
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
