# 4.4 and 4.6: option styles and option volatilities.
rulebook: argentina-clearing

tables:
  option_styles:
    section: "4.4"
    description: How each style settles. Its effect on margin is in margin_option_styles.
    columns:
      style: {choices: [matba_rofex, equity]}
      daily_differences: {type: boolean, description: On the intrinsic value.}
    rows:
      - {style: matba_rofex, daily_differences: true}
      - {style: equity, daily_differences: false}

records:
  OptionTrade:
    description: A trade in one maturity's options.
    fields:
      strike: {unit: price}
      volatility: {unit: fraction, above: 0}
      volume: {unit: contracts, above: 0}
  StrikeVolatility:
    description: A point of the smile.
    fields:
      strike: {unit: price}
      volatility: {unit: fraction}
      traded: {type: boolean}

rules:
  option_settlement:
    section: "4.4"
    summary: An option position's premium, daily difference and margin offset under each style.
    inputs:
      style:
        choices: [matba_rofex, equity]
        default: matba_rofex
        description: Only the first is listed at present.
      kind: {choices: [call, put], description: The kind of option.}
      units: {unit: units of the underlying, description: Contracts times size; negative if sold.}
      strike: {unit: price, description: The exercise price.}
      price: {unit: price, description: The underlying's settlement price today.}
      previous_price:
        {unit: price, optional: true, description: Yesterday's; left out on the day of the trade.}
      premium: {unit: price, minimum: 0, optional: true, description: Given on the day of the trade.}
      option_price:
        {unit: price, minimum: 0, optional: true, description: Today's; needed for equity style.}
    requires:
      - that: (premium is None) != (previous_price is None)
        message: give premium on the day of the trade, and previous_price on any later day
      - that: >-
          option_price is not None
          or not any(row.counts_option_value for row in margin_option_styles if row.name == style)
        message: this style needs option_price
    steps:
      daily: any(row.daily_differences for row in option_styles if row.style == style)
      offsets: any(row.counts_option_value for row in margin_option_styles if row.name == style)
      direction: 1 if kind == "call" else -1
      intrinsic: max(direction * (price - strike), 0)
      previous_intrinsic: >-
        0 if previous_price is None else max(direction * (previous_price - strike), 0)
    results:
      premium_flow:
        formula: 0 if premium is None else -units * premium
        unit: currency
        description: Negative when paid.
      difference:
        formula: units * (intrinsic - previous_intrinsic) if daily else 0
        unit: currency
      margin_offset:
        formula: units * option_price if offsets and option_price is not None else 0
        unit: currency
        description: A credit for the buyer and a debit for the seller.
    assumptions:
      - >-
        The figure that shows each style by moneyness is missing. The daily difference is taken as
        the change in intrinsic value, from zero on the day of the trade, and as paid in cash.
    examples:
      - name: a call bought in the money
        inputs: {kind: call, units: 200, strike: 300, price: 304, premium: 9}
        result: {premium_flow: -1800, difference: 800, margin_offset: 0}
      - name: a sold put goes into the money
        inputs: &put {kind: put, units: -100, strike: 300, price: 293, previous_price: 302}
        result: {premium_flow: 0, difference: -700, margin_offset: 0}
      - name: the same in equity style
        inputs: {<<: *put, style: equity, option_price: 11.5}
        result: {premium_flow: 0, difference: 0, margin_offset: -1150}

  option_volatilities:
    section: "4.6"
    summary: Volume-weighted volatility per strike, with its maximum, mean and minimum.
    inputs:
      trades: {type: list of OptionTrade, min_items: 1, description: One maturity's trades.}
      strikes: {type: list of decimal, unit: price, default: [], description: Untraded strikes.}
    steps:
      traded: distinct([t.strike for t in trades])
      weighted: >-
        [sum(t.volatility * t.volume for t in trades if t.strike == k)
        / sum(t.volume for t in trades if t.strike == k) for k in traded]
    results:
      maximum: {formula: max(weighted), unit: fraction}
      average: {formula: mean(weighted), unit: fraction}
      minimum: {formula: min(weighted), unit: fraction}
      smile: >-
        [StrikeVolatility(strike=k, volatility=interpolate(k, traded, weighted), traded=k in traded)
        for k in ascending(distinct(concat(traded, strikes)))]
    assumptions:
      - The maximum, mean and minimum are taken over the traded strikes, each counted once.
      - An untraded strike lies on a straight line between its neighbours, level beyond the ends.
    examples:
      - name: two traded strikes
        inputs:
          trades:
            - {strike: 320, volatility: 0.31, volume: 5}
            - {strike: 300, volatility: 0.20, volume: 10}
            - {strike: 300, volatility: 0.24, volume: 30}
          strikes: [305, 340]
        result:
          maximum: 0.31
          average: 0.27
          minimum: 0.23
          smile:
            - {strike: 300, volatility: 0.23, traded: true}
            - {strike: 305, volatility: 0.25, traded: false}
            - {strike: 320, volatility: 0.31, traded: true}
            - {strike: 340, volatility: 0.31, traded: false}
