summary: Two snapshots of one business day
value:
  meta: {count: 2, bookmark: "RIE_2:AwAehKUKAwJI", atEnd: true}
  result:
    - businessDate: "2026-01-12"
      calculationId: 1
      channel: Margin Channel Oficial
      channelType: OFFICIAL_IM
      id: "1_29"
      portfolioRisk: 0
      portfolioValue: "-5467250000000"
      riskNodeId: 29
      riskNodeName: SOCIEDAD ALYC CLIENT
      timestamp: "2026-01-15T14:32:14.574+00:00"
    - businessDate: "2026-01-12"
      calculationId: 257
      channel: Margin Channel Oficial
      channelType: OFFICIAL_IM
      id: "257_29"
      portfolioRisk: 0
      portfolioValue: "-5467250000000"
      riskNodeId: 29
      riskNodeName: SOCIEDAD ALYC CLIENT
      timestamp: "2026-01-15T14:32:43.373+00:00"
