summary: The share leg and the cash leg of one exercise
value:
  atEnd: true
  bookmark: "AQAAAB4AAAAAAAAACASMAUI="
  currentRevisions:
    - {revisionNumber: "78", revisionSequence: SEE_1_SettlementPositionEvent}
  entries:
    - account:
        accountCode: TM_PRUEBAS ALYC_123456
        accountId: "99"
        accountOperationsType: {id: "2", name: Client Account}
        clearingMember:
          entityRevision: {}
          externalRefDataSystemId: "00001"
          globalRevision: {}
          id: "10"
          name: "00001 PRUEBAS S.A"
          resourceGroupId: "2"
          type: GENERAL_CLEARING_MEMBER
        name: "1234561"
        nettingType: NORMAL
        status: ACTIVE
        tradingMember:
          entityRevision: {}
          externalRefDataSystemId: "1"
          globalRevision: {}
          id: "1000000"
          name: PRUEBAS ALYC
          resourceGroupId: "19"
      asset: {id: "1000003", name: ACCION EJEMPLO}
      changeInLongNominalQuantity: "-50000000"
      changeInLongNominalRemainingQuantity: "-50000000"
      changeInLongNominalReservedQuantity: "0"
      entityRevision: {revisionNumber: "7", revisionSequence: SEE_1_SettlementPositionEvent}
      globalRevision: {revisionNumber: "7", revisionSequence: SEE_1}
      id: "1619255649027250002"
      longNominalQuantityAfterUpdate: "-50000000"
      longNominalQuantityBeforeUpdate: "0"
      longNominalRemainingQuantityAfterUpdate: "-50000000"
      longNominalRemainingQuantityBeforeUpdate: "0"
      longNominalReservedQuantityAfterUpdate: "0"
      longNominalReservedQuantityBeforeUpdate: "0"
      matchId: "1"
      settlementDate: "2026-01-13"
      subType: DELIVERY_OBLIGATION
      transactionAttributes:
        businessDate: "2026-01-12"
        isNetted: false
        marketFilterNode: Argentina.BYMA.PPT.Derivados
        positionTxnId: "3073"
        reason: EXERCISE
        timestamp: "2026-01-15T19:43:33.545+00:00"
        txnId: "769"
      type: SETTLEMENT
    - account:
        accountCode: TM_PRUEBAS ALYC_123456
        accountId: "99"
        accountOperationsType: {id: "2", name: Client Account}
        clearingMember:
          entityRevision: {}
          externalRefDataSystemId: "00001"
          globalRevision: {}
          id: "10"
          name: "00001 PRUEBAS S.A"
          resourceGroupId: "2"
          type: GENERAL_CLEARING_MEMBER
        name: "1234561111111111111111111111111111111111111111"
        nettingType: NORMAL
        status: ACTIVE
        tradingMember:
          entityRevision: {}
          externalRefDataSystemId: "1"
          globalRevision: {}
          id: "1000000"
          name: PRUEBAS ALYC
          resourceGroupId: "19"
      asset: {id: "32", name: ARS}
      changeInLongNominalQuantity: "275000000000.0"
      changeInLongNominalRemainingQuantity: "275000000000.0"
      changeInLongNominalReservedQuantity: "0"
      entityRevision: {revisionNumber: "9", revisionSequence: SEE_1_SettlementPositionEvent}
      globalRevision: {revisionNumber: "9", revisionSequence: SEE_1}
      id: "-3305708324464477561"
      longNominalQuantityAfterUpdate: "275000000000.0"
      longNominalQuantityBeforeUpdate: "0"
      longNominalRemainingQuantityAfterUpdate: "275000000000.0"
      longNominalRemainingQuantityBeforeUpdate: "0"
      longNominalReservedQuantityAfterUpdate: "0"
      longNominalReservedQuantityBeforeUpdate: "0"
      matchId: "1"
      settlementDate: "2026-01-13"
      subType: DELIVERY_OBLIGATION
      transactionAttributes:
        businessDate: "2026-01-12"
        isNetted: false
        marketFilterNode: Argentina.BYMA.PPT.Derivados
        positionTxnId: "3073"
        reason: EXERCISE
        timestamp: "2026-01-15T19:43:33.545+00:00"
        txnId: "769"
      type: SETTLEMENT
