"""One module for each format. They read findings and compute no mathematics."""
