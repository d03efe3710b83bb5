"""Findings to the patch that mends them."""
