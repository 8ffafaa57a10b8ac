"""Money, suppliers and the dates of a contract."""
