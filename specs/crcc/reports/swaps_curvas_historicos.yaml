# This history shares its path with swaps_curvas.yaml, so it needs a document of its own.
openapi: 3.1.0
info: {title: Curvas Segmentos Swaps (históricos), version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_curvas_historicos
      summary: Swap curves over a range of sessions
      tags: [Public data]
      x-manual:
        section: 3.6 Curvas Segmentos Swaps
        title: Curvas Segmentos Swaps
        page: 122
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: [All users]
        products: [Swaps]
        private: false
      x-errata:
        - $ref: ../common.yaml#/errata/fechaFinal
        - $ref: ../common.yaml#/errata/historyPages
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      # Every point of every curve comes again for each session.
      x-window: {$ref: ../common.yaml#/window, end: fechaFinal, days: 31}
      parameters:
        - $ref: swaps_curvas.yaml#/components/parameters/msTarget
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFinal
        - $ref: ../common.yaml#/parameters/segmentoIdSwapsUnfiltered
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fechaInicio: 2024-03-01, fechaFinal: 2024-04-01, segmentoId: C9}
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
                        items: {$ref: swaps_curvas.yaml#/components/schemas/PuntoCurva}
                      - $ref: swaps_curvas.yaml#/components/schemas/SwapsCurvasPage
              examples:
                whole: {$ref: swaps_curvas.yaml#/components/examples/whole}
                paged: {$ref: swaps_curvas.yaml#/components/examples/paged}
        default: {$ref: ../common.yaml#/responses/Error}
