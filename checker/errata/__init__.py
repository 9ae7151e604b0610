"""Corrections for refuted claims: searched cheaply, then sent through the same provers."""
