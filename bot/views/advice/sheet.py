"""The page that every letter is written on. Who the customer is stays blank and is never asked."""

from dataclasses import dataclass
from datetime import date

from bot.records.buttons import ask
from bot.views import words
from bot.views.czech import day, escape
from pricing import Supplier

ACT = "zákona č. 458/2000 Sb."
CONTRACT = "smlouvu o sdružených službách dodávky plynu"
HOW = (
    "Klepnutím dopis zkopírujete. Doplňte hranaté závorky (čísla, která neznáte, "
    "vynechte), podepište ho a pošlete doporučeně; "
    "doklad si schovejte."
)
WHERE = (
    "Číslo smlouvy i EIC jsou na vyúčtování. Uvádí-li smlouva adresu pro doručování, použijte ji."
)
HOW_TO_SEND = ask("Stačí e-mail?", "how_to_send")


@dataclass(frozen=True, slots=True)
class Letter:
    """A letter in plain text. `to` is None where the addressee is not known."""

    title: str
    body: str
    to: Supplier | None
    on: date

    @property
    def html(self) -> str:
        """The letter as a block that Telegram copies in one tap."""
        text = (
            f"Komu: {self._addressee}\n"
            "Od: [jméno a příjmení], [adresa]\n"
            "Číslo smlouvy: [číslo]\n"
            "Odběrné místo: [adresa], EIC [kód]\n\n"
            f"{self.title}\n\nDobrý den,\n{self.body}\n\nDne {day(self.on)}\n[podpis]"
        )
        return f"<pre>{escape(text)}</pre>"

    @property
    def _addressee(self) -> str:
        if self.to is None:
            return "[dodavatel], [sídlo]"
        number = f", IČO {self.to.company_id}" if self.to.company_id else ""
        return f"{words.shortened(self.to.name)}, {self.to.address or '[sídlo]'}{number}"
