summary: Two accounts of one node
value:
  meta:
    count: 1
    bookmark: "AQAAACCAAAAAAAAOAU1hcmdpbiBDtA7nRks+VrIIAAAAAAAAAHQAAT/sAAAAAAAAACWAAAAAAAAABMHWILA=="
    atEnd: true
  result:
    - channelName: Margin Channel Oficial
      resultDetailChunk:
        groupingChunkAttributes:
          groupingAttribute: ACCOUNT_ID
          groupingResults:
            - currencyId: ARS
              id: "14"
              portfolioRisk: 0.0
              portfolioValue: -4.44473167E10
              variationMargin: 0.0
            - currencyId: ARS
              id: "147"
              portfolioRisk: 0.0
              portfolioValue: -6.209824E11
              variationMargin: 0.0
      riskNodeId: 29
