"""Random edits of the manuals, each with what an audit must then find."""
