"""The command line. Only this package prints, exits or reads `sys.argv`."""
