# This history shares its path with swaps_curvas.yaml, so it needs a document of its own.
openapi: 3.1.0
info: {title: Curvas Segmentos Swaps (históricos), version: "14.0"}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_curvas_historicos
      summary: Swap curves over a range of sessions
      tags: [Public data]
      x-manual: {section: 3.6 Curvas Segmentos Swaps, page: 122, since: "11.0"}
      x-availability:
        text: Sessions from January 2019 on.
        audience: [All users]
        products: [Swaps]
        private: false
      x-errata:
        - says: The table names the last day `fechaFin`.
          chose: "`fechaFinal`."
          why: The address and the note on availability have it, as `contratos` does.
          names: [fechaFin, fechaFinal]
        - says: >-
            Only the address for one session shows paging, and the table does not limit it to
            that.
          chose: The history pages too.
          why: It is served from the same path, and reports whose history cannot page say so.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      # Every point of every curve comes again for each session.
      x-window: {$ref: ../common.yaml#/window, end: fechaFinal, days: 31}
      parameters:
        - $ref: swaps_curvas.yaml#/components/parameters/msTarget
        - name: fechaInicio
          in: query
          required: true
          description: The first day of the range.
          schema: {type: string, format: date}
          example: 2024-03-01
          x-filter: {field: fecha, match: from}
          x-codes: {missing: OPE005, invalid: OPE005}
        - name: fechaFinal
          in: query
          required: true
          description: The last day of the range.
          schema: {type: string, format: date}
          x-filter: {field: fecha, match: to}
          x-codes: {missing: OPE006, invalid: OPE006}
          example: 2024-04-01
        - name: segmentoId
          in: query
          required: true
          description: The segment; C9 is swaps and C6 is foreign exchange.
          schema: {$ref: ../common.yaml#/schemas/Segmento}
          example: C9
          x-codes: {missing: OPE009, invalid: OPE009}
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      responses:
        "200":
          description: All rows, or one page of them.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: ../common.yaml#/schemas/Envelope
                  - properties:
                      data:
                        description: The rows, or a page with `paginado`.
                        oneOf:
                          - type: array
                            items: {$ref: swaps_curvas.yaml#/components/schemas/PuntoCurva}
                          - $ref: swaps_curvas.yaml#/components/schemas/SwapsCurvasPage
              examples:
                whole: {$ref: swaps_curvas.yaml#/components/examples/whole}
                paged: {$ref: swaps_curvas.yaml#/components/examples/paged}
        default: {$ref: ../common.yaml#/responses/Error}
