"""Clearing-house manuals as specs, rendered to typed clients, mocks and docs."""
