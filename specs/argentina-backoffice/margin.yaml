openapi: 3.1.0
info: {title: Margin, version: see api.yaml}
x-api: argentina-backoffice
paths:
  /PosTrade/MarginRequirementReport:
    get:
      operationId: margin_requirement_report
      summary: Required margin, by account and purpose
      description: >-
        The amounts are three lists deep. Export with `--explode Accounts.SubAccounts.References`
        to get a row for each. The vendor advises asking twice a day.
      tags: [Margin]
      x-availability: {$ref: common.yaml#/afterClose}
      x-rate-limit: {requests: 1}
      x-rows: [Value]
      parameters:
        - $ref: common.yaml#/parameters/rowDate
        - name: viewDetails
          in: query
          description: Whether to split the margin by group of products.
          schema: {type: boolean}
      responses:
        "200":
          description: The margin. The list can be empty until the close has run.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/MarginRequirement"}
              example:
                Status: OK
                Code: "200"
                Value:
                  - ClearingMemberCode: "900"
                    ClearingMember: Agente Uno
                    Date: 2026-03-02
                    ProductGroup: Cauciones USD
                    ProductGroupCurrencyQuotation: 1000.5
                    ProductGroupCurrencyTotal: -200.0
                    ProductGroupCurrency: Dólar MEP
                    Accounts:
                      - CompensationAccount: Agente Uno
                        CompensationAccountCode: "1900"
                        SubAccounts:
                          - NettingAccount: Cliente Uno
                            NettingAccountCode: "501"
                            References:
                              - {Reference: Cauciones U$S, Currency: Pesos, Margin: -200100.0}
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
  /Risk/MarginBalance:
    get:
      operationId: margin_balance
      summary: Margin against collateral, as it is now
      tags: [Margin]
      x-unconfirmed: >-
        No source shows the reply. It is taken for a list in `Value`, whose rows are open. These
        names are known, with no type or nesting:
        `MarketCode`, `Market`, `RequiredMargin` (in pesos), `IntegratedAsset` (the
        collateral's value), `IntegratedNetBalance` (collateral less margin), `CurrentMargin`,
        `FinalMargin`, `FinalTotalIntegratedNetBalance`, and `Detail`, a list by netting account
        whose items have `Reference`. `ClearingAccountCode`, `ClearingAccountType`, `AccountCode`
        and `AccountType` may belong here too.
      x-rate-limit: {requests: 1, seconds: 5}
      x-rows: [Value]
      x-errata:
        - says: >-
            The limit is two a second, and in an older note, which calls it official, one in five
            seconds.
          chose: One in five seconds.
          why: It is within both. The vendor advises at most one a minute.
      parameters:
        - name: marketID
          in: query
          description: The market.
          schema: {type: integer, x-meanings: {"1": A3 Mercados, "2": UFEX}}
          x-unconfirmed: Whether it is required is unknown.
        - name: balanceType
          in: query
          description: The kind of balance.
          schema: {type: integer, x-meanings: {"1": Consolidated}}
          x-unconfirmed: Whether it is required is unknown.
      responses:
        "200":
          description: The balances.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/MarginBalance"}
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
components:
  schemas:
    MarginBalance: {type: object, description: A row whose fields are not known yet.}
    MarginRequirement:
      type: object
      description: A member's margin, or that for one group of products.
      properties:
        ClearingMemberCode: {$ref: common.yaml#/schemas/Member}
        ClearingMember: {$ref: common.yaml#/schemas/MemberName}
        Date: {$ref: common.yaml#/schemas/Day, description: The day.}
        ProductGroup:
          type: string
          description: The group of products.
          examples: [Cauciones $, Cauciones USD]
          x-unconfirmed: &detailed That it comes only with `viewDetails` is inferred.
        ProductGroupCurrencyQuotation:
          type: number
          description: The rate of the group's currency.
          x-unconfirmed: *detailed
        ProductGroupCurrencyTotal:
          type: number
          description: The group's margin, in its own currency.
          x-unconfirmed: *detailed
        ProductGroupCurrency:
          type: string
          description: That currency's label.
          examples: [Pesos, Dólar MEP]
          x-unconfirmed: *detailed
        Accounts:
          type: array
          description: The clearing accounts.
          items: {$ref: "#/components/schemas/ClearingAccountMargin"}
    ClearingAccountMargin:
      type: object
      description: The margin of one clearing account.
      properties:
        CompensationAccount: {$ref: common.yaml#/schemas/ClearingAccountName}
        CompensationAccountCode: {$ref: common.yaml#/schemas/ClearingAccount}
        SubAccounts:
          type: array
          description: Its netting accounts.
          items: {$ref: "#/components/schemas/NettingAccountMargin"}
    NettingAccountMargin:
      type: object
      description: The margin of one netting account.
      properties:
        NettingAccount: {type: string, description: The netting account's name.}
        NettingAccountCode: {$ref: common.yaml#/schemas/NettingAccount}
        References:
          type: array
          description: Its margin for each purpose.
          items: {$ref: "#/components/schemas/PurposeMargin"}
    PurposeMargin:
      type: object
      description: The margin for one purpose.
      properties:
        Reference: {$ref: common.yaml#/schemas/Purpose}
        Currency:
          type: string
          description: "The currency's label: Pesos in the examples, even for the dollar group."
        Margin:
          type: number
          description: The margin on the whole position, in pesos.
          x-unconfirmed: The examples have both signs, and what a sign means is unknown.
