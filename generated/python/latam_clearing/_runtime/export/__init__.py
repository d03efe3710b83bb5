"""Rows to files and data frames, with every digit. ``table.write_table`` is the plain way in."""
