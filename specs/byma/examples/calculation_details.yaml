summary: One result of each of the seven calculators
value:
  meta:
    count: 7
    bookmark: "AQAAACYAAAAAAAAOAU1hcmdpbiBDtA7nRks+VrIAAAAAAAAAHQAAT/gAAAAAAAAAB+k4CPO="
    atEnd: true
  result:
    - channelName: Margin Channel Oficial
      resultDetail:
        baseDetailId: "1"
        baseDetails:
          _type: FlatRateResultAttrs
          positionResults: []
          targetCurrency: ARS
        calculationId: "3585"
        calculatorDescription: Flat Rate Oficial
        calculatorId: "1000"
        configId: "3"
        configType: FlatRate
        grossClientId: Account ID 14 101 Grouping Oficial
      riskNodeId: 29
    - channelName: Margin Channel Oficial
      resultDetail:
        baseDetailId: "2"
        baseDetails:
          _type: UnivariateResultAttrs
          bucketResults:
            - confidence: 0.99
              riskMeasureType: VALUE_AT_RISK
              riskValue: 0.0
              scenarios:
                - {matrixId: 0, profitAndLoss: 0.0, scenarioId: 1}
              selectedScenarios: [1]
        calculationId: "3585"
        calculatorDescription: Static VaR
        calculatorId: "222222"
        configId: "11"
        configType: StaticScenarioValuation
        grossClientId: Account ID 14 101 Grouping Oficial
      riskNodeId: 29
    - channelName: Margin Channel Oficial
      resultDetail:
        baseDetailId: "3"
        baseDetails:
          _type: CurrentExposureResultAttrs
          positionResults:
            - instrumentId: "32"
              instrumentName: ARS
              marketValueOriginalCurrency: 0.0
              marketValueTargetCurrency: 0.0
              originalCurrency: ARS
              portfolioValueOriginalCurrency: -100.0
              portfolioValueTargetCurrency: -100.0
              positionSubType: COLLATERAL_DEPOSIT
              positionType: SETTLEMENT
              priceOriginalCurrency: 1.0
              priceTargetCurrency: 1.0
              quantity: -100.0
              settlementDate: "2019-01-19"
              variationMarginOriginalCurrency: 0.0
              variationMarginTargetCurrency: 0.0
            - instrumentId: "32"
              instrumentName: ARS
              marketValueOriginalCurrency: 0.0
              marketValueTargetCurrency: 0.0
              originalCurrency: ARS
              portfolioValueOriginalCurrency: 5000.0
              portfolioValueTargetCurrency: 5000.0
              positionSubType: COLLATERAL_WITHDRAWAL
              positionType: SETTLEMENT
              priceOriginalCurrency: 1.0
              priceTargetCurrency: 1.0
              quantity: 5000.0
              settlementDate: "2026-01-19"
              variationMarginOriginalCurrency: 0.0
              variationMarginTargetCurrency: 0.0
            - instrumentId: "1000003"
              instrumentName: ACCION EJEMPLO
              marketValueOriginalCurrency: 0.0
              marketValueTargetCurrency: 0.0
              originalCurrency: ARS
              portfolioValueOriginalCurrency: -3.1108E7
              portfolioValueTargetCurrency: -3.1108E7
              positionSubType: COLLATERAL_DEPOSIT
              positionType: SETTLEMENT
              priceOriginalCurrency: 5600.0
              priceTargetCurrency: 5600.0
              quantity: -5555.0
              settlementDate: "2025-10-23"
              variationMarginOriginalCurrency: 0.0
              variationMarginTargetCurrency: 0.0
            - instrumentId: "1000003"
              instrumentName: ACCION EJEMPLO
              marketValueOriginalCurrency: 0.0
              marketValueTargetCurrency: 0.0
              originalCurrency: ARS
              portfolioValueOriginalCurrency: -560000.0
              portfolioValueTargetCurrency: -560000.0
              positionSubType: COLLATERAL_DEPOSIT
              positionType: SETTLEMENT
              priceOriginalCurrency: 5600.0
              priceTargetCurrency: 5600.0
              quantity: -100.0
              settlementDate: "2026-01-15"
              variationMarginOriginalCurrency: 0.0
              variationMarginTargetCurrency: 0.0
          targetCurrency: ARS
        calculationId: "3585"
        calculatorDescription: Current Exposure
        calculatorId: "7"
        configId: "0"
        configType: CurrentExposure
        grossClientId: Account ID 14 101 Grouping Oficial
      riskNodeId: 29
    - channelName: Margin Channel Oficial
      resultDetail:
        baseDetailId: "4"
        baseDetails:
          _type: FloorCeilResultAttrs
          calculatorDescription: ""
          calculatorId: "6666"
          floorCeilResults:
            - ceilValue: 0.0
              contributesTo: TOTAL_BALANCE
              floorValue: 0.0
              originalValue: -3.16631E7
          targetCurrency: ARS
        calculationId: "3585"
        calculatorDescription: Floor House and Client
        calculatorId: "5555"
        configId: "47"
        configType: FloorCeilCalculator
        grossClientId: Account ID 14 101 Grouping Oficial
      riskNodeId: 29
    - channelName: Margin Channel Oficial
      resultDetail:
        baseDetailId: "5"
        baseDetails:
          _type: FixedAmountAddonResultAttrs
          addonResults: []
          targetCurrency: ARS
        calculationId: "3585"
        calculatorDescription: Concentration Fixed Amount House and Client
        calculatorId: "9849"
        configId: "33"
        configType: FixedAmountAddOnCalculator
        grossClientId: Account ID 14 101 Grouping Oficial
      riskNodeId: 29
    - channelName: Margin Channel Oficial
      resultDetail:
        baseDetailId: "6"
        baseDetails:
          _type: GroupingResultAttrs
          groupingAttribute: ACCOUNT_ID
          groupingResults: []
        calculationId: "3585"
        calculatorDescription: Grouping Oficial
        calculatorId: "101"
        configId: "68"
        configType: GroupingCalculator
      riskNodeId: 29
    - channelName: Margin Channel Oficial
      resultDetail:
        baseDetailId: "7"
        baseDetails:
          _type: HaircutResultAttrs
          positionResults:
            - collateralValueOriginalCurrency: 5.3722509951E12
              collateralValueTargetCurrency: 5.3722509951E12
              haircutDeductionOriginalCurrency: 0.0
              haircutDeductionTargetCurrency: 0.0
              instrumentId: "32"
              instrumentName: ARS
              marketValueOriginalCurrency: 5.3722509951E12
              marketValueTargetCurrency: 5.3722509951E12
              originalCurrency: ARS
              positionSubType: MARGIN_COLLATERAL
              positionType: COLLATERAL
              quantity: 5.3722509951E12
          targetCurrency: ARS
        calculationId: "3585"
        calculatorDescription: Haircut
        calculatorId: "1"
        configId: "5"
        configType: Haircut
      riskNodeId: 29
