openapi: 3.1.0
info: {title: Parámetros de garantías Segmento Swaps, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_margin_parameters
      summary: Parameters of the swaps margin model, by member and group
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Parámetros de garantías Segmento Swaps
        title: Parámetros de garantías Segmento Swaps
        page: 33
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/afterClose
        audience: &audience [Member, Clearing member]
        products: &products [Swaps]
        private: true
      x-errata:
        - says: The table gives `msTarget` as gestionOperaciones/swaps/sensibilidad.
          chose: gestionOperaciones/swaps/marginParameters.
          why: All three addresses have it, and the table's value is the previous report's.
          names: [gestionOperaciones/swaps/sensibilidad]
          only-in: table
        - says: The example without paging is that of `swaps_sensibilidad`.
          chose: An illustrative one, with the row of the paged example.
          why: The paged example has the fields of the table.
          names: [cuentaColateralId, cuentaColateralTitular, cuentaColateralIdentificacion,
            cuentaColateralTipo, idIndice, fechaVencimiento, diferenciaDias, knotPoint, divisa,
            zeroDelta, zeroGamma]
          only-in: example
        - says: >-
            The table describes both `escenariosEscalados` and `escenariosEscaladosFv` as FV
            scenarios.
          chose: Only the second is.
          why: The unscaled pair differs so, and the example has 2000 and 20 in both pairs.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: swaps_margin_parameters_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoIdSwaps
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2024-03-20, segmentoId: C9}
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
                      - type: array
                        items: {$ref: "#/components/schemas/ParametroGarantiaSwap"}
                      - $ref: "#/components/schemas/ParametroGarantiaSwapPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: swaps_margin_parameters_historicos
      summary: Parameters of the swaps margin model over a range of sessions
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Parámetros de garantías Segmento Swaps
        title: Parámetros de garantías Segmento Swaps
        page: 33
        since: "11.0"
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
        - $ref: ../common.yaml#/parameters/segmentoIdSwaps
      x-parameter-examples: {fechaInicio: 2024-03-20, fechaFin: 2024-03-20, segmentoId: C9}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/ParametroGarantiaSwap"}}}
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
      schema: {type: string, enum: [gestionOperaciones/swaps/marginParameters]}
  schemas:
    ParametroGarantiaSwapPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/ParametroGarantiaSwap"}}}
    ParametroGarantiaSwap:
      type: object
      description: The margin model's settings for one member and netting group.
      required: [segmentoId, fecha, miembroId, miembroLiqId, grupoSwaps, mtRiesgo, diasMporPropia,
        diasMporCliente, confianzaHvar, confianzaEs, escenariosNoEscalados, escenariosNoEscaladosFv,
        escenariosEscalados, escenariosEscaladosFv, imFloor]
      properties:
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        miembroId: {type: string, description: The member that holds the collateral account.}
        miembroLiqId: {type: string, description: The clearing member.}
        grupoSwaps: {type: string, description: The swaps' netting group.}
        mtRiesgo: {type: number, description: A risk parameter that the manual leaves undescribed.}
        diasMporPropia:
          type: integer
          description: The margin period of risk for house accounts, in days.
        diasMporCliente:
          type: integer
          description: The margin period of risk for client accounts, in days.
        confianzaHvar:
          type: number
          description: The confidence level of the historical value at risk, as a fraction.
        confianzaEs:
          type: number
          description: The confidence level of the expected shortfall, as a fraction.
        escenariosNoEscalados: {type: integer, description: How many unscaled scenarios are used.}
        escenariosNoEscaladosFv:
          type: integer
          description: How many unscaled scenarios of the kind marked FV are used.
        escenariosEscalados: {type: integer, description: How many scaled scenarios are used.}
        escenariosEscaladosFv:
          type: integer
          description: How many scaled scenarios of the kind marked FV are used.
        imFloor: {type: number, description: The floor of the initial margin.}
  examples:
    whole:
      summary: Illustrative, with the row of the paged example
      value:
        data: &rows
          - segmentoId: C9
            fecha: 2024-10-07 00:00:00
            miembroId: T907
            miembroLiqId: T907
            grupoSwaps: GRP_CMP_1
            mtRiesgo: 1
            diasMporPropia: 5
            diasMporCliente: 7
            confianzaHvar: 0.995
            confianzaEs: 0.9975
            escenariosNoEscalados: 2000
            escenariosNoEscaladosFv: 20
            escenariosEscalados: 2000
            escenariosEscaladosFv: 20
            imFloor: 0
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, last: false, totalPages: 83, totalElements: 4140, size: 50,
          number: 0, first: true, numberOfElements: 50, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
