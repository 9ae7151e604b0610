"""Archives, which are read in memory, and the manuscript in them."""
