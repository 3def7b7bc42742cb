"""All that is chosen for the user: the bricks, their values, and what suits each format."""
