"""Offers and regulated prices in CSV and XLSX, as people and Czech Excel save them."""
