"""Finding, comparing and signing offers."""
