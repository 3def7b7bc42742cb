"""The jobs that the command line and the Python API share: plan, try fixes, write and verify."""
