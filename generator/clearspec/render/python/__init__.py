"""The generated Python distribution."""
