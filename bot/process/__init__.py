"""The running program: its settings, logs, health and errors."""
