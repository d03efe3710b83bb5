openapi: 3.1.0
info: {title: Garantías por posición por liquidez Segmento Swaps, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_garantias_posicion_liquidez
      summary: The liquidity charge on swap positions, by account and tenor
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Garantías por posición por liquidez Segmento Swaps
        title: Garantías por posición por liquidez Segmento Swaps
        page: 26
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/afterClose
        audience: &audience [Member, Clearing member]
        products: &products [Swaps]
        private: true
      x-errata:
        - says: Table and example give `hedgingNominal` as text.
          chose: A decimal, read from text or from a number.
          why: It is an amount.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: swaps_garantias_posicion_liquidez_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoIdSwaps
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2024-03-20, segmentoId: C9}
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
                        items: {$ref: "#/components/schemas/GarantiaPosicionLiquidez"}
                      - $ref: "#/components/schemas/GarantiaPosicionLiquidezPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: swaps_garantias_posicion_liquidez_historicos
      summary: The liquidity charge on swap positions over a range of sessions
      tags: [Collateral and risk]
      x-manual:
        section: 3.2 Garantías por posición por liquidez Segmento Swaps
        title: Garantías por posición por liquidez Segmento Swaps
        page: 26
        since: "11.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      x-window: {$ref: ../common.yaml#/window, days: 14}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoIdSwaps
      x-parameter-examples: {fechaInicio: 2024-03-20, fechaFin: 2024-03-20, segmentoId: C9}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/GarantiaPosicionLiquidez"}}}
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
      schema: {type: string, enum: [gestionOperaciones/swaps/garantiasPosicionLiquidez]}
  schemas:
    GarantiaPosicionLiquidezPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/GarantiaPosicionLiquidez"}}}
    GarantiaPosicionLiquidez:
      type: object
      description: One account's liquidity charge in one tenor bucket.
      allOf:
        - properties:
            segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
            fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        - $ref: ../common.yaml#/schemas/ColateralConPosicion
      required: [segmentoId, fecha, tenor, bucket, divisaRiesgo, sensitivityBucket,
        sensitivityHedging, hedgingRatio, divisa, hedgingNominal, grupoSwaps, sobreCostoLiquidez]
      properties:
        tenor: {type: string, description: "The tenor, such as 1Y."}
        bucket: {type: number, description: The margin bucket.}
        divisaRiesgo: {type: string, description: "The currencies of the risk, such as COP/COP."}
        sensitivityBucket: {type: number, description: The position's sensitivity in the bucket.}
        sensitivityHedging: {type: [number, "null"], description: The sensitivity of the hedge.}
        hedgingRatio: {type: number, description: The hedge ratio.}
        divisa: {type: string, description: The currency of the margin.}
        hedgingNominal:
          type: [string, number]
          format: decimal
          description: The nominal amount of the hedge.
        grupoSwaps: {type: string, description: The swaps' netting group.}
        sobreCostoLiquidez: {type: number, description: The surcharge for liquidity.}
  examples:
    whole:
      summary: Without paging
      value:
        data:
          - segmentoId: C9
            fecha: 2024-10-07 00:00:00
            miembroId: T909
            miembroLiqId: " T909 "
            cuentaPosicionId: A04
            cuentaColateralId: A04
            cuentaColateralTitular: TITULAR DE EJEMPLO DOS
            cuentaColateralIdentificacion: CC-1000002
            cuentaColateralTipo: PT
            tenor: 1Y
            bucket: 0
            divisaRiesgo: COP/COP
            sensitivityBucket: 0
            sensitivityHedging: null
            hedgingRatio: 0
            divisa: COP
            hedgingNominal: "0"
            grupoSwaps: GRP_CMP_1
            sobreCostoLiquidez: 3
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data:
          content:
            - segmentoId: C9
              fecha: 2024-10-07 00:00:00
              miembroId: T909
              miembroLiqId: T909
              cuentaPosicionId: A04
              cuentaColateralId: A04
              cuentaColateralTitular: TITULAR DE EJEMPLO DOS
              cuentaColateralIdentificacion: CC-1000002
              cuentaColateralTipo: PT
              tenor: 1Y
              bucket: 0
              divisaRiesgo: COP/COP
              sensitivityBucket: 0
              sensitivityHedging: null
              hedgingRatio: 0
              divisa: COP
              hedgingNominal: "0"
              grupoSwaps: GRP_CMP_1
              sobreCostoLiquidez: 3
          last: false
          totalPages: 83
          totalElements: 4140
          size: 50
          number: 0
          first: true
          numberOfElements: 50
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
