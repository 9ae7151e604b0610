"""Rebuilds the prose and the formulas of a PDF that TeX made, from its glyphs and their positions."""
