"""One edition of a manual against the one before."""
