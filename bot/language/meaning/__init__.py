"""What the writer asks or wants."""
