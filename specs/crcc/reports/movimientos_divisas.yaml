openapi: 3.1.0
info: {title: Movimientos Segmento Divisas, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: movimientos_divisas
      summary: Collateral and payment movements in the foreign exchange markets
      description: Covers the spot market and the markets N1, N2 and N3.
      tags: [Operations]
      x-manual:
        section: 3.3 Movimientos Segmento Divisas
        title: Movimientos Segmento Divisas
        page: 69
        since: "12.0"
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: &audience [Member]
        products: &products [Foreign exchange]
        private: true
      x-errata:
        - says: The intraday address gives `msTarget` as movimientosDivisas.
          chose: gestionOperaciones/movimientosDivisas.
          why: The table and the history address have the prefix.
          names: [movimientosDivisas]
          only-in: address
        - says: The intraday address has `mercado`, and the request table does not.
          chose: An optional parameter of the intraday form.
          why: The history address goes without it.
          names: [mercado]
          only-in: address
        - says: The table types `codigoCuenta` as a number, and says that it can be an ISIN.
          chose: A code, read from text or from a number.
          why: An ISIN has letters.
        - says: The heading of the example has nothing under it.
          chose: An illustrative one written from the table, with every field optional.
          why: No reply confirms the table.
      x-rows: [data]
      x-history: movimientos_divisas_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoIdDivisasUnfiltered
        - name: mercado
          in: query
          description: Only this market. The manual shows N1, and also names Spot, N2 and N3.
          schema: {type: string}
          example: N1
      x-parameter-examples: {fecha: 2023-02-20, segmentoId: C6}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/MovimientoDivisa"}}}
              examples:
                whole: {$ref: "#/components/examples/whole"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: movimientos_divisas_historicos
      summary: Foreign exchange movements over a range of sessions
      tags: [Operations]
      x-manual:
        section: 3.3 Movimientos Segmento Divisas
        title: Movimientos Segmento Divisas
        page: 69
        since: "12.0"
      x-availability:
        text: Past sessions. The manual does not say from when.
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 31}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoIdDivisasUnfiltered
      x-parameter-examples: {fechaInicio: 2024-02-15, fechaFin: 2024-03-15, segmentoId: C6}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/MovimientoDivisa"}}}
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
      schema: {type: string, enum: [gestionOperaciones/movimientosDivisas]}
  schemas:
    MovimientoDivisa:
      type: object
      description: One movement of cash or securities to or from the clearing house.
      properties:
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        miembroId: {type: string, description: The member that holds the collateral account.}
        cuentaColateralId: {type: string, description: The collateral account.}
        tipoMovimiento:
          type: string
          description: >-
            Whether the clearing house receives or returns it. The spelling is unconfirmed.
          x-meanings: {Recepción: Received by the clearing house, Devolución: Returned by it}
        concepto:
          type: string
          description: What the movement is for. The spelling is unconfirmed.
          x-meanings:
            Garantía: Collateral
            Pago: Payment
            Garantía Titulo: Collateral in securities
        divisa:
          type: string
          description: The currency of the amount.
          x-meanings: {COP: Colombian pesos, USD: US dollars}
        monto: {type: number, description: The amount moved.}
        codigoCuenta:
          type: [string, number]
          format: code
          description: The account's code for pesos, or the ISIN or ticker for securities.
  examples:
    whole:
      summary: Illustrative, written from the manual's table
      value:
        data:
          - fecha: 2023-02-20 00:00:00
            miembroId: T906
            cuentaColateralId: D02
            tipoMovimiento: Recepción
            concepto: Garantía
            divisa: COP
            monto: 4500000000
            codigoCuenta: 90000001
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
