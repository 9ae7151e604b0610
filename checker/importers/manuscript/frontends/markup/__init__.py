"""XML and HTML as trees, and the mathematics in them as TeX."""
