openapi: 3.1.0
info: {title: Cierre Segmentos, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    get:
      operationId: cierre_segmentos
      summary: Whether each segment has closed its session
      description: >-
        Some reports have their data only after the close. This one tells when it is safe to ask for
        them; no report requires calling it first.
      tags: [Session]
      x-manual: {section: 3.1 Cierre Segmentos, title: Cierre Segmentos, page: 7, since: "9.0"}
      x-availability:
        text: From the start of the session.
        audience: [Member]
        products: [Derivatives, Fixed income, Equities, Swaps, Foreign exchange]
        private: false
      x-errata:
        - says: >-
            The example has CM open while all five segments are closed. Elsewhere CM is `camaraId`,
            the clearing house itself.
          chose: CM is waited for only when you name it.
          why: >-
            Nothing shows that it ever closes. If it does close on the live service, name it for the
            cash movements, which span all segments.
        - says: The products include swaps, and the example has no row for their segment, C9.
          chose: >-
            A wait for C9 needs its row. If the live service has none, name the segments to wait
            for.
          why: A segment that is not listed cannot be taken as closed.
      x-rows: [data]
      x-wait:
        method: wait_for_close
        until: {cierre: true}
        key: segmentoId
        ignore: [CM]
        interval: 30
        description: Wait until the segments have closed the day's session.
      parameters:
        - $ref: "#/components/parameters/msTarget"
        - name: fecha
          in: query
          required: true
          description: The session's day.
          schema: {type: string, format: date}
          example: 2024-11-10
          x-filter: {match: day}
          x-codes: {missing: OPE003, invalid: OPE004}
      responses:
        "200":
          description: All rows.
          content:
            application/json:
              schema:
                $ref: ../common.yaml#/schemas/Rows
                properties: {data: {items: {$ref: "#/components/schemas/CierreSegmento"}}}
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
      schema: {type: string, enum: [gestionOperaciones/cierreSegmentos]}
  schemas:
    CierreSegmento:
      type: object
      description: One segment's state in a session.
      required: [segmentoId, cierre]
      properties:
        segmentoId:
          $ref: ../common.yaml#/schemas/Segmento
          description: A segment's code, or CM for the clearing house itself.
        cierre: {type: boolean, description: Whether the segment has closed for the day.}
  examples:
    whole:
      summary: The manual's reply
      value:
        data:
          - {cierre: true, segmentoId: C2}
          - {cierre: true, segmentoId: C7}
          - {cierre: true, segmentoId: C8}
          - {cierre: true, segmentoId: CV}
          - {cierre: true, segmentoId: C6}
          - {cierre: false, segmentoId: CM}
        codeMessage: CRC001
        message: La consulta se ejecutó con éxito
        error: false
