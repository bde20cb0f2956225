"""One module per subcommand, each with `run(words) -> exit status`."""
