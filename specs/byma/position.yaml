openapi: 3.1.0
info:
  title: BYMA Clearing Position
  version: v1
  description: >-
    Intentions to exercise options, the exercises that followed, and open derivative positions in
    BYMA Clearing Real Time.
x-api:
  $ref: common.yaml#/api
  name: byma-position
  manual: {title: Manual API Clearing Position, version: "1.0", date: "2026-01-23"}
x-errata:
  - says: The opening page calls the API Reference-Data.
    chose: Clearing Position.
    why: The cover, the version history and every address say so.
  - $ref: common.yaml#/errata/portal
  - says: The one curl line calls hs-clearing.api.byma.com.ar, with a dot before `api`.
    chose: hs-clearing-api.byma.com.ar.
    why: The Settlement manual and a market member's public code both have the hyphen.
  - says: The two option lists head their parameters "request body", and show them as JSON.
    chose: They are query parameters.
    why: Both are GET operations, and the curl lines of BYMA's other lists use the query.
  - $ref: common.yaml#/errata/wrappers
  - $ref: common.yaml#/errata/scalars
  - $ref: common.yaml#/errata/required
servers:
  - url: https://hs-clearing-api.byma.com.ar
    x-environment: test
    x-token-url: /oauth/token/
    x-unconfirmed: {$ref: common.yaml#/hosts/test}
  - url: https://clearing-api.byma.com.ar
    x-environment: production
    x-token-url: /oauth/token/
    x-unconfirmed: {$ref: common.yaml#/hosts/production}
security:
  - oauth: [clearing, clearingposition.read]
paths:
  /clearing-position/v1/option-intention.json/:
    post:
      operationId: create_option_intention
      summary: Register an intention to exercise an option
      description: >-
        The intention is not yet registered while `isPendingCountersignApproval` is true. The
        manual gives no way to withdraw one, nor to make a repeated request harmless.
      tags: [Options]
      x-manual:
        section: Registro de intención de ejercer opciones
        title: Registro de intención de ejercer opciones
        page: 5
      security:
        - oauth: [clearing, clearingposition.create]
      x-effects:
        - operation: option_intentions
          row:
            account.account.accountId: body.accountId
            asset.assetName: body.assetName
            instructedAmount: body.exerciseQuantity
      x-errata:
        - says: '`exerciseQuantity` is an integer in the table, and `"100"` in the example.'
          chose: A whole number from 1 up, taken either way and sent as a string.
          why: The table's own sample is quoted too. The lower limit is ours.
        - says: >-
            `isPendingCountersignApproval` confirms that the operation is complete, and yet is true
            when it still needs approval.
          chose: True means that it is waiting.
          why: The field's name and the example agree with that.
        - says: >-
            The table shows no nesting. The example has `isPendingCountersignApproval` inside
            `countersignDetails`, and no `countersignId`.
          chose: Both are read inside `countersignDetails` and beside it.
          why: No example shows where the id of a pending approval comes.
      requestBody:
        required: true
        x-arguments: "."
        content:
          application/json:
            schema: {$ref: position/options.yaml#/schemas/NewOptionIntention}
            examples:
              manual:
                summary: Exercise 100 lots
                value: {assetName: GFGV5500FE, accountId: "62", exerciseQuantity: "100"}
      responses:
        "200":
          description: The intention is registered, or waits for approval.
          content:
            application/json:
              schema: {$ref: position/options.yaml#/schemas/OptionIntentionReceipt}
              examples:
                manual: {$ref: examples/create_option_intention.yaml}
        default: {$ref: common.yaml#/responses/Error}

    get:
      operationId: option_intentions
      summary: Open option positions, with what is instructed for exercise
      tags: [Options]
      x-manual:
        section: Consulta de intenciones de ejercicio
        title: Consulta de intenciones de ejercicio
        page: 7
      x-rows: [data]
      x-paging: {$ref: common.yaml#/paging/meta}
      x-errata:
        - says: The text says that it lists intentions, and the service table open option positions.
          chose: >-
            A row is a position, and `instructedAmount` is its intention. `lastInstructedTime` is
            optional.
          why: >-
            The example's row has both, and a position that was never instructed has no such time.
        - says: >-
            The table has `accountCode`, `accountId`, `accountName` and `accountNettingType` right
            under `account`. The example has them under `account.account`.
          chose: Both places are read.
          why: The table of exercises has the inner `account` too, but this one may differ.
      parameters:
        - $ref: "#/components/parameters/assetName"
        - $ref: "#/components/parameters/exerciseStyle"
        - name: onlyExercisable
          in: query
          description: With true, only options that can be exercised.
          schema: {type: boolean}
          example: true
          # The manual does not say what makes an option exercisable; this is the mock's reading.
          x-filter: {field: longAvailableQuantity, match: positive}
        - $ref: "#/components/parameters/accountId"
        - $ref: common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of option positions.
          content:
            application/json:
              schema: {$ref: position/options.yaml#/schemas/OptionIntentionPage}
              examples:
                manual: {$ref: examples/option_intentions.yaml}
        default: {$ref: common.yaml#/responses/Error}

  /clearing-position/v1/option-exercise.json/:
    get:
      operationId: option_exercises
      summary: Options that were exercised or assigned
      tags: [Options]
      x-manual:
        section: Consulta de opciones ejercidas
        title: Consulta de opciones ejercidas
        page: 12
      x-rows: [data]
      x-paging: {$ref: common.yaml#/paging/meta}
      x-errata:
        - says: The table has `bookmark` but no `atEnd`, and the example has neither.
          chose: Without `atEnd`, the list ends at the first page that has no bookmark.
          why: The table says that a bookmark comes when the rows overflow a page.
          names: [atEnd]
          only-in: spec
        - says: "`meta.count` is an integer here, and a string in the list of intentions."
          chose: Both are read as an integer.
          why: Each example agrees with its own table.
        - says: The example closes its brackets after `expirationDate`, then has nine more fields.
          chose: They belong to the same row.
          why: The table lists them there, and the brackets close again after them.
        - says: "`sqPrice` is 9500000000 in the table and 950000000 in the example, with no unit."
          chose: The value is returned unscaled, and the example keeps its own.
          why: Nothing says what the field measures.
      parameters:
        - name: assetName
          in: query
          description: Only this option series.
          schema: {type: string}
          example: GFGV5500FE
          x-filter: asset.assetName
        - $ref: "#/components/parameters/accountId"
        - $ref: "#/components/parameters/exerciseStyle"
        - $ref: common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of exercises.
          content:
            application/json:
              schema: {$ref: position/options.yaml#/schemas/OptionExercisePage}
              examples:
                manual: {$ref: examples/option_exercises.yaml}
        default: {$ref: common.yaml#/responses/Error}

  /clearing-position/v1/actual-position-derivatives.json:
    get:
      operationId: derivative_positions
      summary: Current positions in derivatives
      tags: [Derivatives]
      x-manual:
        section: Consulta de posición actual sobre derivados
        title: Consulta de posición actual sobre derivados
        page: 16
      x-rows: [entries]
      x-paging: {$ref: common.yaml#/paging/top, size: pageSize}
      x-errata:
        - says: The curl line sends `pageSize`, which is in no table.
          chose: An optional parameter.
          why: The curl line ran against a server.
          names: [pageSize]
          only-in: address
        - says: The example's heading has `/actual-position-derivados`.
          chose: "`/actual-position-derivatives`."
          why: The service table and the curl line have it so.
          names: [/actual-position-derivados]
          only-in: address
        - $ref: common.yaml#/errata/arrays
      parameters:
        - name: accountId
          in: query
          description: Only these accounts.
          schema: {type: array, items: {$ref: common.yaml#/schemas/Id}}
          example: ["15005"]
          x-filter: accountId
        - name: assetId
          in: query
          description: Only this asset.
          schema: {$ref: common.yaml#/schemas/Id}
          x-filter: assetId
        - name: clearingMemberId
          in: query
          description: Only this clearing member.
          schema: {$ref: common.yaml#/schemas/Id}
          x-filter: clearingMemberId
        - name: tradingMemberId
          in: query
          description: Only this trading member.
          schema: {$ref: common.yaml#/schemas/Id}
          x-filter: tradingMemberId
        - name: fromExpirationDate
          in: query
          description: Only contracts that expire on this day or later.
          schema: {type: string, format: date}
          x-filter: {field: expirationDate, match: from}
        - name: toExpirationDate
          in: query
          description: Only contracts that expire on this day or earlier.
          schema: {type: string, format: date}
          x-filter: {field: expirationDate, match: to}
        - name: tradeDate
          in: query
          description: Only positions traded on this day.
          schema: {type: string, format: date}
          x-filter: tradeDate
        - name: isNightSession
          in: query
          description: With true, only the night session's trades; with false, only the others.
          schema: {type: boolean}
          x-filter: isNightSession
        - name: observedRevisionsList
          in: query
          description: Revisions that you have already seen. The manual does not give their form.
          schema: {type: array, items: {type: string}}
        - name: pageSize
          in: query
          description: Rows per page. The manual gives no default and no maximum.
          schema: {type: integer, minimum: 1}
          example: 1000
        - $ref: common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of positions.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/DerivativePositionPage"}
              examples:
                manual: {$ref: examples/derivative_positions.yaml}
        default: {$ref: common.yaml#/responses/Error}

components:
  securitySchemes:
    oauth: {$ref: common.yaml#/securitySchemes/oauth}
  parameters:
    accountId:
      name: accountId
      in: query
      description: Only this account (cuenta comitente).
      schema: {$ref: common.yaml#/schemas/Id}
      example: "60"
      x-filter: account.account.accountId
    assetName:
      name: assetName
      in: query
      description: Only this option series.
      schema: {type: string, examples: [GFGV5500FE]}
      x-filter: asset.assetName
    exerciseStyle:
      name: exerciseStyle
      in: query
      description: Only this exercise style. The manual names `AMERICAN` alone.
      schema: {type: string, examples: [AMERICAN]}
      x-filter: exerciseStyle
  schemas:
    DerivativePositionPage:
      description: One page of derivative positions.
      allOf:
        - $ref: common.yaml#/schemas/RevisedPage
        - properties:
            entries:
              type: array
              description: This page's rows.
              items: {$ref: "#/components/schemas/DerivativePosition"}
    DerivativePosition:
      type: object
      description: An account's current position in one derivative.
      required: [accountId, assetId, assetName, clearingMemberId, tradingMemberId, marketFilterNode,
        tradeDate, expirationDate, isNightSession, positionQuantity, settlementQuantity, currencyId,
        status]
      properties:
        accountId: {$ref: common.yaml#/schemas/Id, description: The account that holds it.}
        assetId: {$ref: common.yaml#/schemas/Id, description: The derivative's id.}
        assetName: {type: string, description: The derivative's name.}
        clearingMemberId: {$ref: common.yaml#/schemas/Id, description: The clearing member.}
        tradingMemberId: {$ref: common.yaml#/schemas/Id, description: The trading member.}
        marketFilterNode:
          type: string
          description: The market, as a dotted path.
          examples: [AR.BYMA.CT.DER]
        tradeDate: {type: string, format: date, description: The day it was traded.}
        expirationDate: {type: string, format: date, description: The day the derivative expires.}
        isNightSession: {type: boolean, description: Whether it was traded in the night session.}
        positionQuantity: {$ref: common.yaml#/schemas/Amount, description: The whole quantity.}
        settlementQuantity:
          $ref: common.yaml#/schemas/Amount
          description: The quantity that counts for settlement.
        currencyId: {$ref: common.yaml#/schemas/Id, description: The currency., examples: [ARS]}
        status: {type: string, description: The position's state., examples: [ACTIVE]}
