# 7.1, 8.9 and 8.10: contributions to the funds, and what a default does with them.
rulebook: argentina-clearing

parameters:
  own_and_client_rate:
    section: "7.1"
    description: The contribution per peso of own and clients' average margin.
    unit: percent
    values:
      - {value: 3.5}
  cel_rate:
    section: "7.1"
    description: The contribution per peso of CEL accounts' average margin.
    unit: percent
    values:
      - {value: 2}
  paf_rate:
    section: "7.1"
    description: The contribution per peso of PAF issuers' average margin.
    unit: percent
    values:
      - {value: 0.15}
  average_step:
    section: "7.1"
    description: Averages are rounded down to a multiple of this.
    unit: ARS
    above: 0
    values:
      - {value: 10000}
  average_months:
    section: "7.1"
    description: The calendar months that an average covers.
    unit: months
    type: integer
    values:
      - {value: 3}
  longest_closure:
    section: "7.1"
    description: The most days in a row that are taken for a weekend and holidays.
    unit: days
    type: integer
    values:
      - {value: 6}
    assumptions: [The figure is ours. It tells a gap in a daily series from a closure.]
  fewest_business_days:
    section: "7.1"
    description: The fewest business days that the months of an average are taken to have.
    unit: business days
    type: integer
    values:
      - {value: 50}
    assumptions: [The figure is ours. It changes no result.]
  replenishment_days:
    section: "7.1"
    description: The time that members have to restore their contribution.
    unit: business days
    type: integer
    values:
      - {value: 5}
  standstill_days:
    section: "7.1"
    description: The time in which no further replenishment or recalculation is due.
    unit: business days
    type: integer
    values:
      - {value: 20}
  fund_iii_share:
    section: "7.1"
    description: The least share of yearly profit that the house and the market each set aside.
    unit: percent
    values:
      - {value: 50}
  cent:
    section: "8.10"
    description: The smallest amount that a loss is split into.
    unit: ARS
    above: 0
    values:
      - {value: 0.01}
    assumptions:
      - >-
        The manual gives no rounding. Shares are whole cents, and spare cents go to the largest
        remainders, the member listed first on a tie.

tables:
  waterfall:
    section: "8.10"
    description: The order in which resources absorb a default.
    columns:
      step: {type: integer, unit: ordinal}
      resource: &resource
        choices:
          [client_collateral, member_collateral, member_fund_ii, special_funds, house_fund_iii,
           market_fund_iii, optional_reserve, survivors, house_equity, market_equity]
      own_default: {type: boolean, default: true, description: Used in a member's own default.}
    rows:
      - {step: 1, resource: client_collateral, own_default: false}
      - {step: 2, resource: member_collateral}
      - {step: 3, resource: member_fund_ii}
      - {step: 4, resource: special_funds}
      - {step: 5, resource: house_fund_iii}
      - {step: 6, resource: market_fund_iii}
      - {step: 7, resource: optional_reserve}
      - {step: 8, resource: survivors}
      - {step: 9, resource: house_equity}
      - {step: 10, resource: market_equity}

records:
  DailyMargin:
    description: The balance of the margin accounts on a business day.
    fields:
      day: {type: date}
      pesos: {unit: ARS, minimum: 0}
      dollars: {unit: USD, minimum: 0, default: 0}
      exchange_rate:
        {unit: ARS per USD, above: 0, optional: true, description: The BCRA's reference rate.}
  MemberAmount:
    description: An amount of one surviving member.
    fields:
      member: {type: text}
      amount: {unit: ARS, minimum: 0}
  Resource:
    description: What one resource holds.
    fields:
      resource: *resource
      amount: {unit: ARS}
  WaterfallStep:
    description: What one resource absorbs.
    fields:
      step: {type: integer, unit: ordinal}
      resource: *resource
      used: {unit: ARS}

rules:
  initial_contribution:
    section: "7.1"
    summary: A member's contribution to Fund II (FGIMC).
    inputs:
      fixed_amount: {unit: ARS, minimum: 0, description: The floor that a circular sets.}
      own_and_client_average:
        unit: ARS
        minimum: 0
        description: >-
          Average own and clients' margin in the currency, agricultural and financial groups, not
          yet rounded; see quarterly_average.
      cel_average: {unit: ARS, minimum: 0, description: The same for CEL accounts.}
      paf_average: {unit: ARS, minimum: 0, description: The same for PAF issuers.}
    steps:
      own_and_client: own_and_client_rate * round_down(own_and_client_average, average_step)
      cel: cel_rate * round_down(cel_average, average_step)
      paf: paf_rate * round_down(paf_average, average_step)
    result: {formula: "max(fixed_amount, own_and_client + cel + paf)", unit: ARS}
    assumptions:
      - Each of the three averages is rounded down by itself, and the contribution is not rounded.
    examples:
      # 3.5% of 123,450,000 + 2% of 9,990,000 + 0.15% of 50,000,000 = 4,320,750 + 199,800 + 75,000
      - name: margin decides
        inputs: &averages
          {fixed_amount: 1000000, own_and_client_average: 123456789.12, cel_average: 9999999.99,
           paf_average: 50000000}
        result: 4595550
      - {name: the floor decides, inputs: {<<: *averages, fixed_amount: 5000000}, result: 5000000}
      # 3.5% of 10,000 + 2% of 10,000 + 0.15% of 0
      - name: either side of a step
        inputs:
          {fixed_amount: 0, own_and_client_average: 19999.99, cel_average: 10000,
           paf_average: 9999.99}
        result: 550

  quarterly_average:
    section: "7.1"
    summary: Average margin over every calendar day of the three months before a month.
    inputs:
      month: {type: date, description: Any day of the month that the contribution is for.}
      balances:
        type: list of DailyMargin
        unique: [day]
        min_items: 1
        description: >-
          Every business day's balance, from the last one on or before the period's first day.
    requires:
      - that: all(row.dollars == 0 or row.exchange_rate is not None for row in balances)
        message: a balance in dollars has no exchange_rate
      - that: >-
          any(row.day <= month_start(month, -average_months) for row in balances)
          and any(row.day >= month_start(month_start(month, -average_months), -average_months)
          for row in balances)
        message: >-
          there is no balance for the period's first day, or for the last business day before it.
          Balances that end before the previous period are not carried forward
    expects:
      - that: >-
          any(row.day <= month_start(month, -average_months)
          and row.day >= add_days(month_start(month, -average_months), -longest_closure)
          for row in balances)
        message: >-
          the opening balance is older than the last business day before the period, so the
          average is right only if the balance in pesos did not change in between
      - that: >-
          longest_gap([row.day for row in balances], month_start(month, -average_months),
          add_days(month_start(month, 0), -1)) <= longest_closure
          and len([row for row in balances if row.day >= month_start(month, -average_months)
          and row.day < month_start(month, 0)]) >= fewest_business_days
        message: >-
          business days are missing from balances. Each repeats the balance before it, so the
          average is right only if the balance in pesos did not change on them
    steps:
      days: "[row.day for row in balances]"
      amounts: >-
        [row.pesos + (0 if row.exchange_rate is None else row.dollars * row.exchange_rate)
        for row in balances]
    results:
      start: month_start(month, -average_months)
      end: add_days(month_start(month, 0), -1)
      days_given:
        formula: len([day for day in days if day >= start and day <= end])
        unit: days
        description: Check it against the number of business days.
      average: {formula: "calendar_day_average(days, amounts, start, end)", unit: ARS}
      rounded: {formula: "round_down(average, average_step)", unit: ARS}
    assumptions:
      - A day without a row is not a business day, and repeats the last balance in pesos.
    examples:
      # (31 days at 900,000 + 58 at 1,800,000 + 1 at 2,250,000) / 90
      - name: April looks at January to March
        inputs:
          month: 2026-04-15
          balances: &balances
            - {day: 2025-12-30, pesos: 900000}
            - {day: 2026-02-01, pesos: 400000, dollars: 1000, exchange_rate: 1400}
            - {day: 2026-03-31, pesos: 2250000}
            - {day: 2026-04-01, pesos: 26700}
        result:
          {start: 2026-01-01, end: 2026-03-31, days_given: 2, average: 1495000, rounded: 1490000}
      # (58 days at 1,800,000 + 1 at 2,250,000 + 30 at 26,700) / 89
      - name: May looks at February to April
        inputs: {month: 2026-05-01, balances: *balances}
        result:
          {start: 2026-02-01, end: 2026-04-30, days_given: 3, average: 1207314.61, rounded: 1200000}
        tolerance: 0.01

  replenishment:
    section: "7.1"
    summary: What a member must restore to Fund II after a default, and by when.
    inputs:
      notified: {type: date, description: The day of the house's notice.}
      requirement: {unit: ARS, minimum: 0, description: The contribution in force before it.}
      remaining: {unit: ARS, minimum: 0, description: What is left of the member's contribution.}
      holidays:
        {type: list of date, default: [], description: Weekdays on which the house is closed.}
      resigned: {type: date, optional: true, description: When its resignation was accepted.}
    results:
      amount:
        formula: >-
          0 if resigned is not None and resigned < notified else max(requirement - remaining, 0)
        unit: ARS
      due: add_business_days(notified, replenishment_days, holidays)
      standstill_until: add_business_days(notified, standstill_days, holidays)
    assumptions:
      - Both periods start on the business day after the notice.
      - A resignation accepted on the day of the notice does not come before it.
      - No holiday calendar is built in; only weekends and the holidays given are skipped.
    examples:
      - name: over four holidays
        inputs: &notice
          notified: 2026-03-20
          requirement: 5000000
          remaining: 1250000
          holidays: [2026-03-23, 2026-03-24, 2026-04-02, 2026-04-03]
        result: {amount: 3750000, due: 2026-03-31, standstill_until: 2026-04-23}
      - name: resigned before the notice
        inputs: {<<: *notice, holidays: [], resigned: 2026-03-19}
        result: {amount: 0, due: 2026-03-27, standstill_until: 2026-04-17}
      - name: resigned on the day of the notice
        inputs: {<<: *notice, holidays: [], resigned: 2026-03-20}
        result: {amount: 3750000, due: 2026-03-27, standstill_until: 2026-04-17}

  fund_iii_contribution:
    section: "7.1"
    summary: The least that the house or the market adds to Fund III for a year.
    inputs:
      profit: {unit: ARS, description: The year's net realised profit.}
    result: {formula: "fund_iii_share * max(profit, 0)", unit: ARS}
    examples:
      - {name: a profit, inputs: {profit: 900000.50}, result: 450000.25}
      - {name: a loss, inputs: {profit: -100}, result: 0}

  collateral_on_leaving:
    section: "8.9"
    summary: What a member gets back, and what is kept, if it leaves while a default is open.
    inputs:
      member_collateral: {unit: ARS, minimum: 0, description: The member's own (FGOMC).}
      client_collateral: {unit: ARS, minimum: 0, description: Its clients' (FGOT).}
      fund_ii: {unit: ARS, minimum: 0, description: Its contribution to Fund II (FGIMC).}
      fund_ii_used:
        unit: ARS
        minimum: 0
        default: 0
        description: What the default has taken of it; see default_waterfall.
      default_ended: {type: boolean, default: false, description: Whether the process is over.}
    requires:
      - {that: fund_ii_used <= fund_ii, message: fund_ii_used is more than fund_ii}
    steps:
      left: {formula: fund_ii - fund_ii_used, unit: ARS}
    results:
      returned:
        formula: member_collateral + client_collateral + (left if default_ended else 0)
        unit: ARS
      kept: {formula: 0 if default_ended else left, unit: ARS}
    assumptions:
      - The member is not the one in default, and has no position or debt left to secure.
    examples:
      - name: the default is open
        inputs: &leaving {member_collateral: 300, client_collateral: 400, fund_ii: 50, fund_ii_used: 20}
        result: {returned: 700, kept: 30}
      - name: it has ended
        inputs: {<<: *leaving, default_ended: true}
        result: {returned: 730, kept: 0}

  default_waterfall:
    section: "8.10"
    summary: How a default's loss is absorbed, step by step and member by member.
    description: What the steps use and what stays uncovered always add up to the loss.
    inputs:
      loss: {unit: ARS, minimum: 0, description: The unpaid amount.}
      origin:
        choices: [own, client]
        description: Whose portfolio defaulted. Clients in the member's group count as own (8.3).
      client_collateral:
        {unit: ARS, minimum: 0, default: 0, description: The defaulting client's (FGOT).}
      member_collateral: {unit: ARS, minimum: 0, description: The member's own (FGOMC).}
      member_fund_ii: {unit: ARS, minimum: 0, description: The member's contribution (FGIMC).}
      special_funds: {unit: ARS, minimum: 0, default: 0, description: None exist at present.}
      house_fund_iii: {unit: ARS, minimum: 0, description: Argentina Clearing's article 45 fund.}
      market_fund_iii: {unit: ARS, minimum: 0, description: Matba Rofex's article 45 fund.}
      optional_reserve: {unit: ARS, minimum: 0, description: Reserva facultativa.}
      survivors:
        type: list of MemberAmount
        unique: [member]
        description: The other members' contributions to Fund II.
      house_equity: {unit: ARS, minimum: 0, description: Argentina Clearing's remaining equity.}
      market_equity: {unit: ARS, minimum: 0, description: Matba Rofex's remaining equity.}
    requires:
      - that: >-
          all(round_down(x, cent) == x for x in concat([loss, client_collateral, member_collateral,
          member_fund_ii, special_funds, house_fund_iii, market_fund_iii, optional_reserve,
          house_equity, market_equity], [s.amount for s in survivors]))
        message: every amount must be in whole cents
      - that: len(distinct([row.resource for row in waterfall])) == len(waterfall)
        message: the table waterfall names a resource twice
    steps:
      contributions: "[s.amount for s in survivors]"
      resources: >-
        [Resource(resource="client_collateral", amount=client_collateral),
        Resource(resource="member_collateral", amount=member_collateral),
        Resource(resource="member_fund_ii", amount=member_fund_ii),
        Resource(resource="special_funds", amount=special_funds),
        Resource(resource="house_fund_iii", amount=house_fund_iii),
        Resource(resource="market_fund_iii", amount=market_fund_iii),
        Resource(resource="optional_reserve", amount=optional_reserve),
        Resource(resource="survivors", amount=sum(contributions)),
        Resource(resource="house_equity", amount=house_equity),
        Resource(resource="market_equity", amount=market_equity)]
      available: >-
        [sum(r.amount for r in resources if r.resource == row.resource)
        if origin == "client" or row.own_default else 0 for row in waterfall]
      used: absorb(loss, available)
      mutualised: sum(u for row, u in zip(waterfall, used) if row.resource == "survivors")
      shares: pro_rata(mutualised, contributions, cent)
    results:
      steps: >-
        [WaterfallStep(step=row.step, resource=row.resource, used=u)
        for row, u in zip(waterfall, used)]
      survivor_losses: >-
        [MemberAmount(member=s.member, amount=share) for s, share in zip(survivors, shares)]
      uncovered: {formula: loss - sum(used), unit: ARS}
    assumptions:
      - The order leaves out a CEL account's own fund (FEGCEL); it counts as client_collateral.
      - A surviving member loses no more than its contribution.
    errata:
      - says: Item 6 of 7.1 is headed as the market's equity, and describes the house's.
        chose: The last resource is the market's equity.
        why: The house's is item 5, and 8.10 lists the two apart.
    examples:
      - name: survivors share a hundred pesos
        inputs: &default
          loss: 1150
          origin: client
          client_collateral: 400
          member_collateral: 300
          member_fund_ii: 50
          house_fund_iii: 150
          market_fund_iii: 125
          optional_reserve: 25
          survivors: [{member: A, amount: 70}, {member: B, amount: 70}, {member: C, amount: 70}]
          house_equity: 500
          market_equity: 600
        result:
          steps:
            - {step: 1, resource: client_collateral, used: 400}
            - {step: 2, resource: member_collateral, used: 300}
            - {step: 3, resource: member_fund_ii, used: 50}
            - {step: 4, resource: special_funds, used: 0}
            - {step: 5, resource: house_fund_iii, used: 150}
            - {step: 6, resource: market_fund_iii, used: 125}
            - {step: 7, resource: optional_reserve, used: 25}
            - {step: 8, resource: survivors, used: 100}
            - {step: 9, resource: house_equity, used: 0}
            - {step: 10, resource: market_equity, used: 0}
          survivor_losses:
            [{member: A, amount: 33.34}, {member: B, amount: 33.33}, {member: C, amount: 33.33}]
          uncovered: 0
      - name: an own default spares the client and exhausts the rest
        inputs: {<<: *default, origin: own, loss: 2000.01, special_funds: 10}
        result:
          steps:
            - {step: 1, resource: client_collateral, used: 0}
            - {step: 2, resource: member_collateral, used: 300}
            - {step: 3, resource: member_fund_ii, used: 50}
            - {step: 4, resource: special_funds, used: 10}
            - {step: 5, resource: house_fund_iii, used: 150}
            - {step: 6, resource: market_fund_iii, used: 125}
            - {step: 7, resource: optional_reserve, used: 25}
            - {step: 8, resource: survivors, used: 210}
            - {step: 9, resource: house_equity, used: 500}
            - {step: 10, resource: market_equity, used: 600}
          survivor_losses:
            [{member: A, amount: 70}, {member: B, amount: 70}, {member: C, amount: 70}]
          uncovered: 30.01
