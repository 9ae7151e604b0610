"""Sequences: their exact values, their recurrences and their Binet forms."""
