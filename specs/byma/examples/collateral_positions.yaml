summary: Pesos held in a client concentration account
value:
  atEnd: true
  bookmark: "AQAAADEAAAAAAAAADgAAAAAAAAAgCEkBew=="
  currentRevisions:
    - {revisionNumber: "12", revisionSequence: SEE_1_CollateralPositionEvent}
  entries:
    - account:
        accountCode: TM_PRUEBAS S.A._Conc 1 Client
        accountId: "14"
        accountOperationsType: {id: "2", name: Client Account}
        clearingMember:
          entityRevision: {}
          externalRefDataSystemId: "99991"
          globalRevision: {}
          id: "10"
          name: "99991 PRUEBAS S.A."
          resourceGroupId: "2"
          type: GENERAL_CLEARING_MEMBER
        name: Conc 1 Client
        nettingType: CONCENTRATION
        status: ACTIVE
        tradingMember:
          entityRevision: {}
          externalRefDataSystemId: "1"
          globalRevision: {}
          id: "1000000"
          name: PRUEBAS S.A.
          resourceGroupId: "19"
      asset: {id: "32", name: ARS}
      entityRevision: {revisionNumber: "11", revisionSequence: SEE_1_CollateralPositionEvent}
      globalRevision: {revisionNumber: "105", revisionSequence: SEE_1}
      quantity: "5372250995000.00"
