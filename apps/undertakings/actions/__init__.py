"""One module for each group of undertakings."""
