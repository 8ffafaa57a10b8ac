"""What Telegram shows about the bot before a conversation begins. Plain text, not HTML."""

# In an empty chat, above the Start button. Telegram takes up to 512 characters.
DESCRIPTION = (
    "Najdu vaší domácnosti nejlevnější plyn z nabídek, které znám, a cenu rozepíšu na haléř. "
    "Stačí napsat roční spotřebu a obec, nebo poslat vyúčtování.\n\n"
    "Porovnám i vaši dnešní smlouvu, zkontroluji vyúčtování, připravím výpověď a pohlídám ceny. "
    "Jsem program, smlouvy nezprostředkovávám a telefon po vás nechci.\n\n"
    "Cítíte plyn? Jděte ven a odtud volejte 1239."
)
# On the bot's profile and in shared links. Telegram takes up to 120 characters.
SHORT_DESCRIPTION = (
    "Najdu nejlevnější plyn pro vaši domácnost, zkontroluji vyúčtování a poradím se smlouvou."
)
