"""Manuscripts in LaTeX or Markdown."""
