"""Towns, postcodes, codes and distributors, and the area that they agree on."""
