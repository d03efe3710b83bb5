# 4.6 and 7.1: the tests of margin and of the safeguard funds.
rulebook: argentina-clearing

parameters:
  backward_looking_months:
    section: "4.6"
    description: How far back the backward-looking test goes.
    unit: months
    type: integer
    values:
      - {value: 12}
  stress_defaults:
    section: "4.6"
    description: How many of the largest losses the quarterly tests add up.
    unit: losses
    type: integer
    values:
      - {value: 2}
  fund_iii_defaults:
    section: "7.1"
    description: How many of the most exposed members Fund III must cover.
    unit: members
    type: integer
    values:
      - {value: 2}

tables:
  fund_ii_cases:
    section: "4.6"
    description: The defaults that Fund II must each withstand, by rank of exposure.
    columns:
      case: {type: text}
      first_rank: {type: integer, unit: rank, minimum: 1}
      last_rank: {type: integer, unit: rank, minimum: 1}
    rows:
      - {case: the largest, first_rank: 1, last_rank: 1}
      - {case: the second and the third, first_rank: 2, last_rank: 3}

records:
  MarginOutcome:
    description: An account's margin on a day, and what the next day's prices did to it.
    fields:
      day: {type: date}
      account: {type: text}
      margin: {unit: ARS, minimum: 0, description: With every add-on.}
      difference: {unit: ARS, description: Negative for a loss.}
  StressedPosition:
    description: A position and the shock to its price.
    fields:
      account: {type: text}
      units: {unit: units of the underlying, description: Contracts times size; negative if sold.}
      price: {unit: ARS, description: The settlement price.}
      shock: {unit: fraction, description: The relative move; negative for a fall.}
  AccountMargin:
    description: An account's margin.
    fields:
      account: {type: text}
      margin: {unit: ARS, minimum: 0}
  StressedAccount:
    description: An account under stress.
    fields:
      account: {type: text}
      difference: {unit: ARS}
      shortfall: {unit: ARS, description: The loss beyond its margin.}
  MemberDebit:
    description: What a member paid in differences on a day.
    fields:
      day: {type: date}
      member: {type: text}
      debit: {unit: ARS, minimum: 0}
  MemberPosition:
    description: A member's net position in a product.
    fields:
      member: {type: text}
      product: {type: text}
      contracts: {unit: contracts, description: Net delta; negative if sold.}
      price_range: {unit: ARS per contract, minimum: 0}

rules:
  back_test:
    section: "4.6"
    summary: How often the next day's loss was larger than the margin.
    inputs:
      outcomes:
        type: list of MarginOutcome
        min_items: 1
        unique: [day, account]
        description: One row for each account and day.
    results:
      breaches: "[row for row in outcomes if -row.difference > row.margin]"
      shortfall: {formula: sum(-row.difference - row.margin for row in breaches), unit: ARS}
      coverage: {formula: 1 - len(breaches) / len(outcomes), unit: fraction}
      passed: coverage >= minimum_confidence
    assumptions:
      - The manual sets no pass mark, so coverage is held against the model's confidence level.
    examples:
      - name: one breach in four
        inputs:
          outcomes:
            - {day: 2026-03-02, account: A, margin: 100, difference: -100}
            - &breach {day: 2026-03-02, account: B, margin: 50, difference: -80}
            - {day: 2026-03-03, account: A, margin: 100, difference: 300}
            - {day: 2026-03-03, account: B, margin: 60, difference: -10}
        result: {breaches: [*breach], shortfall: 30, coverage: 0.75, passed: false}

  stress_test:
    section: "4.6"
    summary: Each account's loss under shocked prices, beyond its margin.
    inputs:
      positions: {type: list of StressedPosition, description: The house's shocks are not public.}
      margins:
        {type: list of AccountMargin, unique: [account], description: Every account's margin.}
    steps:
      differences: >-
        sum_by([p.units * p.price * p.shock for p in positions], [p.account for p in positions],
        [m.account for m in margins])
    results:
      accounts: >-
        [StressedAccount(account=m.account, difference=d, shortfall=max(-d - m.margin, 0))
        for m, d in zip(margins, differences)]
      shortfall: {formula: sum(row.shortfall for row in accounts), unit: ARS}
    assumptions:
      - Results are linear in the price, so options enter by their delta.
    examples:
      - name: a hedged and an outright account
        inputs:
          positions:
            - {account: A, units: 1000, price: 900, shock: 0.2}
            - {account: A, units: -1000, price: 950, shock: 0.2}
            - {account: B, units: -2000, price: 900, shock: 0.2}
          margins: [{account: A, margin: 15000}, {account: B, margin: 200000}]
        result:
          accounts:
            - {account: A, difference: -10000, shortfall: 0}
            - {account: B, difference: -360000, shortfall: 160000}
          shortfall: 160000

  backward_looking_test:
    section: "4.6"
    summary: The two largest daily debits of the last year, against the resources.
    inputs:
      day: {type: date, description: The day of the test.}
      debits: {type: list of MemberDebit, unique: [day, member], description: Daily debits.}
      resources: &resources {unit: ARS, minimum: 0, description: What is available.}
    steps:
      since: add_months(day, -backward_looking_months)
      recent: "[row.debit for row in debits if row.day > since and row.day <= day]"
    results:
      needed: {formula: "ranked_sum(recent, 1, stress_defaults)", unit: ARS}
      shortfall: &shortfall {formula: "max(needed - resources, 0)", unit: ARS}
      passed: needed <= resources
    assumptions:
      - The two debits can be of one member, or of different days.
    examples:
      - name: an old debit no longer counts
        inputs:
          day: 2026-03-31
          resources: 1000
          debits:
            - {day: 2025-03-31, member: A, debit: 5000}
            - {day: 2025-04-01, member: A, debit: 700}
            - {day: 2025-09-10, member: B, debit: 300}
            - {day: 2026-03-31, member: A, debit: 400}
        result: {needed: 1100, shortfall: 100, passed: false}

  forward_looking_test:
    section: "4.6"
    summary: The worst one-day loss of the two largest portfolios, against the resources.
    inputs:
      positions:
        {type: list of MemberPosition, unique: [member, product], description: Net positions.}
      resources: *resources
    steps:
      members: spelt_alike([p.member for p in positions])
      losses: >-
        sum_by([abs(p.contracts) * p.price_range for p in positions], members, distinct(members))
    results:
      needed: {formula: "ranked_sum(losses, 1, stress_defaults)", unit: ARS}
      shortfall: *shortfall
      passed: needed <= resources
    assumptions:
      - Every product moves against the member by its full range.
      - The largest portfolios are those with the largest such loss.
    examples:
      - name: three members
        inputs:
          resources: 2000
          positions:
            - {member: A, product: DLR, contracts: 10, price_range: 50}
            - {member: A, product: SOJ, contracts: -2, price_range: 300}
            - {member: B, product: DLR, contracts: -4, price_range: 50}
            - {member: C, product: SOJ, contracts: 3, price_range: 300}
        result: {needed: 2000, shortfall: 0, passed: true}

  fund_ii_test:
    section: "4.6"
    summary: Whether Fund II covers the largest exposure, or the second plus the third if greater.
    inputs:
      exposures: &exposures
        type: list of decimal
        unit: ARS
        minimum: 0
        min_items: 1
        description: Each member's stressed loss beyond its margin.
      resources: {unit: ARS, minimum: 0, description: What the fund holds.}
    steps:
      cases: "[ranked_sum(exposures, row.first_rank, row.last_rank) for row in fund_ii_cases]"
    results:
      needed: {formula: max(cases), unit: ARS}
      shortfall: *shortfall
      passed: needed <= resources
    examples:
      - name: the second and third decide
        inputs: {exposures: [60, 100, 10, 70], resources: 120}
        result: {needed: 130, shortfall: 10, passed: false}
      - name: the largest decides
        inputs: {exposures: [30, 100], resources: 100}
        result: {needed: 100, shortfall: 0, passed: true}

  fund_iii_test:
    section: "7.1"
    summary: Whether Fund III covers the two most exposed members.
    inputs:
      exposures: *exposures
      resources: {unit: ARS, minimum: 0, description: The house's and the market's funds together.}
    results:
      needed: {formula: "ranked_sum(exposures, 1, fund_iii_defaults)", unit: ARS}
      shortfall: *shortfall
      passed: needed <= resources
    examples:
      - name: short of cover two
        inputs: {exposures: [60, 100, 10, 70], resources: 150}
        result: {needed: 170, shortfall: 20, passed: false}
