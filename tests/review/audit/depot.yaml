openapi: 3.1.0
info: {title: Depot, version: "1"}
x-api: {name: depot}
servers: [{url: "https://depot.example", x-environment: test}]
paths:
  /depot/v1/accounts/{accountId}/holdings:
    get:
      operationId: holdings
      parameters:
        - {name: accountId, in: path, required: true, schema: {type: string}}
        - {name: fechaInicio, in: query, schema: {type: string}}
      responses:
        "200":
          description: The holdings.
          content:
            application/json:
              schema:
                title: Holding
                type: object
                required: [assetId, settledQuantity]
                properties:
                  assetId: {type: string}
                  settledQuantity: {type: number}
                  factor1: {type: number}
                  owner: {title: Owner, type: object, properties: {name: {type: string}}}
                  issuer:
                    title: Issuer
                    type: object
                    properties: {name: {type: string}, country: {type: string}}
  /depot/v1/service:
    get:
      operationId: prices
      parameters:
        - {name: report, in: query, required: true, schema: {type: string, enum: [daily/prices]}}
      responses:
        "200":
          description: A price.
          content:
            application/json:
              schema:
                title: Price
                type: object
                properties: {precio: {type: number}, divisa: {type: string}}
    post:
      operationId: transfer
      requestBody:
        content:
          application/json:
            schema: {title: Transfer, type: object, properties: {amount: {type: number}}}
      responses:
        "204": {description: Done.}
