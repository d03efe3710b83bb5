"""The typed model to files, one module per output."""
