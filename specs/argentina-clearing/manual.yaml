# The manual and its sections. The other files of this folder hold a chapter's rules each.
rulebook: argentina-clearing
title: Argentina Clearing risk rules
description: >-
  The calculations in the risk manual of Argentina Clearing y Registro, the central counterparty
  of Matba Rofex. They are transcribed from the manual, and their results have not been reconciled
  with the house's own.
manual: {title: Argentina Clearing's risk management manual}
utc_offset: -3

sections:
  "1": {title: Introduction, note: Nothing to compute.}
  "2": {title: Governance, note: Nothing to compute.}
  "3": {title: Risk monitoring}
  "3.1": {title: Trade acceptance, note: Nothing to compute.}
  "3.2": {title: Daily operating limit (LOP)}
  "3.3":
    title: Extended operating limit (LOA)
    note: The manual gives neither the categories' shares nor how a member gets its category.
  "3.4": {title: Intraday margin calls}
  "3.5": {title: "Intraday differences, results and premiums (DRP)"}
  "3.6": {title: Open position limits (LPA), note: The purpose of the limits; 3.7 computes them.}
  "3.7": {title: Setting the position limit, note: The limits are published apart and are inputs.}
  "3.8": {title: Excess over the position limit}
  "3.9": {title: Additional margin, note: The amounts are published apart and are inputs.}
  "3.10":
    title: Risk matrix
    note: Nothing to compute. The figure that combines the two scores is missing from our copy.
  "3.10.1":
    title: Operational score
    note: The compliance, audit, payment and trading-system variables have no scale in our copy.
  "3.10.2":
    title: Credit score
    note: The manual does not say how the flags make a level, or the levels a score.
  "4.1": {title: Margin per netting account}
  "4.2": {title: Scenario groups}
  "4.3": {title: Risk factors}
  "4.4":
    title: Risk parameters
    note: The option-style figure and the forward-price formula are missing from our copy.
  "4.5": {title: Margin components and their sequence}
  "4.6":
    title: Parameter review and model validation
    note: The weights of the interest-rate estimate are not given.
  "5.1": {title: Collateral eligibility, note: The manual sets no pass marks.}
  "5.2": {title: Collateral valuation}
  "5.3": {title: Collateral limits, note: Haircuts are published apart and are inputs.}
  "5.4": {title: Deposits and withdrawals, note: Nothing to compute.}
  "5.5": {title: Corporate events, note: Nothing to compute.}
  "5.6": {title: Segregation}
  "6": {title: Chain of responsibility, note: Nothing to compute.}
  "7.1": {title: Safeguard funds}
  "8.1": {title: Default committee, note: Nothing to compute.}
  "8.2": {title: Origin of a default, note: Nothing to compute; it is an input in 8.10.}
  "8.3": {title: Courses of action, note: Nothing to compute.}
  "8.4": {title: Closing out portfolios, note: Nothing to compute.}
  "8.5": {title: Porting clients, note: Nothing to compute.}
  "8.6": {title: Direct return of collateral, note: Nothing to compute.}
  "8.7": {title: Selling collateral, note: Nothing to compute.}
  "8.8": {title: Set-off, note: Nothing to compute; the remainder goes to 8.10.}
  "8.9": {title: Leaving during a default}
  "8.10": {title: Default waterfall}
  "9": {title: Recovery plan, note: Nothing to compute but 9.3.}
  "9.3": {title: Stress scenarios}
  "10": {title: Annexes, note: The heat map that gives a risk its level is missing from our copy.}
  "11": {title: Glossary, note: Nothing to compute.}
