"""A call from its arguments to its rows: settings, retries, paging and the drivers."""
