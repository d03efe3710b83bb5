"""A stand-in server for every API of a package, driven by the model alone."""
