openapi: 3.1.0
info: {title: Cumplimiento de las Operaciones Renta Fija, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: operaciones_mec_sen
      summary: Settlement status of sell/buy-back trades from MEC and SEN
      description: Covers the fixed income trades called simultáneas, over a range of days.
      tags: [Operations]
      x-manual:
        section: 3.3 Cumplimiento de las Operaciones Renta Fija
        title: Cumplimiento de las Operaciones Renta Fija
        page: 54
      x-availability:
        text: >-
          From the start of the session. Rows can be added, changed or removed at any time. Sessions
          from January 2019 on can be asked for too.
        audience: [Member, Clearing member]
        products: [Fixed income]
        private: true
      x-errata:
        - says: The address has `fechaInicioString`, and the request table does not.
          chose: It is required.
          why: The report covers a range, and the only request shown sends both ends.
          names: [fechaInicioString]
          only-in: address
        - says: >-
            The successful example has the code 019-03-OPE003, and section 5.4 lists OPE003 as an
            error.
          chose: Only `error` tells a failure.
          why: That reply has rows, and `error` is false.
      x-rows: [data]
      x-window:
        $ref: ../common.yaml#/window
        start: fechaInicioString
        end: fechaFinalString
        days: 31
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fechaInicioString
          in: query
          required: true
          description: The first day of the range.
          schema: {type: string, x-date-pattern: dd/MM/yyyy}
          example: 17/12/2020
          x-codes: {missing: OPE005, invalid: OPE005}
        - name: fechaFinalString
          in: query
          required: true
          description: The last day of the range.
          schema: {type: string, x-date-pattern: dd/MM/yyyy}
          example: 17/12/2020
          x-codes: {missing: OPE006, invalid: OPE006}
        - name: codigoEntorno
          in: query
          description: Only this segment or environment.
          schema: {type: string}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/OperacionSimultanea"}}}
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
      schema: {type: string, enum: [rentaFija/operaciones_MEC_SEN]}
  schemas:
    OperacionSimultanea:
      type: object
      description: One sell/buy-back trade and its status.
      required: [referencia, miembroLiquidador, miembro, cuenta, posicion, contrato, precio,
        importeEfectivo, volumen, estado]
      properties:
        referencia: {type: string, description: The trade's identifier.}
        miembroLiquidador: {type: string, description: The clearing member.}
        miembro: {type: string, description: The non-clearing member.}
        cuenta: {type: string, description: The account that holds the trade.}
        posicion:
          type: string
          description: The member's side. The manual does not spell the letters out.
          enum: [T, D]
        contrato: {type: string, description: The contract traded.}
        precio: {type: number, description: The trade's price.}
        importeEfectivo: {type: number, description: The trade's cash amount.}
        volumen: {type: integer, description: The quantity traded.}
        estado:
          type: string
          description: The settlement status. Only the spelling of Cumplida is shown in a reply.
          x-meanings: {Cumplida: Settled, Pendiente: Pending, Anulada: Cancelled}
  examples:
    whole:
      summary: The manual's reply
      value:
        data:
          - miembroLiquidador: M901
            posicion: T
            precio: 65.331
            estado: Cumplida
            volumen: 80000
            cuenta: P1101
            importeEfectivo: 5226462291
            contrato: SMTFIT31261050101022
            miembro: M901
            referencia: M22100300327402
          - miembroLiquidador: M901
            posicion: D
            precio: 62.387
            estado: Cumplida
            volumen: 60000
            cuenta: P1101
            importeEfectivo: 3743226000
            contrato: SMTFIT31261050111022
            miembro: M901
            referencia: M22101100248401
        codeMessage: 019-03-OPE003
        message: La consulta de operaciones de Simultaneas fue exitosa
        error: false
