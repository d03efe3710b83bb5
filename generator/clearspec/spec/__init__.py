"""Spec files to the typed model. Nothing outside this package reads YAML."""
