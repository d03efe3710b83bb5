summary: A clearing member's concentration account
value:
  meta: {count: 1, bookmark: "AQAAAEQAAAAAAAAADP/I/TNoJZA==", atEnd: true}
  result:
    - account: {accountCode: CM_99991 SOCIEDAD. S.A_CONCENTRATION, accountId: "12"}
      clearingMember: {}
      isMccAccount: true
      riskNode:
        clearingMember:
          clearingMemberId: "10"
          clearingMemberName: "99991 SOCIEDAD. S.A"
          externalRefDataSystemId: "99991"
          resourceGroupId: "2"
        isActive: true
        name: "99991 SOCIEDAD S.A"
        parentRiskNodeId: "1"
        partitionId: 1
        riskNodeId: "2"
        sendToParent: true
        type: Clearing_member
