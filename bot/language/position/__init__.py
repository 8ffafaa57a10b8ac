"""What has happened between the writer and their supplier, and when."""
