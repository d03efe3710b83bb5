"""A Postman collection for each house, with an environment for each of its servers."""
