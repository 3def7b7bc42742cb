"""Every bound on a request. Each is checked before the work that it bounds.

docs/performance.md lists them, and a test keeps that list true.
"""

# Text
SPEC_BYTES = 100_000
TEXT_LENGTH = 20_000
NESTING = 50
NAME_LENGTH = 40
DEGREE = 256
DIGITS = 100
MAGNITUDE = 1_000_000_000
VALUE_DIGITS = 20
SUMMANDS = 26

# Multiplying out and factoring
EXPANDED_TERMS = 1_024
EXPANSION_STEPS = 100_000
FACTORED_VARIABLES = 10
FACTORED_DEGREE = 32

# The tree
STATES = 70_000
DRAWN_TERMS = 20_000
TREE_ROWS = 200_000
LISTED_FACTORS = 12

# Bricks
BRICKS = 2_000_000
KIT_BRICKS = 2_000
SPLIT_BRICKS = 20_000
PICTURE_BRICKS = 20_000
STEPS_BRICKS = 2_000
ANIMATION_BRICKS = 1_000
THREEMF_BRICKS = 1_000_000
MESH_BRICKS = 17_000_000

# Past these the result changes, and nothing is refused.
NAMED_BRICKS = 10_000
CONTACT_BRICKS = 5_000
