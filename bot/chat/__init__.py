"""What comes from a chat and what goes to it, whichever the transport."""
