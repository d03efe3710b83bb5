summary: A put with 10 instructed
value:
  meta: {count: "1", bookmark: "POM_2:AwAAAB0DcQE7", atEnd: true}
  data:
    - account:
        account:
          accountCode: TM_PRUEBAS ALYC_1000
          accountId: "60"
          accountName: "1000"
          accountNettingType: NORMAL
        accountOperationsType: {operationsTypeId: "1", operationsTypeName: House Account}
        clearingMember:
          clearingMemberId: "10"
          clearingMemberName: "00001 PRUEBAS. S.A"
          externalRefDataSystemId: "00001"
          type: GENERAL_CLEARING_MEMBER
        nettingType: NORMAL
        status: ACTIVE
      asset: {assetId: "1003235", assetName: GFGV5500FE, assetType: INSTRUMENT}
      exerciseStyle: AMERICAN
      expirationDate: "2026-02-27"
      instructedAmount: 10
      lastInstructedTime: "2026-01-19T15:51:50.113+00:00"
      longAvailableQuantity: 5455
      longNominalQuantity: 5455
      moneyness: OUT_OF_THE_MONEY
      optionType: PUT
      priceTag: LAST PRICE
      settlementType: PHYSICAL
      shortAvailableQuantity: 0
      shortNominalQuantity: 0
