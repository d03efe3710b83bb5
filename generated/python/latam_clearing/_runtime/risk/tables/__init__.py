"""Tables as people save them: finding the header, and what each column holds."""
