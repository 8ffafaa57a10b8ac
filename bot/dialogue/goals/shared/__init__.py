"""What goals in several folders work out alike. No goal is declared here."""
