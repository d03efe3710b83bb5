openapi: 3.1.0
info:
  title: BYMA Clearing Settlement
  version: v1
  description: >-
    Collateral held in concentration accounts, and what option exercises leave to settle, in BYMA
    Clearing Real Time.
x-api:
  $ref: common.yaml#/api
  name: byma-settlement
  manual: {title: Manual API Clearing Settlement, version: unnumbered}
x-errata:
  - says: The version history is an empty table.
    chose: The manual is cited as unnumbered.
    why: It gives no version or date anywhere else.
  - $ref: common.yaml#/errata/portal
  - $ref: common.yaml#/errata/query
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
  - oauth: [clearing, clearingsettlement.read]
paths:
  /clearing-settlement/v1/collateral-positions.json/:
    get:
      operationId: collateral_positions
      summary: Collateral held now, by account and asset
      description: Covers the client, house and default fund concentration accounts.
      tags: [Collateral]
      x-manual:
        section: Consulta de posición de collateral
        title: Consulta de posición de collateral
      x-rows: [entries]
      x-paging: {$ref: common.yaml#/paging/top}
      x-exclusive: [[assetExternalRefDataSystemId, currencyId]]
      x-errata:
        - says: One of `assetExternalRefDataSystemId` and `currencyId` must be sent, but not both.
          chose: At most one of them.
          why: The table marks both optional, and the curl line sends neither.
        - says: The peso is `032` as `currencyId`, and `32` as the reply's `asset.id`.
          chose: Codes are sent and returned exactly as written.
          why: Nothing shows whether the server takes one spelling for the other.
        - says: >-
            `assetExternalRefDataSystemId` selects by the code at Caja de Valores, which no field of
            a row holds.
          chose: The mock compares it with `asset.id`.
          why: Asking for an instrument must not give the row of a currency.
        - says: The example's heading has `/collateral-position`.
          chose: "`/collateral-positions`."
          why: The service table and the curl line have the plural.
          names: [/collateral-position]
          only-in: address
        - says: >-
            The example has the account's `name`, and empty `entityRevision` and `globalRevision`
            objects in both members. The table has none of these.
          chose: They are optional fields.
          why: The example is a real reply, but nothing promises them.
          names: [account.name]
          only-in: example
      parameters:
        - name: assetExternalRefDataSystemId
          in: query
          description: Only this instrument, by its code at Caja de Valores. Not with `currencyId`.
          schema: {$ref: common.yaml#/schemas/Id, examples: ["534"]}
          x-filter: asset.id
        - name: currencyId
          in: query
          description: Only this currency, by its number. Not with `assetExternalRefDataSystemId`.
          schema:
            type: [string, integer]
            format: code
            examples: ["032", "840", "999"]
            x-meanings: {"032": ARS, "840": USD, "999": EXT}
          x-filter: asset.id
        - name: accountId
          in: query
          description: Only this concentration account.
          schema: {$ref: common.yaml#/schemas/Id}
          example: "14"
          x-filter: account.accountId
        - $ref: common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of positions.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CollateralPositionPage"}
              examples:
                manual: {$ref: examples/collateral_positions.yaml}
        default: {$ref: common.yaml#/responses/Error}

  /clearing-settlement/v1/options/exercise/amount.json/:
    get:
      operationId: option_exercise_amounts
      summary: What option exercises leave to settle
      description: Each row is a change to a settlement position in a security or in cash.
      tags: [Options]
      x-manual:
        section: Consulta de ejercicio de opciones
        title: Consulta de ejercicio de opciones
      x-rows: [entries]
      x-paging: {$ref: common.yaml#/paging/top}
      x-errata:
        - says: The service table's address has no suffix, and the curl line's ends in `.json/`.
          chose: "`.json/`."
          why: The curl line ran against a server.
        - says: The example's introduction names a parameter `ettlementDate`.
          chose: "`settlementDate`."
          why: The table and the curl line have it so.
        - says: "`accountId` is a concentration account, but the example asks for a `NORMAL` one."
          chose: Either kind is accepted.
          why: The example's request found rows.
        - says: >-
            `assetName` is an option series, but the example's rows name the underlying share and
            the currency.
          chose: It is sent as given, and the mock does not select by it.
          why: No field of a row holds the series.
        - says: "`fromTimestamp` is a plain string, and `toTimestamp` a date-time."
          chose: Both are date-times.
          why: The table gives both the same sample value.
        - says: >-
            The example has fields that the table lacks: the account's `name`, the trading member's
            `externalRefDataSystemId` and `resourceGroupId`, and `entityRevision` and
            `globalRevision` in each row and member.
          chose: They are optional fields.
          why: The example is a real reply, but nothing promises them.
          names: [account.name]
          only-in: example
      parameters:
        - name: accountId
          in: query
          description: Only this account.
          schema: {$ref: common.yaml#/schemas/Id}
          example: "99"
          x-filter: account.accountId
        - name: assetName
          in: query
          description: Only this option series.
          schema: {type: string, examples: [GFGV5500FE]}
        - name: settlementDate
          in: query
          description: Only positions that settle on this day.
          schema: {type: string, format: date}
          example: "2026-01-13"
          x-filter: settlementDate
        - name: fromTimestamp
          in: query
          description: Only changes from this moment on.
          schema: {type: string, format: date-time}
          x-filter: {field: transactionAttributes.timestamp, match: from}
        - name: toTimestamp
          in: query
          description: Only changes up to this moment.
          schema: {type: string, format: date-time}
          x-filter: {field: transactionAttributes.timestamp, match: to}
        - $ref: common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of position changes.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ExerciseAmountPage"}
              examples:
                manual: {$ref: examples/option_exercise_amounts.yaml}
        default: {$ref: common.yaml#/responses/Error}

components:
  securitySchemes:
    oauth: {$ref: common.yaml#/securitySchemes/oauth}
  schemas:
    CollateralPositionPage:
      description: One page of collateral positions.
      allOf:
        - $ref: common.yaml#/schemas/RevisedPage
        - properties:
            entries:
              type: array
              description: This page's rows.
              items: {$ref: "#/components/schemas/CollateralPosition"}
    CollateralPosition:
      type: object
      description: How much of one asset an account holds as collateral.
      required: [account, asset, entityRevision, globalRevision, quantity]
      properties:
        account: {$ref: "#/components/schemas/Account"}
        asset: {$ref: "#/components/schemas/Asset"}
        entityRevision: {$ref: common.yaml#/schemas/Revision, description: The position's revision.}
        globalRevision: {$ref: common.yaml#/schemas/Revision, description: The system's revision.}
        quantity: {$ref: common.yaml#/schemas/QuotedAmount, description: The quantity held.}

    ExerciseAmountPage:
      description: One page of changes to settlement positions.
      allOf:
        - $ref: common.yaml#/schemas/RevisedPage
        - properties:
            entries:
              type: array
              description: This page's rows.
              items: {$ref: "#/components/schemas/ExerciseAmount"}
    ExerciseAmount:
      type: object
      description: The change that an exercise made to one settlement position.
      required: [id, account, asset, type, subType, settlementDate, matchId,
        changeInLongNominalQuantity, changeInLongNominalRemainingQuantity,
        changeInLongNominalReservedQuantity, longNominalQuantityBeforeUpdate,
        longNominalQuantityAfterUpdate, longNominalRemainingQuantityBeforeUpdate,
        longNominalRemainingQuantityAfterUpdate, longNominalReservedQuantityBeforeUpdate,
        longNominalReservedQuantityAfterUpdate, transactionAttributes]
      properties:
        id: {$ref: common.yaml#/schemas/Id, description: The position's id; it can be negative.}
        account: {$ref: "#/components/schemas/Account"}
        asset: {$ref: "#/components/schemas/Asset"}
        type: {type: string, description: The kind of event., examples: [SETTLEMENT]}
        subType: {type: string, description: The kind of position., examples: [DELIVERY_OBLIGATION]}
        settlementDate: {type: string, format: date, description: The day the position settles.}
        matchId: {$ref: common.yaml#/schemas/Id, description: The match behind the trade.}
        changeInLongNominalQuantity:
          $ref: common.yaml#/schemas/QuotedAmount
          description: How much the long nominal quantity changed.
        changeInLongNominalRemainingQuantity:
          $ref: common.yaml#/schemas/QuotedAmount
          description: How much its remaining part changed.
        changeInLongNominalReservedQuantity:
          $ref: common.yaml#/schemas/QuotedAmount
          description: How much its reserved part changed.
        longNominalQuantityBeforeUpdate:
          $ref: common.yaml#/schemas/QuotedAmount
          description: The long nominal quantity before the change.
        longNominalQuantityAfterUpdate:
          $ref: common.yaml#/schemas/QuotedAmount
          description: The long nominal quantity after the change.
        longNominalRemainingQuantityBeforeUpdate:
          $ref: common.yaml#/schemas/QuotedAmount
          description: The remaining part before the change.
        longNominalRemainingQuantityAfterUpdate:
          $ref: common.yaml#/schemas/QuotedAmount
          description: The remaining part after the change.
        longNominalReservedQuantityBeforeUpdate:
          $ref: common.yaml#/schemas/QuotedAmount
          description: The reserved part before the change.
        longNominalReservedQuantityAfterUpdate:
          $ref: common.yaml#/schemas/QuotedAmount
          description: The reserved part after the change.
        transactionAttributes: {$ref: "#/components/schemas/Transaction"}
        entityRevision: {$ref: common.yaml#/schemas/Revision, description: The position's revision.}
        globalRevision: {$ref: common.yaml#/schemas/Revision, description: The system's revision.}
    Transaction:
      type: object
      description: The transaction that changed a position.
      required: [txnId, positionTxnId, businessDate, timestamp, reason, isNetted, marketFilterNode]
      properties:
        txnId: {$ref: common.yaml#/schemas/Id, description: The transaction's id.}
        positionTxnId: {$ref: common.yaml#/schemas/Id, description: The position transaction's id.}
        businessDate: {type: string, format: date, description: The business day it belongs to.}
        timestamp: {type: string, format: date-time, description: When it was recorded.}
        reason: {type: string, description: What caused it., examples: [EXERCISE]}
        isNetted: {type: boolean, description: Whether it was netted.}
        marketFilterNode:
          type: string
          description: Its market, as a dotted path.
          examples: [Argentina.BYMA.PPT.Derivados]

    Account:
      type: object
      description: The account that holds a position.
      required: [accountId, accountCode, accountOperationsType, nettingType, status, clearingMember,
        tradingMember]
      properties:
        accountId: {$ref: common.yaml#/schemas/Id, description: The account's id.}
        accountCode: {type: string, description: The account's readable code.}
        name: {type: string, description: The account's name.}
        accountOperationsType: {$ref: "#/components/schemas/OperationsType"}
        nettingType: {$ref: common.yaml#/schemas/NettingType}
        status: {$ref: common.yaml#/schemas/AccountStatus}
        clearingMember: {$ref: "#/components/schemas/ClearingMember"}
        tradingMember: {$ref: "#/components/schemas/TradingMember"}
    OperationsType:
      type: object
      description: What an account is used for.
      required: [id, name]
      properties:
        id: {$ref: common.yaml#/schemas/Id, description: The type's id.}
        name: {type: string, description: The type's name., examples: [Client Account]}
    Member:
      type: object
      description: What clearing and trading members have in common.
      required: [id, name]
      properties:
        id: {$ref: common.yaml#/schemas/Id, description: The member's id.}
        name: {type: string, description: The member's name.}
        externalRefDataSystemId:
          $ref: common.yaml#/schemas/Id
          description: The member's code in the reference data system.
        resourceGroupId: {$ref: common.yaml#/schemas/Id, description: The member's resource group.}
        entityRevision: {$ref: common.yaml#/schemas/Revision, description: The member's revision.}
        globalRevision: {$ref: common.yaml#/schemas/Revision, description: The system's revision.}
    ClearingMember:
      description: The member that clears for an account.
      allOf:
        - $ref: "#/components/schemas/Member"
        - required: [externalRefDataSystemId, resourceGroupId, type]
          properties:
            type: {$ref: common.yaml#/schemas/ClearingMemberType}
    TradingMember:
      description: The member that trades for an account.
      allOf:
        - $ref: "#/components/schemas/Member"
        - type: object
    Asset:
      type: object
      description: An instrument or a currency.
      required: [id, name]
      properties:
        id: {$ref: common.yaml#/schemas/Id, description: The asset's id; the peso is 32.}
        name: {type: string, description: The asset's name.}
