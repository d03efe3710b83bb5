# What BYMA Clearing's three APIs share: sign-in, paging, scalar types and errata.
api:
  credentials: BYMA
  timezone: America/Argentina/Buenos_Aires
  failures:
    - when: {type: OOS}
      message: description
      out-of-service: true
      example: {type: OOS, description: Servicio fuera de horario}
      unconfirmed: >-
        Not in the manuals. A market member's public code for another BYMA Clearing API reports
        this reply, with status 200, at night. The example's wording is made up.

# Where each environment's address comes from.
hosts:
  test: >-
    From the Settlement manual's curl lines and a market member's public code for another BYMA
    Clearing API. The token's address is from that code alone.
  production: >-
    From a market member's public code for another BYMA Clearing API. The token's address is
    assumed to be as in the test environment.

securitySchemes:
  oauth:
    type: oauth2
    description: OAuth 2.0 with a client id and a client secret.
    x-unconfirmed: >-
      The manuals say only OAuth 2.0. The grant, the token's address (seen in the test environment
      only) and the pattern of the scopes come from a market member's public code for another
      BYMA Clearing API.
    flows:
      clientCredentials:
        tokenUrl: /oauth/token/
        scopes:
          clearing: Use BYMA Clearing's APIs.
          clearingsettlement.read: Read collateral and settlement positions.
          clearingposition.read: Read option and derivative positions.
          clearingposition.create: Register an intention to exercise.
          clearingrisk.read: Read requirements and collateral valuations.

# Both read both places. Each puts first the place that its operations' examples use.
paging:
  top:
    style: cursor
    parameter: bookmark
    next: [bookmark, meta.bookmark]
    done: [atEnd, meta.atEnd]
    count: [meta.count]
  meta:
    style: cursor
    parameter: bookmark
    next: [meta.bookmark, bookmark]
    done: [meta.atEnd, atEnd]
    count: [meta.count]

parameters:
  bookmark:
    name: bookmark
    in: query
    description: The previous page's `bookmark`. Leave it out for the first page.
    schema: {type: string}

responses:
  Error:
    description: The request failed. The manuals give no error statuses or bodies.

errata:
  portal:
    says: The environments are hs-desarrolladores.byma.com.ar and desarrolladores.byma.com.ar.
    chose: hs-clearing-api.byma.com.ar for test and clearing-api.byma.com.ar for production.
    why: >-
      The listed addresses are the developer portal. The Settlement manual's curl lines call the
      test host chosen here.
  wrappers:
    says: >-
      Across BYMA's manuals, `bookmark` and `atEnd` stand at the top of a reply or under `meta`,
      and a table and its example often differ.
    chose: Every list reads them, and `meta.count`, wherever they are.
    why: Looking in one place only could take a first page for the whole result.
  scalars:
    says: Across BYMA's manuals, ids, counts and amounts come both as numbers and as strings.
    chose: Each is read either way. Ids become text, counts integers and amounts exact decimals.
    why: One field can come both ways, even within one manual.
  query:
    says: The parameters of GET operations are headed "request body".
    chose: They are query parameters.
    why: Every curl line that has such parameters puts them in the query.
  arrays:
    says: Some filters are arrays, and no request shows more than one value.
    chose: The name is repeated for each value, as in `accountId=1&accountId=2`.
    why: That is OpenAPI's default, and with one value it matches the manual's request.
  required:
    says: No field of a reply is marked as required.
    chose: >-
      A field is required where the table and the examples have it, unless the text suggests
      otherwise. Most of that rests on one example.
    why: >-
      It gives the usual row exact types. A row that differs is still read whole, with a warning;
      only strict mode refuses it.
  riskNodeId:
    says: "`riskNodeId` is a string in the table and a number in the example."
    chose: Both are read as text.
    why: It is an id, which other operations take as text.
  metaOrTop:
    says: The table has `atEnd` and `bookmark` at the top, and the example under `meta`.
    chose: Both places are read.
    why: Looking in the wrong one would take a first page for the whole result.
  entriesOrResult:
    says: Rows are under `result` in the table and under `entries` in the example.
    chose: Both are read.
    why: Looking under the wrong one would find no rows.

schemas:
  Id:
    type: [string, integer]
    format: code
    description: An identifier. It can be negative, and its leading zeros count.
  Integer:
    type: [integer, string]
    format: integer
    description: A whole number.
  Amount:
    type: [number, string]
    format: decimal
    description: An exact number, which may be written with an exponent.
  QuotedAmount:
    type: [string, number]
    format: decimal
    description: An exact number that the manual shows as a string.
  Page:
    type: object
    description: Where a page stands in its list.
    properties:
      atEnd: {type: boolean, description: Whether this is the last page.}
      bookmark: {type: string, description: Asks for the next page. The last page may have one too.}
      meta: {$ref: "#/schemas/PageMeta"}
  PageMeta:
    type: object
    description: A page's size and its place in the list.
    properties:
      count: {$ref: "#/schemas/Integer", description: How many rows the reply holds.}
      bookmark: {type: string, description: Asks for the next page. The last page may have one too.}
      atEnd: {type: boolean, description: Whether this is the last page.}
  RevisedPage:
    allOf:
      - $ref: "#/schemas/Page"
      - properties:
          currentRevisions:
            type: array
            description: How far each sequence of events behind these rows has got.
            items: {$ref: "#/schemas/Revision"}
  Revision:
    type: object
    description: A point in a sequence of events. It can be empty.
    properties:
      revisionNumber: {$ref: "#/schemas/Id", description: The event's number in its sequence.}
      revisionSequence:
        type: string
        description: The sequence's name.
        examples: [SEE_1, SEE_1_CollateralPositionEvent, SEE_1_SettlementPositionEvent]
  NettingType:
    type: string
    description: How the account's positions are netted.
    examples: [NORMAL, CONCENTRATION]
    x-meanings:
      NORMAL: A single holder's account
      CONCENTRATION: An account that gathers client, house or default fund positions
    x-labels: {NORMAL: Cuenta comitente, CONCENTRATION: Cuenta de concentración}
  AccountStatus:
    type: string
    description: The account's state.
    examples: [ACTIVE]
  ClearingMemberType:
    type: string
    description: The kind of clearing membership.
    examples: [GENERAL_CLEARING_MEMBER]
