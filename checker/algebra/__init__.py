"""Exact numbers: rationals, algebraic numbers, and rational functions of parameters.

All of them support `+`, `-`, `*` and `==`. Division and powers go through `values.divide` and `values.power`,
because Python's own `/` would turn two integers into a float.
"""
