"""How many days each kind of record is kept. The privacy notice quotes these."""

# Longer than the day for which Telegram repeats an update, shorter than the idle week after
# which it starts its ids anew.
UPDATE_IDS = 2
UNDELIVERED = 7
CLOSED_TICKETS = 90
QUOTES = 365
AUDIT = 365
COUNTS = 365
# From the last message, unless the customer watches prices.
CUSTOMERS = 365
SAMPLES = 365
