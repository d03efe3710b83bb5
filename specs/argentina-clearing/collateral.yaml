# 5.1 to 5.6: which assets are accepted, what they are worth and whom they cover.
rulebook: argentina-clearing

parameters:
  eligibility_months:
    section: "5.1"
    description: The history behind an asset's volatilities.
    unit: months
    type: integer
    values:
      - {value: 12}
  short_average_days:
    section: "5.1"
    description: The shorter moving average.
    unit: days
    type: integer
    values:
      - {value: 22}
  long_average_days:
    section: "5.1"
    description: The longer moving average.
    unit: days
    type: integer
    values:
      - {value: 44}
  short_deviation_months:
    section: "5.1"
    description: The shorter standard deviation.
    unit: months
    type: integer
    values:
      - {value: 1}
  long_deviation_months:
    section: "5.1"
    description: The longer standard deviation.
    unit: months
    type: integer
    values:
      - {value: 6}
  short_volume_months:
    section: "5.1"
    description: The shorter history of traded volume.
    unit: months
    type: integer
    values:
      - {value: 6}
  long_volume_months:
    section: "5.1"
    description: The longer history of traded volume.
    unit: months
    type: integer
    values:
      - {value: 12}
  doubtful_haircut:
    section: "5.2"
    description: A haircut above this is more likely the share that counts, and gets a warning.
    unit: percent
    values:
      - {value: 50}
    assumptions: [The figure is ours. It changes no result.]
  sgr_share:
    section: "5.3"
    description: The most that a guarantee company (SGR) may back, out of its risk fund.
    unit: percent
    values:
      - {value: 25}
  guarantee_share:
    section: "5.3"
    description: The most that a member may hold in guarantees, out of its clients' margin.
    unit: percent
    values:
      - {value: 40}
  concentration_share:
    section: "5.3"
    description: The most that one asset may be of all that a participant has deposited.
    unit: percent
    values:
      - {value: 85}

tables:
  related_assets:
    section: "5.3"
    description: Where an asset from the participant's own economic group is barred.
    columns:
      asset: {choices: &assets [shares, fund_units, guarantee, time_deposit, cash_deposit, other]}
      own_portfolio: {type: boolean, description: Barred for its own or its group's positions.}
      clients: {type: boolean, description: Barred for unrelated clients' positions.}
    rows:
      - {asset: shares, own_portfolio: true, clients: true}
      - {asset: fund_units, own_portfolio: true, clients: false}
      - {asset: guarantee, own_portfolio: true, clients: false}
      - {asset: time_deposit, own_portfolio: true, clients: false}
      - {asset: cash_deposit, own_portfolio: true, clients: true}

records:
  CashFlow:
    description: A payment that a bond still has to make.
    fields:
      years: {unit: years, minimum: 0}
      amount: {unit: currency, above: 0}
  DailyVolume:
    description: What an asset traded on a business day.
    fields:
      day: {type: date}
      volume: {unit: units or currency, minimum: 0}
  Deposit:
    description: The value deposited in one asset.
    fields:
      asset: {type: text}
      value: {unit: ARS, minimum: 0}
  ClientCollateral:
    description: A client's margin and its own collateral.
    fields:
      client: {type: text}
      margin: {unit: ARS, minimum: 0}
      collateral: {unit: ARS, minimum: 0, description: After haircuts.}
  ClientCover:
    description: What a client lacks, or has to spare.
    fields:
      client: {type: text}
      shortfall: {unit: ARS}
      surplus: {unit: ARS}

rules:
  collateral_volatilities:
    section: "5.1"
    summary: An asset's daily volatility over each window that eligibility looks at.
    inputs:
      prices:
        {type: list of Observation, unique: [day], min_items: 3, description: Daily prices.}
      decay: {unit: fraction, above: 0, below: 1, description: The EWMA's; the manual gives none.}
    requires:
      - {that: all(row.value > 0 for row in prices), message: prices must be above zero}
      - that: len(changes(recent_values(series=prices, months=short_deviation_months))) > 1
        message: the shorter standard deviation needs three prices or more in its window
    steps:
      returns: relative_changes(recent_values(series=prices, months=eligibility_months))
    results:
      observations:
        formula: len(returns)
        unit: days
        description: The daily changes found. A longer window holds only these.
      short_average:
        {formula: "root_mean_square(latest(returns, short_average_days))", unit: fraction}
      long_average:
        {formula: "root_mean_square(latest(returns, long_average_days))", unit: fraction}
      weighted: {formula: "ewma_volatility(returns, decay)", unit: fraction}
      short_deviation:
        formula: >-
          stdev(relative_changes(recent_values(series=prices, months=short_deviation_months)))
        unit: fraction
      long_deviation:
        formula: stdev(relative_changes(recent_values(series=prices, months=long_deviation_months)))
        unit: fraction
    assumptions:
      - The volatilities are defined as in value_at_risk, and are not annualised.
    examples:
      - name: a thin series
        inputs:
          decay: 0.94
          prices:
            - {day: 2025-01-02, value: 50}
            - {day: 2025-06-02, value: 100}
            - {day: 2025-08-01, value: 102}
            - {day: 2025-10-01, value: 99}
            - {day: 2025-12-01, value: 103}
            - {day: 2026-03-02, value: 101}
            - {day: 2026-03-16, value: 106}
            - {day: 2026-03-31, value: 104}
        result:
          observations: 6
          short_average: 0.0318363405
          long_average: 0.0318363405
          weighted: 0.0243928404
          short_deviation: 0.0483469236
          long_deviation: 0.0371932555
        tolerance: 0.000000001

  average_volume:
    section: "5.1"
    summary: An asset's mean daily volume over the two periods that eligibility looks at.
    inputs:
      day: {type: date, description: The last day of both periods.}
      volumes:
        type: list of DailyVolume
        unique: [day]
        min_items: 1
        description: Every business day, with 0 for one without trades.
    requires:
      - that: >-
          any(row.day > add_months(day, -short_volume_months) and row.day <= day for row in volumes)
        message: no volume falls in the shorter period
    expects:
      - that: >-
          longest_gap([row.day for row in volumes], add_days(add_months(day, -long_volume_months), 1),
          day) <= longest_closure
          and len([row for row in volumes if row.day > add_months(day, -long_volume_months)
          and row.day <= day]) * average_months >= fewest_business_days * long_volume_months
        message: >-
          business days are missing from volumes. The means are of the days given, so they are too
          high if those left out had no trades
    steps:
      short: >-
        [row.volume for row in volumes
        if row.day > add_months(day, -short_volume_months) and row.day <= day]
      long: >-
        [row.volume for row in volumes
        if row.day > add_months(day, -long_volume_months) and row.day <= day]
    results:
      short_days: {formula: len(short), unit: days}
      short_average: {formula: mean(short), unit: units or currency}
      long_days: {formula: len(long), unit: days}
      long_average: {formula: mean(long), unit: units or currency}
    assumptions:
      - The manual names daily volumes over "six - twelve months"; the mean of each period is given.
    examples:
      - name: a thin series
        inputs:
          day: 2026-03-31
          volumes:
            - {day: 2025-03-31, volume: 9000}
            - {day: 2025-09-30, volume: 700}
            - {day: 2025-10-01, volume: 200}
            - {day: 2026-03-31, volume: 0}
            - {day: 2026-04-01, volume: 9000}
        result: {short_days: 2, short_average: 100, long_days: 3, long_average: 300}

  duration:
    section: "5.1"
    summary: The mean time to a bond's payments.
    inputs:
      flows: {type: list of CashFlow, min_items: 1, description: Coupons and repayments.}
      rate: {unit: fraction, above: -1, description: The yearly yield; 0 weighs by amount alone.}
    steps:
      values: "[flow.amount / (1 + rate) ** flow.years for flow in flows]"
    result:
      formula: sum(flow.years * value for flow, value in zip(flows, values)) / sum(values)
      unit: years
    assumptions:
      - The manual does not say how payments are weighted; this is Macaulay's duration.
    examples:
      # (10 / 1.1 + 2 * 110 / 1.21) / 100 = 21 / 11
      - name: a two-year bond at par
        inputs: {rate: 0.1, flows: [{years: 1, amount: 10}, {years: 2, amount: 110}]}
        result: 1.909091
        tolerance: 0.000001

  collateral_value:
    section: "5.2"
    summary: What a holding is worth as collateral, in pesos and after its haircut.
    inputs:
      quantity: {unit: units, minimum: 0, description: "Shares, fund units, face value or cash."}
      price: {unit: price, minimum: 0, description: The closing price; 1 for cash.}
      haircut:
        unit: fraction
        minimum: 0
        maximum: 1
        optional: true
        description: The share taken off. It is not the house's field Haircut; see counted.
      counted:
        unit: fraction
        minimum: 0
        maximum: 1
        optional: true
        description: >-
          In place of haircut, the share that counts. The house's fields Haircut and SHAI hold this
          as a percentage, so their 90 is 90% or 0.9.
      price_basis:
        {unit: units, above: 0, default: 1, description: 100 for a price per 100 of face value.}
      currency: {choices: [ARS, USD], default: ARS, description: The price's currency.}
      exchange_rate:
        unit: ARS per USD
        above: 0
        optional: true
        description: The market's CCL index, or the MAE average for the Dólar MtR.
    requires:
      - that: (currency == "USD") == (exchange_rate is not None)
        message: give exchange_rate with currency USD, and only then
      - that: (haircut is None) != (counted is None)
        message: >-
          give either haircut, the share taken off, or counted, the share that counts, as in the
          house's fields Haircut and SHAI
    expects:
      - that: haircut is None or haircut <= doubtful_haircut
        message: >-
          haircut is the share taken off, and this takes off most of the value. The house's field
          Haircut is the share that counts; give that as counted
    steps:
      share: 1 - haircut if haircut is not None else counted if counted is not None else 0
      market_value: quantity * price * (1 if exchange_rate is None else exchange_rate) / price_basis
    result: {formula: market_value * share, unit: ARS}
    assumptions:
      - The manual gives no formula for a haircut; it is taken off the market value in pesos.
    examples:
      - {name: shares, inputs: {quantity: 200, price: 1500.50, haircut: 0.3}, result: 210070}
      - name: the house's Haircut of 90
        inputs: {quantity: 1000, price: 700.25, counted: 0.9}
        result: 630225
      - name: a dollar bond
        inputs:
          {quantity: 10000, price: 65, price_basis: 100, haircut: 0.2, currency: USD,
           exchange_rate: 1400}
        result: 7280000

  guarantee_value:
    section: "5.2"
    summary: How much of a guarantee (aval) is credited.
    inputs:
      amount: {unit: currency, minimum: 0, description: The guarantee's amount.}
      utilisation: {unit: fraction, minimum: 0, maximum: 1, description: From the list of assets.}
      margin: {unit: currency, minimum: 0, description: The margin required.}
    result: {formula: "min(amount * utilisation, margin)", unit: currency}
    assumptions:
      - Utilisation is a share of the guarantee. The manual's examples, at 100%, leave it open.
    examples:
      - name: margin below the guarantee
        from_manual: true
        inputs: {amount: 1000000, utilisation: 1, margin: 500000}
        result: 500000
      - name: margin above it
        from_manual: true
        inputs: {amount: 1000000, utilisation: 1, margin: 3000000}
        result: 1000000
      - {name: partly usable, inputs: {amount: 1000, utilisation: 0.8, margin: 900}, result: 800}

  sgr_limit:
    section: "5.3"
    summary: A guarantee company's guarantees against its risk fund.
    inputs:
      guarantees: {unit: ARS, minimum: 0, description: All that it has presented.}
      risk_fund: {unit: ARS, minimum: 0, description: Its Fondo de Riesgo.}
    results:
      limit: {formula: sgr_share * risk_fund, unit: ARS}
      excess: &excess {formula: "max(guarantees - limit, 0)", unit: ARS}
    examples:
      - {name: at it, inputs: {guarantees: 250, risk_fund: 1000}, result: {limit: 250, excess: 0}}
      - {name: over, inputs: {guarantees: 260, risk_fund: 1000}, result: {limit: 250, excess: 10}}

  guarantee_limit:
    section: "5.3"
    summary: A member's guarantees against its clients' margin.
    inputs:
      guarantees: {unit: ARS, minimum: 0, description: All that it holds.}
      client_margin: {unit: ARS, minimum: 0, description: The margin required of its clients.}
    results:
      limit: {formula: guarantee_share * client_margin, unit: ARS}
      excess: *excess
    examples:
      - {name: under, inputs: {guarantees: 39, client_margin: 100}, result: {limit: 40, excess: 0}}
      - {name: over, inputs: {guarantees: 45, client_margin: 100}, result: {limit: 40, excess: 5}}

  concentration_limit:
    section: "5.3"
    summary: A participant's largest asset against all that it has deposited.
    inputs:
      deposits: {type: list of Deposit, min_items: 1, description: Rows of one asset are added up.}
    requires:
      - {that: any(d.value > 0 for d in deposits), message: nothing is deposited}
    steps:
      names: spelt_alike([d.asset for d in deposits])
      assets: distinct(names)
      values: sum_by([d.value for d in deposits], names, assets)
      largest: max(values)
      total: sum(values)
    results:
      asset: first([name for name, value in zip(assets, values) if value == largest])
      share: {formula: largest / total, unit: fraction}
      excess:
        formula: max(largest - concentration_share * total, 0)
        unit: ARS
        description: What would have to be replaced by other assets.
    examples:
      - name: one bond in two lots
        inputs:
          deposits: [{asset: pesos, value: 10}, {asset: bond, value: 50}, {asset: bond, value: 40}]
        result: {asset: bond, share: 0.9, excess: 5}
      - name: one bond in two spellings
        inputs:
          deposits: [{asset: AL30, value: 50}, {asset: al30, value: 40}, {asset: pesos, value: 10}]
        result: {asset: AL30, share: 0.9, excess: 5}
      - name: at the limit
        inputs: {deposits: [{asset: pesos, value: 85}, {asset: bond, value: 15}]}
        result: {asset: pesos, share: 0.85, excess: 0}
      - name: an asset withdrawn in full
        inputs: {deposits: [{asset: pesos, value: 0}, {asset: bond, value: 100}]}
        result: {asset: bond, share: 1, excess: 15}

  related_asset_barred:
    section: "5.3"
    summary: Whether an asset from the participant's own economic group is barred as collateral.
    inputs:
      asset: {choices: *assets, description: "What the group issued, manages or holds as a bank."}
      portfolio:
        choices: [own, clients]
        description: The group's companies count as own, and so does a fund for its own units.
    result: >-
      any(row.own_portfolio if portfolio == "own" else row.clients
      for row in related_assets if row.asset == asset)
    assumptions:
      - The manual lists cash at a bank of the group without a verb; it is read as barred.
    examples:
      - {name: own shares, inputs: {asset: shares, portfolio: clients}, result: true}
      - {name: own guarantee, inputs: {asset: guarantee, portfolio: own}, result: true}
      - {name: for a client, inputs: {asset: guarantee, portfolio: clients}, result: false}
      - {name: not restricted, inputs: {asset: other, portfolio: own}, result: false}

  segregation:
    section: "5.6"
    summary: Each client's shortfall, which only the member's own surplus can cover.
    inputs:
      clients: {type: list of ClientCollateral, unique: [client], description: One row each.}
      member_surplus: {unit: ARS, minimum: 0, description: Its collateral beyond its own margin.}
    results:
      cover: >-
        [ClientCover(client=c.client, shortfall=max(c.margin - c.collateral, 0),
        surplus=max(c.collateral - c.margin, 0)) for c in clients]
      shortfall: {formula: sum(c.shortfall for c in cover), unit: ARS}
      from_member: {formula: "min(shortfall, member_surplus)", unit: ARS}
      uncovered: {formula: shortfall - from_member, unit: ARS}
    examples:
      - name: one client's surplus does not help another
        inputs:
          member_surplus: 25
          clients:
            - {client: A, margin: 100, collateral: 500}
            - {client: B, margin: 100, collateral: 60}
        result:
          cover: [{client: A, shortfall: 0, surplus: 400}, {client: B, shortfall: 40, surplus: 0}]
          shortfall: 40
          from_member: 25
          uncovered: 15
