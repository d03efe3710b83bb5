"""What a rulebook drives. Only ``margin`` needs numpy, so nothing is imported here."""
