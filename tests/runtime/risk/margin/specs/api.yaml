# A report of margins whose accounts are three lists deep.
openapi: 3.1.0
info: {title: Back office, version: "1"}
x-api: {name: office}
paths:
  /margins:
    get:
      operationId: report
      summary: Margins.
      x-rows: [Value]
      responses:
        "200":
          description: The report.
          content:
            application/json:
              schema:
                type: object
                properties:
                  Value: {type: array, items: {$ref: "#/components/schemas/Row"}}
components:
  schemas:
    Row:
      type: object
      properties:
        Date: {type: string, format: date}
        ProductGroup: {type: string}
        ProductGroupCurrency: {type: string}
        ProductGroupCurrencyTotal: {type: number}
        Accounts: {type: array, items: {$ref: "#/components/schemas/Account"}}
    Account:
      type: object
      properties:
        CompensationAccountCode: {type: string}
        SubAccounts: {type: array, items: {$ref: "#/components/schemas/SubAccount"}}
    SubAccount:
      type: object
      properties:
        NettingAccount: {type: string}
        NettingAccountCode: {type: string}
        References: {type: array, items: {$ref: "#/components/schemas/Purpose"}}
    Purpose:
      type: object
      properties:
        Reference: {type: string}
        Currency: {type: string}
        Margin: {type: number}
