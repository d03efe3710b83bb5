"""The command of a generated package, one module per subcommand."""
