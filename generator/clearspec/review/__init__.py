"""Tools that judge specs: lint, diff, audit and verify."""
