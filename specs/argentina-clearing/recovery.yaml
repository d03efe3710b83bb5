# 9.3 and annex II: losses that are no default, and who treats an operational risk.
rulebook: argentina-clearing

tables:
  risk_treatments:
    section: "10"
    description: Who treats an operational risk of each level, by annex II.
    columns:
      level: &level
        {choices: [low, moderate, high, extreme], description: The risk's level on the heat map.}
      treated_by: {choices: [area_management, general_management, risk_committee]}
      escalated:
        type: boolean
        description: >-
          The general management proposes its treatment, the risk committee approves it, and it is
          on the global heat map.
    rows:
      - {level: low, treated_by: area_management, escalated: false}
      - {level: moderate, treated_by: area_management, escalated: false}
      - {level: high, treated_by: general_management, escalated: true}
      - {level: extreme, treated_by: risk_committee, escalated: true}
    assumptions:
      - Our copy has lost the table's borders. The areas' managers stand beside both lower levels.

rules:
  non_default_loss:
    section: "9.3"
    summary: How the house absorbs a loss that no member's default caused. Members bear none of it.
    inputs:
      loss: {unit: ARS, minimum: 0, description: "From operations, fraud, law or investments."}
      own_funds: {unit: ARS, minimum: 0, description: All the house's own resources but Fund III.}
      fund_iii: {unit: ARS, minimum: 0, description: The house's article 45 fund (SITG).}
    results:
      from_own_funds: {formula: "min(loss, own_funds)", unit: ARS}
      from_fund_iii: {formula: "min(loss - from_own_funds, fund_iii)", unit: ARS}
      uncovered: {formula: loss - from_own_funds - from_fund_iii, unit: ARS}
    errata:
      - says: >-
          The waterfall's resources are spared, and yet Fund III is used once the rest of the
          house's own resources are gone.
        chose: The house's reserve and equity count as own funds, and come before Fund III.
        why: Both are in the waterfall, but without them the house would have no own funds to use.
    examples:
      - name: own funds suffice
        inputs: &loss {loss: 80, own_funds: 100, fund_iii: 50}
        result: {from_own_funds: 80, from_fund_iii: 0, uncovered: 0}
      - name: both run out
        inputs: {<<: *loss, loss: 175}
        result: {from_own_funds: 100, from_fund_iii: 50, uncovered: 25}

  risk_escalation:
    section: "10"
    summary: Who treats an operational risk, and whether the risk committee must approve.
    inputs:
      level: *level
    steps:
      treatment: first([row for row in risk_treatments if row.level == level])
    results:
      treated_by: treatment.treated_by
      committee_approves: treatment.escalated
    examples:
      - name: moderate
        inputs: {level: moderate}
        result: {treated_by: area_management, committee_approves: false}
      - name: high
        inputs: {level: high}
        result: {treated_by: general_management, committee_approves: true}
      - name: extreme
        inputs: {level: extreme}
        result: {treated_by: risk_committee, committee_approves: true}
