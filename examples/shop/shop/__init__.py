"""Stock and prices for a corner shop."""
