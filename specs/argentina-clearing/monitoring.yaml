# 3.2 to 3.9: operating limits, intraday calls and position limits.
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

records:
  Holding:
    description: A holding of one future or option series.
    fields:
      contracts: {unit: contracts, description: Negative when sold.}
      delta: {unit: ratio, default: 1, minimum: -1, maximum: 1, description: 1 for a future.}

rules:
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

  position_delta:
    section: "3.7"
    summary: A position in futures and options, counted in futures.
    inputs:
      holdings:
        type: list of Holding
        description: One maturity's holdings, over all the accounts that act together.
    result: {formula: sum(h.contracts * h.delta for h in holdings), unit: contracts}
    assumptions:
      - Bought and sold deltas offset each other.
    examples:
      - name: futures, sold calls and bought puts
        inputs:
          holdings: [{contracts: 100}, {contracts: -40, delta: 0.5}, {contracts: 10, delta: -0.3}]
        result: 77

  position_limit:
    section: "3.7"
    summary: A limit that is set in contracts, as a share of open interest, or both.
    inputs:
      contracts: {unit: contracts, minimum: 0, optional: true, description: The absolute limit.}
      share:
        {unit: fraction, minimum: 0, maximum: 1, optional: true, description: The relative limit.}
      open_interest: {unit: contracts, minimum: 0, optional: true, description: In the market.}
    requires:
      - {that: contracts is not None or share is not None, message: give contracts or share}
      - {that: share is None or open_interest is not None, message: share needs open_interest}
    steps:
      relative: share * open_interest if share is not None and open_interest is not None else None
    result:
      formula: >-
        relative if contracts is None else contracts if relative is None
        else min(contracts, relative)
      unit: contracts
    assumptions:
      - Section 3.8 counts an excess over either limit, so where both are set the lower one holds.
    examples:
      - {name: both, inputs: {contracts: 5000, share: 0.2, open_interest: 18000}, result: 3600}
      - {name: absolute, inputs: {contracts: 5000}, result: 5000}
      - {name: relative, inputs: {share: 0.2, open_interest: 40000}, result: 8000}

  position_excess:
    section: "3.8"
    summary: The level that a position needs, and the contracts beyond the one authorised.
    inputs:
      delta: &delta {unit: contracts, description: The position; see position_delta.}
      general_limit: {unit: contracts, minimum: 0, description: Open to every account.}
      extended_limit: {unit: contracts, minimum: 0, optional: true, description: If one is set.}
      maximum_limit: {unit: contracts, minimum: 0, optional: true, description: If one is set.}
      authorised:
        choices: [general, extended, maximum]
        default: general
        description: The level that the house has authorised for the account.
    requires:
      - that: >-
          (extended_limit is None or general_limit <= extended_limit) and (maximum_limit is None
          or (general_limit if extended_limit is None else extended_limit) <= maximum_limit)
        message: the general, extended and maximum limits must not decrease
    steps:
      size: abs(delta)
      second: general_limit if extended_limit is None else extended_limit
      third: second if maximum_limit is None else maximum_limit
      allowed: >-
        general_limit if authorised == "general" else second if authorised == "extended" else third
    results:
      level: >-
        "general" if size <= general_limit else "extended" if size <= second
        else "maximum" if size <= third else "special" if maximum_limit is None else "forbidden"
      excess:
        formula: max(size - allowed, 0)
        unit: contracts
        description: To be closed, unless the house authorises a higher level.
    assumptions:
      - Authorising a level that is not set allows the one below it.
      - >-
        Only the maximum limit is absolute. Where none is set, a position past the other limits is
        "special": the house may authorise it, against additional margin.
    examples:
      - name: a sold position that needs authorisation
        inputs: &limits {delta: -1200, general_limit: 1000, extended_limit: 1500, maximum_limit: 2000}
        result: {level: extended, excess: 200}
      - name: authorised
        inputs: {<<: *limits, delta: 1500, authorised: extended}
        result: {level: extended, excess: 0}
      - name: beyond the maximum
        inputs: {<<: *limits, delta: 2001, authorised: maximum}
        result: {level: forbidden, excess: 1}
      - name: a single level
        inputs: {delta: 1000, general_limit: 1000}
        result: {level: general, excess: 0}
      - name: past a single level
        inputs: {delta: 1001, general_limit: 1000}
        result: {level: special, excess: 1}
      - name: at the maximum
        inputs: {<<: *limits, delta: 2000, authorised: extended}
        result: {level: maximum, excess: 500}

  additional_margin:
    section: "3.9"
    summary: Margin on the contracts beyond a position limit.
    inputs:
      delta: *delta
      limit: {unit: contracts, minimum: 0, description: The limit from which it is charged.}
      charge: {unit: ARS per contract, minimum: 0, description: As the house publishes it.}
    result: {formula: "max(abs(delta) - limit, 0) * charge", unit: ARS}
    examples:
      - {name: sold, inputs: {delta: -1200, limit: 1000, charge: 350.50}, result: 70100}
      - {name: within, inputs: {delta: 900, limit: 1000, charge: 350.50}, result: 0}
