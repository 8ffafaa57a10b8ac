"""What is possible but more likely a slip of the hand. The operator can insist on it."""

OVERRIDE = "If it is right, add --allow-outliers"
