openapi: 3.1.0
info: {title: Contratos, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: contratos
      summary: Contracts available in a session
      description: Each contract's terms, with those of its group and its type.
      tags: [Public data]
      x-manual:
        section: 3.6 Contratos
        title: Contratos
        page: 113
        files: [CONTRACTS, CONTRGRP, CONTRTYP]
      x-availability:
        $ref: ../common.yaml#/availability/growing
        audience: [All users]
        products: [Derivatives, Fixed income, Equities]
        private: false
      x-errata:
        - says: >-
            The table types `contratoPrecioEjercicio`, `contratoMultiplicador`, `tipoNominal` and
            `tipoNumeroDecimales` as text, and the examples have numbers.
          chose: Numbers, read from either form.
          why: They are quantities, and the examples are real replies.
      x-rows: [data, data.content]
      x-paging: {$ref: ../common.yaml#/paging}
      x-history: contratos_historicos
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fechaSesion
          in: query
          required: true
          description: The session's day.
          schema: {type: string, format: date}
          x-filter: {field: fechaSesion, match: day}
          x-codes: {missing: OPE003, invalid: OPE004}
          example: 2024-03-01
        - $ref: ../common.yaml#/parameters/segmentoId
        - $ref: ../common.yaml#/parameters/paginado
        - $ref: ../common.yaml#/parameters/page
        - $ref: ../common.yaml#/parameters/size
      x-parameter-examples: {segmentoId: C2}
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
                      - {type: array, items: {$ref: "#/components/schemas/Contrato"}}
                      - $ref: "#/components/schemas/ContratosPage"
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
      schema: {type: string, enum: [gestionOperaciones/contratos]}
  schemas:
    ContratosPage:
      $ref: ../common.yaml#/schemas/Page
      properties: {content: {items: {$ref: "#/components/schemas/Contrato"}}}
    Contrato:
      type: object
      description: A contract as it stood in one session.
      required: [segmentoId, fechaSesion, fechaAlta, fechaBaja, fechaActualizacion, contratoId,
        contratoNombre, contratoGrupo, contratoTipo, contratoMatriz, contratoVencimientoId,
        contratoPrecioEjercicio, contratoSubyacente, contratoSubyacenteCalculos, contratoIsin,
        contratoMultiplicador, grupoFechaCreacion, grupoDescripcion, tipoFechaCreacion,
        tipoCfiCodigo, tipoNominal, tipoDescripcion, tipoDescripcionGlobal, tipoNumeroDecimales,
        codigoPais, divisa]
      properties:
        segmentoId: {$ref: ../common.yaml#/schemas/Segmento}
        fechaSesion: {$ref: ../common.yaml#/schemas/DiaSesion}
        fechaAlta:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day it was listed. Compare its `.date()`.
        fechaBaja:
          $ref: ../common.yaml#/schemas/Fecha
          description: The day it is delisted. Compare its `.date()`.
        fechaActualizacion:
          $ref: ../common.yaml#/schemas/Fecha
          description: When it last changed.
        contratoId: {type: string, description: The contract's code; leading zeros count.}
        contratoNombre: {type: string, description: The contract's name.}
        contratoGrupo: {type: string, description: The code of its group.}
        contratoTipo: {type: string, description: The code of its type.}
        contratoMatriz: {type: string, description: The code of its margin matrix.}
        contratoVencimientoId: {type: string, description: The code of its expiry.}
        contratoPrecioEjercicio:
          type: [number, string]
          format: decimal
          description: The strike price.
        contratoSubyacente:
          type: [string, "null"]
          description: The underlying contract on exercise.
        contratoSubyacenteCalculos:
          type: [string, "null"]
          description: The underlying contract in the margin calculation.
        contratoIsin: {type: string, description: The contract's ISIN.}
        contratoMultiplicador:
          type: [number, string]
          format: decimal
          description: The contract's multiplier.
        grupoFechaCreacion:
          $ref: ../common.yaml#/schemas/Fecha
          description: When its group was created. Compare its `.date()`.
        grupoDescripcion: {type: string, description: The name of its group.}
        tipoFechaCreacion:
          $ref: ../common.yaml#/schemas/Fecha
          description: When its type was created. Compare its `.date()`.
        tipoCfiCodigo: {type: string, description: Its type's classification (CFI) code.}
        tipoNominal:
          type: [number, string]
          format: decimal
          description: The nominal amount of a contract of this type.
        tipoDescripcion: {type: string, description: The name of its type.}
        tipoDescripcionGlobal: {type: string, description: The global name of its type.}
        tipoNumeroDecimales:
          type: [integer, string]
          format: integer
          description: The decimal places that its type uses.
        codigoPais: {type: string, description: The code of its country.}
        divisa: {type: string, description: The contract's currency.}
  examples:
    whole:
      summary: Without paging
      value:
        data:
          - segmentoId: C2
            fechaSesion: 2024-06-18 00:00:00
            fechaAlta: 2022-12-09 00:00:00
            fechaBaja: 2024-06-18 00:00:00
            fechaActualizacion: 2022-12-09 21:39:48
            contratoId: CF624M18
            contratoNombre: CF624M18
            contratoGrupo: F6
            contratoTipo: OTC6
            contratoMatriz: "004"
            contratoVencimientoId: "20240618"
            contratoPrecioEjercicio: 0
            contratoSubyacente: null
            contratoSubyacenteCalculos: null
            contratoIsin: ZZCF624M18
            contratoMultiplicador: 1
            grupoFechaCreacion: 2010-03-25 00:00:00
            grupoDescripcion: FORWARDUSDCOPNDF6
            tipoFechaCreacion: 2024-02-20 00:00:00
            tipoCfiCodigo: FFXCNX
            tipoNominal: 1
            tipoDescripcion: F6 FORWARD USD COP
            tipoDescripcionGlobal: F6 FORWARD USD COP
            tipoNumeroDecimales: 2
            codigoPais: CO
            divisa: COP
        message: La consulta se ejecutó con exito
        codeMessage: 011-02-CRC001
        error: false
    paged:
      summary: The only page, cut to one row
      value:
        data:
          content:
            - segmentoId: C7
              fechaSesion: 2024-06-18 00:00:00
              fechaAlta: 2024-06-06 00:00:00
              fechaBaja: 2024-06-18 00:00:00
              fechaActualizacion: 2024-06-06 10:00:04
              contratoId: "00014127"
              contratoNombre: SMTFIT16240724180624
              contratoGrupo: A9
              contratoTipo: "0100"
              contratoMatriz: R14
              contratoVencimientoId: "20240618"
              contratoPrecioEjercicio: 0
              contratoSubyacente: TFIT16240724
              contratoSubyacenteCalculos: null
              contratoIsin: COL17CT02385
              contratoMultiplicador: 1000
              grupoFechaCreacion: 2015-08-03 00:00:00
              grupoDescripcion: TFIT16240724
              tipoFechaCreacion: 2015-08-03 00:00:00
              tipoCfiCodigo: MMFDXX
              tipoNominal: 100000
              tipoDescripcion: Forward TFIT16240724
              tipoDescripcionGlobal: Forward TFIT16240724
              tipoNumeroDecimales: 3
              codigoPais: CO
              divisa: COP
          last: true
          totalPages: 1
          totalElements: 9
          size: 50
          number: 0
          first: true
          numberOfElements: 9
          empty: false
        message: La consulta se ejecutó con exito
        codeMessage: CRC001
        error: false
