"""Real replies held against the spec, and the patch that makes the spec fit them."""
