"""A customer's own papers in words: what was read from them, and what their check found."""
