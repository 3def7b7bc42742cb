"""The mathematics, in exact arithmetic. It has no notation, input or output."""
