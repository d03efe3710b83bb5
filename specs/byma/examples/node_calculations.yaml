summary: Seven channels of one node
value:
  entries:
    - channelLabel: [OFFICIAL_CONCENTRATION_RISK_HAIRCUT]
      channelName: Concentration Risk Haircut House and Client
      channelType: HAIRCUT
      produceResultDetails: true
      riskNodeId: "29"
      timestamp: "2026-01-14T18:19:34.805+00:00"
    - channelLabel: [OFFICIAL_CREDIT_BACKTEST]
      channelName: Credit Backtest
      channelType: CREDIT_REALIZED_SCENARIO
      produceResultDetails: true
      riskNodeId: "29"
      timestamp: "1970-01-01T00:00:00.000+00:00"
    - balanceCalculationResultEntry:
        balance: 0
        details:
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_CASH, value: 0}
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_NON_CASH, value: 0}
          - {contributesTo: PORTFOLIO_RISK, name: SCENARIO_VALUATION, value: 0}
        portfolioRisk: 0
        portfolioValue: 0
        variationMargin: 0
      channelLabel: []
      channelName: "Credit Stress Test "
      channelType: CREDIT_STRESS_TEST
      produceResultDetails: true
      riskNodeId: "29"
      timestamp: "2026-01-14T18:18:02.640+00:00"
    - balanceCalculationResultEntry:
        balance: 0
        details:
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_CASH, value: 0}
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_NON_CASH, value: 0}
        portfolioRisk: 0
        portfolioValue: 0
        variationMargin: 0
      channelLabel: [OFFICIAL_CREDIT_STRESS_TEST]
      channelName: Credit Stress Test BYMA
      channelType: CREDIT_STRESS_TEST
      produceResultDetails: true
      riskNodeId: "29"
      timestamp: "2026-01-14T18:18:02.931+00:00"
    - balanceCalculationResultEntry:
        balance: 0
        details:
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_CASH, value: 0}
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_NON_CASH, value: 0}
        portfolioRisk: 0
        portfolioValue: 0
        variationMargin: 0
      channelLabel: [OFFICIAL_SACCR_DEFAULT_FUND_COLLATERAL]
      channelName: Default Fund Collateral
      channelType: COLLATERAL
      produceResultDetails: true
      riskNodeId: "29"
      timestamp: "2026-01-14T18:18:18.272+00:00"
    - balanceCalculationResultEntry:
        balance: 999700
        details:
          - {contributesTo: PORTFOLIO_RISK, name: FLAT_RATE, value: 0}
          - {contributesTo: PORTFOLIO_RISK, name: STATIC_SCENARIO_VALUATION_VALUE_AT_RISK, value: 0}
          - {contributesTo: PORTFOLIO_VALUE, name: Settlement Exposure, value: -4997249995300}
          - {contributesTo: PORTFOLIO_VALUE, name: FLOOR_CEIL, value: -375000000000}
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_CASH, value: 5372250995000}
          - {contributesTo: PORTFOLIO_VALUE, name: COLLATERAL_NON_CASH, value: 0}
        portfolioRisk: 0
        portfolioValue: 999700
        variationMargin: 0
      channelLabel: [OFFICIAL_MARGIN, OFFICIAL_SACCR_MARGIN_COLLATERAL]
      channelName: Margin Channel Oficial
      channelType: OFFICIAL_IM
      produceResultDetails: true
      riskNodeId: "29"
      timestamp: "2026-01-20T20:00:30.438+00:00"
    - channelLabel: [OFFICIAL_REGULATORY_BACKTEST]
      channelName: Regulatory Backtest
      channelType: REALIZED_SCENARIO
      produceResultDetails: true
      riskNodeId: "29"
      timestamp: "1970-01-01T00:00:00.000+00:00"
