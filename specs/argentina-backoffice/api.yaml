# What the back-office API's operations share, and its login. The files beside this one add them.
openapi: 3.1.0
info:
  title: Argentina Clearing back office
  version: unnumbered
  description: >-
    Trades, collateral, margin, fees and accounts, from Argentina Clearing's back-office API
    (API-BO). We do not have its vendor's manual, so this is put together from public notes and
    code, which cover only cauciones (secured money-market loans). Rows of futures and options may
    have other fields and codes. Whether its rate limits count by user, token or address is unknown.
x-api:
  name: argentina-backoffice
  credentials: ACYRSA
  timezone: America/Argentina/Buenos_Aires
  sources:
    - >-
      The vendor's notes on cauciones, version 1.1.0 of 2026-06-29, with their earlier versions
      (matbarofex/a3-ai-skill-cauciones, commit 584b637). Their licence is given both as MIT and as
      proprietary, so only facts are taken.
    - The R client acyRsa of 2021 (augustohassel/acyRsa, commits 552347f and d3b2d95; MIT).
    - Argentina Clearing's risk manual, whose section 3.10.1 lists the methods by name.
  undocumented:
    - PositionReport
    - Position Maintenance
    - DeliveryMarginRequirementReport
    - MT940
    - AccountBalance
    - Invoices
    - BalanceTransfer
    - CollateralAssignment
    - AccountRegistration
    - AccountUpdate
  failures:
    - unless: {Status: OK, Code: "200"}
      code: Code
      message: ErrorMessage
      detail: ErrorDescription
      unconfirmed: >-
        No source shows a whole failed reply, or any other status or code. The two texts are those
        that the R client reads.
x-errata:
  - says: >-
      The vendor sends the bare token as `Authorization`, and the R client puts `Token ` before it.
    chose: The bare token. The option `token_prefix` sets another prefix.
    why: The vendor's notes are five years newer.
  - says: The vendor takes `Code` "200" as success, and the R client mostly takes `Status` OK.
    chose: A reply has failed if either differs.
    why: A failure must never pass for an empty report.
  - says: >-
      The sources spell some parameters in different cases, as `CIM` and `cim`, or `alyc` and
      `ALyC`.
    chose: "`CIM`, `marketAccount` and `alyc`."
    why: They are the vendor's usual spellings. That the server ignores case is only inferred.
  - says: >-
      The codes of assets and of depositary accounts are numbers in most replies, and text in
      `mt506`.
    chose: Whole numbers, read from either form and sent as numbers.
    why: The one request that takes them has them as numbers.
  - says: >-
      No source tells which fields of a reply are required or can be null, or that a list of codes
      is whole.
    chose: Every field is optional, and every list of codes is open.
    why: The examples are of cauciones alone.
  - says: No source gives the longest range of days.
    chose: The client asks for 31 days at a time, which `window_days` changes.
    why: It keeps each reply small. The number is ours, and no limit of the server's.
  - says: The risk manual lists a method AccruedFeed, which no other source has.
    chose: It is taken for `accrued_fees`.
    why: That it is a misprint of AccruedFees is inferred.
  - says: The vendor's notes come with an MIT licence, and also call themselves proprietary.
    chose: Their facts are used, and none of their words or examples.
    why: That holds under either.
servers:
  - url: https://demoapi.anywhereportfolio.com.ar
    x-environment: test
  - url: https://api.anywhereportfolio.com.ar
    x-environment: production
    x-unconfirmed: Only the R client of 2021 gives this address.
security:
  - login: []
paths:
  /AuthToken/AuthToken:
    post:
      operationId: auth_token
      summary: Log in
      description: >-
        Gives a token for 24 hours. The vendor advises one login a day, and another only after a 401.
      x-unconfirmed: >-
        The reply to a wrong password is unknown, and may have status 200. So is whether a new token
        ends the one before.
      x-rate-limit: {requests: 1, seconds: 60}
      x-errata:
        - says: The user and the password can go in the query or in a JSON body.
          chose: The body.
          why: It keeps the password out of addresses and logs.
        - says: One login a day is advice in one note, and a maximum in others.
          chose: A token is kept for its whole life. Only the limit of one in 60 seconds is enforced.
          why: That is the limit which the server is said to hold to.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              title: Credentials
              type: object
              description: Who logs in.
              required: [nombreUsuario, password]
              properties:
                nombreUsuario: {type: string, description: The user.}
                password: {type: string, format: password, description: That user's password.}
      responses:
        "200":
          description: The token, or a refusal.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      Value: {type: string, description: The token.}
              example: {Status: OK, Code: "200", Value: MADE-UP-TOKEN}
        "429": {$ref: common.yaml#/responses/TooFast}
components:
  securitySchemes:
    login:
      type: apiKey
      in: header
      name: Authorization
      description: The token of a login with your user and password.
      x-token-seconds: 86400
      x-login:
        operation: auth_token
        credentials: {nombreUsuario: username, password: password}
        token: Value
