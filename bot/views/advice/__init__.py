"""Advice in words: the verdict, the way out of a contract, and the letter that takes it."""
