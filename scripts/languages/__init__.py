"""The lexicons and counts of the built-in models other than German."""
