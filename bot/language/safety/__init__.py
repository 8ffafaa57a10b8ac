"""Whether a message tells of a gas leak or carbon monoxide."""
