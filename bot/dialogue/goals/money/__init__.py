"""What the customer pays now, and what they could."""
