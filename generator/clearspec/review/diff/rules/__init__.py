"""Every rule of ``clearspec diff``, each one small function. docs/diff.md lists them."""
