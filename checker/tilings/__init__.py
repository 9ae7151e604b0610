"""From a family of polygons and a set of tiles to the sequences that count their tilings."""
