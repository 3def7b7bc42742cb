"""From a model to bytes: a module per format, one table, and one way to the disk."""
