"""The command line: a module per command, over shared options and terminal output."""
