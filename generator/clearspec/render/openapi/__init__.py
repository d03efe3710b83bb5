"""Self-contained standard OpenAPI documents, for the generators of other languages."""
