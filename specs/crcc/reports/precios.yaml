openapi: 3.1.0
info: {title: Precios Segmento Divisas, version: "14.0"}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: precios
      summary: Dollar rates of a session
      description: >-
        The official peso-dollar rate (TRM) and the session's rates in each foreign exchange
        market.
      tags: [Public data]
      x-manual: {section: 3.6 Precios Segmento Divisas, page: 121, since: "11.0"}
      x-availability:
        text: Only while the session is open.
        audience: [All users]
        products: [Foreign exchange]
        private: false
      x-errata:
        - says: The table gives `gestionOperaciones/preciosContratos` as `msTarget`.
          chose: "`gestionOperaciones/precios`."
          why: Both addresses have it, and the table's value is the previous report's.
          names: [gestionOperaciones/preciosContratos]
          only-in: table
        - says: The example has `mercado`, and the table does not.
          chose: An optional field.
          why: It is what tells a day's rows apart.
          names: [mercado]
          only-in: example
        - says: The table has `valoración`, and the example `valoracion`.
          chose: "`valoracion`."
          why: Wire names have no accents.
      x-rows: [data]
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fecha
          in: query
          required: true
          description: The session's day.
          schema: {type: string, format: date}
          example: 2024-03-15
          x-filter: {field: fecha, match: day}
          x-codes: {missing: OPE003, invalid: OPE004}
        - name: segmentoId
          in: query
          description: Only this segment.
          schema: {$ref: ../common.yaml#/schemas/Segmento}
          example: C6
          x-codes: {invalid: OPE009}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: ../common.yaml#/schemas/Envelope
                  - properties:
                      data:
                        description: The rows.
                        type: array
                        items: {$ref: "#/components/schemas/PrecioDivisa"}
              examples:
                whole: {$ref: "#/components/examples/whole"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: precios_historicos
      summary: Dollar rates over a range of sessions
      tags: [Public data]
      x-manual: {section: 3.6 Precios Segmento Divisas, page: 121, since: "11.0"}
      x-availability:
        text: Sessions from January 2019 on.
        audience: [All users]
        products: [Foreign exchange]
        private: false
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fechaInicio
          in: query
          required: true
          description: The first day of the range.
          schema: {type: string, format: date}
          example: 2024-02-15
          x-filter: {field: fecha, match: from}
          x-codes: {missing: OPE005, invalid: OPE005}
        - name: fechaFin
          in: query
          required: true
          description: The last day of the range.
          schema: {type: string, format: date}
          example: 2024-03-15
          x-filter: {field: fecha, match: to}
          x-codes: {missing: OPE006, invalid: OPE006}
        - name: segmentoId
          in: query
          description: Only this segment.
          schema: {$ref: ../common.yaml#/schemas/Segmento}
          example: C6
          x-codes: {invalid: OPE009}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: ../common.yaml#/schemas/Envelope
                  - properties:
                      data:
                        description: The rows.
                        type: array
                        items: {$ref: "#/components/schemas/PrecioDivisa"}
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
      schema: {type: string, enum: [gestionOperaciones/precios]}
  schemas:
    PrecioDivisa:
      type: object
      description: One market's peso-dollar rates in a session.
      required: [fecha, trm, minimo, maximo, apertura, promedio, cierre]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/Fecha, description: The session's day.}
        trm: {type: number, description: "The day's official rate, the TRM."}
        minimo: {type: number, description: The day's lowest rate.}
        maximo: {type: number, description: The day's highest rate.}
        apertura: {type: number, description: The rate when the market opened.}
        promedio: {type: number, description: The day's average rate.}
        cierre: {type: number, description: The rate when the market closed.}
        valoracion:
          type: number
          description: The market's latest valuation price. History leaves it out.
        mercado: {type: string, description: "The market's name, which can end in a space."}
  examples:
    whole:
      summary: All rows
      value:
        data:
          - fecha: 2024-12-03
            trm: 4406.16
            minimo: 4451.6
            maximo: 4451.6
            apertura: 4410
            promedio: 4451.6
            cierre: 0
            valoracion: 4410
            mercado: "Dólar Spot "
          - fecha: 2024-12-03
            trm: 4406.16
            minimo: 4451.6
            maximo: 4451.6
            apertura: 4410
            promedio: 4451.6
            cierre: 4451.6
            valoracion: 4410
            mercado: "Dólar N2 "
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
