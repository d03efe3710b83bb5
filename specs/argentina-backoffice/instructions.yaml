openapi: 3.1.0
info: {title: Instructions on collateral, version: see api.yaml}
x-api: argentina-backoffice
paths:
  /PosTrade/NewCollateralReport:
    post:
      operationId: new_collateral_report
      summary: Pledge or withdraw collateral
      description: >-
        Gives the instruction's id. If its outcome is unknown, ask `collateral_report_status` for
        your own `ExternalCollRptID` before you send it again.
      tags: [Collateral]
      x-unconfirmed: >-
        No source shows the reply. It is described as a plain number, so that is read both alone and
        as the `Value` of an envelope. What a repeated `ExternalCollRptID` gets is unknown.
      x-rate-limit: {requests: 2}
      x-effects:
        - operation: collateral_report_status
          row: {CollRptID: body.ExternalCollRptID}
          values: {Status: Inicial}
        - operation: collateral_report_status
          row: {CollRptID: reply}
          values: {Status: Inicial}
      x-errata:
        - says: >-
            Two a minute, for this and `collateral_report_status` together, is called advice, a limit
            and a quota. A table gives two a second as what is enforced.
          chose: Two a second. Keep to two a minute where you can, and poll every 30 to 60 seconds.
          why: Only the table tells what is enforced from what is advised. It is not settled.
        - says: "`Currency` is any active currency, and also always ARS."
          chose: Any text is sent.
          why: Both stand in one table, so the server is left to judge.
        - says: The free text is named both `Observations` and `Notes`.
          chose: "`Observations`."
          why: The examples send that.
        - says: >-
            Two examples of a pledge have the two depositary accounts the other way round, and one
            of them has the same pair as a withdrawal.
          chose: >-
            They are sent as given. Confirm their order with the house before the first instruction.
          why: Nothing shows which example is right.
        - says: The vendor advises sending it again after a 503.
          chose: The client never does.
          why: Nothing shows that a repeat is safe, and the state can be asked for.
      requestBody:
        required: true
        x-arguments: "."
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Instruction"}
            example:
              InternalInstrumentCode: 41
              Side: 1
              ExternalCollRptID: ours-0001
              Currency: ARS
              CollAppIType: 3
              OriginType: 1
              OriginDepositoryAccountCode: 70
              DestinationDepositoryAccountCode: 7
              CompensationAccount: "1900"
              Observations: ""
              Details: [{Account: "501", Fund: A3 RF Tercero, Qty: "1000.5"}]
      responses:
        "200":
          description: The new instruction's `CollRptID`.
          content:
            application/json:
              schema:
                oneOf:
                  - type: integer
                  - title: InstructionReceipt
                    description: The id, in an envelope.
                    allOf:
                      - $ref: common.yaml#/schemas/Envelope
                      - properties:
                          Value: {type: [integer, string], format: integer, description: The id.}
              example: 4711
        "400":
          description: >-
            Refused, with one of these texts, perhaps in an envelope. `Json format invalid`: there is
            no JSON body. `Field ... cannot be null.`: a field that this case needs is missing.
            `The combination entered is invalid. Origin Type / Side ...`.
            `Compensation account ... invalid.`: for multi-CEL. `Invalid OriginDepositoryAccountCode.`,
            `Invalid DestinationDepositoryAccountCode.`, `Invalid InternalInstrumentCode.` or
            `Invalid Currency.` `The Compensation Account-Registry Account relationship is not correct.`
            `Inactive CompensationAccount`. Or that an account `does not have the CV account assigned`,
            which we take to mean one at Caja de Valores.
        "401": {description: The token is missing or not valid. The body is unknown.}
        "429": {$ref: common.yaml#/responses/TooFast}
        "503": {description: "`The operation could not be performed.` means that storing it failed."}
    get:
      operationId: collateral_report_status
      summary: The state of an instruction on collateral
      tags: [Collateral]
      x-rate-limit: {requests: 2}
      x-rows: [Value]
      x-errata:
        - says: The example of an annulled instruction is a row without its envelope.
          chose: Rows are in `Value`. A bare row would be an error that shows its text.
          why: The same notes leave out the envelope of other replies that have one.
      parameters:
        - name: CollRptID
          in: query
          required: true
          description: Your `ExternalCollRptID`, or the id that the house gave.
          schema: {type: string}
          example: ours-0001
          x-filter: CollRptID
      responses:
        "200":
          description: The state.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value:
                        type: array
                        description: The rows.
                        items: {$ref: "#/components/schemas/InstructionState"}
              example:
                Status: OK
                Code: "200"
                Value:
                  - {CollRptID: ours-0001, Status: Confirmado}
        "429": {$ref: common.yaml#/responses/TooFast}
        4XX: {$ref: common.yaml#/responses/Refused}
components:
  schemas:
    Instruction:
      type: object
      description: A pledge or a withdrawal of one asset.
      required:
        - InternalInstrumentCode
        - Side
        - ExternalCollRptID
        - Currency
        - CollAppIType
        - OriginType
        - OriginDepositoryAccountCode
        - DestinationDepositoryAccountCode
        - Details
      properties:
        InternalInstrumentCode: {type: integer, description: The asset's id in `collateral_list`.}
        Side:
          type: integer
          description: The direction.
          x-meanings: {"1": "In: a pledge", "2": "Out: a withdrawal"}
        ExternalCollRptID: {type: string, maxLength: 20, description: Your own id for it.}
        Currency: {type: string, description: The currency's code., examples: [ARS]}
        CollAppIType:
          type: integer
          description: The purpose. The name has a capital i after `App`.
          x-meanings: {"3": Cauciones in pesos, "4": Cauciones in dollars, "24": The charge for leverage}
          x-labels: {"3": Cauciones $, "4": Cauciones U$S, "24": Supletorias}
        OriginType:
          type: integer
          description: It must suit `Side`.
          x-meanings: {"1": Usual for a pledge, "3": Usual for a withdrawal}
          x-unconfirmed: What the codes mean, and which others there are, is unknown.
        OriginDepositoryAccountCode:
          type: integer
          description: The account of `depositary_account_list` that the asset leaves.
          x-unconfirmed: &order The vendor's examples disagree on which account goes where.
        DestinationDepositoryAccountCode:
          type: integer
          description: The one that it goes to.
          x-unconfirmed: *order
        CompensationAccount:
          $ref: common.yaml#/schemas/ClearingAccount
          x-unconfirmed: It is needed in the cases "MC" and "multi-CEL", which no source defines.
        Observations: {type: string, description: Free text.}
        Details:
          type: array
          description: How much, for each account.
          items: {$ref: "#/components/schemas/InstructionDetail"}
        ShareholderNumber:
          type: string
          description: The holder's number. Needed for a mutual fund (FCI).
        ShareholderBusinessName:
          type: string
          description: The holder's legal name. Needed likewise.
        ShareholderTIN:
          type: string
          description: The holder's tax id (CUIT or CUIL). Needed likewise.
    InstructionDetail:
      type: object
      description: One account's part of an instruction.
      required: [Account]
      properties:
        Account: {$ref: common.yaml#/schemas/NettingAccount}
        Fund:
          type: string
          description: The trust or the fund.
          examples: [A3 RF Propio, A3 RF Tercero, FGOT]
        Qty:
          type: string
          format: decimal
          description: The quantity, positive in either direction. The server may demand it.
    InstructionState:
      type: object
      description: How far an instruction has got.
      properties:
        CollRptID: {type: string, description: The id that was asked for.}
        Status:
          type: string
          description: Its state. These are the ones seen, and an environment may have others.
          x-meanings:
            Inicial: The first state
            Confirmado: A pledge, confirmed
            Aprobado Riesgos: A withdrawal, approved by the risk desk
            Procesado: A withdrawal, processed
            Ejecutado: Carried out
            Anulado: Annulled or refused
