"""Results to Czech messages, buttons and charts. Views format; they never price."""
