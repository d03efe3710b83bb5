summary: Registered with no approval needed
value:
  countersignDetails: {isPendingCountersignApproval: false}
