summary: A first page, with more to follow
value:
  atEnd: false
  bookmark: "AQAAAB4AAAAAAAAAYcAZI="
  entries:
    - accountId: "15005"
      assetId: "123456789"
      assetName: GFGV5500FE
      clearingMemberId: "20001"
      tradingMemberId: "1000023"
      marketFilterNode: AR.BYMA.CT.DER
      tradeDate: "2025-06-30"
      expirationDate: "2025-12-31"
      isNightSession: false
      positionQuantity: 1000
      settlementQuantity: 950
      currencyId: ARS
      status: ACTIVE
  currentRevisions:
    - {revisionSequence: SEE_1_SettlementPositionEvent, revisionNumber: "74"}
