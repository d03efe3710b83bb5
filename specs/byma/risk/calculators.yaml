# The seven kinds of `baseDetails`. Tables describe only the haircut and the grouping. The others
# are known from one example, so their fields are optional and described from their names.
schemas:
  BaseDetails:
    description: What a calculator found. `_type` says which kind it is.
    oneOf:
      - $ref: "#/schemas/HaircutResult"
      - $ref: "#/schemas/GroupingResult"
      - $ref: "#/schemas/FlatRateResult"
      - $ref: "#/schemas/UnivariateResult"
      - $ref: "#/schemas/CurrentExposureResult"
      - $ref: "#/schemas/FloorCeilResult"
      - $ref: "#/schemas/FixedAmountAddonResult"
    discriminator:
      propertyName: _type
      mapping:
        HaircutResultAttrs: "#/schemas/HaircutResult"
        GroupingResultAttrs: "#/schemas/GroupingResult"
        FlatRateResultAttrs: "#/schemas/FlatRateResult"
        UnivariateResultAttrs: "#/schemas/UnivariateResult"
        CurrentExposureResultAttrs: "#/schemas/CurrentExposureResult"
        FloorCeilResultAttrs: "#/schemas/FloorCeilResult"
        FixedAmountAddonResultAttrs: "#/schemas/FixedAmountAddonResult"

  HaircutResult:
    type: object
    description: Collateral valued after haircuts.
    required: [_type, targetCurrency, positionResults]
    properties:
      _type: {type: string, const: HaircutResultAttrs, description: Marks this kind.}
      targetCurrency: {$ref: "#/schemas/TargetCurrency"}
      positionResults:
        type: array
        description: Each asset with its value and its haircut.
        items: {$ref: "#/schemas/HaircutPosition"}
  HaircutPosition:
    description: One asset held as collateral.
    allOf:
      - $ref: "#/schemas/ValuedPosition"
      - required: [instrumentId, instrumentName, positionType, positionSubType, quantity,
          originalCurrency, marketValueOriginalCurrency, marketValueTargetCurrency,
          haircutDeductionOriginalCurrency, haircutDeductionTargetCurrency,
          collateralValueOriginalCurrency, collateralValueTargetCurrency]
        properties:
          positionType: {type: string, description: The kind of position., examples: [COLLATERAL]}
          positionSubType:
            type: string
            description: What the collateral is for.
            examples: [MARGIN_COLLATERAL, DEFAULT_FUND]
          haircutDeductionOriginalCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: What the haircut takes off, in the asset's currency.
          haircutDeductionTargetCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: What the haircut takes off, in the target currency.
          collateralValueOriginalCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: The value after the haircut, in the asset's currency.
          collateralValueTargetCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: The value after the haircut, in the target currency.

  GroupingResult:
    description: Risk split by an attribute, such as the account.
    allOf:
      - type: object
        required: [_type]
        properties:
          _type: {type: string, const: GroupingResultAttrs, description: Marks this kind.}
      - $ref: requirements.yaml#/schemas/Grouping
    x-errata:
      - says: >-
          `groupingResults` is empty in the example, and the table does not describe its items.
        chose: They are like the items of a chunk's `groupingResults`.
        why: Chunks are the parts of this same result.

  FlatRateResult:
    type: object
    description: Risk charged at a flat rate.
    required: [_type]
    properties:
      _type: {type: string, const: FlatRateResultAttrs, description: Marks this kind.}
      targetCurrency: {$ref: "#/schemas/TargetCurrency"}
      positionResults:
        type: array
        description: The positions charged, left untyped because the manual shows none.
        items: {type: object, additionalProperties: true}

  UnivariateResult:
    type: object
    description: Risk measured over scenarios, such as value at risk.
    required: [_type]
    properties:
      _type: {type: string, const: UnivariateResultAttrs, description: Marks this kind.}
      bucketResults:
        type: array
        description: The measure for each bucket.
        items: {$ref: "#/schemas/RiskBucket"}
  RiskBucket:
    type: object
    description: One risk measure, with the scenarios behind it.
    properties:
      riskMeasureType: {type: string, description: The measure., examples: [VALUE_AT_RISK]}
      confidence:
        $ref: ../common.yaml#/schemas/Amount
        description: The confidence level, as a fraction.
        examples: [0.99]
      riskValue: {$ref: ../common.yaml#/schemas/Amount, description: The measure's value.}
      scenarios:
        type: array
        description: The outcome of each scenario.
        items: {$ref: "#/schemas/Scenario"}
      selectedScenarios:
        type: array
        description: The ids of the scenarios that set the value.
        items: {$ref: ../common.yaml#/schemas/Integer}
  Scenario:
    type: object
    description: A portfolio's outcome in one scenario.
    properties:
      scenarioId: {$ref: ../common.yaml#/schemas/Integer, description: The scenario's id.}
      matrixId: {$ref: ../common.yaml#/schemas/Integer, description: The matrix that it is from.}
      profitAndLoss: {$ref: ../common.yaml#/schemas/Amount, description: The profit or loss.}

  CurrentExposureResult:
    type: object
    description: The value of positions that have yet to settle.
    required: [_type]
    properties:
      _type: {type: string, const: CurrentExposureResultAttrs, description: Marks this kind.}
      targetCurrency: {$ref: "#/schemas/TargetCurrency"}
      positionResults:
        type: array
        description: Each position with its value.
        items: {$ref: "#/schemas/ExposurePosition"}
  ExposurePosition:
    description: One position that has yet to settle.
    allOf:
      - $ref: "#/schemas/ValuedPosition"
      - properties:
          positionType: {type: string, description: The kind of position., examples: [SETTLEMENT]}
          positionSubType:
            type: string
            description: What is to settle.
            examples: [COLLATERAL_DEPOSIT, COLLATERAL_WITHDRAWAL]
          settlementDate: {type: string, format: date, description: The day it settles.}
          priceOriginalCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: The unit price, in the asset's currency.
          priceTargetCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: The unit price, in the target currency.
          portfolioValueOriginalCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: What it adds to the portfolio's value, in the asset's currency.
          portfolioValueTargetCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: What it adds to the portfolio's value, in the target currency.
          variationMarginOriginalCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: Its variation margin, in the asset's currency.
          variationMarginTargetCurrency:
            $ref: ../common.yaml#/schemas/Amount
            description: Its variation margin, in the target currency.

  FloorCeilResult:
    type: object
    description: A floor and a ceiling put on a total.
    required: [_type]
    properties:
      _type: {type: string, const: FloorCeilResultAttrs, description: Marks this kind.}
      calculatorId:
        $ref: ../common.yaml#/schemas/Id
        description: A second calculator, not the row's own. The manual does not give its role.
      calculatorDescription: {type: string, description: That calculator's name. It can be empty.}
      targetCurrency: {$ref: "#/schemas/TargetCurrency"}
      floorCeilResults:
        type: array
        description: Each total with its floor and ceiling.
        items: {$ref: "#/schemas/FloorCeil"}
  FloorCeil:
    type: object
    description: The floor and the ceiling of one total.
    properties:
      contributesTo: {$ref: calculations.yaml#/schemas/ContributesTo}
      originalValue: {$ref: ../common.yaml#/schemas/Amount, description: The value before either.}
      floorValue: {$ref: ../common.yaml#/schemas/Amount, description: The floor's value.}
      ceilValue: {$ref: ../common.yaml#/schemas/Amount, description: The ceiling's value.}

  FixedAmountAddonResult:
    type: object
    description: Fixed amounts added to the requirement.
    required: [_type]
    properties:
      _type: {type: string, const: FixedAmountAddonResultAttrs, description: Marks this kind.}
      targetCurrency: {$ref: "#/schemas/TargetCurrency"}
      addonResults:
        type: array
        description: The amounts added, left untyped because the manual shows none.
        items: {type: object, additionalProperties: true}

  ValuedPosition:
    type: object
    description: What the positions of all calculators have in common.
    properties:
      instrumentId:
        $ref: ../common.yaml#/schemas/Id
        description: An asset's id, or a currency's number (32 or 032 ARS, 840 USD, 999 USD EXT).
      instrumentName: {type: string, description: The asset's name or symbol.}
      quantity: {$ref: ../common.yaml#/schemas/Amount, description: The cash or the units.}
      originalCurrency: {type: string, description: The asset's own currency., examples: [ARS, USD]}
      marketValueOriginalCurrency:
        $ref: ../common.yaml#/schemas/Amount
        description: The market value before any haircut, in the asset's currency.
      marketValueTargetCurrency:
        $ref: ../common.yaml#/schemas/Amount
        description: The market value before any haircut, in the target currency.
  TargetCurrency:
    type: string
    description: The currency that the calculator converts to.
    examples: [ARS]
