openapi: 3.1.0
info: {title: Margen inicial total Swaps, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: swaps_margen_inicial_total
      summary: Total initial margin of swap portfolios, with its parts
      tags: [Operations]
      x-manual:
        section: 3.3 Margen inicial total Swaps
        title: Margen inicial total Swaps
        page: 80
        since: "13.0"
      x-availability:
        $ref: ../common.yaml#/availability/growing
        audience: [All users]
        products: [Swaps]
        private: true
      x-errata:
        - says: >-
            `msTarget` ends in margenInicialTotal in the address, MargenInicialTotal in the table
            and marginInicialTotal in the document's history.
          chose: The address's spelling.
          why: It is the only request shown, and the other reports start in lower case too.
          names: [gestionOperaciones/swaps/MargenInicialTotal]
          only-in: table
        - says: >-
            The table has `nvpAnterior`, `marginInicialTotal` and `Hvar`; the example has
            `npvAnterior`, `margenInicialTotal` and `hvar`.
          chose: The example's names. The table's are deprecated, and either spelling is read.
          why: Either name of each pair may be on the wire; the example's is the likelier.
          names: [npvAnterior, margenInicialTotal, hvar]
          only-in: example
      x-rows: [data]
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
      x-parameter-examples: {fecha: 2025-03-18}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/MargenInicialTotal"}}}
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
      schema: {type: string, enum: [gestionOperaciones/swaps/margenInicialTotal]}
  schemas:
    MargenInicialTotal:
      type: object
      description: One account's margin in one netting group.
      required: [segmentoId, fecha, cuentaPosicionId, miembroId, grupoSwaps, npv, pai,
        margenVariacion, margenVariacionAnterior, margenInicialTotalAnterior,
        margenInicialExpectedShortfall, margenInicialLiquidez]
      properties:
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        cuentaPosicionId: {type: string, description: The position account.}
        miembroId: {type: string, description: The member that holds the account.}
        grupoSwaps: {type: string, description: The swaps' netting group.}
        npv: {type: number, description: The portfolio's net present value.}
        npvAnterior: {type: number, description: Its net present value on the previous day.}
        nvpAnterior:
          type: number
          description: The same as `npvAnterior`, as the manual's table spells it.
          deprecated: true
          x-replaced-by: npvAnterior
        pai: {type: number, description: The portfolio's price alignment interest.}
        margenVariacion: {type: number, description: The variation margin.}
        margenVariacionAnterior: {type: number, description: The previous day's variation margin.}
        margenInicialTotal: {type: number, description: The total initial margin.}
        marginInicialTotal:
          type: number
          description: The same as `margenInicialTotal`, as the manual's table spells it.
          deprecated: true
          x-replaced-by: margenInicialTotal
        margenInicialTotalAnterior: {type: number, description: The previous total initial margin.}
        margenInicialExpectedShortfall:
          type: number
          description: The expected shortfall, at the level of the clearing member.
        hvar:
          type: number
          description: The historical value at risk, at the level of the clearing member.
        Hvar:
          type: number
          description: The same as `hvar`, as the manual's table spells it.
          deprecated: true
          x-replaced-by: hvar
        margenInicialLiquidez:
          type: number
          description: The margin added for liquidity, by the position size adjustment (ATP).
  examples:
    whole:
      summary: The manual's reply
      value:
        data:
          - segmentoId: C9
            fecha: 2025-03-13 00:00:00
            cuentaPosicionId: P92
            miembroId: T908
            grupoSwaps: GRP_CMP_1
            npv: 1568483904.52013226318
            npvAnterior: 1557340371.95347016288
            pai: -387042
            margenVariacion: 11143533
            margenVariacionAnterior: -2388828
            margenInicialTotal: 2678374035.1689587
            margenInicialTotalAnterior: 2689085365.289716
            margenInicialExpectedShortfall: 2254334422.0122004
            hvar: 948881396.3918533
            margenInicialLiquidez: 11009575.486571174
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
