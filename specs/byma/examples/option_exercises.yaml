summary: A put with 100 exercised
value:
  meta: {count: 1}
  data:
    - account:
        account:
          accountCode: TM_PRUEBA ALYC_1000
          accountId: "60"
          accountName: "1000"
          accountNettingType: NORMAL
        accountOperationsType: {operationsTypeId: "1", operationsTypeName: House Account}
        clearingMember:
          clearingMemberId: "10"
          clearingMemberName: "00001 PRUEBA S.A"
          externalRefDataSystemId: "00001"
          type: GENERAL_CLEARING_MEMBER
        nettingType: NORMAL
        status: ACTIVE
      asset: {assetId: "1003235", assetName: GFGV5500FE, assetType: INSTRUMENT}
      assignedAmount: 0
      exerciseStyle: AMERICAN
      exercisedAmount: 100
      exercisedDate: "2026-01-12"
      expirationDate: "2026-02-27"
      instructedAmount: 100
      lastInstructedTime: "2026-01-19T13:55:47.400+00:00"
      moneyness: OUT_OF_THE_MONEY
      optionType: PUT
      originalLongQuantity: 5555
      originalShortQuantity: 0
      settlementType: PHYSICAL
      sqPrice: 950000000
      strikePrice: "5500.0"
