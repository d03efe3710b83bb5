openapi: 3.1.0
info: {title: Cuentas de Posición, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: cuentas_posicion
      summary: Position accounts
      description: >-
        The active position accounts, each with the collateral account that backs it. The dates
        reach back to the start of CRCC, so there is no separate history.
      tags: [Private data]
      x-manual:
        section: 3.4 Cuentas de Posición
        title: Cuentas de Posición
        page: 82
        files: [ACCOUNT]
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: [Clearing member, Regulator]
        private: true
      x-errata:
        - $ref: ../common.yaml#/errata/noWholeExample
        - says: The example has a `fechaActualizacion`, and that of `cuentas_colateral` has null.
          chose: It may be null here too.
          why: Both tables describe it in the same words.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaAlta
        - $ref: ../common.yaml#/parameters/fechaActualizacion
        - $ref: ../common.yaml#/parameters/segmentoId
        - name: cuentaColateralId
          in: query
          description: Only accounts backed by this collateral account.
          schema: {type: string}
          x-filter: cuentaColateralId
          example: OSA
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fechaAlta: 2023-01-01, segmentoId: CV}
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
                      - {type: array, items: {$ref: "#/components/schemas/CuentaPosicion"}}
                      - $ref: "#/components/schemas/CuentasPosicionPage"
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
      schema: {type: string, enum: [gestionOperaciones/cuentasPosicion]}
  schemas:
    CuentasPosicionPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/CuentaPosicion"}}}
    CuentaPosicion:
      type: object
      description: An account that holds positions.
      required: [camaraId, segmentoId, miembroId, miembroLiqId, cuentaPosicionId, cuentaColateralId,
        fechaActualizacion, fechaAlta, fechaBaja, cuentaEstado, cuentaClase, cuentaClaseMiembro]
      properties:
        camaraId: {type: string, description: The central counterparty's code.}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        miembroId: {type: string, description: The member that the account belongs to.}
        miembroLiqId: {type: string, description: The clearing member.}
        cuentaPosicionId: {type: string, description: The position account's code.}
        cuentaColateralId: {type: string, description: The collateral account that backs it.}
        fechaActualizacion:
          anyOf: [{$ref: ../common.yaml#/schemas/Fecha}, {type: "null"}]
          description: When the record last changed.
        fechaAlta:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day it was opened. Compare its `.date()`.
        fechaBaja:
          anyOf: [{$ref: ../common.yaml#/schemas/Fecha}, {type: "null"}]
          description: The day it was closed, if it has been. Compare its `.date()`.
        cuentaEstado: {$ref: ../common.yaml#/schemas/EstadoCuenta}
        cuentaClase:
          type: string
          description: The kind of account.
          enum: [D, P, C, G, S, L, I, B]
          x-meanings:
            D: Daily account
            P: The member's own
            C: Individual client
            G: Individual client within a group
            S: General account for third parties
            L: Specialist client
            I: Financial intermediary
            B: Indirect client of a gross omnibus account (GOSA)
          x-labels:
            D: Diaria
            P: Propia
            C: Cliente individual
            G: Cliente individual de Grupo
            S: Cuenta General de Terceros
            L: Cliente especialista
            I: Intermediario Financiero
            B: Cliente Indirecto para GOSAs
        cuentaClaseMiembro:
          type: string
          description: Whose account it is, as the trading member sees it.
          enum: [C, P]
          x-meanings: {C: A client's, P: The member's own}
          x-labels: {C: Cliente, P: Propia}
  examples:
    whole:
      summary: Without paging (illustrative)
      value:
        data: &rows
          - camaraId: CM
            segmentoId: CV
            miembroId: T902
            miembroLiqId: T901
            cuentaPosicionId: AAA1A
            cuentaColateralId: OSA
            fechaActualizacion: 2023-02-14 12:22:19
            fechaAlta: 2023-02-14 00:00:00
            fechaBaja: null
            cuentaEstado: A
            cuentaClase: C
            cuentaClaseMiembro: C
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The only page
      value:
        data: {content: *rows, totalPages: 1, totalElements: 1, last: true, size: 20, number: 0,
          first: true, numberOfElements: 1, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
