"""OEIS entries in the internal format."""
