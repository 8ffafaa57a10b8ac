"""Exact parsers. They find values in a message and have no opinion on what each is for."""
