openapi: 3.1.0
info: {title: Accounts, version: see api.yaml}
x-api: argentina-backoffice
paths:
  /PosTrade/DepositaryAccountList:
    get:
      operationId: depositary_account_list
      summary: Depositary accounts
      description: >-
        The name is spelt with an a here, and as `Depository` in the other operations. The vendor
        advises asking as needed, or once a day.
      tags: [Accounts]
      x-rate-limit: {requests: 1}
      x-rows: [Value]
      x-errata:
        - says: >-
            With `marketAccount`, true gives the market's accounts and false the member's own. An
            older note has false give a wider set, and the R client has true give third parties'.
          chose: The first.
          why: It is the newest, and the vendor's change log calls it a correction.
      parameters:
        - name: marketAccount
          in: query
          description: True gives the market's accounts, and false only the member's own.
          schema: {type: boolean}
      responses:
        "200":
          description: The accounts.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/DepositaryAccount"}
              example:
                Status: OK
                Code: "200"
                Value:
                  - DepositaryAccountCode: 7
                    DepositaryAccount: Depositaria Uno
                    AccountType: Cuenta Corriente
                    Entity: Banco Uno
                    Currency: ARS
                    DatanetEnable: false
                    MutualFundsAccount: false
                    MTMAccount: false
                    CollateralAccount: true
                    Owner: Titular Uno
                    TaxId: "30000000000"
                    AccountTypeCode: 2
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
  /PreTrade/AccountDetails:
    get:
      operationId: account_details
      summary: One registry account
      description: >-
        A registry account holds a client's trades. It pairs with one netting account, and mostly
        has its number.
      tags: [Accounts]
      x-rate-limit: {requests: 1}
      x-rows: [Value]
      parameters:
        - name: accountCode
          in: query
          required: true
          description: The registry account's code.
          schema: {type: string}
          example: "501"
          x-filter: AccountCode
      responses:
        "200":
          description: The account, in a list.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/RegistryAccount"}
              example:
                Status: OK
                Code: "200"
                Value:
                  - AccountCode: "501"
                    Account: Cliente Uno
                    CompensationAccountCode: "1900"
                    CompensationAccount: Agente Uno
                    NettingAccountCode: "501"
                    PartyId: "30000000000"
                    CreationDate: 2024-02-01T00:00:00
                    ClearingMemberCode: "900"
                    ClearingMember: Agente Uno
                    AccountType: 1
                    UnderlyingOwner: false
                    AccountRegisterType: 4
                    PosTransType:
                      - - {PosTransTypeID: "1", PosTransTypeIDSource: 1}
                        - {PosTransTypeID: "", PosTransTypeIDSource: 2}
                    PartySubGrp:
                      - - {PartySubID: Cliente Uno, PartySubIDSource: 2}
                        - {PartySubID: 1, PartySubIDSource: 4009}
                        - {PartySubID: true, PartySubIDSource: 4005}
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
components:
  schemas:
    DepositaryAccount:
      type: object
      description: An account at a bank or a depositary.
      properties:
        DepositaryAccountCode:
          type: [integer, string]
          format: integer
          description: Its code, which `new_collateral_report` takes.
        DepositaryAccount: {type: string, description: Its name.}
        AccountType:
          type: string
          description: Its type, such as Cuenta Corriente (a current account).
          x-unconfirmed: &inferred Inferred from its name and its example.
        AccountTypeCode:
          type: integer
          description: That type's code; 2 for a current account.
          x-unconfirmed: *inferred
        Entity:
          type: string
          description: The institution that keeps it.
          x-unconfirmed: *inferred
        Currency:
          type: string
          description: Its currency.
          x-unconfirmed: *inferred
        DatanetEnable:
          type: boolean
          description: Whether it can be used through Datanet.
          x-unconfirmed: *inferred
        MutualFundsAccount:
          type: boolean
          description: Whether it is for mutual funds.
          x-unconfirmed: *inferred
        MTMAccount:
          type: boolean
          description: Whether it is for marking to market.
          x-unconfirmed: *inferred
        CollateralAccount:
          type: boolean
          description: Whether it is for collateral.
          x-unconfirmed: *inferred
        Owner:
          type: string
          description: Its holder.
          x-unconfirmed: *inferred
        TaxId:
          type: string
          description: The holder's tax id, of 11 digits.
          x-unconfirmed: *inferred
    RegistryAccount:
      type: object
      description: A registry account.
      properties:
        AccountCode: {type: string, description: Its code.}
        Account: {type: string, description: Its name.}
        CompensationAccountCode: {$ref: common.yaml#/schemas/ClearingAccount}
        CompensationAccount: {$ref: common.yaml#/schemas/ClearingAccountName}
        NettingAccountCode: {$ref: common.yaml#/schemas/NettingAccount}
        PartyId: {type: string, description: The holder's tax id (CUIT or CUIL).}
        CreationDate:
          $ref: common.yaml#/schemas/Moment
          description: "The day that it was opened, at midnight."
        ClearingMemberCode: {$ref: common.yaml#/schemas/Member}
        ClearingMember: {$ref: common.yaml#/schemas/MemberName}
        AccountType:
          type: integer
          description: Its type.
          x-meanings:
            "1": Regular
            "2": Global
            "4": Part of a global account
            "5": Administrative sub-account
            "6": Special settlement
            "7": Billing
        UnderlyingOwner: {type: boolean, description: Whether it has a joint holder.}
        AccountRegisterType:
          type: integer
          description: What it is registered as.
          x-meanings:
            "1": Placing and distributing agent
            "2": Mutual fund
            "3": NOR
            "4": Market maker
        PosTransType:
          type: array
          description: How its positions are closed out, in lists within a list.
          items: {type: array, items: {$ref: "#/components/schemas/CloseOutRule"}}
        PartySubGrp:
          type: array
          description: Facts about its holder, in lists within a list.
          items: {type: array, items: {$ref: "#/components/schemas/HolderFact"}}
    CloseOutRule:
      type: object
      description: How one kind of position is closed out.
      properties:
        PosTransTypeID:
          type: string
          description: "The rule, whose codes depend on the source. It may be empty."
        PosTransTypeIDSource:
          type: integer
          description: Which positions the rule is for.
          x-meanings:
            "1": "Positions in general. The rule is 1 for FIFO, 2 for LIFO, 3 for not closed out"
            "2": "Farm products, by hand. The rule is 1 for not closed out, 2 for closed out"
    HolderFact:
      type: object
      description: One fact about an account's holder.
      properties:
        PartySubID:
          type: [string, integer, boolean]
          description: The fact, whose type depends on its source.
        PartySubIDSource:
          type: [integer, string]
          format: code
          description: Which fact it is.
          x-meanings:
            "2": The legal name
            "5": The account's code at the exchange
            "6": The business address
            "7": The telephone number
            "8": The e-mail address
            "4003": "The regulator's (CNV) class: 1 for own, 2 for a third party's"
            "4005": Whether it is active
            "4009": "Direct market access: 1 for enabled, 2 for disabled, 3 for suspended"
            "4022": "1 for a natural person, 2 for a legal one"
            B1: The first bank key
            B2: The second bank key
