"""One edition of a manual against the specs."""
