"""The claim language: syntax tree, parser and printers. It knows no mathematics."""
