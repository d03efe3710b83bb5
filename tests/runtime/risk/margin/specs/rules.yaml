# A made-up house, with all that the margin engine reads.
rulebook: house
provides:
  margin: {sections: ["1"], description: Margin by scenarios.}
tables:
  margin_scenarios:
    <<: &about {section: "1", description: For tests.}
    columns:
      number: {type: integer, unit: ordinal}
      price_move: {unit: percent}
      volatility: {choices: [low, mid, high]}
      weight: {unit: percent}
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
  margin_groups:
    <<: *about
    columns: {name: {type: text}, components: {type: list of text}}
    rows:
      - {name: Financiero, components: [scenario, spread, credit, additional]}
      - {name: Agro, components: [scenario, spread, credit, additional]}
      - {name: Monedas, components: [scenario, spread, time, credit, additional]}
      - {name: Entrega, components: [given]}
      - {name: PAF, components: [given]}
  margin_option_styles:
    <<: *about
    columns: {name: {type: text}, counts_option_value: {type: boolean}}
    rows:
      - {name: matba_rofex, counts_option_value: false}
      - {name: equity, counts_option_value: true}
  margin_headings:
    <<: *about
    columns: {column: {type: text}, headings: {type: list of text}}
    rows:
      - {column: netting_account, headings: [NettingAccountCode]}
      - {column: purpose, headings: [Reference]}
      - {column: list, headings: [Accounts, SubAccounts, References]}
      - {column: other, headings: [ProductGroup, ProductGroupCurrency]}
      - {column: tonnes, headings: [Toneladas]}
  margin_currency_names:
    <<: *about
    columns: {code: {type: text}, names: {type: list of text}}
    rows: [{code: ARS, names: [Pesos, $]}, {code: USD, names: [Dólares, U$S, US$]}]
parameters:
  margin_currency: {<<: *about, type: text, values: [{value: ARS}]}
  margin_horizon: {<<: *about, type: integer, unit: days, values: [{value: 1}]}
  margin_year: {<<: *about, type: integer, unit: days, values: [{value: 365}]}
  margin_base_volatility: {<<: *about, type: text, values: [{value: mid}]}
  credit_correlation_gate: {<<: *about, unit: percent, values: [{value: 75}]}
  margin_cancel_order: {<<: *about, type: text, values: [{value: farthest_first}]}
  margin_option_decimals: {<<: *about, type: integer, unit: places, values: [{value: 4}]}
  margin_delta_decimals: {<<: *about, type: integer, unit: places, values: [{value: 6}]}
  margin_money_decimals: {<<: *about, type: integer, unit: places, values: [{value: 2}]}
  margin_time_value_styles: {<<: *about, type: list of text, values: [{value: [matba_rofex]}]}
  margin_other_purposes: {<<: *about, type: list of text, values: [{value: [Loans $]}]}
  margin_delivery_rule: {<<: *about, type: text, values: [{value: deliveries}]}
records:
  Contract:
    description: Goods to deliver.
    fields:
      account: {type: text}
      currency: {choices: [ARS, USD]}
      tonnes: {unit: tonnes}
      urgent: {type: boolean, default: false}
  Amount:
    description: What a contract adds.
    fields: {account: {type: text}, group: {type: text}, currency: {type: text}, amount: {unit: money}}
rules:
  deliveries:
    section: "1"
    summary: A third for each tonne.
    inputs: {contracts: {type: list of Contract}}
    requires: [{that: all(c.tonnes > 0 for c in contracts), message: nothing is delivered}]
    expects: [{that: not any(c.urgent for c in contracts), message: haste is not charged}]
    result: >-
      [Amount(account=c.account, group="Entrega", currency=c.currency, amount=-c.tonnes / 3)
      for c in contracts]
    examples: [{name: none, inputs: {contracts: []}, result: []}]
