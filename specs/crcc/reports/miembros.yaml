openapi: 3.1.0
info: {title: Miembros, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: miembros
      summary: The clearing house's members
      description: The public record of each firm that takes part in a segment.
      tags: [Public data]
      x-manual: {section: 3.6 Miembros, title: Miembros, page: 107, files: [ENTITIES]}
      x-availability:
        text: The same throughout the session.
        audience: [All users]
        products: [Derivatives, Fixed income, Equities, Swaps, Foreign exchange]
        private: false
      x-errata:
        - says: The table has `codigoEntidadDCV`, and both examples `codigoEntidadDcv`.
          chose: The examples' name. The table's is deprecated, and either spelling is read.
          why: The examples are real replies, but the table may be newer.
          names: [codigoEntidadDcv]
          only-in: example
        - says: The depositories' codes are numbers in the table, and the one member shown has both.
          chose: Integers, unlike our other codes, and either may be null.
          why: >-
            A JSON number has no leading zeros to lose. A member of the swaps or foreign exchange
            segment may use no depository.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {segmentoId: CV}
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
                      - {type: array, items: {$ref: "#/components/schemas/Miembro"}}
                      - $ref: "#/components/schemas/MiembrosPage"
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
      schema: {type: string, enum: [gestionOperaciones/miembros]}
  schemas:
    MiembrosPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/Miembro"}}}
    Miembro:
      type: object
      description: A firm's membership of one segment.
      required: [camaraId, segmentoId, miembroId, miembroLiqId, fechaAlta, fechaBaja,
        fechaActualizacion, estado, razonSocial, identificacion, pais, clase, codigoEntidadDeceval]
      properties:
        camaraId: {type: string, description: The central counterparty's code.}
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        miembroId: {type: string, description: The member's code.}
        miembroLiqId: {type: string, description: The clearing member that settles for it.}
        fechaAlta:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day it joined. Compare its `.date()`.
        fechaBaja:
          anyOf: [{$ref: ../common.yaml#/schemas/Fecha}, {type: "null"}]
          description: The day it left, if it has. Compare its `.date()`.
        fechaActualizacion:
          $ref: ../common.yaml#/schemas/Fecha
          description: When the record last changed.
        estado: {type: string, description: The membership's status. The manual lists no codes.}
        razonSocial: {type: string, description: The firm's legal name.}
        identificacion:
          type: string
          description: The firm's document, as its type, a dash and its number.
        pais: {type: string, description: The code of the firm's country.}
        clase:
          type: string
          description: The kind of membership.
          enum: [L, G, N]
          x-meanings: {L: Clearing member, G: General clearing member, N: Non-clearing member}
          x-labels: {L: Miembro Liquidador, G: Miembro Liquidador General, N: Miembro No Liquidador}
        codigoEntidadDeceval:
          type: [integer, "null"]
          description: The firm's code at the Deceval depository, if it has one.
        codigoEntidadDcv:
          type: [integer, "null"]
          description: The firm's code at DCV, the central bank's depository, if it has one.
        codigoEntidadDCV:
          type: integer
          description: The same as `codigoEntidadDcv`, as the manual's table spells it.
          deprecated: true
          x-replaced-by: codigoEntidadDcv
  examples:
    whole:
      summary: Without paging
      value:
        data: &rows
          - camaraId: CM
            segmentoId: CV
            miembroId: T905
            miembroLiqId: T905
            fechaAlta: 2017-01-27 00:00:00
            fechaBaja: null
            fechaActualizacion: 2020-06-08 12:16:58
            estado: A
            razonSocial: Banco de Muestra S.A
            identificacion: NIT-900000005
            pais: CO
            clase: L
            codigoEntidadDeceval: 900
            codigoEntidadDcv: 901
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The first page, cut to one row
      value:
        data: {content: *rows, last: false, totalElements: 129, totalPages: 7, size: 20, number: 0,
          first: true, numberOfElements: 20, empty: false}
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
