openapi: 3.1.0
info: {title: Collateral, version: see api.yaml}
x-api: argentina-backoffice
paths:
  /PosTrade/MT506:
    get:
      operationId: mt506
      summary: Collateral held on a day
      description: The vendor advises three requests a minute.
      tags: [Collateral]
      x-rate-limit: {requests: 2}
      x-rows: [Value]
      x-errata:
        - says: >-
            The notes put `//` between the two accounts in `Party`. Their example and the R client
            have one backslash.
          chose: It is kept as it comes. Expect the backslash.
          why: The example is a reply, and the R client splits the text there.
        - says: "`CIM` is optional for the vendor, and the R client demands it."
          chose: Optional.
          why: The vendor's notes are newer, and their example agrees.
        - says: >-
            `PageNumber` and `PageSize` are listed, but not the first page's number, the sizes or a
            paged reply.
          chose: The client does not page, and sends neither unless it is given.
          why: Both sources call it so, and a wrong guess would lose or repeat rows.
      parameters:
        - name: date
          in: query
          required: true
          description: The report's day.
          schema: {$ref: common.yaml#/schemas/QueryDay}
          example: "20260302"
          x-filter: {field: TradeDate, match: day}
        - name: alyc
          in: query
          required: true
          description: The clearing member's code.
          schema: {type: string}
          example: "900"
          x-filter: ClearingMemberCode
        - name: CIM
          in: query
          description: Only this clearing account.
          schema: {type: string}
        - name: AssetCode
          in: query
          description: Only this asset.
          schema: {type: string}
          x-unconfirmed: Which of an asset's two codes it takes is unknown.
        - $ref: common.yaml#/parameters/Format
        - name: PageNumber
          in: query
          description: The page to give.
          schema: {type: integer}
          x-unconfirmed: Whether the first is 0 or 1 is unknown.
        - name: PageSize
          in: query
          description: Rows in a page.
          schema: {type: integer}
          x-unconfirmed: Its default and its limit are unknown.
      responses:
        "200":
          description: What is pledged.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/Holding"}
              example:
                Status: OK
                Code: "200"
                Value:
                  - Reference: Cauciones $
                    Asset: XX30
                    TradeDate: 2026-03-02T00:00:00
                    Party: 1900\501
                    Amount: 560200.0
                    Narrative: A3 RF Tercero
                    MRKT: 700.25
                    InstrumentCode: "8001"
                    InternalInstrumentCode: "41"
                    SECV: 1000
                    SHAI: 80
                    CurrencyCode: ARS
                    DepositoryAccount: Depositaria Uno
                    DepositoryAccountCode: "7"
                    ExpirationDate: 2031-01-15T00:00:00
                    ExternalAccountCode: "55"
                    StockSourceCode: 1
                    ClearingMemberCode: "900"
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
  /PosTrade/MT536:
    get:
      operationId: mt536
      summary: Movements of collateral that were carried out
      description: The vendor advises one request a minute.
      tags: [Collateral]
      x-availability: {$ref: common.yaml#/afterClose}
      x-rate-limit: {requests: 2}
      x-rows: [Value]
      x-window: {start: dateFrom, end: dateTo, days: 31}
      x-errata:
        - says: "`Party[].ClearingMember` is described as a name, and is a code in the example."
          chose: Text, described as the code.
          why: The example is a reply.
      parameters:
        - name: dateFrom
          in: query
          required: true
          description: The first day.
          schema: {$ref: common.yaml#/schemas/QueryDay}
          example: "20260302"
          x-filter: {field: ClearingBusinessDate, match: from}
        - name: dateTo
          in: query
          required: true
          description: The last day.
          schema: {$ref: common.yaml#/schemas/QueryDay}
          example: "20260302"
          x-filter: {field: ClearingBusinessDate, match: to}
        - name: alyc
          in: query
          required: true
          description: The clearing member's code.
          schema: {type: string}
          example: "900"
          x-filter: Party.ClearingMember
        - name: ClearingAccount
          in: query
          description: Only this clearing account.
          schema: {type: string}
          x-filter: Party.CompensationAccount
        - name: Classification
          in: query
          description: Only this class. The vendor advises going by each row's `Reference` instead.
          schema: {type: integer, x-meanings: {"7": Cauciones}}
        - $ref: common.yaml#/parameters/Format
        - name: MarketFCI
          in: query
          description: Not explained.
          schema: {type: boolean}
      responses:
        "200":
          description: The movements.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/Movement"}
              example:
                Status: OK
                Code: "200"
                Value:
                  - ClearingBusinessDate: 2026-03-02
                    CollMovTransType: Egreso
                    CollMovDescription: Solicitud de extracción
                    Party:
                      - {ClearingMember: "900", CompensationAccount: "1900", NettingAccount: "501"}
                    InstrumentCode: "8001"
                    Instrument: XX30
                    DepositoryAccount: Depositaria Uno
                    Narrative: A3 RF Tercero
                    Reference: Cauciones $
                    Quantity: -10
                    SettlDate: 2031-01-15
                    MRKT: 700.25
                    SHAI: 80
                    Amount: 5602.0
                    InternalInstrumentCode: 41
                    CurrencyCode: ARS
                    Trades: [{}]
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
  /PosTrade/CollateralList:
    get:
      operationId: collateral_list
      summary: Assets that are accepted as collateral
      description: The vendor advises asking once a day.
      tags: [Collateral]
      x-rate-limit: {requests: 2}
      x-rows: [Value]
      parameters:
        - $ref: common.yaml#/parameters/date
      responses:
        "200":
          description: An asset for each purpose that accepts it.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/EligibleAsset"}
              example:
                Status: OK
                Code: "200"
                Value:
                  - InternalInstrumentCode: 41
                    Asset: XX30
                    InstrumentCode: "8001"
                    ExpirationDate: 2031-01-15T00:00:00
                    PriceDate: 2026-03-02T00:00:00
                    Price: 700.25
                    Currency: Pesos
                    Haircut: 80
                    Reference: Cauciones $
                    SecuritySubType: Títulos - Soberano doméstico
                    SecuritySubTypeCode: 5
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
components:
  schemas:
    Holding:
      type: object
      description: An asset that one account has pledged for one purpose.
      properties:
        Reference: {$ref: common.yaml#/schemas/Purpose}
        Asset: {$ref: common.yaml#/schemas/AssetName}
        TradeDate:
          $ref: common.yaml#/schemas/Moment
          description: The report's day, at midnight.
          x-unconfirmed: Inferred, as it equals the day asked for in the example.
        Party:
          type: string
          description: "The clearing account, a backslash, and the netting account."
        Amount:
          type: number
          description: "The value that counts: in the example, SECV x MRKT x SHAI / 100."
        Narrative: {type: string, description: The trust that holds it.}
        MRKT: {type: number, description: The market price.}
        InstrumentCode: {$ref: common.yaml#/schemas/AssetCode}
        InternalInstrumentCode: {$ref: common.yaml#/schemas/AssetId}
        SECV: {type: number, description: The quantity pledged.}
        SHAI: {$ref: common.yaml#/schemas/Counted}
        CurrencyCode: {type: string, description: The currency., examples: [ARS]}
        DepositoryAccount: {type: string, description: The depositary account's name.}
        DepositoryAccountCode: {type: [integer, string], format: integer, description: Its code.}
        ExpirationDate:
          $ref: common.yaml#/schemas/Moment
          description: "The asset's maturity, at midnight."
        ExternalAccountCode: {type: string, description: Not explained.}
        StockSourceCode:
          type: integer
          description: Where the stock is from.
          x-meanings: {"1": Collateral, "2": The market of mutual funds (FCI), "3": Custody}
        ClearingMemberCode: {$ref: common.yaml#/schemas/Member}
    Movement:
      type: object
      description: Collateral that came in or went out.
      properties:
        ClearingBusinessDate: {$ref: common.yaml#/schemas/Day, description: The business day.}
        CollMovTransType:
          type: string
          description: The direction.
          x-meanings: {Ingreso: In, Egreso: Out}
        CollMovDescription:
          type: string
          description: The kind of movement.
          x-meanings:
            Informe de pago: A notice of payment, seen coming in
            Solicitud de extracción: A request to withdraw, seen going out
        Party:
          type: array
          description: Whose it is.
          items: {$ref: "#/components/schemas/MovementParty"}
        InstrumentCode: {$ref: common.yaml#/schemas/AssetCode}
        Instrument: {$ref: common.yaml#/schemas/AssetName}
        DepositoryAccount: {type: string, description: The depositary account's name.}
        Narrative: {type: string, description: The trust.}
        Reference: {$ref: common.yaml#/schemas/Purpose}
        Quantity: {type: number, description: The quantity. It is negative when going out.}
        SettlDate:
          $ref: common.yaml#/schemas/Day
          description: Not explained. In the example it is the asset's maturity.
        MRKT: {type: number, description: The market price.}
        SHAI: {$ref: common.yaml#/schemas/Counted}
        Amount:
          type: number
          description: The value that counts. In the example it is positive even going out.
        InternalInstrumentCode: {$ref: common.yaml#/schemas/AssetId}
        CurrencyCode: {type: string, description: The currency.}
        Trades:
          type: array
          description: Not explained.
          items: {type: object}
          x-unconfirmed: Every example has one empty object, so its fields are unknown.
        DepositoryAccountCode:
          type: [integer, string]
          format: integer
          description: The depositary account's code.
          x-unconfirmed: An older list of fields has it, and no example does.
        ClearingMemberCode:
          $ref: common.yaml#/schemas/Member
          x-unconfirmed: An older list of fields has it, and no example does.
    MovementParty:
      type: object
      description: The accounts of a movement.
      properties:
        ClearingMember: {$ref: common.yaml#/schemas/Member}
        CompensationAccount: {$ref: common.yaml#/schemas/ClearingAccount}
        NettingAccount: {$ref: common.yaml#/schemas/NettingAccount}
    EligibleAsset:
      type: object
      description: An asset, as it is accepted for one purpose.
      properties:
        InternalInstrumentCode: {$ref: common.yaml#/schemas/AssetId}
        Asset: {$ref: common.yaml#/schemas/AssetName}
        InstrumentCode: {$ref: common.yaml#/schemas/AssetCode}
        ExpirationDate:
          $ref: common.yaml#/schemas/Moment
          description: "Its maturity, at midnight."
        PriceDate:
          $ref: common.yaml#/schemas/Moment
          description: The price's day, at midnight.
          x-unconfirmed: Inferred from its name.
        Price: {type: number, description: The market price.}
        Currency:
          type: string
          description: "The currency's label, which is no ISO code."
          examples: [Pesos]
        Haircut: {$ref: common.yaml#/schemas/Counted}
        Reference: {$ref: common.yaml#/schemas/Purpose}
        SecuritySubType:
          type: string
          description: The class of asset.
          x-unconfirmed: Inferred from its name and its values.
        SecuritySubTypeCode:
          type: integer
          description: That class's code.
          x-unconfirmed: Inferred from the one pair of values that was seen.
          x-meanings: {"5": Domestic sovereign bonds}
          x-labels: {"5": Títulos - Soberano doméstico}
