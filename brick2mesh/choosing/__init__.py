"""Choose what the user left open: the bricks, their values, and the options for each format."""
