"""Logins, tokens and secrets."""
