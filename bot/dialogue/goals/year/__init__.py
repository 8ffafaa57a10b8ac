"""The household through its year: signing, readings, the next bill, heating and the market."""
