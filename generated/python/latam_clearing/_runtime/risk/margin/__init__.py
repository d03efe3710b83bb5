"""Portfolio margin by scenarios. The figures come from a rulebook and a parameter file."""
