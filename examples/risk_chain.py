"""From an account to the requirement of each client account in its node's latest snapshot.

    python examples/risk_chain.py                          # against a mock in this process
    python examples/risk_chain.py http://127.0.0.1:8080    # against `clearing mock`

Credentials come from the BYMA_* variables. Without any, it sends the mock's token.
"""

import argparse
import os
import sys

from latam_clearing import byma_risk, errors
from latam_clearing.byma_risk.models import GroupingResult
from latam_clearing.mock import Mock


def follow(client: byma_risk.Client, account: str) -> None:
    link = next(iter(client.account_links(account_id=[account])), None)
    if link is None:
        sys.exit(f"account {account} has no risk node")
    node = link.risk_node.risk_node_id
    print(f"Account {account} belongs to risk node {node} ({link.risk_node.name})")

    calculations = list(client.historical_calculations(risk_node_id=node))
    if not calculations:
        sys.exit(f"risk node {node} has no snapshots")
    latest = max(calculations, key=lambda calculation: calculation.timestamp)
    ids = {"risk_node_id": node, "calculation_id": latest.calculation_id}
    print(f"Its latest snapshot is {latest.calculation_id}, of {latest.business_date}")

    for channel in client.calculation_snapshot(**ids):
        totals = channel.balance_calculation_result_entry
        print(
            f"{channel.channel_name}: risk {totals.portfolio_risk:,f}, balance {totals.balance:,f}"
        )

    # The grouping calculator's result is the one that splits the figures by account.
    details = [row.result_detail for row in client.calculation_details(**ids)]
    groupings = [detail for detail in details if isinstance(detail.base_details, GroupingResult)]
    for detail in groupings or details:
        print(f"Requirement per client account, from detail {detail.base_detail_id}:")
        for chunk in client.snapshot_account_requirements(
            **ids, base_detail_id=detail.base_detail_id
        ):
            for group in chunk.result_detail_chunk.grouping_chunk_attributes.grouping_results:
                figures = f"risk {group.portfolio_risk:,f}, value {group.portfolio_value:,f}"
                print(f"  account {group.id}: {figures} {group.currency_id}")


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description="Follow an account to its risk requirements.")
    parser.add_argument("url", nargs="?", help="a server's base URL; without it, a mock")
    parser.add_argument("--account", default="12", help="the account's id (default: 12)")
    given = parser.parse_args(arguments)
    signed_in = os.environ.get("BYMA_TOKEN") or os.environ.get("BYMA_CLIENT_ID")
    try:
        if given.url:
            client = byma_risk.Client(base_url=given.url, token=None if signed_in else "mock")
        else:
            client = Mock().client(byma_risk.Client)
        with client:
            follow(client, given.account)
    except errors.ClearingError as error:
        sys.exit(f"error: {error}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
