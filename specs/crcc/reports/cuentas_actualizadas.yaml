openapi: 3.1.0
info: {title: Cuentas Actualizadas, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: cuentas_actualizadas
      summary: Accounts opened or changed since a day
      description: >-
        The position accounts that were opened or changed on a given day or later, with their
        holders.
      tags: [Private data]
      x-manual:
        section: 3.4 Cuentas Actualizadas
        title: Cuentas Actualizadas
        page: 92
        since: "14.0"
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: [Clearing member, Regulator]
        private: true
      x-errata:
        - says: The example has lost its rows.
          chose: An illustrative row made from the table, and no required field.
          why: Nothing shows which fields the server always sends.
        - says: The table has a number named `identificación`.
          chose: "`identificacion`, read as text from a number or a string."
          why: Wire names have no accents, and a document number is a code.
      x-rows: [data]
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fechaActualizacion
          in: query
          required: true
          description: >-
            Only accounts changed on this day or later. Opening an account counts as a change.
          schema: {type: string, format: date}
          x-filter: {field: fechaActualizacion, match: from}
          x-codes: {missing: OPE003, invalid: OPE004}
          example: 2025-10-01
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/CuentaActualizada"}}}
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
      schema: {type: string, enum: [gestionOperaciones/cuentasActualizadas]}
  schemas:
    CuentaActualizada:
      type: object
      description: A new or changed position account, with its holder.
      properties:
        fechaActualizacion:
          $ref: ../common.yaml#/schemas/Fecha
          description: When the account last changed.
        fechaAlta:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day it was opened. Compare its `.date()`.
        miembroLiqId: {type: string, description: The clearing member.}
        miembroId: {type: string, description: The member that the account belongs to.}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        cuentaPosicionId: {type: string, description: The position account's code.}
        titular: {type: string, description: The name of the person or company that holds it.}
        identificacion:
          type: [string, integer]
          format: code
          description: The holder's document number, without its check digit.
        estado: {$ref: ../common.yaml#/schemas/EstadoCuenta}
        tipoPersona:
          type: string
          description: The kind of holder.
          enum: [PP, PT, PC]
          x-meanings: {PP: The member itself, PT: A third party, PC: A collective investment fund}
          x-labels: {PP: Propia, PT: Tercero, PC: Cartera Colectiva}
  examples:
    whole:
      summary: An illustrative reply
      value:
        data:
          - fechaActualizacion: 2025-10-01 09:30:00
            fechaAlta: 2025-10-01 00:00:00
            miembroLiqId: T901
            miembroId: T902
            segmentoId: CV
            cuentaPosicionId: AAA1B
            titular: FONDO DE EJEMPLO
            identificacion: 900000006
            estado: A
            tipoPersona: PC
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
