openapi: 3.1.0
info: {title: Cuentas de Colateral, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: cuentas_colateral
      summary: Collateral accounts
      description: >-
        The collateral accounts, with their structure and how their cash is adjusted. The dates
        reach back to the start of CRCC, so there is no separate history.
      tags: [Private data]
      x-manual:
        section: 3.4 Cuentas de Colateral
        title: Cuentas de Colateral
        page: 85
        files: [COLLATERALACCOUNTS]
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: [Member, Clearing member]
        products: [Derivatives, Fixed income, Equities, Swaps]
        private: true
      x-errata:
        - says: The date parameters are described as selecting contracts.
          chose: They select accounts.
          why: The report lists no contracts, and `cuentas_posicion` has the same parameters.
        - says: The paged example has lost the fields before `fechaActualizacion`.
          chose: Illustrative values for them.
          why: What remains of it agrees with the table.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaAlta
        - $ref: ../common.yaml#/parameters/fechaActualizacion
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fechaAlta: 2024-01-01, segmentoId: CV}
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
                      - {type: array, items: {$ref: "#/components/schemas/CuentaColateral"}}
                      - $ref: "#/components/schemas/CuentasColateralPage"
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
      schema: {type: string, enum: [gestionOperaciones/cuentasColateral]}
  schemas:
    CuentasColateralPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/CuentaColateral"}}}
    CuentaColateral:
      type: object
      description: An account that holds collateral.
      required: [camaraId, segmentoId, miembroId, miembroLiqId, cuentaColateralId,
        fechaActualizacion, fechaAlta, fechaBaja, cuentaEstado, referenciaEstructura,
        tipoAjusteEfectivo, indicarReinversion, numeroInversionistaDeceval, tipoEstructura]
      properties:
        camaraId: {type: string, description: The central counterparty's code.}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        miembroId: {type: string, description: The member that holds the account.}
        miembroLiqId: {type: string, description: The clearing member.}
        cuentaColateralId: {type: string, description: The collateral account's code.}
        fechaActualizacion:
          anyOf: [{$ref: ../common.yaml#/schemas/Fecha}, {type: "null"}]
          description: When the record last changed.
        fechaAlta:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day it was opened. Compare its `.date()`.
        fechaBaja:
          anyOf: [{$ref: ../common.yaml#/schemas/Fecha}, {type: "null"}]
          description: >-
            The day it was closed. An active account can have one too, so go by `cuentaEstado`.
            Compare its `.date()`.
        cuentaEstado: {$ref: ../common.yaml#/schemas/EstadoCuenta}
        referenciaEstructura: {type: string, description: The reference of the account's structure.}
        tipoAjusteEfectivo:
          type: string
          description: How the account's cash is adjusted.
          enum: [N, Y, D, A]
          x-meanings: {N: Buffer, Y: Automatically, D: Only to cover a shortfall, A: Does not apply}
          x-labels: {N: Buffer, Y: Ajuste efectivo automático, D: Ajuste solo déficit, A: No aplica}
        indicarReinversion:
          $ref: ../common.yaml#/schemas/SiNo
          description: Whether the account is marked for reinvestment.
        numeroInversionistaDeceval:
          type: [string, "null"]
          description: The holder's investor number at the Deceval depository.
        tipoEstructura:
          type: string
          description: How the account is segregated.
          enum: [HS, IS, OS, GS, CM, NC, BC, BN]
          x-meanings:
            HS: The member's own
            IS: Individually segregated (ISA)
            OS: Omnibus segregated (OSA)
            GS: Gross omnibus segregated (GOSA)
            CM: A clearing member's requirements that belong to no position account
            NC: A non-clearing member's requirements that belong to no position account
            BC: A clearing member's buffer of collateral that covers no requirement
            BN: A non-clearing member's buffer of collateral that covers no requirement
          x-labels:
            HS: Propia
            IS: ISA
            OS: OSA
            GS: GOSA
            CM: Exigidos MC no asociados a cuenta de posición
            NC: Exigidos MNC no asociados a cuenta de posición
            BC: Buffer MC (colateral no asociado a garantías)
            BN: Buffer MNC (colateral no asociado a garantías)
  examples:
    whole:
      summary: Without paging
      value:
        data:
          - camaraId: CM
            segmentoId: C2
            miembroId: T903
            miembroLiqId: T904
            cuentaColateralId: T90
            fechaAlta: 2018-10-23 00:00:00
            fechaBaja: 2011-09-21 00:00:00
            fechaActualizacion: null
            cuentaEstado: A
            referenciaEstructura: T903T90
            tipoAjusteEfectivo: N
            indicarReinversion: S
            numeroInversionistaDeceval: null
            tipoEstructura: IS
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The only page, cut to one row (its first seven fields are illustrative)
      value:
        data:
          content:
            - camaraId: CM
              segmentoId: CV
              miembroId: T902
              miembroLiqId: T901
              cuentaColateralId: AAB
              fechaAlta: 2024-03-27 00:00:00
              fechaBaja: null
              fechaActualizacion: 2024-03-27 14:53:21
              cuentaEstado: A
              referenciaEstructura: T902AAB
              tipoAjusteEfectivo: N
              indicarReinversion: S
              numeroInversionistaDeceval: "1000003"
              tipoEstructura: IS
          totalPages: 1
          totalElements: 4
          last: true
          size: 20
          number: 0
          numberOfElements: 4
          first: true
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
