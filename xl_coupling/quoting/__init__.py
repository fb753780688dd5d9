"""Parts and prices. The catalogues have no prices: all come from the user."""
