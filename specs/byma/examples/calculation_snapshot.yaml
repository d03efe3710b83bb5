summary: The official margin channel
value:
  meta: {count: 1, bookmark: "", atEnd: true}
  result:
    - balanceCalculationResultEntry:
        balance: 5.372219332E12
        details:
          - {contributesTo: PORTFOLIO_RISK, name: FLAT_RATE, value: 0.0}
          - contributesTo: PORTFOLIO_RISK
            name: STATIC_SCENARIO_VALUATION_VALUE_AT_RISK
            value: 0.0
          - {contributesTo: PORTFOLIO_VALUE, name: Settlement Exposure, value: -3.16631E7}
          - {contributesTo: PORTFOLIO_VALUE, name: FLOOR_CEIL, value: -0.0}
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_CASH, value: 5.3722509951E12}
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_NON_CASH, value: 0.0}
        portfolioRisk: 0.0
        portfolioValue: 5.372219332E12
        variationMargin: 0.0
      channelLabel: [OFFICIAL_MARGIN, OFFICIAL_SACCR_MARGIN_COLLATERAL]
      channelName: Margin Channel Oficial
      channelType: OFFICIAL_IM
      produceResultDetails: true
      riskNodeId: 29
      timestamp: "2026-01-19T21:18:54.959+00:00"
