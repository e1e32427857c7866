"""Field trees, identity numbers and the folding of text."""
