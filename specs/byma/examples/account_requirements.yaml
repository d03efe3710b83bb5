summary: Five client accounts of one node
value:
  meta:
    count: 1
    bookmark: "AQAAAHX/INT01hecmdpbiBDtA7nRks+VrIAAAAAAAACMP///SAAAAAAAAAGEAAAAAAAAADGxwUFQ=="
    atEnd: true
  result:
    - channelName: Margin Channel Oficial
      resultDetailChunk:
        groupingChunkAttributes:
          groupingAttribute: ACCOUNT_ID
          groupingResults:
            - currencyId: ARS
              id: "1082"
              portfolioRisk: 0.0
              portfolioValue: 0.0
              variationMargin: 0.0
            - currencyId: ARS
              id: "3"
              portfolioRisk: -8856896.221305987
              portfolioValue: -8856896.221679688
              variationMargin: 0.0
            - currencyId: ARS
              id: "2139"
              portfolioRisk: 0.0
              portfolioValue: -3473344.366773476
              variationMargin: -404769.8052365252
            - currencyId: ARS
              id: "2140"
              portfolioRisk: 0.0
              portfolioValue: -404769.8052365184
              variationMargin: 404769.8052365252
            - currencyId: ARS
              id: "2142"
              portfolioRisk: 642.997749590004
              portfolioValue: -9999118.079864627
              variationMargin: 0.0
      riskNodeId: 560
