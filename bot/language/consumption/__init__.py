"""The rules that turn amounts of gas into a year's consumption, or into a question."""
