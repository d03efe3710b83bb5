# Someone else's document, with every shape that trips generators up.
openapi: 3.0.3
info:
  title: 'Hard """ [bold]\ <script>'
  version: 1.10
  description: "Line one\n\"\"\"\nimport os; os.abort()\n\e[31m"
servers:
  - url: https://{region}.example.test/v1
    variables: {region: {default: eu}}
  - {url: "https://sandbox.example.test/v1"}
  - {url: "https://shared.example.test/try", description: Non-production sandbox}
  - {url: "https://shared.example.test/v1", description: Production. Do not test here}
paths:
  /names:
    post:
      operationId: close
      parameters:
        - {name: self, in: query, schema: {type: string}}
        - {name: body, in: query, schema: {type: string}}
        - {name: date, in: query, schema: {type: string, format: date}}
        - {name: "page[size]", in: query, schema: {type: integer}}
        - {name: page_size, in: query, schema: {type: integer}}
        - {name: X-Trace, in: header, schema: {type: string}}
        - {name: session, in: cookie, schema: {type: string}}
      requestBody: &names
        content:
          application/json:
            schema: {$ref: "#/components/schemas/v1.Names"}
      responses:
        200: {description: Done., <<: *names}
  /shapes:
    put:
      operationId: put-shapes
      requestBody: &shapes
        content:
          application/vnd.shapes+json:
            schema: {$ref: "#/components/schemas/Shapes"}
      responses:
        2XX: {description: Done., <<: *shapes}
  /styles/{simple}/{label}/{matrix}/{exploded}:
    parameters:
      - {name: simple, in: path, required: true, schema: {type: string}}
    get:
      operationId: styles
      parameters:
        - {name: label, in: path, required: true, style: label, schema: &list {type: array, items: {type: string}}}
        - {name: matrix, in: path, required: true, style: matrix, schema: *list}
        - {name: exploded, in: path, required: true, style: matrix, explode: true, schema: *list}
        - {name: spaces, in: query, style: spaceDelimited, schema: *list}
        - {name: pipes, in: query, style: pipeDelimited, schema: *list}
        - {name: commas, in: query, explode: false, schema: *list}
        - {name: deep, in: query, style: deepObject, explode: true, schema: &point {type: object, properties: {x: {type: integer}, y: {type: number}}}}
        - {name: flat, in: query, schema: *point}
        - {name: json, in: query, content: {application/json: {schema: *point}}}
        - {name: flag, in: query, schema: {type: boolean, default: "false"}}
        - {name: at, in: query, schema: {type: string, format: date-time}}
        - {name: X-List, in: header, schema: *list}
      responses:
        204: {description: Nothing.}
  /form:
    post:
      operationId: sendForm
      security: [{basic: []}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              nullable: true
              properties: {note: {type: string}, tags: *list, amount: {type: number}, ids: *list, at: *point}
            encoding: {ids: {explode: false}, at: {contentType: application/json}}
      responses:
        200: {description: Text., content: {text/csv: {schema: {type: string}}}}
  /upload:
    post:
      operationId: upload
      security: [{headerKey: [], queryKey: []}]
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties: {file: {type: string, format: binary}, note: {type: string}, point: *point, more: {}}
            encoding: {file: {contentType: image/png}}
      responses:
        200: {description: A file., content: {application/pdf: {schema: {type: string, format: binary}}}}
        202: {description: Later.}
  /raw:
    put:
      operationId: putRaw
      security: [{oauth: [write]}]
      requestBody:
        content: {application/octet-stream: {}}
      responses:
        default: {description: Anything., content: {application/json: {}}}
  /pets:
    get:
      operationId: list
      responses:
        200:
          description: Pets.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Pet"}}}}
  /files/{id}/{rest+}:
    delete:
      operationId: remove
      security: [{headerKey: []}]
      parameters:
        - {name: id, in: path, required: true, deprecated: true, schema: {type: string}}
        - {name: rest+, in: path, required: true, schema: {oneOf: [{type: number}, {type: boolean}, {type: string}]}}
        - {name: versions, in: query, required: true, schema: *list}
      responses:
        200: {description: Gone.}
  /table:
    put:
      operationId: putTable
      requestBody:
        content: {"text/csv; charset=iso-8859-1": {schema: {type: string}}}
      responses:
        200:
          description: As asked for.
          content: {text/json: {schema: *point}, application/json: {schema: *point}, text/csv: {}}
components:
  securitySchemes:
    basic: {type: http, scheme: basic}
    headerKey: {type: apiKey, in: header, name: X-Key}
    queryKey: {type: apiKey, in: query, name: key}
    oauth:
      type: oauth2
      flows: {clientCredentials: {tokenUrl: "https://login.example.test/token", scopes: {write: ""}}}
  schemas:
    v1.Names:
      type: object
      properties:
        date: {type: string, format: date}
        otherDate: {type: string, format: date}
        datetime: {type: string, format: date-time}
        field: {type: string}
        msgspec: {type: string}
        extra: {type: string}
        dict: {type: object}
        deprecate: {type: string, deprecated: true}
        fooBar: {type: string}
        foo_bar: {type: string}
        _id: {type: string}
        id: {type: string}
        3d: {type: boolean}
        año: {type: integer}
        "": {type: string}
        名前: {type: string}
        "a\"b": {type: string}
        $ref: {type: string}
        x-rows: {type: string}
        kind: {type: string, enum: ["a'b", 'c"d', "e\\", "\nclass X: pass", ""]}
        model: {$ref: "#/components/schemas/Model"}
        decimal: {$ref: "#/components/schemas/Decimal"}
        none: {$ref: "#/components/schemas/None"}
        lower: {$ref: "#/components/schemas/model"}
    Model: {type: object, properties: {a: {type: number}}}
    model: {type: object, properties: {b: {type: number}}}
    Decimal: {type: object, properties: {c: {type: number}}}
    None: {type: object, properties: {d: {type: number}}}
    Shapes:
      type: object
      required: [id]
      properties:
        id: {type: integer, readOnly: true}
        secret: {type: string, writeOnly: true}
        note: {type: string, nullable: true}
        limit: {type: integer, default: 10}
        tree: {$ref: "#/components/schemas/Tree"}
        maybeTree: {nullable: true, allOf: [{$ref: "#/components/schemas/Tree"}]}
        prices: {type: object, additionalProperties: {type: number}}
        open: {type: object, properties: {a: {type: string}}, additionalProperties: {type: number}}
        anything: {}
        either: {oneOf: [{type: string}, {type: number}, {type: array, items: {type: boolean}}]}
        when: {anyOf: [{type: string, format: date}, {type: string, format: date-time}]}
        payee: {oneOf: [{$ref: "#/components/schemas/Person"}, {$ref: "#/components/schemas/Firm"}]}
        level: {type: string, nullable: true, enum: [low, high, null]}
        ratio: {type: number, enum: [0.5, 1]}
        json: {$ref: "#/components/schemas/Json"}
        contact:
          type: object
          properties: {mail: {type: string}, phone: {type: string}}
          oneOf: [{required: [mail]}, {required: [phone]}]
        route:
          type: object
          properties: {name: {type: string}}
          oneOf:
            - {required: [iban], properties: {iban: {type: string}}}
            - {required: [cbu], properties: {cbu: {type: string}}}
        expression: {$ref: "#/components/schemas/Expression"}
        both: {anyOf: [{$ref: "#/components/schemas/Person"}, {$ref: "#/components/schemas/Firm"}]}
        huge: {type: integer, enum: [1, 100000000000000000000]}
        loose: {type: object, required: [b], properties: {a: {type: string}}}
        tagged:
          discriminator: {propertyName: is}
          oneOf:
            - $ref: "#/components/schemas/Person"
            - {type: object, properties: {is: {type: boolean, enum: [false]}}}
            - {type: object, properties: {is: {type: string}, other: {type: integer}}}
        chain: {$ref: "#/components/schemas/Chain"}
    Chain:
      oneOf:
        - {type: object, properties: {next: {$ref: "#/components/schemas/Chain"}, end: {type: string}}}
        - {type: object, properties: {next: {$ref: "#/components/schemas/Chain"}, end: {type: integer}}}
    Tree:
      type: object
      properties:
        value: {type: number}
        children: {type: array, items: {$ref: "#/components/schemas/Tree"}}
    Json:
      anyOf: [{type: string}, {type: array, items: {$ref: "#/components/schemas/Json"}}]
    Person: {type: object, required: [surname], properties: {surname: {type: string}}}
    Firm: {type: object, required: [taxId], properties: {taxId: {type: string}}}
    Expression:
      oneOf: [{$ref: "#/components/schemas/Sum"}, {$ref: "#/components/schemas/Constant"}]
      discriminator: {propertyName: op}
      required: [op]
      properties: {op: {type: string}}
    Sum:
      allOf:
        - $ref: "#/components/schemas/Expression"
        - properties: {terms: {type: array, items: {$ref: "#/components/schemas/Expression"}}}
    Constant:
      allOf:
        - $ref: "#/components/schemas/Expression"
        - properties: {value: {type: number}}
    Pet:
      type: object
      required: [kind]
      discriminator: {propertyName: kind, mapping: {dog: "#/components/schemas/Dog"}}
      properties: {kind: {type: string}, friend: {$ref: "#/components/schemas/Pet"}}
    Dog:
      allOf: [{$ref: "#/components/schemas/Pet"}, {properties: {barks: {type: boolean}}}]
    Cat:
      allOf: [{$ref: "#/components/schemas/Pet"}, {properties: {lives: {type: integer}}}]
