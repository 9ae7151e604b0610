"""Every size limit in one place. `docs/limits.md` lists them for users."""

import sys

FILE_BYTES = 20_000_000
YAML_DEPTH = 40
YAML_NODES = 1_000_000
FORMULA_CHARACTERS = 100_000
NESTING = 100
INDEX = 1_000_000
EXPONENT = 100_000
NUMBER_BITS = 4_000_000
SUM_TERMS = 200_000
STORED_TERMS = 100_000
STORED_BITS = 800_000_000
ORDER = 600
FIELD_DEGREE = 64
POLYNOMIAL_TERMS = 200_000
BINET_TERMS = 5_000
BOX_POINTS = 200_000
CASES = 600
SINGLE_POINTS = 20_000
PRECISION_BITS = 1 << 17

# Python's default would stop the walks over a tree before NESTING does.
sys.setrecursionlimit(max(sys.getrecursionlimit(), 50 * NESTING))
