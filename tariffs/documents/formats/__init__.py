"""From a file of any format to its text, laid out as on the page."""
