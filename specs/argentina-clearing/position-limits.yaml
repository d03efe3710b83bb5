# 3.7 to 3.9: limits on open positions, and the margin on an excess.
rulebook: argentina-clearing

records:
  Holding:
    description: A holding of one future or option series.
    fields:
      contracts: &contracts {unit: contracts, description: Negative when sold.}
      delta: &each_delta
        {unit: ratio, default: 1, minimum: -1, maximum: 1, description: 1 for a future.}
  AccountHolding:
    description: An account's holding of one future or option series.
    fields:
      account: {type: text}
      group: &group
        {type: text, default: "", description: "Its economic group, or those it acts with."}
      maturity: {type: text}
      contracts: *contracts
      delta: *each_delta
  MaturityLimit:
    description: The limit on one maturity.
    fields:
      maturity: {type: text}
      limit: {unit: contracts, minimum: 0}
  Holder:
    description: An account or a group, to which a limit applies.
    fields:
      name: {type: text}
      group: {type: text}
  LimitUse:
    description: The position of a group, or of an account that is in none, against a limit.
    fields:
      account: {type: text, default: ""}
      group: *group
      maturity: {type: text}
      delta: {unit: contracts}
      limit: {unit: contracts}
      excess: {unit: contracts}

rules:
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

  holder_limits:
    section: "3.7"
    summary: Each account or group of accounts against one product's limits, by maturity and in all.
    inputs:
      holdings: {type: list of AccountHolding, description: In one product.}
      limits:
        type: list of MaturityLimit
        unique: [maturity]
        description: A row for each maturity that is held; see position_limit.
      product_limit:
        unit: contracts
        minimum: 0
        optional: true
        description: On all maturities together, if the product has one.
    requires:
      - that: >-
          len(distinct([Holder(name=a, group=g) for a, g in
          zip([h.account for h in holdings], spelt_alike([h.group for h in holdings]))]))
          == len(distinct([h.account for h in holdings]))
        message: an account must have the same group in all its rows
      - that: all(h.maturity in [row.maturity for row in limits] for h in holdings)
        message: a maturity that is held has no row in limits, or is spelt otherwise there
    steps:
      holders: >-
        [Holder(name=h.account if g == "" else "", group=g)
        for h, g in zip(holdings, spelt_alike([x.group for x in holdings]))]
      deltas: "[h.contracts * h.delta for h in holdings]"
      keys: >-
        [LimitUse(account=who.name, group=who.group, maturity=h.maturity, delta=0,
        limit=first([row.limit for row in limits if row.maturity == h.maturity]), excess=0)
        for who, h in zip(holders, holdings)]
      held: distinct(keys)
      everyone: distinct(holders)
    results:
      maturities: >-
        [LimitUse(account=k.account, group=k.group, maturity=k.maturity, delta=net, limit=k.limit,
        excess=max(abs(net) - k.limit, 0)) for k, net in zip(held, sum_by(deltas, keys, held))]
      product: >-
        [LimitUse(account=who.name, group=who.group, maturity="all", delta=net, limit=product_limit,
        excess=max(abs(net) - product_limit, 0))
        for who, net in zip(everyone, sum_by(deltas, holders, everyone)) if product_limit is not None]
    assumptions:
      - >-
        Bought and sold deltas offset each other, among a group's accounts and, for the product's
        limit, among maturities. The house's notice on limits may count them otherwise.
    examples:
      - name: two accounts that are within their limits only apart
        inputs:
          product_limit: 1200
          limits: [{maturity: May, limit: 1000}, {maturity: July, limit: 500}]
          holdings:
            - {account: A, group: North, maturity: May, contracts: 600}
            - {account: B, group: north, maturity: May, contracts: 1000, delta: 0.5}
            - {account: B, group: North, maturity: July, contracts: 400}
            - {account: C, maturity: July, contracts: -520}
        result:
          maturities:
            - {group: North, maturity: May, delta: 1100, limit: 1000, excess: 100}
            - {group: North, maturity: July, delta: 400, limit: 500, excess: 0}
            - {account: C, maturity: July, delta: -520, limit: 500, excess: 20}
          product:
            - {group: North, maturity: all, delta: 1500, limit: 1200, excess: 300}
            - {account: C, maturity: all, delta: -520, limit: 1200, excess: 0}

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
