"""The words that `bot.language.emergency` builds its rules from."""
