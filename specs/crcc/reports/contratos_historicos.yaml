# This history shares its path with contratos.yaml, so it needs a document of its own.
openapi: 3.1.0
info: {title: Contratos (históricos), version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: contratos_historicos
      summary: Contracts available over a range of sessions
      tags: [Public data]
      x-manual: {section: 3.6 Contratos, title: Contratos, page: 113, since: "10.0"}
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: [All users]
        products: [Derivatives, Fixed income, Equities]
        private: false
      x-errata:
        - $ref: ../common.yaml#/errata/historyPages
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      # Every contract comes again for each session.
      x-window: {$ref: ../common.yaml#/window, end: fechaFinal, days: 7}
      parameters:
        - $ref: contratos.yaml#/components/parameters/msTarget
        - name: fechaInicio
          in: query
          required: true
          description: The first day of the range.
          schema: {type: string, format: date}
          example: 2024-03-01
          x-filter: {field: fechaSesion, match: from}
          x-codes: {missing: OPE005, invalid: OPE005}
        - name: fechaFinal
          in: query
          required: true
          description: The last day of the range.
          schema: {type: string, format: date}
          x-filter: {field: fechaSesion, match: to}
          x-codes: {missing: OPE006, invalid: OPE006}
          example: 2024-04-01
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {segmentoId: C2}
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
                        items: {$ref: contratos.yaml#/components/schemas/Contrato}
                      - $ref: contratos.yaml#/components/schemas/ContratosPage
              examples:
                whole: {$ref: contratos.yaml#/components/examples/whole}
                paged: {$ref: contratos.yaml#/components/examples/paged}
        default: {$ref: ../common.yaml#/responses/Error}
