summary: Two currencies and two securities, with no wrapper
value:
  channelName: Margin Channel Oficial
  resultDetail:
    baseDetailId: "22"
    baseDetails:
      _type: HaircutResultAttrs
      positionResults:
        - collateralValueOriginalCurrency: 9.412890949503044e+21
          collateralValueTargetCurrency: 9.412890949503044e+21
          haircutDeductionOriginalCurrency: 0
          haircutDeductionTargetCurrency: 0
          instrumentId: "32"
          instrumentName: ARS
          marketValueOriginalCurrency: 9.412890949503044e+21
          marketValueTargetCurrency: 9.412890949503044e+21
          originalCurrency: ARS
          positionSubType: MARGIN_COLLATERAL
          positionType: COLLATERAL
          quantity: 9.412890949503044e+21
        - collateralValueOriginalCurrency: 90000900
          collateralValueTargetCurrency: 150001500000
          haircutDeductionOriginalCurrency: 10000100.000000006
          haircutDeductionTargetCurrency: 16666833333.333344
          instrumentId: "840"
          instrumentName: USD
          marketValueOriginalCurrency: 100001000
          marketValueTargetCurrency: 166668333333.33334
          originalCurrency: USD
          positionSubType: MARGIN_COLLATERAL
          positionType: COLLATERAL
          quantity: 100001000
        - collateralValueOriginalCurrency: 1603200000
          collateralValueTargetCurrency: 1603200000
          haircutDeductionOriginalCurrency: 400800000
          haircutDeductionTargetCurrency: 400800000
          instrumentId: "1000003"
          instrumentName: GGAL
          marketValueOriginalCurrency: 2004000000
          marketValueTargetCurrency: 2004000000
          originalCurrency: ARS
          positionSubType: MARGIN_COLLATERAL
          positionType: COLLATERAL
          quantity: 1002000
        - collateralValueOriginalCurrency: 64000000000
          collateralValueTargetCurrency: 64000000000
          haircutDeductionOriginalCurrency: 16000000000
          haircutDeductionTargetCurrency: 16000000000
          instrumentId: "1000002"
          instrumentName: AL30
          marketValueOriginalCurrency: 80000000000
          marketValueTargetCurrency: 80000000000
          originalCurrency: ARS
          positionSubType: MARGIN_COLLATERAL
          positionType: COLLATERAL
          quantity: 100000000
      targetCurrency: ARS
    calculatorDescription: Haircut
    calculatorId: "1"
    configId: "174"
    configType: Haircut
  riskNodeId: "31"
