# Parameters, replies and fields that several operations have.
afterClose:
  text: >-
    After the day's closing processes. They follow the session of 10:00 to 17:00, and end at no
    fixed time.

parameters:
  date:
    name: date
    in: query
    required: true
    description: The report's day.
    schema: {$ref: "#/schemas/QueryDay"}
    example: "20260302"
    x-filter: {match: day}
  rowDate:
    name: date
    in: query
    required: true
    description: The report's day.
    schema: {$ref: "#/schemas/QueryDay"}
    example: "20260302"
    x-filter: {field: Date, match: day}
  Format:
    name: Format
    in: query
    description: The reply's format. This client reads only JSON, which is the default.
    schema: {type: string, examples: [json], x-meanings: {json: JSON, swift: SWIFT messages}}
    x-unconfirmed: No source shows a reply in `swift`.

responses:
  TooFast:
    description: Requests came too close together. It lasts until the limit's time has passed.
    content:
      application/json:
        schema:
          type: object
          description: The refusal of a request that came too soon.
          properties:
            error:
              type: object
              description: The refusal.
              properties:
                status_code: {type: integer, description: The HTTP status.}
                status: {type: string, description: Its name.}
        example: {error: {status_code: 429, status: Too Many Requests}}
  Refused:
    description: >-
      A parameter is wrong (400), or the token is missing or not valid (401). The body is unknown.

schemas:
  Envelope:
    type: object
    description: The wrapper of every reply.
    properties:
      Status: {type: string, description: OK on success., examples: [OK]}
      Code: {type: string, description: '"200" on success.', examples: ["200"]}
      ErrorMessage:
        type: [string, "null"]
        description: Why the request failed.
        x-unconfirmed: Only the R client reads it, and its type is inferred.
      ErrorDescription:
        type: [string, "null"]
        description: More about the failure.
        x-unconfirmed: Only the R client reads it, and its type is inferred.
  QueryDay: {type: string, x-date-pattern: yyyyMMdd}
  Day: {type: string, format: date}
  Moment: {type: string, x-date-pattern: "yyyy-MM-ddTHH:mm:ss"}
  Member: {type: string, description: The clearing member's code (ALyC).}
  MemberName: {type: string, description: The clearing member's name.}
  ClearingAccount:
    type: string
    description: The code of the clearing account (CIM), which groups netting accounts.
  ClearingAccountName: {type: string, description: The clearing account's name.}
  NettingAccount:
    type: string
    description: The code of the netting account, within which margin and collateral offset.
  Purpose:
    type: string
    description: What the margin or the collateral is for.
    x-meanings:
      Cauciones $: Cauciones in pesos
      Cauciones U$S: Cauciones in dollars
      Supletorias: A charge for leverage on the member's own account
      Margen SPOT TV: Not explained
  AssetId:
    type: [integer, string]
    format: integer
    description: The asset's id, which `new_collateral_report` takes.
  AssetCode: {type: string, description: The asset's code.}
  AssetName: {type: string, description: The asset's name.}
  Counted:
    type: number
    description: >-
      The percentage of the value that counts. 90 means that 90% is accepted, and 10% cut.
  ExecutionId:
    type: integer
    format: int64
    description: The trading engine's id of the execution. Its 17 digits do not fit a double.
