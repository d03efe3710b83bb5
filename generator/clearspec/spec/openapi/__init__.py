"""OpenAPI documents, with our extensions, to the model of an API."""
