openapi: 3.1.0
info: {title: Garantías Depositadas, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: garantias_depositadas
      summary: Assets deposited as collateral, with their value
      description: One row for each account, asset and purpose.
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Garantías Depositadas
        title: Garantías Depositadas
        page: 11
        files: [CPLEDGES]
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: &audience [Member, Clearing member]
        products: &products [Derivatives, Fixed income, Equities, Swaps, Foreign exchange]
        private: true
      x-errata:
        - says: >-
            The table gives `efectivo` as nominal times price times haircut. The example is cash
            with a price of 0, a haircut of 100, and `efectivo` equal to `nominal`.
          chose: Take `efectivo` as it comes, and do not work it out.
          why: The formula gives 0 for that row, and the haircut is a percentage.
      x-rows: [data]
      x-history: garantias_depositadas_historicos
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
                properties: {data: {items: {$ref: "#/components/schemas/GarantiaDepositada"}}}
              examples:
                whole: {$ref: "#/components/examples/whole"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: garantias_depositadas_historicos
      summary: Assets deposited as collateral over a range of sessions
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Garantías Depositadas
        title: Garantías Depositadas
        page: 11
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
      x-parameter-examples: {fechaInicio: 2024-07-09, fechaFin: 2024-07-09}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/GarantiaDepositada"}}}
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
      schema: {type: string, enum: [gestionOperaciones/garantiasDepositadas]}
  schemas:
    GarantiaDepositada:
      type: object
      description: One asset pledged by an account for one purpose.
      allOf:
        - properties:
            fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
            camaraId: {type: string, description: The clearing house's code.}
        - $ref: ../common.yaml#/schemas/Colateral
      required: [fecha, camaraId, activoNombre, activoDestino, activoTipo, precio, nominal, haircut,
        efectivoAntesHaircut, efectivo, divisa]
      properties:
        activoNombre: {type: [string, "null"], description: The asset's name.}
        activoDestino: {type: string, description: "What the asset is pledged for, as a code."}
        activoTipo: {type: string, description: "The kind of asset, as a code."}
        precio: {type: number, description: The asset's price. The example has 0 for cash.}
        nominal: {type: number, description: The nominal amount deposited.}
        haircut:
          type: number
          description: The percentage of the price that counts; 100 leaves the value whole.
        efectivoAntesHaircut: {type: number, description: The asset's value before the haircut.}
        efectivo:
          type: number
          description: Its value as collateral, after the haircut.
        divisa:
          type: string
          description: The currency of the amounts.
          x-since: "7.0"
  examples:
    whole:
      summary: The manual's reply
      value:
        data:
          - fecha: 2025-09-01 00:00:00
            camaraId: CM
            miembroId: T903
            miembroLiqId: T903
            cuentaColateralId: A02
            cuentaColateralTitular: TITULAR DE EJEMPLO UNO
            cuentaColateralIdentificacion: CC-1000001
            cuentaColateralTipo: PT
            activoNombre: null
            activoDestino: GPTIT
            activoTipo: CUD
            precio: 0
            nominal: 3123456
            haircut: 100
            efectivoAntesHaircut: 3123456
            efectivo: 3123456
            divisa: COP
        codeMessage: 011-02-CRC001
        message: La consulta se ejecuto con exito
        error: false
