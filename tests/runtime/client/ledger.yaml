# One list in every form of paging.
openapi: 3.1.0
info: {title: Ledger, version: "1"}
x-api: {name: ledger}
paths:
  /numbered:
    get:
      operationId: numbered
      x-rows: [data, data.rows]
      x-paging:
        {style: numbered, page: page, size: size, default-size: 3, switch: {paged: true},
         total: data.total, last: data.last, number: data.number}
      parameters:
        - &page {name: page, in: query, schema: {type: integer, minimum: 0}}
        - &size {name: size, in: query, schema: {type: integer, minimum: 1}}
        - {name: paged, in: query, schema: {type: boolean}}
      responses:
        "200":
          description: A page, or all rows.
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    oneOf:
                      - {type: array, items: {$ref: "#/components/schemas/Lot"}}
                      - $ref: "#/components/schemas/Page"
  /from-one:
    get:
      operationId: from_one
      x-rows: [rows]
      x-paging: {style: numbered, page: page, size: size, default-size: 2, total: total}
      parameters:
        - {name: page, in: query, required: true, schema: {type: integer, minimum: 1}}
        - {name: size, in: query, required: true, schema: {type: integer, enum: [2, 5, 10]}}
      responses: &responses
        "200":
          description: A page.
          content: {application/json: {schema: {$ref: "#/components/schemas/Page"}}}
  /counted:
    get:
      operationId: counted
      x-rows: [rows]
      x-paging: {style: numbered, page: page, size: size, default-size: 2, total: total}
      parameters: [*page, *size]
      responses: *responses
  /uncounted:
    get:
      operationId: uncounted
      x-rows: [rows]
      x-paging: {style: numbered, page: page, size: size, default-size: 2}
      parameters: [*page, *size]
      responses: *responses
  /stable:
    get:
      operationId: stable
      x-rows: [rows]
      x-paging:
        {style: numbered, page: page, size: size, default-size: 2, total: total, stable: true}
      parameters: [*page, *size]
      responses: *responses
  /offset:
    get:
      operationId: offset
      x-rows: [rows]
      x-paging: {style: offset, offset: skip, size: size, default-size: 3}
      parameters: [{name: skip, in: query, schema: {type: integer}}, *size]
      responses: *responses
  /search:
    post:
      operationId: search
      x-writes: false
      x-rows: [rows]
      x-paging:
        {style: offset, offset: options.skip, size: options.size, default-size: 3, total: total}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              title: Search
              type: object
              required: [options]
              properties:
                owner: {type: string}
                options:
                  type: object
                  required: [skip]
                  properties: {skip: {type: integer}, size: {type: integer}}
      responses: *responses
  /cursor:
    get:
      operationId: cursor
      x-rows: [rows]
      x-paging: {style: cursor, parameter: mark, next: [next], done: [last], size: size}
      parameters:
        - &mark {name: mark, in: query, schema: {type: string}}
        - *size
        - {name: book, in: query, required: true, schema: {type: string}, x-client-default: main}
      responses: *responses
  /more:
    post:
      operationId: more
      x-writes: false
      x-rows: [rows]
      x-paging: {style: cursor, parameter: after, next: [next], more: [more]}
      requestBody:
        x-arguments: .
        content:
          application/json:
            schema: {type: object, properties: {owner: {type: string}, after: {type: integer}}}
      responses: *responses
  /header:
    get:
      operationId: header
      x-rows: [.]
      x-paging: {style: cursor, parameter: mark, next-header: Next-Token}
      parameters: [*mark]
      responses: &open
        "200":
          description: Rows of any shape.
          content: {application/json: {schema: {type: array, items: {type: object}}}}
  /linked:
    get: {operationId: linked, x-rows: [.], x-paging: {style: link}, responses: *open}
  /odata:
    get:
      operationId: odata
      x-rows: [value]
      x-paging: {style: link, next: ["@odata.nextLink"]}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  value: {type: [array, "null"], items: {$ref: "#/components/schemas/Lot"}}
                  "@odata.nextLink": {type: string}
  /history:
    get:
      operationId: history
      x-rows: [rows]
      x-window: {start: start, end: end, days: 30, max-days: 40}
      parameters: &days
        - {name: start, in: query, required: true, schema: {type: string, format: date}}
        - {name: end, in: query, required: true, schema: {type: string, format: date}}
      responses: *responses
  /archive:
    get:
      operationId: archive
      x-rows: [rows]
      x-window: {start: start, end: end, days: 30}
      parameters: *days
      responses: *responses
  /closes:
    get:
      operationId: closes
      x-rows: [.]
      x-wait: {method: wait_for_close, until: {closed: true}, key: desk, ignore: [HOUSE]}
      responses:
        "200":
          description: Each desk's state.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties: {desk: {type: string}, closed: {type: boolean}}
components:
  schemas:
    Lot:
      type: object
      required: [id]
      properties: {id: {type: integer}, amount: {type: number}}
    Page:
      type: object
      properties:
        rows: {type: array, items: {$ref: "#/components/schemas/Lot"}}
        total: {type: integer}
        number: {type: integer}
        last: {type: boolean}
        more: {type: boolean}
        next: {type: string}
