"""Convert an exact layout to a model: coloured boxes as numpy arrays, in millimetres, Z up."""
