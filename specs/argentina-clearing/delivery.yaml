# 4.2: the delivery and PAF scenario groups. Amounts are in the contract's own currency.
rulebook: argentina-clearing

parameters:
  analysis_rate:
    section: "4.2"
    description: The share of a contract's value withheld until its quality is confirmed.
    unit: percent
    values:
      - {value: 1}
  sunflower_buyer_analysis_rate:
    section: "4.2"
    description: The share withheld from buyers of sunflower.
    unit: percent
    values:
      - {value: 8}
  soybean_buyer_analysis_rate:
    section: "4.2"
    description: The share withheld from buyers of soybean.
    unit: percent
    values:
      - {value: 0}
  paf_issuer_rate:
    section: "4.2"
    description: Margin charged to a PAF's issuer, on the value of the goods delivered.
    unit: percent
    values:
      - {value: 100}
  paf_holder_rate:
    section: "4.2"
    description: Margin credited to a PAF's holder, on the value of the goods delivered.
    unit: percent
    values:
      - {value: 60}

tables:
  delivery_operations:
    section: "4.2"
    description: The kinds of operation in delivery, and the charges that each one bears.
    columns:
      operation: {choices: &operations [ordinary, paf, special_surplus, fully_advanced]}
      margin: {type: boolean}
      differences: {type: boolean}
    rows:
      - {operation: ordinary, margin: true, differences: true}
      - {operation: paf, margin: false, differences: false}
      - {operation: special_surplus, margin: false, differences: false}
      - {operation: fully_advanced, margin: false, differences: false}

records:
  SpotCondition:
    description: What spot trades must share to offset each other.
    fields:
      trade_type: {type: text}
      product: {type: text}
      port: {type: text}
      client: {type: text}
      currency: {type: text}
  SpotTrade:
    description: A spot trade (disponible) in delivery.
    fields:
      trade_type: {type: text}
      product: {type: text}
      port: {type: text}
      client: {type: text}
      currency: {type: text}
      side: &side {choices: [buy, sell], description: The account's side of the trade.}
      margin_value: &margin_value
        {unit: currency per tonne, minimum: 0, description: Valor margen.}
      tonnage_unit: &tonnage_unit
        {unit: tonnes, above: 0, description: The contract's size (denominador tonelaje).}
      kilos: &kilos {unit: kg, minimum: 0, description: The operation's initial kilos.}
      delivered_kilos: &delivered_kilos
        {unit: kg, minimum: 0, default: 0, description: Kilos delivered so far.}
      kilo_unit: &kilo_unit
        {unit: kg per tonne, above: 0, description: "Denominador kilos, 1000 in the manual."}
      operation: &operation
        choices: *operations
        default: ordinary
        description: >-
          The exclusions are a PAF, a special surplus on a new delivery sheet (carátula), and a
          purchase advanced in full.
  SpotMargin:
    description: The margin on the spot trades of one condition.
    fields:
      trade_type: {type: text}
      product: {type: text}
      port: {type: text}
      client: {type: text}
      currency: {type: text}
      margin: {unit: currency}
  DeliveryContract:
    description: A contract in delivery (carátula).
    fields:
      account: {type: text, description: The netting account.}
      product: {choices: [soybean, sunflower, maize, wheat, sorghum, barley, other]}
      side: *side
      currency: &currency {choices: [ARS, USD]}
      kilos: *kilos
      delivered_kilos: *delivered_kilos
      invoiced_kilos: {unit: kg, minimum: 0, default: 0, description: Kilos invoiced so far.}
      margin_value: *margin_value
      trade_price: &trade_price {unit: currency per tonne, description: Precio operación.}
      settlement_price: {unit: currency per tonne, description: Precio ajuste.}
      analysis_price:
        unit: currency per tonne
        minimum: 0
        optional: true
        description: Precio bonificación. Needed once kilos are invoiced; 0 if nothing is withheld.
      advanced: {type: boolean, optional: true, description: Whether any goods were advanced.}
      base_price: {unit: currency per tonne, optional: true, description: Needed with an advance.}
      operation: *operation
      kilo_unit: {<<: *kilo_unit, default: 1000}
      spot: {type: boolean, default: false, description: A spot trade (disponible).}
      port: {type: text, default: "", description: Needed for a spot trade.}
      trade_type: {type: text, default: "", description: "If spot trades are of several types."}
      client: {type: text, default: "", description: "If the account has several clients."}
  DeliveryAmount:
    description: An account's amounts in one currency, negative when it owes them.
    fields:
      account: {type: text}
      group: {type: text}
      currency: *currency
      margin: {unit: currency}
      analysis: {unit: currency}
      differences: {unit: currency}
      advances: {unit: currency}
      amount: {unit: currency, description: The sum of the four.}
  DeliveryAccount:
    description: An account and a currency.
    fields:
      account: {type: text}
      currency: *currency

rules:
  delivery_margin:
    section: "4.2"
    summary: Scenario margin on the goods still to be delivered.
    inputs:
      margin_value: *margin_value
      tonnage_unit: *tonnage_unit
      kilos: *kilos
      delivered_kilos: *delivered_kilos
      kilo_unit: *kilo_unit
      operation: *operation
    requires:
      - &not_overdelivered
        that: trunc(delivered_kilos / kilo_unit) <= kilos / kilo_unit
        message: delivered_kilos is more than kilos, and the manual does not say what applies then
    steps:
      applies: any(row.margin for row in delivery_operations if row.operation == operation)
      pending: &pending
        {formula: kilos / kilo_unit - trunc(delivered_kilos / kilo_unit), unit: tonnes}
    result:
      formula: margin_value * tonnage_unit * pending / tonnage_unit if applies else 0
      unit: currency
      description: Positive, as the manual prints it; delivery_total turns it into a charge.
    examples:
      - name: soybean in pesos
        from_manual: true
        inputs: &soybean {margin_value: 1600, tonnage_unit: 30, kilos: 270000, kilo_unit: 1000}
        result: 432000
      - name: soybean in dollars
        from_manual: true
        inputs: {margin_value: 20, tonnage_unit: 100, kilos: 500000, kilo_unit: 1000}
        result: 10000
      - name: partly delivered
        from_manual: true
        inputs:
          {margin_value: 20, tonnage_unit: 100, kilos: 700000, delivered_kilos: 459640,
           kilo_unit: 1000}
        result: 4820
      - {name: a third of a contract, inputs: {<<: *soybean, kilos: 10000}, result: 16000}
      - {name: a PAF, inputs: {<<: *soybean, operation: paf}, result: 0}
      - {name: a special surplus, inputs: {<<: *soybean, operation: special_surplus}, result: 0}
      - {name: advanced in full, inputs: {<<: *soybean, operation: fully_advanced}, result: 0}

  netted_delivery_margin:
    section: "4.2"
    summary: Scenario margin on spot trades, with those of one condition offset.
    inputs:
      trades: {type: list of SpotTrade, description: Spot trades only; no others offset.}
    steps:
      conditions: >-
        [SpotCondition(trade_type=kind, product=grain, port=port, client=t.client, currency=money)
        for t, kind, grain, port, money in zip(trades, spelt_alike([x.trade_type for x in trades]),
        spelt_alike([x.product for x in trades]), spelt_alike([x.port for x in trades]),
        spelt_alike([x.currency for x in trades]))]
      margins: >-
        [(1 if t.side == "buy" else -1) * delivery_margin(margin_value=t.margin_value,
        tonnage_unit=t.tonnage_unit, kilos=t.kilos, delivered_kilos=t.delivered_kilos,
        kilo_unit=t.kilo_unit, operation=t.operation) for t in trades]
      groups: distinct(conditions)
    result: >-
      [SpotMargin(trade_type=c.trade_type, product=c.product, port=c.port, client=c.client,
      currency=c.currency, margin=abs(net))
      for c, net in zip(groups, sum_by(margins, conditions, groups))]
    assumptions:
      - Purchases offset sales, and margin is due on whichever side is left.
    examples:
      - name: two ports
        inputs:
          trades:
            - &spot
              {trade_type: spot, product: SOJ, port: Rosario, client: "1", currency: USD, side: buy,
               margin_value: 20, tonnage_unit: 100, kilos: 300000, kilo_unit: 1000}
            - {<<: *spot, side: sell, kilos: 500000, port: ROSARIO}
            - {<<: *spot, port: Quequen}
        result:
          - &netted
            {trade_type: spot, product: SOJ, port: Rosario, client: "1", currency: USD,
             margin: 4000}
          - {<<: *netted, port: Quequen, margin: 6000}

  delivery_analysis:
    section: "4.2"
    summary: The amount withheld until the goods' quality is confirmed (análisis).
    inputs:
      product: {choices: [soybean, sunflower, maize, wheat, other], description: The grain.}
      side: *side
      invoiced_kilos: &invoiced_kilos {unit: kg, minimum: 0, description: Kilos invoiced so far.}
      price: {unit: currency per tonne, minimum: 0, description: Precio bonificación.}
      kilo_unit: *kilo_unit
    steps:
      rate: >-
        sunflower_buyer_analysis_rate if side == "buy" and product == "sunflower"
        else soybean_buyer_analysis_rate if side == "buy" and product == "soybean"
        else analysis_rate
    result: {formula: -invoiced_kilos * price / kilo_unit * rate, unit: currency}
    assumptions:
      - >-
        The manual heads the divisor "denominador tonelaje", but its value of 1,000 is that of
        the kilo unit in the other formulas.
    examples:
      - name: a maize buyer
        from_manual: true
        inputs: {product: maize, side: buy, invoiced_kilos: 270000, price: 40500, kilo_unit: 1000}
        result: -109350
      - name: a soybean seller
        from_manual: true
        inputs: &seller
          {product: soybean, side: sell, invoiced_kilos: 1000000, price: 397.50, kilo_unit: 1000}
        result: -3975
      - {name: a soybean buyer, from_manual: true, inputs: {<<: *seller, side: buy}, result: 0}
      - name: a sunflower buyer
        inputs: {<<: *seller, product: sunflower, side: buy}
        result: -31800
      - {name: a sunflower seller, inputs: {<<: *seller, product: sunflower}, result: -3975}

  delivery_difference:
    section: "4.2"
    summary: The price difference on the goods still to be delivered, and who pays it.
    inputs:
      side: *side
      trade_price: *trade_price
      settlement_price: {unit: currency per tonne, description: Precio ajuste.}
      kilos: *kilos
      delivered_kilos: *delivered_kilos
      kilo_unit: *kilo_unit
      operation: *operation
    requires:
      - *not_overdelivered
    steps:
      applies: any(row.differences for row in delivery_operations if row.operation == operation)
      pending: *pending
    results:
      amount:
        formula: abs(trade_price - settlement_price) * pending if applies else 0
        unit: currency
      pays: >-
        applies and
        (trade_price >= settlement_price if side == "buy" else trade_price <= settlement_price)
      balance:
        formula: -amount if pays else amount
        unit: currency
        description: Negative when the account pays.
    errata:
      - says: The first example prints 2,285.
        chose: The formula gives 2,286, and is followed.
        why: The example does not truncate the 64.02 tonnes delivered.
      - says: The second example prints 9,600,000.
        chose: The formula gives 14,400,000, and is followed.
        why: Its delivered kilos are blank; 400,000 there would give the printed value.
    examples:
      - name: soybean in dollars
        inputs: &difference
          {side: buy, trade_price: 397.50, settlement_price: 461.00, kilos: 100000,
           delivered_kilos: 64020, kilo_unit: 1000}
        result: {amount: 2286, pays: false, balance: 2286}
        printed: 2285
      - name: soybean in pesos
        inputs:
          {side: buy, trade_price: 78000, settlement_price: 66000, kilos: 1200000, kilo_unit: 1000}
        result: {amount: 14400000, pays: true, balance: -14400000}
        printed: 9600000
      - name: the seller's side
        inputs: {<<: *difference, side: sell}
        result: {amount: 2286, pays: true, balance: -2286}
      - name: excluded
        inputs: {<<: *difference, operation: fully_advanced}
        result: {amount: 0, pays: false, balance: 0}
      - name: excluded on the paying side
        inputs: {<<: *difference, side: sell, operation: paf}
        result: {amount: 0, pays: false, balance: 0}

  delivery_advance:
    section: "4.2"
    summary: The charge on a purchase whose goods are advanced before they are invoiced (anticipo).
    inputs:
      kilos: *kilos
      invoiced_kilos: *invoiced_kilos
      trade_price: *trade_price
      base_price: {unit: currency per tonne, description: Precio base.}
      kilo_unit: *kilo_unit
      side: {<<: *side, default: buy}
      advanced: {type: boolean, default: true, description: Whether any goods were advanced.}
    requires:
      - {that: invoiced_kilos <= kilos, message: invoiced_kilos is more than kilos}
    result:
      formula: >-
        -(kilos - invoiced_kilos) * (trade_price + base_price) / kilo_unit
        if side == "buy" and advanced else 0
      unit: currency
    errata:
      - says: The first example prints -451,100.
        chose: The formula gives -552,100, and is followed.
        why: No reading of the example's inputs gives the printed value.
    examples:
      - name: nothing invoiced
        inputs: &advance
          {kilos: 1000000, invoiced_kilos: 0, trade_price: 436.60, base_price: 115.50,
           kilo_unit: 1000}
        result: -552100
        printed: -451100
      - name: partly invoiced
        from_manual: true
        inputs:
          {kilos: 500000, invoiced_kilos: 417640, trade_price: 399.00, base_price: 0,
           kilo_unit: 1000}
        result: -32861.64
      - {name: a sale, inputs: {<<: *advance, side: sell}, result: 0}
      - {name: no advance, inputs: {<<: *advance, advanced: false}, result: 0}

  delivery_total:
    section: "4.2"
    summary: A netting account's total in the delivery group; negative when it owes.
    description: Work it once for each currency. delivery_accounts does so for a whole table.
    inputs:
      margin: {unit: currency, minimum: 0, description: The sum of delivery_margin.}
      analysis: {unit: currency, maximum: 0, description: The sum of delivery_analysis.}
      differences: {unit: currency, description: The sum of delivery_difference's balance.}
      advances: {unit: currency, maximum: 0, description: The sum of delivery_advance.}
    result: {formula: -margin + analysis + differences + advances, unit: currency}
    assumptions:
      - >-
        The manual adds the four parts but prints scenario margin as positive and the other
        charges as negative. Margin is a charge too, so its sign is turned.
    examples:
      - name: differences in favour
        inputs: {margin: 4820, analysis: -3975, differences: 2286, advances: -32861.64}
        result: -39370.64

  delivery_account:
    section: "4.2"
    summary: The four parts of the delivery group, and their sum, for one account and currency.
    inputs:
      contracts: {type: list of DeliveryContract, min_items: 1, description: All of that account.}
    requires:
      - that: >-
          len(distinct([DeliveryAccount(account=c.account, currency=c.currency)
          for c in contracts])) == 1
        message: the contracts are of several accounts or currencies; see delivery_accounts
      - that: all(c.invoiced_kilos == 0 or c.analysis_price is not None for c in contracts)
        message: a contract with invoiced_kilos needs analysis_price
      - that: >-
          all(c.base_price is not None for c in contracts
          if c.operation == "fully_advanced" or (c.advanced is not None and c.advanced))
        message: an advanced contract needs base_price
      - that: >-
          all(c.advanced is not None for c in contracts
          if c.base_price is not None and c.base_price != 0 and c.operation != "fully_advanced")
        message: a contract with a base_price must say whether it is advanced
      - that: all(c.port != "" and c.product != "other" for c in contracts if c.spot)
        message: a spot trade needs its port, and a product that is not "other"
    steps:
      own: first(contracts)
      spot_margins: >-
        netted_delivery_margin(trades=[SpotTrade(trade_type=c.trade_type, product=c.product,
        port=c.port, client=c.client, currency=c.currency, side=c.side, margin_value=c.margin_value,
        tonnage_unit=1, kilos=c.kilos, delivered_kilos=c.delivered_kilos, kilo_unit=c.kilo_unit,
        operation=c.operation) for c in contracts if c.spot])
      margin: >-
        sum(s.margin for s in spot_margins) + sum(delivery_margin(margin_value=c.margin_value,
        tonnage_unit=1, kilos=c.kilos, delivered_kilos=c.delivered_kilos, kilo_unit=c.kilo_unit,
        operation=c.operation) for c in contracts if not c.spot)
      analysis: >-
        sum(delivery_analysis(product="soybean" if c.product == "soybean" else "sunflower"
        if c.product == "sunflower" else "other", side=c.side, invoiced_kilos=c.invoiced_kilos,
        price=c.analysis_price, kilo_unit=c.kilo_unit)
        for c in contracts if c.analysis_price is not None)
      differences: >-
        sum(delivery_difference(side=c.side, trade_price=c.trade_price,
        settlement_price=c.settlement_price, kilos=c.kilos, delivered_kilos=c.delivered_kilos,
        kilo_unit=c.kilo_unit, operation=c.operation).balance for c in contracts)
      advances: >-
        sum(delivery_advance(kilos=c.kilos, invoiced_kilos=c.invoiced_kilos,
        trade_price=c.trade_price, base_price=c.base_price, kilo_unit=c.kilo_unit, side=c.side,
        advanced=c.operation == "fully_advanced" or (c.advanced is not None and c.advanced))
        for c in contracts if c.base_price is not None)
    result: >-
      DeliveryAmount(account=own.account, group="Entrega", currency=own.currency, margin=-margin,
      analysis=analysis, differences=differences, advances=advances,
      amount=delivery_total(margin=margin, analysis=analysis, differences=differences,
      advances=advances))
    assumptions:
      - The contract's size (denominador tonelaje) cancels out of the margin, so it is not asked for.
    examples:
      # 20 * 241; 417.64 * 397.50 * 1%; 63.50 * 241; 282.36 * 397.50
      - name: a maize purchase, partly delivered, invoiced and advanced
        inputs:
          contracts:
            - &maize
              {account: A, product: maize, side: buy, currency: USD, kilos: 700000,
               delivered_kilos: 459640, invoiced_kilos: 417640, margin_value: 20,
               trade_price: 397.50, settlement_price: 461, analysis_price: 397.50, advanced: true,
               base_price: 0}
        result: &maize_amount
          {account: A, group: Entrega, currency: USD, margin: -4820, analysis: -1660.119,
           differences: 15303.5, advances: -112238.1, amount: -103414.719}

  delivery_accounts:
    section: "4.2"
    summary: Every account's total in the delivery group, from one table of contracts.
    description: It is what the margin engine adds for Entrega.
    inputs:
      contracts: {type: list of DeliveryContract, description: A row for each.}
    expects:
      - that: all(c.operation != "paf" for c in contracts)
        message: a PAF also has a margin in its own group, which is not included; see paf_margin
    steps:
      accounts: >-
        distinct([DeliveryAccount(account=c.account, currency=c.currency) for c in contracts])
    result: >-
      [delivery_account(contracts=[c for c in contracts
      if c.account == a.account and c.currency == a.currency]) for a in accounts]
    examples:
      # The spot trades leave 170 tonnes at 1,600, and their differences are -100,000 + 270,000.
      - name: two currencies, and spot trades that offset
        inputs:
          contracts:
            - *maize
            - &soybean_spot
              {account: A, product: soybean, side: buy, currency: ARS, kilos: 100000,
               margin_value: 1600, trade_price: 67000, settlement_price: 66000, spot: true,
               port: Rosario}
            - {<<: *soybean_spot, side: sell, kilos: 270000}
        result:
          - *maize_amount
          - {account: A, group: Entrega, currency: ARS, margin: -272000, analysis: 0,
             differences: 170000, advances: 0, amount: -102000}

  paf_margin:
    section: "4.2"
    summary: The charge or credit on a guaranteed PAF, a sale whose price is still to be fixed.
    inputs:
      role: {choices: [issuer, holder], description: Emisor or tenedor.}
      notional: {unit: currency, minimum: 0, description: The value of the goods delivered.}
    result:
      formula: -paf_issuer_rate * notional if role == "issuer" else paf_holder_rate * notional
      unit: currency
      description: Negative for a charge.
    examples:
      - {name: issuer, inputs: {role: issuer, notional: 250000}, result: -250000}
      - {name: holder, inputs: {role: holder, notional: 250000}, result: 150000}
