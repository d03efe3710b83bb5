openapi: 3.1.0
info: {title: Stress Test de la Garantía Colectiva, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: stress_test_garantia_colectiva
      summary: Stress test results for each segment's default fund
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Stress Test de la Garantía Colectiva
        title: Stress Test de la Garantía Colectiva
        page: 18
      x-availability:
        text: >-
          After the session closes, and unchanged from then on. Sessions from January 2019 on can be
          asked for one day at a time.
        after: cierre_segmentos
        audience: [Member, Clearing member, Regulator]
        products: [Derivatives, Fixed income, Equities, Swaps]
        private: true
      x-errata:
        - says: The example's last row has neither `miembroLiquidador` nor `saldoDefinitivo`.
          chose: Both are optional.
          why: The table does not say that a row can lack them, but that reply does.
      x-rows: [data]
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicioString
      x-parameter-examples: {fechaInicioString: 13/05/2021}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties:
                  data: {items: {$ref: "#/components/schemas/StressTestGarantiaColectiva"}}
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
      schema: {type: string, enum: [gestionRiesgo/stressTestGarantiaColectiva]}
  schemas:
    StressTestGarantiaColectiva:
      type: object
      description: The member's result against one segment's default fund.
      required: [segmentoId, posicion, sumaSaldoDefinitivo, restoFondoGarantias]
      properties:
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        posicion: {type: integer, description: The member's rank by its use of the default fund.}
        miembroLiquidador: {type: string, description: The clearing member that asks.}
        saldoDefinitivo: {type: number, description: The member's final balance.}
        sumaSaldoDefinitivo:
          type: number
          description: The final balances of the whole fund, added up.
        restoFondoGarantias: {type: number, description: What remains of the fund.}
  examples:
    whole:
      summary: The manual's reply
      value:
        data:
          - posicion: 2
            miembroLiquidador: M901
            segmentoId: C2
            restoFondoGarantias: 83760000000
            sumaSaldoDefinitivo: 41427003963
            saldoDefinitivo: 18568172200
          - posicion: 3
            miembroLiquidador: M901
            segmentoId: C7
            restoFondoGarantias: 129030000000
            sumaSaldoDefinitivo: 61745607576
            saldoDefinitivo: 5688061713
          - posicion: 0
            segmentoId: C9
            restoFondoGarantias: 5350000000
            sumaSaldoDefinitivo: 15572705
        codeMessage: 018-03-GDE005
        message: La consulta del Sress Test de la garantÃa colectiva fue exitosa
        error: false
