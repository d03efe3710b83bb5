"""Rulebook files to the model in ``clearspec.runtime.risk.model``."""

from clearspec.spec.rulebook.loader import load_rulebooks

__all__ = ["load_rulebooks"]
