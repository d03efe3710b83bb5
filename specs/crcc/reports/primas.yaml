openapi: 3.1.0
info: {title: Prima Operaciones de Opciones, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: primas
      summary: Option premiums of a session
      description: The premium of each option trade that settles in the session.
      tags: [Private data]
      x-manual:
        section: 3.4 Prima Operaciones de Opciones
        title: Prima Operaciones de Opciones
        page: 88
        files: [PREMIUMS]
      x-availability:
        $ref: ../common.yaml#/availability/changing
        audience: &audience [Member, Clearing member, Regulator]
        products: &products [Derivatives]
        private: true
      x-errata:
        - says: >-
            The table names four fields `cuentaColateral...`, and the example `cuentaGarantia...`.
          chose: The example's names. The table's are deprecated, and either spelling is read.
          why: The example is a real reply, but the table has the names that other reports use.
          names: [cuentaGarantiaId, cuentaGarantiaTitular, cuentaGarantiaIdentificacion,
            cuentaGarantiaTipo]
          only-in: example
        - says: The example without paging has lost the fields before `contratoNombre`.
          chose: Those of the paged example, which shows the same trade.
          why: What remains of it agrees with the table.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: primas_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fecha
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {fecha: 2024-02-19, segmentoId: C2}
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
                      - {type: array, items: {$ref: "#/components/schemas/Prima"}}
                      - $ref: "#/components/schemas/PrimasPage"
              examples:
                whole: {$ref: "#/components/examples/whole"}
                paged: {$ref: "#/components/examples/paged"}
        default: {$ref: ../common.yaml#/responses/Error}
  /CRCCGatewayB2BServiceExt/historicos/msservice:
    get:
      operationId: primas_historicos
      summary: Option premiums over a range of sessions
      tags: [Private data]
      x-manual:
        section: 3.4 Prima Operaciones de Opciones
        title: Prima Operaciones de Opciones
        page: 88
        since: "8.0"
      x-availability:
        $ref: ../common.yaml#/availability/history
        audience: *audience
        products: *products
        private: true
      x-rows: [data]
      # The manual's session has 580 rows, and history cannot page.
      x-window: {$ref: ../common.yaml#/window, days: 31}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/fechaInicio
        - $ref: ../common.yaml#/parameters/fechaFin
        - $ref: ../common.yaml#/parameters/segmentoId
      x-parameter-examples: {fechaInicio: 2024-01-19, fechaFin: 2024-02-19, segmentoId: C2}
      responses:
        "200":
          description: All rows of the range.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/Prima"}}}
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
      schema: {type: string, enum: [gestionOperaciones/primas]}
  schemas:
    PrimasPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/Prima"}}}
    Prima:
      type: object
      description: The premium of one side of an option trade.
      required: [fecha, camaraId, segmentoId, miembroId, miembroLiqId, cuentaPosicionId, contratoId,
        contratoNombre, contratoFechaVencimiento, contratoMultiplicador, numeroOperacionId, lado,
        prima, divisa]
      properties:
        fecha: {$ref: ../common.yaml#/schemas/DiaSesion}
        camaraId: {type: string, description: The central counterparty's code.}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        miembroId: {type: string, description: The member that pays or receives the premium.}
        miembroLiqId: {type: string, description: The clearing member.}
        cuentaPosicionId: {type: string, description: The position account.}
        cuentaGarantiaId: {type: string, description: The collateral account.}
        cuentaGarantiaTitular: {type: string, description: The collateral account's holder.}
        cuentaGarantiaIdentificacion:
          type: string
          description: The holder's document, as its type, a dash and its number.
        cuentaGarantiaTipo: {$ref: ../common.yaml#/schemas/TipoCuenta}
        cuentaColateralId:
          type: string
          description: The same as `cuentaGarantiaId`, as the manual's table spells it.
          deprecated: true
          x-replaced-by: cuentaGarantiaId
        cuentaColateralTitular:
          type: string
          description: The same as `cuentaGarantiaTitular`, as the manual's table spells it.
          deprecated: true
          x-replaced-by: cuentaGarantiaTitular
        cuentaColateralIdentificacion:
          type: string
          description: The same as `cuentaGarantiaIdentificacion`, as the manual's table spells it.
          deprecated: true
          x-replaced-by: cuentaGarantiaIdentificacion
        cuentaColateralTipo:
          $ref: ../common.yaml#/schemas/TipoCuenta
          description: The same as `cuentaGarantiaTipo`, as the manual's table spells it.
          deprecated: true
          x-replaced-by: cuentaGarantiaTipo
        contratoId: {type: string, description: The option's code; leading zeros count.}
        contratoNombre: {type: string, description: The option's name.}
        contratoFechaVencimiento:
          $ref: ../common.yaml#/schemas/Fecha
          description: Its expiry. Compare its `.date()`.
        contratoMultiplicador: {type: number, description: The contract's multiplier.}
        numeroOperacionId: {type: string, description: The trade's number.}
        lado: {$ref: ../common.yaml#/schemas/Lado}
        prima: {type: number, description: The premium that the trade gives rise to.}
        divisa: {type: string, description: The premium's currency.}
  examples:
    whole:
      summary: Without paging (completed from the paged example)
      value:
        data: &rows
          - fecha: 2024-02-19 00:00:00
            camaraId: CM
            segmentoId: C2
            miembroId: T901
            miembroLiqId: T901
            cuentaPosicionId: P0101
            cuentaGarantiaId: P01
            cuentaGarantiaTitular: "BANCO DE EJEMPLO SA "
            cuentaGarantiaIdentificacion: NIT-900000001
            cuentaGarantiaTipo: PP
            contratoId: "00000140"
            contratoNombre: OPUSD26N24PE375056
            contratoFechaVencimiento: 2024-07-26 00:00:00
            contratoMultiplicador: 1
            numeroOperacionId: "3498"
            lado: V
            prima: 10
            divisa: COP
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, totalElements: 580, totalPages: 29, last: false, size: 20, number: 0,
          numberOfElements: 20, first: true, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
