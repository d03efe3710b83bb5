# The bodies and rows of the three option operations in ../position.yaml.
schemas:
  NewOptionIntention:
    type: object
    additionalProperties: false
    description: An instruction to exercise an option.
    required: [assetName, accountId, exerciseQuantity]
    properties:
      assetName: {type: string, minLength: 1, description: The option series.}
      accountId:
        type: [string, integer]
        format: code
        minLength: 1
        description: The account (cuenta comitente) that holds the option.
      exerciseQuantity:
        type: [string, integer]
        format: integer
        minimum: 1
        description: How many lots to exercise.
  OptionIntentionReceipt:
    type: object
    description: The answer to an intention.
    required: [countersignDetails]
    properties:
      countersignDetails: {$ref: "#/schemas/CountersignDetails"}
      isPendingCountersignApproval:
        type: boolean
        description: As in `countersignDetails`, should it come here instead.
      countersignId:
        $ref: ../common.yaml#/schemas/Id
        description: As in `countersignDetails`, should it come here instead.
  CountersignDetails:
    type: object
    description: Whether the intention still needs approval.
    properties:
      isPendingCountersignApproval:
        type: boolean
        description: True while it waits for approval; false once it is registered.
      countersignId:
        $ref: ../common.yaml#/schemas/Id
        description: The request for approval, when one is pending.

  OptionIntentionPage:
    description: One page of option positions.
    allOf:
      - $ref: ../common.yaml#/schemas/Page
      - properties:
          data:
            type: array
            description: This page's rows.
            items: {$ref: "#/schemas/OptionIntention"}
  OptionIntention:
    description: An open option position, with the quantity instructed for exercise.
    allOf:
      - $ref: "#/schemas/OptionPosition"
      - required: [longNominalQuantity, longAvailableQuantity, shortNominalQuantity,
          shortAvailableQuantity, priceTag]
        properties:
          longNominalQuantity:
            $ref: ../common.yaml#/schemas/Amount
            description: The nominal quantity held long.
          longAvailableQuantity:
            $ref: ../common.yaml#/schemas/Amount
            description: The long quantity that is available.
          shortNominalQuantity:
            $ref: ../common.yaml#/schemas/Amount
            description: The nominal quantity held short.
          shortAvailableQuantity:
            $ref: ../common.yaml#/schemas/Amount
            description: The short quantity that is available.
          priceTag: {type: string, description: Which price is used., examples: [LAST PRICE]}

  OptionExercisePage:
    description: One page of exercises.
    allOf:
      - $ref: ../common.yaml#/schemas/Page
      - properties:
          data:
            type: array
            description: This page's rows.
            items: {$ref: "#/schemas/OptionExercise"}
  OptionExercise:
    description: What was exercised or assigned of an option position.
    allOf:
      - $ref: "#/schemas/OptionPosition"
      - required: [exercisedDate, exercisedAmount, assignedAmount, originalLongQuantity,
          originalShortQuantity, strikePrice, sqPrice]
        properties:
          exercisedDate: {type: string, format: date, description: The day of the exercise.}
          exercisedAmount:
            $ref: ../common.yaml#/schemas/Amount
            description: The quantity exercised.
          assignedAmount:
            $ref: ../common.yaml#/schemas/Amount
            description: The quantity assigned.
          originalLongQuantity:
            $ref: ../common.yaml#/schemas/Amount
            description: The long quantity that there was at first.
          originalShortQuantity:
            $ref: ../common.yaml#/schemas/Amount
            description: The short quantity that there was at first.
          strikePrice: {$ref: ../common.yaml#/schemas/QuotedAmount, description: The strike.}
          sqPrice:
            $ref: ../common.yaml#/schemas/Amount
            description: The "sq" price. The manual gives neither its meaning nor its scale.

  OptionPosition:
    type: object
    description: What intentions and exercises have in common.
    required: [account, asset, optionType, exerciseStyle, settlementType, expirationDate, moneyness,
      instructedAmount]
    properties:
      account: {$ref: "#/schemas/Account"}
      asset: {$ref: "#/schemas/Asset"}
      optionType: {type: string, description: Put or call., examples: [PUT]}
      exerciseStyle: {type: string, description: When it may be exercised., examples: [AMERICAN]}
      settlementType: {type: string, description: How an exercise settles., examples: [PHYSICAL]}
      expirationDate: {type: string, format: date, description: The day the option expires.}
      moneyness:
        type: string
        description: Where the strike stands against the underlying's price.
        examples: [OUT_OF_THE_MONEY]
      instructedAmount:
        $ref: ../common.yaml#/schemas/Amount
        description: The quantity instructed for exercise.
      lastInstructedTime:
        type: string
        format: date-time
        description: When the latest instruction was given, if there has been one.
  Account:
    description: >-
      The account that holds an option. The examples have its id, code and name in the inner
      `account`; one table has them here.
    allOf:
      - type: object
        required: [accountOperationsType, clearingMember, nettingType, status]
        properties:
          account: {$ref: "#/schemas/AccountIdentity"}
          accountOperationsType: {$ref: "#/schemas/OperationsType"}
          clearingMember: {$ref: "#/schemas/ClearingMember"}
          nettingType: {$ref: ../common.yaml#/schemas/NettingType}
          status: {$ref: ../common.yaml#/schemas/AccountStatus}
      - $ref: "#/schemas/AccountIdentity"
  AccountIdentity:
    type: object
    description: Which account it is.
    properties:
      accountId: {$ref: ../common.yaml#/schemas/Id, description: The account's id.}
      accountCode: {type: string, description: The account's unique readable code.}
      accountName: {type: string, description: The account's name.}
      accountNettingType: {$ref: ../common.yaml#/schemas/NettingType}
  OperationsType:
    type: object
    description: What an account is used for.
    required: [operationsTypeId, operationsTypeName]
    properties:
      operationsTypeId: {$ref: ../common.yaml#/schemas/Id, description: The type's id.}
      operationsTypeName: {type: string, description: The type's name., examples: [House Account]}
  ClearingMember:
    type: object
    description: The member that clears for an account.
    required: [clearingMemberId, clearingMemberName, externalRefDataSystemId, type]
    properties:
      clearingMemberId: {$ref: ../common.yaml#/schemas/Id, description: The member's id.}
      clearingMemberName: {type: string, description: The member's name.}
      externalRefDataSystemId:
        $ref: ../common.yaml#/schemas/Id
        description: The member's code in the reference data system.
      type: {$ref: ../common.yaml#/schemas/ClearingMemberType}
  Asset:
    type: object
    description: An option series.
    required: [assetId, assetName, assetType]
    properties:
      assetId: {$ref: ../common.yaml#/schemas/Id, description: The series' id.}
      assetName: {type: string, description: The series' name.}
      assetType: {type: string, description: The kind of asset., examples: [INSTRUMENT]}
