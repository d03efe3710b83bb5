"""Holds a manual against the specs: what one of them has and the other lacks."""
