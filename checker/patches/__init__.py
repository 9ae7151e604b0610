"""Puts corrections into the source of a manuscript, in its own notation, and gives them as a patch."""
