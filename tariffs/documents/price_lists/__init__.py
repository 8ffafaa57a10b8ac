"""A supplier's price list: its table of bands, proven by the list's own sums."""
