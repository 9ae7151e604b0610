"""From a document to a claim file. What is unreadable, ambiguous or not a claim is skipped with a reason."""
