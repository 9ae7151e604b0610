"""From printed lines to paragraphs, displays, headings and tables."""
