"""The wording of the goals in `bot.dialogue.goals.year`."""
