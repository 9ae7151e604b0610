"""From the bytes of a PDF to what is printed on each page, in the order in which it is drawn."""
