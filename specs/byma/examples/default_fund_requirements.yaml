summary: One contribution against two collateral balances
value:
  atEnd: true
  bookmark: "AQAAAFgAAAAAAACAAQAAAAAAAAAFFFWCMg=="
  entries:
    - amountToBeCollected: 40000000
      collateralBalance: 0
      defaultFundCalculationId: "513"
      defaultFundCollateralCalculationId: "6657"
      memberContribution:
        adjustedContribution: 40000000
        calculatedContribution: 4642840.440171572
        clearingMember:
          clearingMemberId: "13"
          clearingMemberName: SOCIEDAD ALYC
          externalRefDataSystemId: "9999002"
          resourceGroupId: "5"
        exceedingContribution: 0
        riskNodeId: "5"
      silo: {siloId: RTC, topRiskNodeId: "1"}
      state: CALCULATED
    - amountToBeCollected: 1000000
      collateralBalance: 39000000
      defaultFundCalculationId: "513"
      defaultFundCollateralCalculationId: "6913"
      memberContribution:
        adjustedContribution: 40000000
        calculatedContribution: 4642840.440171572
        clearingMember:
          clearingMemberId: "13"
          clearingMemberName: SOCIEDAD ALYC
          externalRefDataSystemId: "9999002"
          resourceGroupId: "5"
        exceedingContribution: 0
        riskNodeId: "5"
      state: CALCULATED
