"""Loops that the running bot starts to keep its prices current."""
