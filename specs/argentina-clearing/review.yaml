# 4.4 and 4.6: how the house estimates price ranges, spread charges and credits.
rulebook: argentina-clearing

parameters:
  minimum_confidence:
    section: "4.6"
    description: The lowest confidence level that the house uses.
    unit: percent
    values:
      - {value: 99}
  var_months:
    section: "4.6"
    description: The history behind value at risk; less is used where there is less.
    unit: months
    type: integer
    values:
      - {value: 36}
  spread_months:
    section: "4.6"
    description: The history behind spread charges and credits.
    unit: months
    type: integer
    values:
      - {value: 12}
  longest_horizon:
    section: "4.6"
    description: The most days that a price range covers.
    unit: days
    type: integer
    values:
      - {value: 2}

records:
  Observation:
    description: A day's price or spread.
    fields:
      day: {type: date}
      value: {unit: price}
  PricePair:
    description: Two products' prices on a day.
    fields:
      day: {type: date}
      one: {unit: price, above: 0}
      other: {unit: price, above: 0}
  Settlement:
    description: The settlement price of an open maturity on a day.
    fields:
      day: {type: date}
      maturity: {type: text}
      price: {unit: price}

rules:
  credit_eligibility:
    section: "4.4"
    summary: Whether two products are correlated enough for a credit between them.
    inputs:
      correlation: {unit: fraction, minimum: -1, maximum: 1, description: See product_correlation.}
    result: correlation > credit_correlation_gate
    examples:
      - {name: exactly at the gate, inputs: {correlation: 0.75}, result: false}
      - {name: above it, inputs: {correlation: 0.7501}, result: true}

  product_correlation:
    section: "4.4"
    summary: The correlation of two products, and whether it earns a credit.
    inputs:
      prices: {type: list of PricePair, unique: [day], min_items: 3, description: In any order.}
    steps:
      rows: oldest_first(prices, [row.day for row in prices])
    results:
      coefficient:
        formula: >-
          correlation(relative_changes([row.one for row in rows]),
          relative_changes([row.other for row in rows]))
        unit: fraction
      eligible: credit_eligibility(correlation=max(min(coefficient, 1), -1))
    assumptions:
      - The manual names no method, so this is Pearson's coefficient of daily relative changes.
    examples:
      - name: five days
        inputs:
          prices:
            - {day: 2026-03-02, one: 100, other: 50}
            - {day: 2026-03-03, one: 102, other: 51.5}
            - {day: 2026-03-04, one: 99, other: 50}
            - {day: 2026-03-06, one: 101, other: 50.5}
            - {day: 2026-03-05, one: 103, other: 51}
        result: {coefficient: 0.9045857389, eligible: true}
        tolerance: &close 0.000000001

  recent_values:
    section: "4.6"
    summary: The values of a series' last months, oldest first.
    inputs:
      series: {type: list of Observation, unique: [day], min_items: 1, description: In any order.}
      months: {type: integer, unit: months, minimum: 1, description: The window.}
    steps:
      days: "[row.day for row in series]"
      since: add_months(max(days), -months)
    result:
      formula: "[row.value for row in oldest_first(series, days) if row.day >= since]"
      unit: price
    assumptions:
      - A window ends on the series' last day, and consecutive rows are one trading day apart.
    examples:
      - name: a month
        inputs:
          months: 1
          series:
            - {day: 2026-03-31, value: 3}
            - {day: 2026-02-28, value: 2}
            - {day: 2026-02-27, value: 1}
        result: [2, 3]

  value_at_risk:
    section: "4.6"
    summary: One-day value at risk, the larger of the historical and the parametric.
    inputs:
      prices:
        {type: list of Observation, unique: [day], min_items: 3, description: Daily prices.}
      window:
        {type: integer, unit: days, minimum: 1, description: The moving average's; the house picks it.}
      decay: {unit: fraction, above: 0, below: 1, description: The EWMA's; the manual gives none.}
      confidence: &confidence
        {unit: fraction, below: 1, optional: true, description: By default the lowest allowed.}
      stress_returns:
        type: list of decimal
        unit: fraction
        default: []
        description: Daily changes of older stress episodes, added to the historical sample.
    requires:
      - {that: all(row.value > 0 for row in prices), message: prices must be above zero}
      - &confident
        that: confidence is None or confidence >= minimum_confidence
        message: confidence is below the house's minimum
    steps:
      level: &level minimum_confidence if confidence is None else confidence
      returns: relative_changes(recent_values(series=prices, months=var_months))
      sample: concat(returns, stress_returns)
    results:
      moving_volatility: {formula: "root_mean_square(latest(returns, window))", unit: fraction}
      weighted_volatility: {formula: "ewma_volatility(returns, decay)", unit: fraction}
      period_volatility: {formula: stdev(returns), unit: fraction}
      historical:
        formula: max(quantile(sample, level), -quantile(sample, 1 - level))
        unit: fraction
      parametric:
        formula: >-
          normal_quantile(level) * max(moving_volatility, weighted_volatility, period_volatility)
        unit: fraction
      var: {formula: "max(historical, parametric)", unit: fraction}
    assumptions:
      - >-
        A moving-average volatility is the root mean square of the window's daily changes. The
        EWMA starts from the first change, and standard deviations are those of a sample.
      - >-
        Historical VaR is the worse of the two tails, since margin covers buyers and sellers. It is
        interpolated between neighbouring changes.
      - Stress episodes older than the window join the historical sample, not the volatilities.
      - Parametric VaR takes a normal distribution with mean zero, and one tail.
    examples:
      - name: the parametric one is larger
        inputs: &history
          window: 3
          decay: 0.94
          prices:
            - {day: 2026-03-02, value: 100}
            - {day: 2026-03-03, value: 102}
            - {day: 2026-03-04, value: 99}
            - {day: 2026-03-05, value: 103}
            - {day: 2026-03-06, value: 101}
            - {day: 2026-03-09, value: 106}
            - {day: 2026-03-10, value: 104}
        result: &var
          moving_volatility: 0.0325769707
          weighted_volatility: 0.0243928404
          period_volatility: 0.0340127694
          historical: 0.0490499050
          parametric: 0.0791255337
          var: 0.0791255337
        tolerance: *close
      - name: a stress episode lifts the historical one
        inputs: {<<: *history, stress_returns: [-0.2]}
        result: {<<: *var, historical: 0.1897647059, var: 0.1897647059}
        tolerance: *close

  price_range:
    section: "4.6"
    summary: The price range of one contract, from value at risk with its add-ons and floor.
    inputs:
      var: {unit: fraction, minimum: 0, description: See value_at_risk.}
      price: {unit: price, minimum: 0, description: The day's price or settlement price.}
      contract_size: {unit: units of the underlying, above: 0, description: The trading unit.}
      days: {type: integer, unit: days, minimum: 1, description: The days to cover.}
      concentration: {unit: fraction, minimum: 0, default: 0, description: The add-on past a limit.}
      buffer: {unit: fraction, minimum: 0, default: 0, description: The add-on for calm markets.}
      floor: {unit: fraction, minimum: 0, default: 0, description: The least share of the value.}
    requires:
      - {that: days <= longest_horizon, message: days is more than the manual allows}
    steps:
      share: max(var * sqrt(days) * (1 + concentration + buffer), floor)
    result: {formula: share * price * contract_size, unit: currency per contract}
    assumptions:
      - The floor is a share of the contract's value, and is applied after the add-ons.
    errata:
      - says: The range is multiplied by the sum of the add-ons.
        chose: It is multiplied by one plus that sum.
        why: The add-ons complement the range, which would otherwise be zero without them.
    examples:
      - name: one day
        inputs: &range {var: 0.04, price: 300, contract_size: 100, days: 1}
        result: 1200
      # 1,200 * 1.41421356 * 1.25
      - name: two days with add-ons
        inputs: {<<: *range, days: 2, concentration: 0.1, buffer: 0.15}
        result: 2121.3203
        tolerance: 0.0001
      - {name: the floor, inputs: {<<: *range, buffer: 0.15, floor: 0.05}, result: 1500}

  widest_spreads:
    section: "4.6"
    summary: Each day's widest spread among a level's maturities, or between two products.
    inputs:
      settlements:
        {type: list of Settlement, unique: [day, maturity], description: One level or product.}
      others:
        type: list of Settlement
        unique: [day, maturity]
        optional: true
        description: The second product, for a credit between products.
    steps:
      against: settlements if others is None else others
      days: distinct([row.day for row in settlements])
    requires:
      - that: >-
          others is None or (all(day in [b.day for b in others]
          for day in distinct([a.day for a in settlements]))
          and len(distinct([b.day for b in others])) == len(distinct([a.day for a in settlements])))
        message: settlements and others must cover the same days
    result: >-
      [Observation(day=day, value=widest_gap([a.price for a in settlements if a.day == day],
      [b.price for b in against if b.day == day])) for day in oldest_first(days, days)]
    assumptions:
      - A spread is the size of the difference between two prices.
    examples:
      - name: within a level
        inputs:
          settlements: &settlements
            - {day: 2026-03-03, maturity: May, price: 301}
            - {day: 2026-03-03, maturity: July, price: 299}
            - {day: 2026-03-02, maturity: May, price: 300}
            - {day: 2026-03-02, maturity: July, price: 304}
            - {day: 2026-03-02, maturity: September, price: 310}
        result: [{day: 2026-03-02, value: 10}, {day: 2026-03-03, value: 2}]
      - name: between products
        inputs:
          settlements: *settlements
          others:
            - {day: 2026-03-02, maturity: April, price: 180}
            - {day: 2026-03-03, maturity: April, price: 400}
        result: [{day: 2026-03-02, value: 130}, {day: 2026-03-03, value: 101}]

  spread_charge:
    section: "4.6"
    summary: The charge for a spread between months.
    inputs:
      spreads: &spreads
        {type: list of Observation, unique: [day], min_items: 3, description: See widest_spreads.}
      confidence: *confidence
    requires:
      - *confident
      - that: all(value > 0 for value in recent_values(series=spreads, months=spread_months))
        message: spreads must be above zero, so leave out days with one maturity or equal prices
    steps:
      level: *level
      series: recent_values(series=spreads, months=spread_months)
      moves: log_changes(series)
    result:
      formula: (mean(moves) + normal_quantile(level) * stdev(moves)) * last(series)
      unit: price
      description: For one unit. Times the contract's size, it is the margin engine's charge.
    assumptions:
      - &sigma The sigma is that of one tail of a normal distribution, 2.326 at 99%.
    examples:
      - name: five days
        inputs: &series
          spreads:
            - {day: 2026-03-02, value: 10}
            - {day: 2026-03-03, value: 12}
            - {day: 2026-03-04, value: 11}
            - {day: 2026-03-05, value: 15}
            - {day: 2026-03-06, value: 14}
        result: 7.5115747834
        tolerance: *close

  inter_product_credit:
    section: "4.6"
    summary: The reference value for the credit on a spread between two products.
    inputs:
      spreads: *spreads
      confidence: *confidence
    requires:
      - *confident
    steps:
      level: *level
      moves: changes(recent_values(series=spreads, months=spread_months))
    result:
      formula: mean(moves) + normal_quantile(level) * stdev(moves)
      unit: price
      description: The manual does not say how this becomes the rate that 4.5 applies.
    assumptions:
      - The "absolute" changes are in price, as opposed to relative ones, and keep their sign.
      - *sigma
    examples:
      # The changes are 2, -1, 4 and -1: 1 + 2.326347874 * sqrt(6)
      - {name: five days, inputs: *series, result: 6.6983652556, tolerance: *close}
