"""A household's meter readings, and what they say of its year and of its next bill."""
