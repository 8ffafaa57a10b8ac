"""The home, and who lives in it."""
