openapi: 3.1.0
info: {title: Trades, version: see api.yaml}
x-api: argentina-backoffice
paths:
  /PosTrade/TradeCaptureReport:
    get:
      operationId: trade_capture_report
      summary: Trades, and what was later done with them
      description: >-
        An allocation, a referral or a give-up adds two rows, both off the book, with the first
        trade's `ExecID` and tickets of their own. One has the opposite side, and cancels the trade
        in its account; the other books it in the new one. An allocation can be split, and is made
        within the session. A give-up can change the rate or the price. The vendor advises asking
        for provisional and annulled trades up to 12 times a minute, and for final ones twice a day.
      tags: [Trades]
      x-availability:
        text: >-
          Provisional and annulled trades during the session, and final ones after the closing
          processes.
      x-rate-limit: {requests: 2}
      x-rows: [Value]
      x-window: {start: DateFrom, end: DateTo, days: 31}
      x-errata:
        - says: >-
            Older notes have the sides 5 and 6 for a row that cancels a borrower or a lender. Version
            1.1.0 withdraws them, and uses the opposite of G or F.
          chose: Version 1.1.0. The list is open, so the older codes are still read.
          why: Its change log says so.
        - says: The segment's field is written both `SegmentId` and `SegmentID`.
          chose: "`SegmentId`."
          why: The example reply has it so.
      parameters:
        - name: DateFrom
          in: query
          required: true
          description: The first day.
          schema: {$ref: common.yaml#/schemas/QueryDay}
          example: "20260302"
          x-filter: {field: TradeDate, match: from}
        - name: DateTo
          in: query
          required: true
          description: The last day.
          schema: {$ref: common.yaml#/schemas/QueryDay}
          example: "20260302"
          x-filter: {field: TradeDate, match: to}
        - name: MarketID
          in: query
          description: Only this market. Cauciones are in XMAB.
          schema: {type: string, examples: [XMAB]}
          x-filter: MarketID
        - name: segmentID
          in: query
          description: Only this segment.
          schema: {type: string, examples: [CAUC]}
          x-filter: SegmentId
        - name: MarketSegmentID
          in: query
          description: Only trades made in this way.
          schema: {$ref: "#/components/schemas/Venue"}
          x-filter: MarketSegmentID
        - name: CFICode
          in: query
          description: Only instruments of this ISO 10962 class. RPXXXX is a caución.
          schema: {type: string, examples: [RPXXXX]}
          x-filter: Instrument.CFICode
        - name: TrdRptStatus
          in: query
          description: Only trades in this state.
          schema: {$ref: "#/components/schemas/TradeState"}
          x-filter: TrdRptStatus
      responses:
        "200":
          description: The trades.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/Trade"}
              example:
                Status: OK
                Code: "200"
                Value:
                  - TradeID: 700001
                    TradeNumber: 700001
                    TrdRptStatus: "0"
                    TrdType: 0
                    OrderType: 1
                    ExecID: 26030211000000017
                    RootParties: [{RootPartyID: "", RootPartyIDSource: D, RootPartyRole: "12"}]
                    VenueType: R
                    MarketID: XMAB
                    MarketSegmentID: Rueda Electrónica
                    Instrument: [{SecurityID: CAU-ARS, SecurityIDSource: H, CFICode: RPXXXX}]
                    LastQty: 500000
                    LastPx: 1
                    Currency: ARS
                    SettlCurrency: Pesos
                    TradeDate: 2026-03-02
                    TransactTime: 2026-03-02T11:00:00
                    SettlType: B
                    SettlDate: 2026-03-03
                    TrdCapRptSideGrp:
                      - Side: G
                        Account: "501"
                        Rate: 25
                        StartCash: 500000
                        EndCash: 500342.47
                        AggressorIndicator: N
                    SegmentId: CAUC
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
components:
  schemas:
    TradeState:
      type: string
      x-meanings: {"0": Final, "3": Annulled, "4": "Provisional, which a caución never is"}
    Venue:
      type: string
      x-meanings: {Rueda Electrónica: On the screen, Fuera de Rueda: Off the book}
    Trade:
      type: object
      description: One ticket.
      properties:
        TradeID: {type: integer, description: The ticket's number.}
        TradeNumber: {type: integer, description: The same number in every example.}
        TrdRptStatus: {$ref: "#/components/schemas/TradeState", description: The trade's state.}
        TrdType:
          type: integer
          description: How the row came about.
          x-meanings:
            "0": Matched in the book
            "3": Allocated to another account
            "49": Referred to another settling agent or depositary
            "61": Given up to another member
        OrderType: {type: integer, description: The order's type., x-meanings: {"1": Simple}}
        ExecID: {$ref: common.yaml#/schemas/ExecutionId}
        RootParties:
          type: array
          description: Who took part.
          items: {$ref: "#/components/schemas/RootParty"}
        VenueType:
          type: string
          description: Where it was agreed.
          x-meanings: {R: On the screen, C: Off the book}
        MarketID:
          type: string
          description: "The market: XMAB for cauciones, which other methods may put in ROFX."
        MarketSegmentID: {$ref: "#/components/schemas/Venue", description: Where it was agreed.}
        Instrument:
          type: array
          description: What was traded. Each example has one item.
          items: {$ref: "#/components/schemas/TradedInstrument"}
        LastQty: {type: number, description: "The quantity; for a caución, the money traded."}
        LastPx: {type: number, description: The price; 1 for a caución.}
        Currency: {type: string, description: The currency of settlement., examples: [ARS, USD]}
        SettlCurrency:
          type: string
          description: That currency's label. The dollar's mentions MEP.
        TradeDate: {$ref: common.yaml#/schemas/Day, description: The day of the trade.}
        TransactTime: {$ref: common.yaml#/schemas/Moment, description: Its time. No zone is given.}
        SettlType:
          type: string
          description: How the day of settlement is set.
          x-meanings: {B: "A broken date, given in SettlDate"}
        SettlDate: {$ref: common.yaml#/schemas/Day, description: The day of settlement or maturity.}
        TrdCapRptSideGrp:
          type: array
          description: The member's side. Each example has one item.
          items: {$ref: "#/components/schemas/TradeSide"}
        SegmentId: {type: string, description: The segment., x-meanings: {CAUC: Cauciones}}
    RootParty:
      type: object
      description: A party to a trade.
      properties:
        RootPartyID:
          type: string
          description: The party's id.
          x-unconfirmed: Inferred from its name. It is empty in every example.
        RootPartyIDSource: {type: string, description: Not explained. It is D in every example.}
        RootPartyRole: {type: string, description: The party's role., x-meanings: {"12": Trader}}
    TradedInstrument:
      type: object
      description: The instrument of a trade.
      properties:
        SecurityID: {type: string, description: Its symbol., examples: [CAU-ARS, CAU-USD]}
        SecurityIDSource:
          type: string
          description: Whose symbol it is.
          x-meanings: {H: The clearing house's}
        CFICode: {type: string, description: Its ISO 10962 class., x-meanings: {RPXXXX: A caución}}
    TradeSide:
      type: object
      description: One side of a trade.
      properties:
        Side: {type: string, description: The side., x-meanings: {G: Borrower, F: Lender}}
        Account: {type: string, description: The registry account that holds the trade.}
        Rate: {type: number, description: "The nominal annual rate, in percent."}
        StartCash: {type: number, description: The principal.}
        EndCash: {type: number, description: The principal with its interest.}
        AggressorIndicator:
          type: string
          description: Whether this order was the aggressor.
          x-meanings: {Y: It was, N: It was not}
