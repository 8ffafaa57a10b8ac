"""The live catalogue, publishing and the sync."""
