"""The method `z3`."""
