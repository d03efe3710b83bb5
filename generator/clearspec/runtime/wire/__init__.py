"""Values to bytes and back: requests, replies, styles, dates and exact JSON."""
