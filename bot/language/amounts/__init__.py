"""Numbers, dates and periods, and the yearly consumption that they make."""
