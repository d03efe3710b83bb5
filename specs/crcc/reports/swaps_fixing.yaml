openapi: 3.1.0
info: {title: Fixing Segmento Swaps, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_fixing
      summary: Rate fixings of a session
      description: The reference rates loaded for the swaps segment, C9.
      tags: [Public data]
      x-manual:
        section: 3.6 Fixing Segmento Swaps
        title: Fixing Segmento Swaps
        page: 125
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/growing
        audience: [All users]
        products: [Swaps]
        private: false
      x-errata:
        - says: The table gives `gestionOperaciones/swaps/curvas` as `msTarget`.
          chose: "`gestionOperaciones/swaps/fixing`."
          why: All three addresses have it, and the table's value is the previous report's.
          names: [gestionOperaciones/swaps/curvas]
          only-in: table
        - says: The tables speak of a list of contracts.
          chose: A list of fixings.
          why: The wording is copied from `contratos`; the fields and the examples are not.
        - says: The paged example has lost everything after the page's `number`.
          chose: The end of the paged example of `swaps_curvas`, which has the same figures.
          why: What remains of it agrees with the table.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: swaps_fixing_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaSesion
        - $ref: ../common.yaml#/parameters/segmentoIdSwapsUnfiltered
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fechaSesion: 2024-03-01, segmentoId: C9}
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
                      - {type: array, items: {$ref: "#/components/schemas/Fixing"}}
                      - $ref: "#/components/schemas/SwapsFixingPage"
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
      schema: {type: string, enum: [gestionOperaciones/swaps/fixing]}
  schemas:
    SwapsFixingPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/Fixing"}}}
    Fixing:
      type: object
      description: One index's fixing for one tenor.
      required: [fecha, fechaCaptura, indiceReferencia, divisa, tenor, tasaReferencia]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        fechaCaptura:
          $ref: ../common.yaml#/schemas/Fecha
          description: When the fixing was captured.
        indiceReferencia: {type: string, description: The index that was fixed.}
        divisa: {type: string, description: The index's currency.}
        tenor: {type: string, description: "The term that the rate is for, such as 1M."}
        tasaReferencia: {type: number, description: The rate at which it was fixed.}
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - fecha: 2024-10-07 00:00:00
            fechaCaptura: 2024-10-07 07:33:02
            indiceReferencia: IBR 1M
            tenor: 1M
            divisa: COP
            tasaReferencia: 0.0954
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The only page, cut to one row (its end is illustrative)
      value:
        data: {content: *rows, last: true, totalPages: 1, totalElements: 9, size: 50, number: 0,
          first: true, numberOfElements: 9, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
