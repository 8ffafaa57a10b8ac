"""What is on the market, and where each area lies."""

from tariffs.loading import CatalogueError, load_directory, load_shipped

__all__ = ["CatalogueError", "load_directory", "load_shipped"]
