# What 4.1-4.5 fix about the scenario margin. The house publishes ranges, volatilities, charges
# and limits apart; users give those in a parameter file (docs/margin-inputs.md).
rulebook: argentina-clearing

provides:
  margin:
    sections: ["3.9", "4.1", "4.2", "4.3", "4.4", "4.5"]
    description: >-
      The margin of each netting account: the worst scenario of each product, plus the spread
      charge, the time charge and additional margin, less the credits between products.
    assumptions:
      - Options are valued as European options on their future, by Black's 1976 formula.
      - An option's result is its value in the scenario less its model value today.
      - A scenario that takes a future to zero or below values its options at their intrinsic value.
      - A product that gains in every scenario has a scenario margin of zero, not a credit.
      - Of equally bad scenarios, the one with the lowest number is reported.
      - A month's futures and options are netted into one delta before spreads are formed.
      - An option's delta is the model's, for the next day, at today's price.
      - >-
        A credit pays each product its rate on the scenario margin and time charge, in proportion
        to the share of the product's net delta that is offset.
      - >-
        For a credit, one delta is worth at most its month's range plus its time charge, as under
        SPAN's scan range cap. The months are those left uncancelled in step 3 b). The manual has
        no cap; without one, options whose deltas nearly cancel would have most of their loss
        credited against a single contract.
      - >-
        Credits are taken in the order of the parameter file, and each delta is offset once.
        Deltas are offset one for one unless the credit states a ratio.
      - >-
        Additional margin is due on each month's net delta. With several limits, each delta pays
        the amount of the highest limit that it is past.
      - >-
        Limits on a whole product or a group of accounts (3.7) add no margin, since step 6 charges
        each month of an account. The rule holder_limits checks them.
      - Amounts in another currency are converted at the parameter file's exchange rate.
    errata:
      - says: Step 3 of 4.5 calls the spread in e) "internivel" and those in f) and g) "intranivel".
        chose: First the spreads within each level, then those between levels, by priority.
        why: Step e) uses one level's charge, and g) the charge of a combination of levels.
      - says: Steps e), g) and h) of step 3 take their values from c), e) and e).
        chose: They take them from d), f) and f).
        why: Each letter points one step too early; read as printed, h) would charge a level twice.
      - says: Step 5 d) multiplies the offset deltas by the product's whole margin.
        chose: The offset deltas multiply the margin per delta.
        why: As printed, the credit would grow with the square of the position and pass the margin.

tables:
  margin_scenarios:
    section: "4.2"
    description: The moves of price and volatility under which each contract is valued.
    columns:
      number: {type: integer, unit: ordinal}
      price_move: {unit: percent, description: Share of the contract's price range.}
      volatility: {choices: [low, mid, high], description: Which of the three volatilities.}
      weight: {unit: percent, above: 0, description: Share of the result that counts.}
    rows:
      - {number: 1, price_move: 0, volatility: high, weight: 100}
      - {number: 2, price_move: 0, volatility: low, weight: 100}
      - {number: 3, price_move: 33, volatility: high, weight: 100}
      - {number: 4, price_move: 33, volatility: low, weight: 100}
      - {number: 5, price_move: -33, volatility: high, weight: 100}
      - {number: 6, price_move: -33, volatility: low, weight: 100}
      - {number: 7, price_move: 66, volatility: high, weight: 100}
      - {number: 8, price_move: 66, volatility: low, weight: 100}
      - {number: 9, price_move: -66, volatility: high, weight: 100}
      - {number: 10, price_move: -66, volatility: low, weight: 100}
      - {number: 11, price_move: 100, volatility: high, weight: 100}
      - {number: 12, price_move: 100, volatility: low, weight: 100}
      - {number: 13, price_move: -100, volatility: high, weight: 100}
      - {number: 14, price_move: -100, volatility: low, weight: 100}
      - {number: 15, price_move: 200, volatility: mid, weight: 40}
      - {number: 16, price_move: -200, volatility: mid, weight: 40}
    assumptions:
      - Volatility up, down and unchanged are the maximum, minimum and mean volatilities of 4.4.
      - In 15 and 16, "200% * 40%" moves the price two ranges and counts 40% of the result.
      - The printed 33% and 66% are taken as they stand, not as thirds.

  margin_groups:
    section: "4.2"
    description: The scenario groups, and the components that each adds to the margin.
    columns:
      name: {type: text}
      components:
        type: list of text
        choices: [scenario, spread, time, credit, additional, given]
        description: With `given`, the user supplies the group's amount.
    rows:
      - {name: Financiero, components: [scenario, spread, credit, additional]}
      - {name: Agro, components: [scenario, spread, credit, additional]}
      - {name: Monedas, components: [scenario, spread, time, credit, additional]}
      - {name: Entrega, components: [given]}
      - {name: PAF, components: [given]}
    assumptions:
      - Entrega and PAF follow their own formulas in 4.2, and join the totals as given amounts.
    errata:
      - says: Entrega is counted among the groups that use the 16 scenarios.
        chose: Its scenario margin is that of delivery_margin.
        why: The same section gives it that formula, and three examples follow it.

  margin_option_styles:
    section: "4.4"
    description: Whether an option's premium is a credit to its buyer and a debit to its seller.
    columns:
      name: {type: text}
      counts_option_value: {type: boolean}
    rows:
      - {name: matba_rofex, counts_option_value: false}
      - {name: equity, counts_option_value: true}
    assumptions:
      - >-
        The Matba Rofex style does not add the whole premium, since its intrinsic value is settled
        daily. For the rest of it, see margin_time_value_styles.

  margin_headings:
    section: "4.1"
    description: >-
      The house's own names for the columns of users' tables, best first. They are the fields of
      its back-office API and the headings of the examples in 4.2.
    columns:
      column:
        type: text
        description: >-
          What the column is read as. `list` holds further rows as JSON, and `other` is known not to
          bear on a result, whatever its values look like.
      headings: {type: list of text}
    rows:
      - {column: netting_account, headings: [NettingAccountCode]}
      - {column: account, headings: [AccountCode]}
      - {column: contract, headings: [SecurityID]}
      - {column: currency, headings: [CurrencyCode]}
      - {column: day, headings: [ClearingBusinessDate, TradeDate, PriceDate]}
      - {column: expiry, headings: [ExpirationDate]}
      - {column: purpose, headings: [Reference]}
      - {column: list, headings: [Accounts, SubAccounts, References]}
      - column: other
        headings: [ProductGroup, ProductGroupCurrency, ProductAlias, CreationDate, ExpirationDate]
      - {column: product, headings: [Producto]}
      - {column: kilos, headings: [Kilos iniciales, Kilos operación]}
      - {column: delivered_kilos, headings: [Kilos entregados]}
      - {column: invoiced_kilos, headings: [Kilos facturados]}
      - {column: kilo_unit, headings: [Denominador kilos]}
      - {column: tonnage_unit, headings: [Denominador tonelaje]}
      - {column: margin_value, headings: [Valor margen]}
      - {column: trade_price, headings: [Precio operación, Precio carátula]}
      - {column: settlement_price, headings: [Precio ajuste]}
      - {column: analysis_price, headings: [Precio bonificación]}
      - {column: base_price, headings: [Precio base, Precio base operación, Precio base carátula]}
      - {column: advanced, headings: [Anticipo, Anticipada]}
      - {column: operation, headings: [Operación]}
      - {column: trade_type, headings: [Tipo operación]}
      - {column: spot, headings: [Disponible]}
      - {column: port, headings: [Puerto]}
      - {column: client, headings: [Cliente]}

  margin_currency_names:
    section: "4.1"
    description: What the house and its members call each currency.
    columns:
      code: {type: text}
      names: {type: list of text}
    rows:
      - {code: ARS, names: [Pesos, Peso, Pesos argentinos, $, AR$]}
      - {code: USD, names: [Dólares, Dólar, Dólar MEP, Dólar MtR, U$S, US$, U$D]}
    assumptions: [Every kind of dollar is converted at the one exchange rate that is given for USD.]

  margin_words:
    section: "4.2"
    description: The house's words for the choices in a table of contracts.
    columns:
      choice: {type: text}
      words: {type: list of text}
    rows:
      - {choice: soybean, words: [Soja, SOJ]}
      - {choice: sunflower, words: [Girasol]}
      - {choice: maize, words: [Maíz, MAI]}
      - {choice: wheat, words: [Trigo, TRI]}
      - {choice: sorghum, words: [Sorgo]}
      - {choice: barley, words: [Cebada]}
      - {choice: other, words: [Otro]}
      - {choice: ordinary, words: [Ordinaria, Normal]}
      - {choice: special_surplus, words: [Excedente especial]}
      - {choice: fully_advanced, words: [Anticipada totalmente, Anticipo total]}

parameters:
  margin_time_value_styles:
    section: "4.4"
    description: The option styles for which the manual does not settle whether time value counts.
    type: list of text
    values: [{value: [matba_rofex]}]
    assumptions:
      - >-
        The sum in step 7 of 4.5 has no term for an option's value, but step 1 adds up values, and
        4.4 likens the style to one that counts them. The figure that would settle it is missing
        from our copy. Unless the parameter file chooses, the margin leaves time value out and the
        other reading is shown beside it.
      - >-
        Time value is the premium, or else the model's value today, less the intrinsic value, and is
        never negative. It is a debit for the seller and a credit for the buyer.

  margin_delivery_rule:
    section: "4.2"
    description: The rule that turns a table of contracts in delivery into each account's amount.
    type: text
    values: [{value: delivery_accounts}]

  margin_other_purposes:
    section: "4.1"
    description: The purposes in the house's margin report that are not the margin of chapter 4.
    type: list of text
    values: [{value: [Cauciones $, Cauciones U$S, Supletorias, Margen SPOT TV]}]
    assumptions:
      - >-
        These are the purposes that public sources name, for secured loans, leverage and spot
        trades. None names that of futures and options, so any other purpose may be it.

  margin_currency:
    section: "4.1"
    description: The currency in which margin is required.
    type: text
    values: [{value: ARS}]

  margin_horizon:
    section: "4.3"
    description: How far ahead options are valued in the scenarios.
    type: integer
    unit: days
    minimum: 0
    values: [{value: 1}]
    assumptions: ["The next day is the next calendar day, on a Friday too."]

  margin_year:
    section: "4.3"
    description: The year in which time to expiry is measured.
    type: integer
    unit: days
    above: 0
    values: [{value: 365}]
    assumptions: ["Time is actual days over 365, and interest compounds continuously."]

  margin_base_volatility:
    section: "4.4"
    description: The volatility of an option's value today, and of its delta.
    choices: [low, mid, high]
    values: [{value: mid}]
    assumptions: [The mean volatility stands for the market's.]

  credit_correlation_gate:
    section: "4.4"
    description: Two products earn a credit only if their correlation is above this.
    unit: percent
    values: [{value: 75}]
    assumptions: [A credit that the parameter file lists without a correlation has passed the gate.]

  margin_cancel_order:
    section: "4.5"
    description: The months from which bought and sold deltas start to cancel, in step 3 b).
    choices: [farthest_first, nearest_first]
    values: [{value: farthest_first}]

  margin_option_decimals:
    section: "4.5"
    description: The precision of one option's result in a scenario, in its own currency.
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    values: [{value: 4}]
    assumptions: [The manual states no rounding. Halves round away from zero.]

  margin_delta_decimals:
    section: "4.5"
    description: The precision of a contract's delta, a limit, and a count of spreads.
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    values: [{value: 6}]
    assumptions: [The manual states no rounding. A count of spreads at a ratio is rounded down.]

  margin_money_decimals:
    section: "4.5"
    description: The precision of each component of a product's margin, and of each credit.
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    values: [{value: 2}]
    assumptions: [The manual states no rounding. Totals are exact sums of the rounded components.]
