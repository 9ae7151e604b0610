"""Tells what kind of file an input is."""
