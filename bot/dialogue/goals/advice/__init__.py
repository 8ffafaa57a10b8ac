"""What to do about a contract: whether to leave it, by when, and the letter that does it."""
