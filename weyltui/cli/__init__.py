"""The command line. Its subcommands, options and columns are public; these modules are not."""
