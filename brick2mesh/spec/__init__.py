"""From what users type or save to a `Request`: a polynomial and its options."""
