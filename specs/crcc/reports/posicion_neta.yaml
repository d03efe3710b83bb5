openapi: 3.1.0
info: {title: Posiciones Netas Segmento Divisas, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: posicion_neta
      summary: Net positions and payments in dollars and pesos
      tags: [Operations]
      x-manual:
        section: 3.3 Posiciones Netas Segmento Divisas
        title: Posiciones Netas Segmento Divisas
        page: 67
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: [Member, Clearing member, Regulator]
        products: [Foreign exchange]
        private: true
      x-errata:
        - says: >-
            The address gives `msTarget` as posicionNeta; the table puts gestionOperaciones/ before
            it.
          chose: The table's value.
          why: The other reports all have a prefix.
          names: [posicionNeta]
          only-in: address
        - $ref: ../common.yaml#/errata/noHistory
        - says: The example is that of `garantia_exigida`.
          chose: An illustrative one written from the table, with every field optional.
          why: No reply confirms the table.
          names: [matriz, garantiaPosicionNeta, garantiaTimeSpread, deltaPosicionCompra,
            deltaPosicionVenta, deltaNeta, deltaGrupo, descuentoSpread, deltaFinal, garantiaGrupo,
            garantiaFinal, divisa, garantiaGrupoNeta, variationMarginPendiente, deltaNetaInicial,
            primaGarantia, garantiaFinalTotal]
          only-in: example
        - says: The address asks for segment CV.
          chose: Any segment is accepted, and the illustrative row is in C6.
          why: The other foreign exchange reports show C6.
      x-rows: [data]
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoIdDivisas
      x-parameter-examples: {fecha: 2023-02-20, segmentoId: CV}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/PosicionNeta"}}}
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
      schema: {type: string, enum: [gestionOperaciones/posicionNeta]}
  schemas:
    PosicionNeta:
      type: object
      description: One account's net position in foreign exchange.
      allOf:
        - properties:
            fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
            segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        - $ref: ../common.yaml#/schemas/ColateralOpcional
      properties:
        netoUSD: {type: number, description: The net amount in dollars.}
        netoCOP: {type: number, description: The net amount in pesos.}
        pagoUSD: {type: number, description: The payments made in dollars.}
        pagoCOP: {type: number, description: The payments made in pesos.}
  examples:
    whole:
      summary: Illustrative, written from the manual's table
      value:
        data:
          - fecha: 2023-02-20 00:00:00
            segmentoId: C6
            miembroId: T906
            miembroLiqId: T906
            cuentaColateralId: D01
            cuentaColateralTitular: Banco de Muestra
            cuentaColateralIdentificacion: NIT-900000006
            cuentaColateralTipo: PP
            netoUSD: 250000
            netoCOP: -1229737500.50
            pagoUSD: 0
            pagoCOP: 500000000
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
