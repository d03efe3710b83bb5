openapi: 3.1.0
info: {title: Tipos de Operación, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: tipos_operacion
      summary: Trade types
      description: >-
        Each segment's trade type codes, and how trades of each type count in prices and volumes.
      tags: [Public data]
      x-manual:
        section: 3.6 Tipos de Operación
        title: Tipos de Operación
        page: 110
        files: [TRADETYP]
      x-availability:
        text: The same throughout the session.
        audience: [All users]
        products: [Derivatives, Fixed income, Equities]
        private: false
      x-errata:
        - $ref: ../common.yaml#/errata/secondQuestionMark
        - says: The curl line in section 5.3 asks for `gestionOperaciones/tradetyp`.
          chose: "`gestionOperaciones/tiposOperacion`."
          why: This section's table and both of its addresses agree on it.
          names: [gestionOperaciones/tradetyp]
          only-in: address
        - says: >-
            The table describes `actualizaPrecioVolumen` with the words for `provieneNegociacion`.
          chose: The meaning that its name gives.
          why: The description is a copy of the next one.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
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
                      - {type: array, items: {$ref: "#/components/schemas/TipoOperacion"}}
                      - $ref: "#/components/schemas/TiposOperacionPage"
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
      schema: {type: string, enum: [gestionOperaciones/tiposOperacion]}
  schemas:
    TiposOperacionPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/TipoOperacion"}}}
    TipoOperacion:
      type: object
      description: A trade type of one segment.
      required: [segmentoId, tipoOperacion, descripcion, actualizaPrecioVolumen,
        provieneNegociacion, actualizaVolumenContrato, enviaDistribuidores, visualizaTickerOperador,
        intermediada, acumulaVolumenGeneral, claseOperacion]
      properties:
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        tipoOperacion: {type: string, description: The trade type's code.}
        descripcion: {type: string, description: The trade type's name in Spanish.}
        actualizaPrecioVolumen:
          $ref: ../common.yaml#/schemas/SiNo
          description: Whether such trades update the price and the volume.
        provieneNegociacion:
          $ref: ../common.yaml#/schemas/SiNo
          description: Whether such trades come from trading.
        actualizaVolumenContrato:
          $ref: ../common.yaml#/schemas/SiNoResta
          description: Whether such trades count in the contract's volume.
        enviaDistribuidores:
          $ref: ../common.yaml#/schemas/SiNo
          description: Whether such trades are sent to data vendors.
        visualizaTickerOperador:
          type: string
          description: How such trades appear on a trader's ticker.
          enum: [M, O, A, N]
          x-meanings:
            M: As a market trade, with the order type
            O: As "Tr" and the trade type
            A: As "Ap" and the trade type
            N: Hidden, except from ADM
          x-labels:
            M: Mercado (se pinta Tipo de Orden)
            O: Se pinta "Tr" + Tipo Operación
            A: Se pinta "Ap" + Tipo Operación
            N: No se visualiza (excepto ADM)
        intermediada:
          $ref: ../common.yaml#/schemas/SiNo
          description: Whether such trades go through an intermediary.
        acumulaVolumenGeneral:
          $ref: ../common.yaml#/schemas/SiNoResta
          description: Whether such trades count in the overall volume.
        claseOperacion:
          type: string
          description: The class that the trade type belongs to.
          enum: [N, A, H, J, L, V, E, T, G, D, P]
          x-meanings:
            N: Electronic trade
            A: Telephone trade outside market hours
            H: Telephone trade in market hours
            J: Block trade
            L: Delta trade
            V: Expiry
            E: Exercise
            T: Transfer
            G: Give-up
            D: Allocation from the daily account
            P: Position adjustment
          x-labels:
            N: Negociación electrónica
            A: Negociación Telefónica fuera de horario de Mercado
            H: Negociación Telefónica en horario de Mercado
            J: Grandes Operaciones
            L: Operaciones delta
            V: Vencimiento
            E: Ejercicio
            T: Traspasos
            G: Give up
            D: Asignación de diaria
            P: Ajuste de posición
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - segmentoId: C2
            tipoOperacion: N
            descripcion: Op. pm -retrocedida
            actualizaPrecioVolumen: N
            provieneNegociacion: N
            actualizaVolumenContrato: N
            enviaDistribuidores: N
            visualizaTickerOperador: O
            intermediada: N
            acumulaVolumenGeneral: N
            claseOperacion: T
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, last: false, totalElements: 112, totalPages: 6, size: 20, number: 0,
          numberOfElements: 20, first: true, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
