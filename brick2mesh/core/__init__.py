"""The mathematics: exact, with no floats and no input or output."""
