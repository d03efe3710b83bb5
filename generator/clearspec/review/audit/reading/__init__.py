"""Lines to what they mention: addresses, rows of tables and keys of examples."""
