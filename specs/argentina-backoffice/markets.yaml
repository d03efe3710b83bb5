openapi: 3.1.0
info: {title: Instruments and markets, version: see api.yaml}
x-api: argentina-backoffice
paths:
  /PreTrade/SecurityList:
    get:
      operationId: security_list
      summary: Instruments
      description: The vendor advises asking once a day.
      tags: [Markets]
      x-unconfirmed: >-
        No source shows the reply. It is taken for a list in `Value`, whose rows are open. It has
        `MarketSegmentID`, `SegmentID`, `CFICode` and a symbol, at unknown places.
      x-rate-limit: {requests: 1}
      x-rows: [Value]
      x-errata:
        - says: "`MarketID` is XMAB for the vendor, and ROFX or ACSA in comments of the R client."
          chose: An open list with all three.
          why: Neither source says that its list is whole.
      parameters:
        - name: SecurityIDSource
          in: query
          required: true
          description: >-
            Whose symbols to give. The R client pairs M or 4 with ROFX, and H or 4 with ACSA.
          schema: {type: string, x-meanings: {"4": ISIN, M: The market's, H: The clearing house's}}
          example: H
        - name: MarketID
          in: query
          required: true
          description: The market.
          schema: {type: string, examples: [XMAB, ROFX, ACSA]}
          example: XMAB
        - name: SecurityExchange
          in: query
          description: Only this exchange.
          schema: {type: string, x-meanings: {XMAB: MAE, ROFX: Matba Rofex, XROX: Mervaros}}
        - name: SecurityType
          in: query
          description: >-
            Only this type. Cauciones are TD. MLEG gives combinations, and MF is not listed here.
          schema: {$ref: "#/components/schemas/SecurityType"}
        - name: SecurityGroup
          in: query
          description: Only this group.
          schema: {type: string, examples: [Caución Pesos, Caución Dólares]}
      responses:
        "200":
          description: The instruments.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/Security"}
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
  /PosTrade/MarketData:
    get:
      operationId: market_data
      summary: A day's prices and volumes
      tags: [Markets]
      x-unconfirmed: >-
        Only the R client describes it, and no source shows the reply, so its rows are open. They
        are inferred to hold `Instrument` and `MDFullGrp`. Its rate limit is unknown.
      x-rows: [Value]
      parameters:
        - name: mdEntryType
          in: query
          required: true
          description: Which figures to give.
          schema:
            type: array
            items:
              type: string
              x-meanings:
                "2": Each trade
                "3": An index's value
                "5": The closing price
                "6": The settlement price
                B: Volume
                C: Open interest
                D: The composite price of the underlying
          explode: false
          example: ["6"]
        - name: ClearingBusinessDate
          in: query
          required: true
          description: The day.
          schema: {$ref: common.yaml#/schemas/QueryDay}
          example: "20260302"
          x-filter: {match: day}
        - name: Symbol
          in: query
          description: Only this instrument.
          schema: {type: string}
        - name: CFICode
          in: query
          description: Only this ISO 10962 class.
          schema: {type: string}
        - name: SecurityGroup
          in: query
          description: Only this group.
          schema: {type: string}
        - name: MarketID
          in: query
          description: Only this market.
          schema: {type: string, x-meanings: {ROFX: Matba Rofex, XMAB: MAE}}
        - name: MarketSegmentID
          in: query
          description: Only this segment.
          schema: {type: string, x-meanings: {DDF: Financial, DDA: Agricultural, DUAL: Other}}
        - name: SecurityType
          in: query
          description: Only this type.
          schema: {$ref: "#/components/schemas/SecurityType"}
        - name: SecurityIDSource
          in: query
          description: Whose symbols to give.
          schema: {type: string, x-meanings: {"4": ISIN}}
        - name: Projected
          in: query
          description: Not explained.
          schema: {type: boolean}
      responses:
        "200":
          description: The figures.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/MarketDatum"}
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
  /PosTrade/ClosingProcesses:
    get:
      operationId: closing_processes
      summary: When the closing processes ran
      description: It tells when final trades, movements, fees and margin can be read.
      tags: [Markets]
      x-unconfirmed: >-
        No source shows the reply. It is taken for a list in `Value`, whose rows are open, so the
        client cannot wait on it. The R client implies a list `Entries` within them, with
        `EntryDate` and `EntryTime` in Buenos Aires time. Its rate limit is unknown.
      x-rows: [Value]
      parameters:
        - name: EntryDate
          in: query
          required: true
          description: The day.
          schema: {$ref: common.yaml#/schemas/QueryDay}
          example: "20260302"
          x-filter: {match: day}
          x-unconfirmed: The R client always sends it, and no source says that it must.
        - name: ProcessTypeCode
          in: query
          description: Only this process. The codes can depend on the market.
          schema:
            type: integer
            x-meanings:
              "1": Trades are made final
              "2": Margin and collateral are computed
              "11": Assets are updated
              "16": Commissions, rebates and services are billed
              "19": The equity index is published
              "21": Movements in custody
              "22": The portfolio is published
              "23": Settlement prices are published
      responses:
        "200":
          description: The processes.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/ClosingProcess"}
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
components:
  schemas:
    Security: {type: object, description: A row whose fields are not known yet.}
    MarketDatum: {type: object, description: A row whose fields are not known yet.}
    ClosingProcess: {type: object, description: A row whose fields are not known yet.}
    SecurityType:
      type: string
      x-meanings:
        FUT: Future
        OPT: Option
        FXSPOT: Spot currency
        CFD: Contract for differences
        CS: Share
        MF: Mutual fund
        SECLOAN: Loan of securities
        CD: Certificate of deposit
        GO: General obligation bond
        FXNDF: Non-deliverable forward
        TD: Time deposit
