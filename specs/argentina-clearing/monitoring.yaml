# 3 to 3.5: payment days, operating limits, differences and intraday calls.
rulebook: argentina-clearing

parameters:
  coverage_threshold:
    section: "3.5"
    description: The coverage ratio below which today's losses can be called today.
    unit: ratio
    values:
      - {value: 0.5}

tables:
  risk_categories:
    section: "3.3"
    description: The members' risk categories, safest first.
    columns:
      category: &category {choices: [A, B, C, D, E], description: The member's risk category.}
      extended: {type: boolean, description: Whether it gets extended limits.}
    rows:
      - {category: A, extended: true}
      - {category: B, extended: true}
      - {category: C, extended: true}
      - {category: D, extended: true}
      - {category: E, extended: false}

  loa_levels:
    section: "3.4"
    description: What follows when a member passes each extended limit.
    columns:
      level: {choices: [none, loa1, loa2, loa3], description: The highest limit passed.}
      action: {choices: [none, alert, call]}
      deadline:
        choices: [none, session_close, after_notice]
        description: The house can set another time in place of the session's close.
      minutes: {type: integer, unit: minutes, optional: true, description: From the notice.}
    rows:
      - {level: none, action: none, deadline: none}
      - {level: loa1, action: alert, deadline: none}
      - {level: loa2, action: call, deadline: session_close}
      - {level: loa3, action: call, deadline: after_notice, minutes: 30}

  payment_terms:
    section: "3"
    description: When each kind of debt must be covered.
    columns:
      debt: &debt
        choices: [margin, drp]
        description: Margin, or a debit of differences, results and premiums.
      days: {type: integer, unit: business days, description: After the session that gave rise to it.}
    rows:
      - {debt: margin, days: 0}
      - {debt: drp, days: 1}

records:
  FuturePosition:
    description: Futures of one contract that are carried at one price.
    fields:
      account: {type: text}
      currency: {choices: [ARS, USD], description: That of the prices.}
      contracts: {unit: contracts, description: Negative when sold.}
      size: {unit: units of the underlying, above: 0, description: In one contract.}
      previous_price:
        unit: price
        description: The last settlement price or, on the day of the trade, the trade's price.
      price:
        unit: price
        description: Today's settlement price or, in the session, the last traded or simulated one.
  AccountDifference:
    description: An account's differences in one currency.
    fields:
      account: {type: text}
      currency: {choices: [ARS, USD]}
      amount: {unit: currency, description: Negative when the account pays.}

rules:
  payment_day:
    section: "3"
    summary: The day by which margin, or a debit of differences, results and premiums, is due.
    inputs:
      debt: *debt
      session: {type: date, description: The day on which it arose.}
      holidays:
        {type: list of date, default: [], description: Weekdays on which the house is closed.}
    requires:
      - that: add_business_days(add_days(session, -1), 1, holidays) == session
        message: session is not a business day
    steps:
      terms: first([row for row in payment_terms if row.debt == debt])
    result: add_business_days(session, terms.days, holidays)
    assumptions:
      - The next day (t+1) is the next business day. The house can call a debit sooner, by 3.5.
      - No holiday calendar is built in; only weekends and the holidays given are skipped.
    examples:
      - {name: margin, inputs: {debt: margin, session: 2026-03-20}, result: 2026-03-20}
      - {name: a Friday's loss, inputs: {debt: drp, session: 2026-03-20}, result: 2026-03-23}
      - name: before two holidays
        inputs: {debt: drp, session: 2026-03-20, holidays: [2026-03-23, 2026-03-24]}
        result: 2026-03-25

  daily_operating_limit:
    section: "3.2"
    summary: Collateral left over after margin (LOP).
    inputs:
      collateral: {unit: ARS, minimum: 0, description: Collateral posted.}
      margin: {unit: ARS, minimum: 0, description: "Margin required, as a positive amount."}
    result: {formula: collateral - margin, unit: ARS, description: Negative when short.}
    examples:
      - {name: surplus, inputs: {collateral: 1000000, margin: 750000.50}, result: 249999.50}
      - {name: shortfall, inputs: {collateral: 100, margin: 130}, result: -30}

  extended_limit:
    section: "3.3"
    summary: A member's equal part of its category's extension (LOA).
    inputs:
      category: *category
      resources:
        unit: ARS
        minimum: 0
        description: The house's article 45 fund, Fund II, optional reserve and equity together.
      category_share:
        unit: fraction
        minimum: 0
        maximum: 1
        description: The share of the resources that this category gets at this level.
      members: {type: integer, unit: members, minimum: 1, description: Members in the category.}
    steps:
      extended: any(row.extended for row in risk_categories if row.category == category)
    result: {formula: resources * category_share / members if extended else 0, unit: ARS}
    assumptions:
      - The manual gives no formula, so a category's extension is taken as a share of the resources.
    errata:
      - says: The manual lists four resources, and then speaks of the sum of two funds.
        chose: All four count.
        why: It refers to the waterfall of 8.10, which draws on each of them.
    examples:
      - name: eight members share 20%
        inputs: {category: A, resources: 4000000000, category_share: 0.2, members: 8}
        result: 100000000
      - name: category E
        inputs: {category: E, resources: 4000000000, category_share: 0.2, members: 8}
        result: 0

  operating_limits:
    section: "3.4"
    summary: The verified and the unverified operating limit during a session.
    inputs:
      verified_surplus: &verified_surplus
        unit: ARS
        description: Margin collateral in excess, negative when short (Total Saldos Verificados).
      pending_movements: &pending_movements
        unit: ARS
        description: Deposits less withdrawals that are not verified yet.
      day_margin: &day_margin
        unit: ARS
        description: Margin that today's trades released, negative when they generated margin.
    results:
      unverified_surplus: {formula: verified_surplus + pending_movements, unit: ARS}
      verified_limit: {formula: verified_surplus + day_margin, unit: ARS}
      unverified_limit: {formula: unverified_surplus + day_margin, unit: ARS}
    examples:
      - name: a deposit on its way
        inputs: {verified_surplus: 1000, pending_movements: 300, day_margin: -1500}
        result: {unverified_surplus: 1300, verified_limit: -500, unverified_limit: -200}

  intraday_margin_call:
    section: "3.4"
    summary: Which extended limit is passed, and the action, deadline and amount that follow.
    inputs:
      category: *category
      verified_surplus: *verified_surplus
      pending_movements: *pending_movements
      day_margin: *day_margin
      loa1: &loa
        {unit: ARS, minimum: 0, optional: true, description: The first extended limit; none in E.}
      loa2: {<<: *loa, description: The second.}
      loa3: {<<: *loa, description: The third.}
    requires:
      - that: >-
          (loa1 is not None and loa2 is not None and loa3 is not None)
          or not any(row.extended for row in risk_categories if row.category == category)
        message: this category needs loa1, loa2 and loa3
      - that: loa1 is None or loa2 is None or loa3 is None or (loa1 <= loa2 and loa2 <= loa3)
        message: loa1, loa2 and loa3 must not decrease
    steps:
      extended: any(row.extended for row in risk_categories if row.category == category)
      first_limit: loa1 if extended and loa1 is not None else 0
      second_limit: loa2 if extended and loa2 is not None else 0
      third_limit: loa3 if extended and loa3 is not None else 0
      limits: >-
        operating_limits(verified_surplus=verified_surplus, pending_movements=pending_movements,
        day_margin=day_margin)
    results:
      excess:
        formula: max(-limits.verified_limit, 0)
        unit: ARS
        description: Margin that verified collateral does not cover.
      level: >-
        "loa3" if excess > third_limit else "loa2" if excess > second_limit
        else "loa1" if excess > first_limit else "none"
      action: first([row.action for row in loa_levels if row.level == level])
      deadline: first([row.deadline for row in loa_levels if row.level == level])
      minutes:
        formula: first([row for row in loa_levels if row.level == level]).minutes
        unit: minutes
      amount:
        formula: max(-limits.unverified_limit, 0) if action == "call" else 0
        unit: ARS
        description: What must be posted.
    assumptions:
      - >-
        An extended limit comes on top of the daily one (3.3), so what is held against it is the
        shortfall of the verified limit, not all the margin generated.
      - Category E has no extension, so any shortfall passes all three limits.
    errata:
      - says: The call is once put at all the margin generated, and twice at the unverified limit.
        chose: It is the shortfall of the unverified limit.
        why: That is the amount named with each deadline, and it counts what is already posted.
    examples:
      - name: exactly at the first limit
        inputs: &member
          {category: B, verified_surplus: 1000, pending_movements: 50, day_margin: -1100,
           loa1: 100, loa2: 200, loa3: 300}
        result: {excess: 100, level: none, action: none, deadline: none, amount: 0}
      - name: past the first
        inputs: {<<: *member, day_margin: -1200}
        result: {excess: 200, level: loa1, action: alert, deadline: none, amount: 0}
      - name: past the second
        inputs: {<<: *member, day_margin: -1300}
        result: {excess: 300, level: loa2, action: call, deadline: session_close, amount: 250}
      - name: past the third
        inputs: {<<: *member, day_margin: -1300.01}
        result:
          {excess: 300.01, level: loa3, action: call, deadline: after_notice, minutes: 30,
           amount: 250.01}
      - name: category E
        inputs: {<<: *member, category: E}
        result:
          {excess: 100, level: loa3, action: call, deadline: after_notice, minutes: 30, amount: 50}
      - name: category E within its daily limit
        inputs: {category: E, verified_surplus: 1000, pending_movements: 0, day_margin: -1000}
        result: {excess: 0, level: none, action: none, deadline: none, amount: 0}

  futures_differences:
    section: "3.5"
    summary: Each account's daily or intraday differences on its futures.
    inputs:
      positions: {type: list of FuturePosition, description: Today's trades have rows of their own.}
    steps:
      keys: >-
        [AccountDifference(account=p.account, currency=p.currency, amount=0) for p in positions]
      amounts: "[p.contracts * p.size * (p.price - p.previous_price) for p in positions]"
      accounts: distinct(keys)
    result: >-
      [AccountDifference(account=a.account, currency=a.currency, amount=total)
      for a, total in zip(accounts, sum_by(amounts, keys, accounts))]
    assumptions:
      - >-
        The glossary measures differences from the trade's price and gives no formula. A day's part
        is the change since the last settlement price, so the days add up to the whole.
    examples:
      # 10 * 1000 * 4.5 - 4 * 1000 * 1.5, and -3 * 100 * 2.2
      - name: a position carried, a sale today, and soybean in dollars
        inputs:
          positions:
            - &carried
              {account: A, currency: ARS, contracts: 10, size: 1000, previous_price: 1500,
               price: 1504.5}
            - {<<: *carried, contracts: -4, previous_price: 1503}
            - {account: A, currency: USD, contracts: -3, size: 100, previous_price: 320, price: 322.2}
        result:
          - {account: A, currency: ARS, amount: 39000}
          - {account: A, currency: USD, amount: -660}

  verified_balance:
    section: "3.5"
    summary: The balance that intraday losses are measured against.
    inputs:
      fund_ii: {unit: ARS, minimum: 0, description: The member's contribution to Fund II (FGIMC).}
      margin_account: {unit: ARS, description: The balance of its margin account (CIM).}
      settlement_account: {unit: ARS, description: The balance of its settlement account (CCL).}
    result: {formula: fund_ii + margin_account + settlement_account, unit: ARS}
    examples:
      - name: an overdrawn settlement account
        inputs: {fund_ii: 500, margin_account: 700, settlement_account: -200}
        result: 1000

  coverage_ratio:
    section: "3.5"
    summary: The share of the verified balance that intraday losses leave untouched.
    inputs:
      drp: &drp
        unit: ARS
        description: Today's differences, results and premiums; negative for a loss.
      released_margin: &released_margin
        unit: ARS
        description: Margin released today; a negative amount counts as zero.
      verified_balance: &balance {unit: ARS, description: See the rule verified_balance.}
    requires:
      - that: verified_balance > 0 or -drp <= max(released_margin, 0)
        message: a loss has no ratio unless verified_balance is above 0; see intraday_drp_call
    steps:
      net_loss: {formula: "-drp - max(released_margin, 0)", unit: ARS}
    result:
      formula: 1 - net_loss / verified_balance if net_loss > 0 else None
      unit: ratio
      description: None unless there is a loss larger than the released margin.
    assumptions:
      - Our copy has lost the fraction bar; the loss and the released margin are both above it.
    examples:
      - name: a loss
        inputs: {drp: -700, released_margin: 100, verified_balance: 1000}
        result: 0.4
      - name: margin generated, not released
        inputs: {drp: -250, released_margin: -100, verified_balance: 1000}
        result: 0.75
      - name: released margin covers the loss
        inputs: {drp: -100, released_margin: 100, verified_balance: 1000}
        result: null
      - name: a gain
        inputs: {drp: 700, released_margin: 0, verified_balance: 1000}
        result: null
      - name: no loss and no balance
        inputs: {drp: 0, released_margin: 0, verified_balance: 0}
        result: null

  intraday_drp_call:
    section: "3.5"
    summary: Whether today's losses can be called before the close, and for how much.
    inputs:
      drp: *drp
      released_margin: *released_margin
      verified_balance: *balance
      verified_surplus: *verified_surplus
    results:
      ratio:
        formula: >-
          coverage_ratio(drp=drp, released_margin=released_margin,
          verified_balance=verified_balance) if verified_balance > 0 else None
        unit: ratio
      may_call: >-
        ratio < coverage_threshold if ratio is not None else -drp > max(released_margin, 0)
      amount: {formula: "max(-drp - verified_surplus, 0) if may_call else 0", unit: ARS}
    assumptions:
      - The amount is the part of the loss beyond Total Saldos Verificados as 3.4 defines it.
      - With no positive balance there is no ratio, and any net loss can be called.
    examples:
      - name: below the threshold
        inputs: &losses {drp: -700, released_margin: 100, verified_balance: 1000, verified_surplus: 450}
        result: {ratio: 0.4, may_call: true, amount: 250}
      - name: exactly at the threshold
        inputs: {<<: *losses, drp: -600}
        result: {ratio: 0.5, may_call: false, amount: 0}
      - name: a gain
        inputs: {<<: *losses, drp: 50}
        result: {ratio: null, may_call: false, amount: 0}
      - name: no balance
        inputs: {<<: *losses, verified_balance: 0, verified_surplus: -20}
        result: {ratio: null, may_call: true, amount: 720}
