"""The library behind every generated package. It is copied whole, so imports stay relative."""
