"""Where each distribution area lies: by name, postcode, coordinates or EIC."""
