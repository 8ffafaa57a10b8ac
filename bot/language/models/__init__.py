"""The learned models: what each value is for, and what each sentence wants and tells."""
