# 3.10: each variable of a member's operational and credit scores. Bands are in score-bands.yaml.
rulebook: argentina-clearing

rules:
  api_usage_risk:
    section: "3.10.1"
    summary: The risk level from how many of its profile's needs a member meets through the API.
    inputs:
      profile: {choices: [basic, medium, advanced], description: As the house assigns it.}
      needs_met: {type: integer, unit: needs, minimum: 0, description: See the table api_needs.}
    requires:
      - that: needs_met <= profile_needs(profile=profile)
        message: needs_met is more than that profile has
    results:
      share: {formula: needs_met / profile_needs(profile=profile), unit: fraction}
      level: >-
        "high" if share < api_usage_high_below
        else "medium" if share <= api_usage_medium_up_to else "low"
    errata:
      - says: The examples give 2/9 as 23% and 4/9 as 45%.
        chose: The shares are kept unrounded, at 22.2% and 44.4%.
        why: The levels are the same either way.
    examples:
      - name: two of nine
        from_manual: true
        inputs: {profile: medium, needs_met: 2}
        result: {share: 0.2222, level: high}
        tolerance: 0.0001
      - name: a third is past 33%
        inputs: {profile: medium, needs_met: 3}
        result: {share: 0.3333, level: medium}
        tolerance: 0.0001
      - name: four of nine
        from_manual: true
        inputs: {profile: medium, needs_met: 4}
        result: {share: 0.4444, level: medium}
        tolerance: 0.0001
      - name: six of nine
        from_manual: true
        inputs: {profile: medium, needs_met: 6}
        result: {share: 0.6667, level: low}
        tolerance: 0.0001

  profile_needs:
    section: "3.10.1"
    summary: How many needs a profile has, counting those of the profiles below it.
    inputs:
      profile: {choices: [basic, medium, advanced], description: As the house assigns it.}
    result:
      formula: >-
        len([row for row in api_needs if row.profile in ["basic", profile] or profile == "advanced"])
      unit: needs
    examples:
      - {name: basic, inputs: {profile: basic}, result: 5}
      - {name: medium, from_manual: true, inputs: {profile: medium}, result: 9}
      - {name: advanced, inputs: {profile: advanced}, result: 11}

  bureau_risk:
    section: "3.10.2"
    summary: The risk level from the Nosis credit bureau's score.
    inputs:
      score: {type: integer, unit: points, minimum: 1, maximum: 999, description: 1 is the worst.}
    result: >-
      "high" if score <= bureau_high_up_to else "medium" if score <= bureau_medium_up_to else "low"
    examples:
      - {name: top of high, inputs: {score: 200}, result: high}
      - {name: bottom of medium, inputs: {score: 201}, result: medium}
      - {name: top of medium, inputs: {score: 500}, result: medium}
      - {name: bottom of low, inputs: {score: 501}, result: low}

  theoretical_equity:
    section: "3.10.2"
    summary: The equity that a member's margin calls for.
    inputs:
      regulatory_minimum: {unit: ARS, minimum: 0, description: What the CNV requires.}
      own_margin: &own_margin
        {unit: ARS, minimum: 0, description: The three-month average of its own margin.}
      client_margin:
        {unit: ARS, minimum: 0, description: "The same for clients, without funds and CEL accounts."}
      fund_and_cel_margin:
        {unit: ARS, minimum: 0, description: The same for mutual funds and CEL accounts.}
    steps:
      from_margin: >-
        equity_own_rate * own_margin + equity_client_rate * client_margin
        + equity_fund_and_cel_rate * fund_and_cel_margin
    result: {formula: "max(regulatory_minimum, from_margin)", unit: ARS}
    examples:
      - name: margin decides
        inputs: &margins
          {regulatory_minimum: 1000, own_margin: 600, client_margin: 5000, fund_and_cel_margin: 2500}
        result: 1100
      - {name: the minimum decides, inputs: {<<: *margins, own_margin: 0}, result: 1000}

  equity_risk:
    section: "3.10.2"
    summary: The risk level from equity against theoretical equity.
    inputs:
      equity: &equity {unit: ARS, description: Net equity in the latest statements.}
      theoretical: {unit: ARS, above: 0, description: See theoretical_equity.}
    results:
      surplus: {formula: equity / theoretical - 1, unit: fraction}
      level: >-
        "high" if surplus < 0 else "medium" if surplus <= equity_medium_up_to else "low"
    assumptions:
      - To exceed theoretical equity by 150% is read literally, as 2.5 times it, not 1.5 times.
      - Exactly reaching theoretical equity, or exceeding it by exactly 150%, is medium.
    examples:
      - {name: short, inputs: {equity: 99, theoretical: 100}, result: {surplus: -0.01, level: high}}
      - {name: met, inputs: {equity: 100, theoretical: 100}, result: {surplus: 0, level: medium}}
      - {name: edge, inputs: {equity: 250, theoretical: 100}, result: {surplus: 1.5, level: medium}}
      - {name: ample, inputs: {equity: 251, theoretical: 100}, result: {surplus: 1.51, level: low}}

  equity_trend:
    section: "3.10.2"
    summary: Whether equity or return on equity moved past its threshold between two statements.
    inputs:
      equity: *equity
      profit: {unit: ARS, description: The result in the latest statements.}
      previous_equity: {unit: ARS, above: 0, description: In the statements before.}
      previous_profit: {unit: ARS, description: In the statements before.}
    results:
      equity_change: {formula: equity / previous_equity - 1, unit: fraction}
      roe_change:
        formula: >-
          (profit * previous_equity - previous_profit * equity) / abs(previous_profit * equity)
          if previous_profit != 0 and equity > 0 else None
        unit: fraction
        description: The change in profit over equity, as a share of its earlier size.
      equity_flag: equity_change < equity_fall_limit or equity_change > equity_rise_limit
      roe_flag: >-
        (profit != 0 or equity <= 0) if roe_change is None
        else roe_change < roe_fall_limit or roe_change > roe_rise_limit
    assumptions:
      - The change in return on equity is relative, not in points; any move from zero is flagged.
      - Equity of zero or less has no return on it, and is flagged.
      - A value exactly at a threshold is not flagged.
    examples:
      - name: at both lower thresholds
        inputs: &trend {equity: 700, profit: 21, previous_equity: 1000, previous_profit: 100}
        result: {equity_change: -0.3, roe_change: -0.7, equity_flag: false, roe_flag: false}
      - name: below both
        inputs: {<<: *trend, equity: 690, profit: 20.01}
        result: {equity_change: -0.31, roe_change: -0.71, equity_flag: true, roe_flag: true}
      - name: at both upper thresholds
        inputs: {<<: *trend, equity: 2500, profit: 750}
        result: {equity_change: 1.5, roe_change: 2, equity_flag: false, roe_flag: false}
      - name: above both
        inputs: {<<: *trend, equity: 2510, profit: 755.51}
        result: {equity_change: 1.51, roe_change: 2.01, equity_flag: true, roe_flag: true}
      - name: equity wiped out
        inputs: {<<: *trend, equity: -50, profit: -1050}
        result: {equity_change: -1.05, roe_change: null, equity_flag: true, roe_flag: true}

  loss_flags:
    section: "3.10.2"
    summary: Whether two months' losses (DRP) pass their thresholds.
    inputs:
      client_drp: {unit: ARS, description: Clients' DRP over two months; negative for a loss.}
      own_drp: {unit: ARS, description: The member's own.}
      equity: *equity
      current_assets: &current_assets {unit: ARS, minimum: 0, description: In the same statements.}
    results:
      clients_to_equity: -client_drp > client_loss_limit * max(equity, 0)
      own_to_equity: -own_drp > own_loss_limit * max(equity, 0)
      own_to_current_assets: -own_drp > own_loss_liquidity_limit * current_assets
    assumptions:
      - A value exactly at a threshold is not flagged.
    examples:
      - name: at the thresholds
        inputs: {client_drp: -1000, own_drp: -200, equity: 1000, current_assets: 500}
        result: {clients_to_equity: false, own_to_equity: false, own_to_current_assets: false}
      - name: past them
        inputs: {client_drp: -1001, own_drp: -201, equity: 1000, current_assets: 500}
        result: {clients_to_equity: true, own_to_equity: true, own_to_current_assets: true}

  client_leverage_risk:
    section: "3.10.2"
    summary: The risk level from equity over clients' margin.
    inputs:
      equity: *equity
      client_margin: {unit: ARS, minimum: 0, description: The three-month average.}
    results:
      ratio: {formula: equity / client_margin if client_margin > 0 else None, unit: fraction}
      level: >-
        "high" if equity <= client_leverage_high_up_to * client_margin
        else "medium" if equity <= client_leverage_medium_up_to * client_margin else "low"
    assumptions: &no_divisor
      - With a divisor of zero there is no ratio, and risk is low only if the dividend is positive.
    examples:
      - name: top of high
        inputs: {equity: 80, client_margin: 1000}
        result: {ratio: 0.08, level: high}
      - name: bottom of medium
        inputs: {equity: 81, client_margin: 1000}
        result: {ratio: 0.081, level: medium}
      - name: top of medium
        inputs: {equity: 120, client_margin: 1000}
        result: {ratio: 0.12, level: medium}
      - name: bottom of low
        inputs: {equity: 121, client_margin: 1000}
        result: {ratio: 0.121, level: low}
      - name: no clients
        inputs: {equity: 80, client_margin: 0}
        result: {ratio: null, level: low}
      - name: no clients and no equity
        inputs: {equity: 0, client_margin: 0}
        result: {ratio: null, level: high}

  own_leverage_risk:
    section: "3.10.2"
    summary: The risk level from equity over own margin and the initial contribution.
    inputs:
      equity: *equity
      own_margin: *own_margin
      contribution: {unit: ARS, minimum: 0, description: See initial_contribution.}
    steps:
      required: own_margin + contribution
    results:
      ratio: {formula: equity / required if required > 0 else None, unit: fraction}
      level: >-
        "high" if equity <= own_leverage_high_up_to * required
        else "medium" if equity <= own_leverage_medium_up_to * required else "low"
    assumptions: *no_divisor
    examples:
      - name: top of high
        inputs: {equity: 1000, own_margin: 900, contribution: 100}
        result: {ratio: 1.0, level: high}
      - name: bottom of medium
        inputs: {equity: 1001, own_margin: 900, contribution: 100}
        result: {ratio: 1.001, level: medium}
      - name: top of medium
        inputs: {equity: 1500, own_margin: 900, contribution: 100}
        result: {ratio: 1.5, level: medium}
      - name: bottom of low
        inputs: {equity: 1501, own_margin: 900, contribution: 100}
        result: {ratio: 1.501, level: low}

  collateral_leverage_risk:
    section: "3.10.2"
    summary: The risk level from equity over the member's own collateral.
    inputs:
      equity: *equity
      collateral: {unit: ARS, minimum: 0, description: Own collateral posted.}
    results:
      ratio: {formula: equity / collateral if collateral > 0 else None, unit: fraction}
      level: >-
        "high" if equity <= collateral_leverage_high_up_to * collateral
        else "medium" if equity <= collateral_leverage_medium_up_to * collateral else "low"
    assumptions: *no_divisor
    examples:
      - name: top of high
        inputs: {equity: 1000, collateral: 1000}
        result: {ratio: 1.0, level: high}
      - name: bottom of medium
        inputs: {equity: 1001, collateral: 1000}
        result: {ratio: 1.001, level: medium}
      - name: top of medium
        inputs: {equity: 1500, collateral: 1000}
        result: {ratio: 1.5, level: medium}
      - name: bottom of low
        inputs: {equity: 1501, collateral: 1000}
        result: {ratio: 1.501, level: low}

  working_capital_risk:
    section: "3.10.2"
    summary: The risk level from current assets over current liabilities.
    inputs:
      current_assets: *current_assets
      liabilities: {unit: ARS, minimum: 0, description: Current liabilities.}
    results:
      ratio: {formula: current_assets / liabilities if liabilities > 0 else None, unit: fraction}
      level: >-
        "high" if current_assets <= working_capital_high_up_to * liabilities
        else "medium" if current_assets <= working_capital_medium_up_to * liabilities else "low"
    assumptions: *no_divisor
    examples:
      - name: top of high
        inputs: {current_assets: 1000, liabilities: 1000}
        result: {ratio: 1.0, level: high}
      - name: bottom of medium
        inputs: {current_assets: 1001, liabilities: 1000}
        result: {ratio: 1.001, level: medium}
      - name: top of medium
        inputs: {current_assets: 1400, liabilities: 1000}
        result: {ratio: 1.4, level: medium}
      - name: bottom of low
        inputs: {current_assets: 1401, liabilities: 1000}
        result: {ratio: 1.401, level: low}
