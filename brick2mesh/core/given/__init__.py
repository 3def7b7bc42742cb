"""Build the box of an identity from the bricks that its other terms give."""
