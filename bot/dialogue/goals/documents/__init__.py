"""Bills, letters and price lists that a customer sent, and the check of a bill."""
