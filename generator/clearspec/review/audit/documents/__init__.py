"""Files to lines: text, PDF and Word, without markup and page furniture."""
