openapi: 3.1.0
info: {title: Sensibilidades Segmento Swaps, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_sensibilidad
      summary: Rate sensitivities of swap positions, by account and curve point
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Sensibilidades Segmento Swaps
        title: Sensibilidades Segmento Swaps
        page: 30
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/afterClose
        audience: &audience [Member, Clearing member]
        products: &products [Swaps]
        private: true
      x-errata:
        - says: The table types `diferenciaDias` as text; the examples have a number.
          chose: An integer, read from either.
          why: It counts days.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: swaps_sensibilidad_historicos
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
                      - {type: array, items: {$ref: "#/components/schemas/Sensibilidad"}}
                      - $ref: "#/components/schemas/SensibilidadPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: swaps_sensibilidad_historicos
      summary: Rate sensitivities of swap positions over a range of sessions
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Sensibilidades Segmento Swaps
        title: Sensibilidades Segmento Swaps
        page: 30
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 14}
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
                properties: {data: {items: {$ref: "#/components/schemas/Sensibilidad"}}}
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
      schema: {type: string, enum: [gestionOperaciones/swaps/sensibilidad]}
  schemas:
    SensibilidadPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/Sensibilidad"}}}
    Sensibilidad:
      type: object
      description: One account's sensitivity to one point of a curve.
      allOf:
        - properties:
            segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
            fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        - $ref: ../common.yaml#/schemas/Colateral
      required: [segmentoId, fecha, idIndice, fechaVencimiento, diferenciaDias, knotPoint, divisa,
        zeroDelta, zeroGamma, grupoSwaps]
      properties:
        idIndice: {type: string, description: The rate index that the curve belongs to.}
        fechaVencimiento:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day that the point matures. Compare its `.date()`.
        diferenciaDias:
          type: [integer, string]
          format: integer
          description: The days from the session to that day.
        knotPoint: {type: string, description: "The point of the curve, such as ON for overnight."}
        divisa: {type: string, description: The currency of the sensitivity.}
        zeroDelta: {type: number, description: The first-order sensitivity to the zero rate.}
        zeroGamma: {type: number, description: The second-order sensitivity to the zero rate.}
        grupoSwaps: {type: string, description: The swaps' netting group.}
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - segmentoId: C9
            fecha: 2024-10-07 00:00:00
            miembroId: T909
            miembroLiqId: T909
            cuentaColateralId: P92
            cuentaColateralTitular: "PRUEBA IRS "
            cuentaColateralIdentificacion: NIT-900000009
            cuentaColateralTipo: PP
            idIndice: IBRLIBOR
            fechaVencimiento: 2024-10-08 00:00:00
            diferenciaDias: 1
            knotPoint: "ON"
            divisa: COP
            zeroDelta: 0
            zeroGamma: 0
            grupoSwaps: GRP_CMP_2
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
