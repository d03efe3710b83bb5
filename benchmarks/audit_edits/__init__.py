"""Random edits of the manuals and the specs, each with what an audit must then find."""
