"""What to do and by when, and the letter that does it."""
