# A made-up report. check_next_manual.py puts it in specs/crcc/reports.
openapi: 3.1.0
info: {title: Garantías Liberadas, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: garantias_liberadas
      summary: Collateral released in a session
      tags: [Collateral and risk]
      x-manual: {section: 3.2 Garantías Liberadas, title: Garantías Liberadas, page: 13}
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: &audience [Member, Clearing member]
        products: &products [Derivatives, Equities]
        private: true
      x-errata:
        - says: The table types `efectivo` as text, and the example has a number.
          chose: A number.
          why: It is an amount.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: garantias_liberadas_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2026-03-02, segmentoId: C2}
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
                      - {type: array, items: {$ref: "#/components/schemas/GarantiaLiberada"}}
                      - $ref: "#/components/schemas/GarantiasLiberadasPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: garantias_liberadas_historicos
      summary: Collateral released over a range of sessions
      tags: [Collateral and risk]
      x-manual: {section: 3.2 Garantías Liberadas, title: Garantías Liberadas, page: 13}
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {fechaInicio: 2026-02-16, fechaFin: 2026-03-02}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/GarantiaLiberada"}}}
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
      schema: {type: string, enum: [gestionOperaciones/garantiasLiberadas]}
  schemas:
    GarantiasLiberadasPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/GarantiaLiberada"}}}
    GarantiaLiberada:
      type: object
      description: One release of collateral to an account.
      allOf:
        - $ref: ../common.yaml#/schemas/Sesion
        - $ref: ../common.yaml#/schemas/Colateral
      required: [liberacionId, efectivo, divisa]
      properties:
        liberacionId: {type: string, description: The release's number.}
        efectivo: {type: number, description: The value released.}
        divisa: {type: string, description: The currency of the value.}
  examples:
    whole:
      summary: Without paging
      value:
        data:
          - fecha: 2026-03-02 00:00:00
            segmentoId: C2
            miembroId: T901
            miembroLiqId: T901
            cuentaColateralId: P11
            cuentaColateralTitular: Banco de Ejemplo S.A
            cuentaColateralIdentificacion: NIT-900000001
            cuentaColateralTipo: PP
            liberacionId: "004711"
            efectivo: 1250000.75
            divisa: COP
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
