openapi: 3.1.0
info: {title: Festivos, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: festivos
      summary: Settlement holidays
      description: The days on which each segment does not settle.
      tags: [Public data]
      x-manual: {section: 3.6 Festivos, title: Festivos, page: 104, files: [HOLIDAYS]}
      x-availability:
        text: The same throughout the session.
        audience: [All users]
        products: [Derivatives, Fixed income, Equities, Swaps]
        private: false
      x-errata:
        - $ref: ../common.yaml#/errata/secondQuestionMark
        - $ref: ../common.yaml#/errata/noWholeExample
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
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
                      - {type: array, items: {$ref: "#/components/schemas/Festivo"}}
                      - $ref: "#/components/schemas/FestivosPage"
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
      schema: {type: string, enum: [gestionOperaciones/festivos]}
  schemas:
    FestivosPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/Festivo"}}}
    Festivo:
      type: object
      description: A holiday of one segment.
      required: [fecha, segmentoId]
      properties:
        fecha:
          $ref: ../common.yaml#/schemas/Fecha
          description: The holiday. Compare its `.date()`.
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        centroNegocios:
          type: string
          description: The business centre that keeps the holiday. It matters mainly for swaps.
          x-since: "9.0"
  examples:
    whole:
      summary: Without paging (illustrative)
      value:
        data: &rows
          - fecha: 2009-05-25 00:00:00
            segmentoId: C2
            centroNegocios: COBO
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, last: false, totalPages: 40, totalElements: 796, size: 20, number: 0,
          first: true, numberOfElements: 20, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
