"""The support desk: customers' tickets, and what agents do with them."""
