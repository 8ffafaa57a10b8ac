"""A customer's own papers: bills, letters, schedules of deposits and screenshots."""
