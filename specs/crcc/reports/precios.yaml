openapi: 3.1.0
info: {title: Precios Segmento Divisas, version: see api.yaml}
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
      x-manual:
        section: 3.6 Precios Segmento Divisas
        title: Precios Segmento Divisas
        page: 121
        since: "11.0"
      x-availability:
        text: Only while the session is open.
        audience: &audience [All users]
        products: &products [Foreign exchange]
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
      x-history: precios_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - name: segmentoId
          in: query
          description: Only this segment.
          schema: {$ref: ../common.yaml#/schemas/Segmento}
          example: C6
          x-codes: {invalid: OPE009}
      x-parameter-examples: {fecha: 2024-03-15}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/PrecioDivisa"}}}
              examples:
                whole: {$ref: "#/components/examples/whole"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: precios_historicos
      summary: Dollar rates over a range of sessions
      tags: [Public data]
      x-manual:
        section: 3.6 Precios Segmento Divisas
        title: Precios Segmento Divisas
        page: 121
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: false
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - name: segmentoId
          in: query
          description: Only this segment.
          schema: {$ref: ../common.yaml#/schemas/Segmento}
          example: C6
          x-codes: {invalid: OPE009}
      x-parameter-examples: {fechaInicio: 2024-02-15, fechaFin: 2024-03-15}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/PrecioDivisa"}}}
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
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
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
