"""Credits for opposite positions in related products."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

import numpy as np

from .charges import offset
from .exact import Indexes, Integers, add_at, share
from .method import Component, Method
from .parameters import Credit
from .products import ProductColumns


def passes_gate(credit: Credit, method: Method) -> bool:
    """A credit published without its correlation has passed the house's own gate."""
    return credit.correlation is None or credit.correlation > method.correlation_gate


def earned_credits(
    products: Mapping[str, ProductColumns], credits: Iterable[Credit]
) -> dict[str, Integers]:
    """What each product earns. A delta that one credit has used is gone for the next."""
    left = {name: product.net_delta.copy() for name, product in products.items()}
    earned: dict[str, Integers] = {}
    for credit in credits:
        if not all(name in products for name in credit.products):
            continue
        first, second = (products[name] for name in credit.products)
        _, in_first, in_second = np.intersect1d(
            first.holders, second.holders, assume_unique=True, return_indices=True
        )
        spreads = offset(left[first.name][in_first], left[second.name][in_second], credit.ratio)
        formed = spreads > 0
        legs = zip((first, second), (in_first, in_second), credit.ratio, strict=True)
        for product, columns, ratio in legs:
            at = columns[formed]
            net = product.net_delta[at]
            used = spreads[formed].astype(net.dtype) * ratio
            left[product.name][at] -= np.sign(net) * used
            amount = share(_creditable(product, at), used, np.abs(net), Fraction(credit.rate))
            so_far = earned.get(product.name, np.zeros(len(product.holders), np.int64))
            earned[product.name] = add_at(so_far, at, amount)
    return earned


def _creditable(product: ProductColumns, at: Indexes) -> Integers:
    """The scenario margin and time charge that the net delta accounts for.

    The rest of the loss comes from options' curvature and volatility, or from spreads between
    months, and no other product hedges those.
    """
    risk: Integers = np.minimum(
        -product.amounts[Component.SCENARIO][at], product.range_of_delta[at]
    )
    time = product.amounts.get(Component.TIME)
    return risk if time is None else risk - time[at]
