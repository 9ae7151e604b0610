"""Signs, growth, limits and infinite series."""
