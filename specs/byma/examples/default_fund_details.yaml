summary: Pesos and dollars in the default fund
value:
  atEnd: true
  bookmark: "AQAAACH/IORIZMF1bHQgg1fzxWEF/2MAAAAAAAAABT///BAAAAAAAAAAY4tFH4"
  entries:
    - channelName: Default Fund Collateral
      resultDetail:
        baseDetailId: "1"
        baseDetails:
          _type: HaircutResultAttrs
          positionResults:
            - collateralValueOriginalCurrency: 41000000
              collateralValueTargetCurrency: 41000000
              haircutDeductionOriginalCurrency: 0
              haircutDeductionTargetCurrency: 0
              instrumentId: "32"
              instrumentName: ARS
              marketValueOriginalCurrency: 41000000
              marketValueTargetCurrency: 41000000
              originalCurrency: ARS
              positionSubType: DEFAULT_FUND
              positionType: COLLATERAL
              quantity: 41000000
            - collateralValueOriginalCurrency: 36000000
              collateralValueTargetCurrency: 60000000000
              haircutDeductionOriginalCurrency: 4000000.000000003
              haircutDeductionTargetCurrency: 6666666666.666672
              instrumentId: "840"
              instrumentName: USD
              marketValueOriginalCurrency: 40000000
              marketValueTargetCurrency: 66666666666.66667
              originalCurrency: USD
              positionSubType: DEFAULT_FUND
              positionType: COLLATERAL
              quantity: 40000000
          targetCurrency: ARS
        calculatorDescription: Haircut
        calculatorId: "1"
        configId: "174"
        configType: Haircut
      riskNodeId: "5"
