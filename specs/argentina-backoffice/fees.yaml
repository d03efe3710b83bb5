openapi: 3.1.0
info: {title: Fees, version: see api.yaml}
x-api: argentina-backoffice
paths:
  /PosTrade/AccruedFees:
    get:
      operationId: accrued_fees
      summary: Fees accrued on a day
      description: The vendor advises asking once a day.
      tags: [Fees]
      x-availability: {$ref: common.yaml#/afterClose}
      x-rate-limit: {requests: 1}
      x-rows: [Value]
      x-errata:
        - says: The example sends `alyc`, which the list of parameters lacks.
          chose: It is optional.
          why: Either request can then be sent.
        - says: The execution's id is `ExecID` in the list of fields, and `ExecId` in the example.
          chose: "`ExecId`."
          why: The example is a reply.
      parameters:
        - $ref: common.yaml#/parameters/rowDate
        - name: alyc
          in: query
          description: The clearing member's code.
          schema: {type: string}
          x-filter: ClearingMemberCode
        - name: accountCode
          in: query
          description: Only this account.
          schema: {type: string}
          x-filter: AccountCode
          x-unconfirmed: &valueless No source gives a value for it.
        - name: symbol
          in: query
          description: Only this instrument.
          schema: {type: string}
          x-filter: Symbol
          x-unconfirmed: *valueless
        - name: productAlias
          in: query
          description: Only this product.
          schema: {type: string}
          x-filter: ProductAlias
          x-unconfirmed: *valueless
        - name: tradingSession
          in: query
          description: Only this session.
          schema: {type: string}
          x-filter: TradingSession
          x-unconfirmed: *valueless
        - name: execType
          in: query
          description: Only this kind of execution.
          schema: {type: string}
          x-filter: ExecType
          x-unconfirmed: *valueless
        - name: entity
          in: query
          description: Only what this entity charges.
          schema: {type: string}
          x-filter: Entity
          x-unconfirmed: *valueless
      responses:
        "200":
          description: The fees.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/AccruedFee"}
              example:
                Status: OK
                Code: "200"
                Value:
                  - FeeDescription: "Derecho de ejemplo "
                    ClearingMemberCode: "900"
                    ClearingMember: Agente Uno
                    BillingAccountCode: "1900"
                    BillingAccount: Agente Uno
                    AccountCode: "501"
                    Account: Cliente Uno
                    ClearingAccountCode: "1900"
                    ClearingAccount: Agente Uno
                    Symbol: CAU-ARS
                    ProductAlias: Caución Pesos
                    Product: Caución Pesos
                    TradingSession: ""
                    ExecType: ""
                    OrderType: ""
                    FeeCurr: ARS
                    Date: 2026-03-02T00:00:00
                    FeeType: Facturable
                    Trade:
                      - TradeNumber: 700001
                        ExecId: 26030211000000017
                        Qty: 250.17
                        FeeAmt: 0.0002
                        BaseCurrencyTotal: 250.17
                    FeeID: 3001
                    Entity: MATBA ROFEX
                    Status: No Facturado
                    Rate: 1
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
  /PosTrade/Fee:
    get:
      operationId: fee
      summary: The tariff
      description: It changes about once a month. The vendor advises asking once a day.
      tags: [Fees]
      x-unconfirmed: No source shows the reply. It is taken for a list in `Value`, whose rows are open.
      x-rate-limit: {requests: 1}
      x-rows: [Value]
      parameters:
        - name: entity
          in: query
          description: Only what this entity charges.
          schema: {type: string, examples: [A3 Mercados]}
        - name: tradingSession
          in: query
          description: Only this session.
          schema: {type: string}
        - name: product
          in: query
          description: Only this product.
          schema: {type: string}
        - name: securityType
          in: query
          description: Only this type of instrument.
          schema: {type: string, examples: [Caución]}
        - name: execType
          in: query
          description: Only this kind of execution.
          schema: {type: string}
      responses:
        "200":
          description: The tariff.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/Tariff"}
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
components:
  schemas:
    Tariff: {type: object, description: A row whose fields are not known yet.}
    AccruedFee:
      type: object
      description: One fee of one account, with the trades that it is charged on.
      properties:
        FeeDescription:
          type: string
          description: The fee's name. It may end in a space.
          x-unconfirmed: &inferred Inferred from its name and its example.
        ClearingMemberCode: {$ref: common.yaml#/schemas/Member}
        ClearingMember:
          type: string
          description: The clearing member's name.
          x-unconfirmed: *inferred
        BillingAccountCode:
          type: string
          description: The code of the account that is billed.
          x-unconfirmed: *inferred
        BillingAccount:
          type: string
          description: Its name.
          x-unconfirmed: *inferred
        AccountCode: {type: string, description: The account's code.}
        Account:
          type: string
          description: That account's name, and not its code.
          x-unconfirmed: *inferred
        ClearingAccountCode: {$ref: common.yaml#/schemas/ClearingAccount}
        ClearingAccount:
          type: string
          description: The clearing account's name.
          x-unconfirmed: *inferred
        Symbol:
          type: string
          description: The instrument.
          x-unconfirmed: *inferred
        ProductAlias:
          type: string
          description: The product's alias.
          x-unconfirmed: *inferred
        Product:
          type: string
          description: The product.
          x-unconfirmed: *inferred
        TradingSession: {type: string, description: Not explained. It is empty in the example.}
        ExecType: {type: string, description: Not explained. It is empty in the example.}
        OrderType: {type: string, description: Not explained. It is empty in the example.}
        FeeCurr:
          type: string
          description: The fee's currency.
          x-unconfirmed: *inferred
        Date: {$ref: common.yaml#/schemas/Moment, description: "The day, at midnight."}
        FeeType:
          type: string
          description: The kind of fee. Facturable means that it can be billed.
          x-unconfirmed: *inferred
        Trade:
          type: array
          description: The trades that are charged.
          items: {$ref: "#/components/schemas/ChargedTrade"}
          x-unconfirmed: *inferred
        FeeID:
          type: integer
          description: The fee's id.
          x-unconfirmed: *inferred
        Entity:
          type: string
          description: Who charges it.
          x-unconfirmed: *inferred
        Status:
          type: string
          description: Its state. No Facturado means that it is not billed yet.
          x-unconfirmed: *inferred
        Rate: {type: number, description: Not explained. It is 1 in the example.}
    ChargedTrade:
      type: object
      description: A trade that a fee is charged on.
      properties:
        TradeNumber:
          type: integer
          description: "The ticket. With ExecId, it leads to `trade_capture_report`."
        ExecId: {$ref: common.yaml#/schemas/ExecutionId}
        Qty:
          type: number
          description: >-
            Not explained. In the example it equals `BaseCurrencyTotal`, and not the trade's
            quantity.
        FeeAmt:
          type: number
          description: Not explained. In the example it looks more like a rate than money.
        BaseCurrencyTotal: {type: number, description: Not explained.}
