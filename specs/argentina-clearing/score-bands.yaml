# 3.10: the bands and thresholds of the rules in scores.yaml.
rulebook: argentina-clearing

parameters:
  api_usage_high_below:
    section: "3.10.1"
    description: Risk is high below this share of needs met through the API.
    unit: percent
    values:
      - {value: 33}
  api_usage_medium_up_to:
    section: "3.10.1"
    description: Risk is medium up to this share, and low above it.
    unit: percent
    values:
      - {value: 66}
  bureau_high_up_to:
    section: "3.10.2"
    description: Risk is high up to this Nosis score.
    unit: points
    values:
      - {value: 200}
  bureau_medium_up_to:
    section: "3.10.2"
    description: Risk is medium up to this Nosis score, and low above it.
    unit: points
    values:
      - {value: 500}
  equity_own_rate:
    section: "3.10.2"
    description: Theoretical equity per peso of the member's own margin.
    unit: percent
    values:
      - {value: 100}
  equity_client_rate:
    section: "3.10.2"
    description: Theoretical equity per peso of clients' margin.
    unit: percent
    values:
      - {value: 8}
  equity_fund_and_cel_rate:
    section: "3.10.2"
    description: Theoretical equity per peso of mutual funds' and CEL accounts' margin.
    unit: percent
    values:
      - {value: 4}
  equity_medium_up_to:
    section: "3.10.2"
    description: Risk is medium while equity exceeds the theoretical one by up to this.
    unit: percent
    values:
      - {value: 150}
  equity_fall_limit:
    section: "3.10.2"
    description: The change in equity below which it is flagged.
    unit: percent
    values:
      - {value: -30}
  equity_rise_limit:
    section: "3.10.2"
    description: The change in equity above which it is flagged.
    unit: percent
    values:
      - {value: 150}
  roe_fall_limit:
    section: "3.10.2"
    description: The change in return on equity below which it is flagged.
    unit: percent
    values:
      - {value: -70}
  roe_rise_limit:
    section: "3.10.2"
    description: The change in return on equity above which it is flagged.
    unit: percent
    values:
      - {value: 200}
  client_loss_limit:
    section: "3.10.2"
    description: Clients' losses over equity, above which they are flagged.
    unit: percent
    values:
      - {value: 100}
  own_loss_limit:
    section: "3.10.2"
    description: Own losses over equity, above which they are flagged.
    unit: percent
    values:
      - {value: 20}
  own_loss_liquidity_limit:
    section: "3.10.2"
    description: Own losses over current assets, above which they are flagged.
    unit: percent
    values:
      - {value: 40}
  client_leverage_high_up_to:
    section: "3.10.2"
    description: Risk is high up to this ratio of equity over clients' margin.
    unit: percent
    values:
      - {value: 8}
  client_leverage_medium_up_to:
    section: "3.10.2"
    description: Risk is medium up to this ratio, and low above it.
    unit: percent
    values:
      - {value: 12}
  own_leverage_high_up_to:
    section: "3.10.2"
    description: Risk is high up to this ratio of equity over own margin and initial contribution.
    unit: percent
    values:
      - {value: 100}
  own_leverage_medium_up_to:
    section: "3.10.2"
    description: Risk is medium up to this ratio, and low above it.
    unit: percent
    values:
      - {value: 150}
  collateral_leverage_high_up_to:
    section: "3.10.2"
    description: Risk is high up to this ratio of equity over own collateral.
    unit: percent
    values:
      - {value: 100}
  collateral_leverage_medium_up_to:
    section: "3.10.2"
    description: Risk is medium up to this ratio, and low above it.
    unit: percent
    values:
      - {value: 150}
  working_capital_high_up_to:
    section: "3.10.2"
    description: Risk is high up to this ratio of current assets over current liabilities.
    unit: percent
    values:
      - {value: 100}
  working_capital_medium_up_to:
    section: "3.10.2"
    description: Risk is medium up to this ratio, and low above it.
    unit: percent
    values:
      - {value: 140}

tables:
  api_needs:
    section: "3.10.1"
    description: What a member is expected to do through the back-office API.
    columns:
      need: {type: text}
      profile: {choices: [basic, medium, advanced], description: The lowest profile that has it.}
      methods: {type: list of text, description: Named by the manual; no paths are given.}
    rows:
      - need: trades and portfolios
        profile: basic
        methods: [PositionReport, Position Maintenance, Trade Capture Report]
      - {need: reference prices, profile: basic, methods: [Market Data]}
      - need: required margin
        profile: basic
        methods: [DeliveryMarginRequirementReport, MarginRequirementReport]
      - {need: collateral and its movements, profile: basic, methods: [MT506, MT536]}
      - {need: contract terms, profile: basic, methods: [SecurityList]}
      - {need: account balances, profile: medium, methods: [MT940, AccountBalance]}
      - {need: accepted assets and haircuts, profile: medium, methods: [CollateralList]}
      - {need: closing times, profile: medium, methods: [ClosingProcesses]}
      - {need: fees and invoices, profile: medium, methods: [AccruedFeed, Invoices]}
      - need: payments and collateral instructions
        profile: advanced
        methods: [BalanceTransfer, NewCollateralReport, CollateralAssignment]
      - {need: client accounts, profile: advanced, methods: [AccountRegistration, AccountUpdate]}
