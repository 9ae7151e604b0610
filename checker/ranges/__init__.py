"""Sets of integer points, and how to cut them into cases."""
