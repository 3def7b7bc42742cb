"""The command line: one module per command, and the options and terminal output that they share."""
