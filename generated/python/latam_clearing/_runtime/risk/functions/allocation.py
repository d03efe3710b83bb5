"""Ways to split an amount so that the parts add up to it."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction


def absorb(amount: Decimal, capacities: Sequence[Decimal]) -> Sequence[Decimal]:
    """What each capacity takes of the amount, when each is used up before the next."""
    taken = []
    for capacity in capacities:
        taken.append(min(amount, capacity))
        amount -= taken[-1]
    return taken


def pro_rata(amount: Decimal, weights: Sequence[Decimal], step: Decimal) -> Sequence[Decimal]:
    """Shares in whole steps; spare steps go to the largest remainders, the earliest on a tie."""
    if step <= 0 or amount < 0 or any(weight < 0 for weight in weights):
        raise ValueError("a pro rata split needs a step above zero, and nothing negative")
    if amount % step:
        raise ValueError(f"{amount:f} cannot be split into whole steps of {step:f}")
    if not amount:
        return [Decimal(0) for _ in weights]
    total = sum(map(Fraction, weights))
    if not total:
        raise ValueError(f"there is nobody to split {amount:f} among")
    steps = int(amount / step)
    # Fractions, so that equal remainders are seen as equal.
    exact = [divmod(steps * Fraction(weight) / total, 1) for weight in weights]
    shares = [whole for whole, _ in exact]
    by_remainder = sorted(range(len(exact)), key=lambda index: -exact[index][1])
    for index in by_remainder[: steps - sum(shares)]:
        shares[index] += 1
    return [share * step for share in shares]
