openapi: 3.1.0
info: {title: Garantías Depositadas y Exigidas Intradía, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: garantias_exigidas_depositadas
      summary: Collateral deposited and margin required, by account and by member
      description: The outcome of the latest run of the intraday risk limit (LRI).
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Garantías Depositadas y Exigidas Intradía
        title: Garantías Depositadas y Exigidas Intradía
        page: 8
      x-availability:
        text: >-
          From the start of the session. Rows can be added, changed or removed at any time. Past
          sessions can be asked for one day at a time.
        audience: [Member, Clearing member, Regulator]
        products: [Derivatives, Fixed income, Equities, Swaps]
        private: true
      x-errata:
        - says: The table names the account `Titular`, and the example `titular`.
          chose: The example's name. The table's is deprecated, and either spelling is read.
          why: Either may be the name on the wire.
          names: [titular]
          only-in: example
        - says: >-
            The example breaks off after `garantiaImporteTitulo`, and the address's date after three
            digits of its year.
          chose: >-
            The fields past the break are optional. The example ends with the usual wrapper, and
            asks for 2021.
          why: >-
            Only the table vouches for those fields. The stress test's address has a day of the same
            week in 2021.
        - says: >-
            The table describes `garantiaImporteTitulo` as cash plus securities. In the example it
            is close to the securities alone, and far below the cash.
          chose: It is not that sum. Use `garantiaTotal` for all collateral.
          why: The example's figures do not add up to it.
      x-result: data
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicioString
      x-parameter-examples: {fechaInicioString: 11/05/2021}
      responses:
        "200":
          description: The day's figures.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: ../common.yaml#/schemas/Envelope
                  - properties:
                      data:
                        $ref: "#/components/schemas/GarantiasExigidasDepositadas"
                        description: The figures and their totals.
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
      schema: {type: string, enum: [gestionRiesgo/garantiasExigidasDepositadas]}
  schemas:
    GarantiasExigidasDepositadas:
      type: object
      description: A member's collateral, margin and risk, with their totals.
      required: [garantiasExigidaDTOs, garantiasDiariaDTOs]
      properties:
        garantiasExigidaDTOs:
          type: array
          items: {$ref: "#/components/schemas/GarantiaDepositadaExigida"}
          description: The figures of each account.
        garantiasDiariaDTOs:
          type: array
          items: {$ref: "#/components/schemas/GarantiaDiaria"}
          description: The figures of each member.
        totalGarantiaDiariaDepositada:
          type: number
          description: All daily collateral that the member has deposited.
        totalGarantiaExigida: {type: number, description: All daily margin required of the member.}
        totalVariationMargin: {type: number, description: The variation margin of all accounts.}
        totalRiesgo: {type: number, description: The member's whole risk.}
    GarantiaDepositadaExigida:
      type: object
      description: One account's collateral, margin and risk.
      required: [fecha, miembroLiquidador, miembroNegociador, nombreTitular,
        garantiaDiariaDepositada, garantiaExigida, variationMargin, riesgo, tipoDocTitular,
        nroDocTitular]
      properties:
        fecha:
          type: string
          format: date-time
          description: The day asked for, as a moment with an offset.
        miembroLiquidador: {type: string, description: The clearing member.}
        miembroNegociador: {type: string, description: The non-clearing member.}
        titular: {type: string, description: The account's code.}
        Titular:
          type: string
          description: The same as `titular`, as the manual's table spells it.
          deprecated: true
          x-replaced-by: titular
        nombreTitular: {type: string, description: The account holder's name.}
        garantiaDiariaDepositada:
          type: number
          description: The collateral deposited for the account.
        garantiaExigida: {type: number, description: The margin required of the account.}
        variationMargin: {type: number, description: The account's variation margin.}
        riesgo: {type: number, description: The account's risk.}
        tipoDocTitular:
          type: string
          description: The type of the holder's document, such as NIT.
        nroDocTitular: {type: string, description: The number of the holder's document.}
    GarantiaDiaria:
      type: object
      description: One member's collateral, margin and risk.
      required: [miembroLiquidador, miembroNegociador, garantiaEfectivo, garantiaTitulo,
        garantiaImporteTitulo]
      properties:
        miembroLiquidador: {type: string, description: The clearing member.}
        miembroNegociador: {type: string, description: The trading member.}
        garantiaEfectivo: {type: number, description: The collateral deposited in cash.}
        garantiaTitulo: {type: number, description: The collateral deposited in securities.}
        garantiaImporteTitulo:
          type: number
          description: Probably the value of the securities alone.
        garantiaTotal: {type: number, description: "All collateral, in cash and in securities."}
        garantiaExigida:
          type: number
          description: The margin required of those of the member's clients that are at risk.
        riesgoTotal: {type: number, description: The risk of those clients together.}
        riesgoMiembroLiquidador:
          type: number
          description: The risk at the level of the clearing member.
        nombreMiembro: {type: string, description: The member's name.}
  examples:
    whole:
      summary: As far as the manual prints it
      value:
        data:
          garantiasExigidaDTOs:
            - fecha: 2023-10-03T05:00:00.000+00:00
              miembroLiquidador: T902
              miembroNegociador: T902
              titular: A01
              nombreTitular: FONDO DE EJEMPLO
              garantiaDiariaDepositada: 0
              garantiaExigida: 10016288
              variationMargin: -1775641410831
              riesgo: 1775651427119
              tipoDocTitular: NIT
              nroDocTitular: "900000002"
          garantiasDiariaDTOs:
            - miembroLiquidador: T902
              miembroNegociador: T902
              garantiaEfectivo: 650769292386
              garantiaTitulo: 3635000000
              garantiaImporteTitulo: 3743463945
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
