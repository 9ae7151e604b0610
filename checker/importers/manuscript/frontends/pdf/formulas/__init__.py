"""Rebuilds formulas from glyphs and rules.

TeX draws a page box by box: a numerator, its rule, then its denominator; an upper limit, its operator, then the lower
one. So each part of a formula is one stretch of the drawing order, and positions only have to say where it ends. That
holds even where two columns are printed over each other.
"""
