"""A file that was not read, a photo of a meter, and a price list that a customer sent."""

from collections.abc import Sequence
from decimal import Decimal

from bot.chat.messages import Action, Message, button, rows
from bot.records import Enquiry, Question, SentList
from bot.views import words
from bot.views.breakdown import breakdown
from bot.views.czech import NBSP, counted, crowns, day, escape, halers, number
from bot.views.quotes import basis, caveats, closing, paragraphs, warnings
from pricing import Band, Quote, Ranking
from pricing.money import ZERO
from tariffs.documents import MAX_BYTES, MAX_PAGES, MAX_PIXELS, UnreadableReason

OLD_LIST_DAYS = 120
_SEND_PDF = "Pošlete vyúčtování za plyn jako PDF nebo fotku"
_PASTE = "Zkopírujte sem text dokladu"
_SEND_AGAIN = "Pošlete ho prosím ještě jednou"
# Why a file was not read, and what will work instead.
_REFUSALS = {
    UnreadableReason.EMPTY: ("Soubor je prázdný.", _SEND_PDF),
    UnreadableReason.TOO_LARGE: (
        f"Soubor je moc velký, přečtu nejvýš {MAX_BYTES >> 20}{NBSP}MB.",
        "Pošlete snímek stránky s cenami",
    ),
    UnreadableReason.TOO_MANY_PIXELS: (
        f"Obrázek má moc velké rozlišení, přečtu nejvýš {MAX_PIXELS // 10**6}{NBSP}Mpx.",
        "Pošlete ho jako fotku, ne jako soubor",
    ),
    UnreadableReason.TOO_MUCH_TEXT: ("V souboru je moc textu.", "Pošlete jen stránky s cenami"),
    UnreadableReason.TOO_MUCH_MEMORY: (
        "Soubor je moc složitý, na jeho otevření mi nestačí paměť.",
        "Pošlete snímek stránky s cenami",
    ),
    UnreadableReason.TOO_MANY_PAGES: (
        f"Soubor je moc dlouhý, přečtu nejvýš {MAX_PAGES} stran.",
        "Pošlete jen stránky se spotřebou a cenami",
    ),
    UnreadableReason.PASSWORD: (
        "PDF je chráněné heslem, takže ho neotevřu. Heslo mi neposílejte.",
        "Otevřete si ho a pošlete snímky obrazovky se spotřebou a cenami",
    ),
    UnreadableReason.DAMAGED: (
        "Soubor je poškozený a nejde otevřít.",
        "Stáhněte ho od dodavatele znovu",
    ),
    UnreadableReason.NOT_DOWNLOADED: ("Soubor se mi nepodařilo stáhnout.", _SEND_AGAIN),
    UnreadableReason.UNSUPPORTED: ("Takový soubor přečíst neumím.", _SEND_PDF),
    UnreadableReason.NO_OCR: ("Fotky a skeny tady číst neumím.", "Pošlete PDF od dodavatele"),
    UnreadableReason.NO_READER: ("Soubory teď otevřít nedokážu.", _PASTE),
    UnreadableReason.TOO_SLOW: (
        "Tento soubor se mi nepodařilo přečíst včas.",
        "Pošlete jen stránku s cenami",
    ),
    UnreadableReason.ELECTRICITY: ("Tohle je doklad za elektřinu, já umím jen plyn.", _SEND_PDF),
    UnreadableReason.NOT_GAS_DOCUMENT: ("Vyúčtování ani ceník plynu v tom nevidím.", _SEND_PDF),
    UnreadableReason.TERMS: (
        "Tohle jsou obchodní podmínky a ceny v nich nejsou.",
        "Pošlete vyúčtování či ceník",
    ),
    UnreadableReason.NO_TABLE: (
        "Vypadá to na ceník, ale ceny z něj spolehlivě nepřečtu.",
        "Pošlete celý ceník jako PDF",
    ),
    UnreadableReason.ILLEGIBLE: (
        "Vypadá to na ceník, ale číslice z obrázku spolehlivě nepřečtu.",
        "Pošlete ho jako PDF",
    ),
}
INDEXED = Message(
    "Cena v tomto ceníku se řídí burzou, takže roční platbu spočítat nejde.", rows(words.HELP)
)
LIST_NEEDS_HOUSEHOLD = "Ceník jsem přečetl. Spočítám ho pro vaši domácnost."


def why_unreadable(reason: UnreadableReason | None, file_format: str | None = None) -> str:
    if reason is None:
        return "Vypadá to na vyúčtování, ale potřebná čísla v něm nevidím."
    if file_format and reason is UnreadableReason.UNSUPPORTED:
        return f"Soubory {escape(file_format)} číst neumím."
    return _REFUSALS[reason][0]


def unreadable(reason: UnreadableReason, file_format: str | None = None) -> Message:
    return Message(
        f"{why_unreadable(reason, file_format)} {_REFUSALS[reason][1]}, "
        f"nebo napište roční spotřebu a obec, třeba {words.EXAMPLE}.",
        rows(button("Kde to najdu?", Action.EXPLAIN, "where_on_bill"), words.SUPPORT),
    )


def left_unread(reasons: Sequence[UnreadableReason]) -> str:
    """Of an album in which something else was read."""
    why, instead = _REFUSALS[reasons[0]]
    count = counted(len(reasons), "soubor", "soubory", "souborů")
    again = f" {instead}." if reasons[0] is UnreadableReason.NOT_DOWNLOADED else ""
    return f"⚠️ {count} z alba jsem nepřečetl. {why}{again}"


def meter(shows: Decimal | None) -> Message:
    seen = f" se stavem {number(shows)}{NBSP}m³" if shows else ", jeho stav ale nepřečtu"
    now = shows or Decimal(5200)
    return Message(
        f"Vidím plynoměr{seen}. Spotřebu spočítám ze dvou stavů; starší najdete na vyúčtování. "
        f"Napište mi oba, třeba <i>stav před rokem {number(now * 3 // 400 * 100)}, "
        f"dnes {number(now)}</i>.",
        rows(button("Spotřebu nevím", Action.ESTIMATE), words.HELP),
    )


def confirm_list(band: Band, key: str) -> Message:
    return Message(
        "Součty v ceníku mi jeho čísla nepotvrdily. Pro vaše pásmo čtu cenu dodavatele "
        f"{halers(band.price or ZERO)}{NBSP}Kč/MWh a stálý plat "
        f"{halers(band.fee or ZERO)}{NBSP}Kč měsíčně, bez DPH. <b>Souhlasí to?</b>",
        rows(
            button("Ano, souhlasí", Action.SENT_LIST, key),
            button("Ne", Action.ASK, Question.SENT_LIST),
        ),
    )


LIST_DROPPED = Message(
    "Pak ten ceník raději počítat nebudu. Zkuste poslat původní PDF, nebo napište podpoře.",
    rows(words.SUPPORT),
)


def list_priced(
    enquiry: Enquiry, sent: SentList, quote: Quote, ranking: Ranking, reference: str
) -> str:
    best = ranking.best
    gap = quote.total - best.total
    verdict = (
        f"Mezi {len(ranking) + 1} nabídkami by byl na {ranking.place_of(quote.total)}. místě, "
        f"o {crowns(gap)} dražší než"
        if gap >= 1
        else "Byl by nejlevnější. Z nabídek, které znám, je nejlepší"
    )
    notes = ["Počítám, že se ceny rok nezmění. Fixaci a pokuty si ověřte ve smlouvě."]
    old, title = [], "Nabízený tarif" if sent.offered else "Podle poslaného ceníku"
    if sent.valid_from and (enquiry.on - sent.valid_from).days > OLD_LIST_DAYS:
        old.append(f"⚠️ <b>Ceník je z {day(sent.valid_from)} a nemusí už platit.</b>")
    if sent.area and sent.area is not quote.household.area:
        notes.append(f"⚠️ Ceník je pro jiné území ({words.AREAS[sent.area]}), u vás nemusí platit.")
    return paragraphs(
        [*old, *warnings(ranking.notes, best, ranking)],
        [
            f"<b>{title}: {crowns(quote.total)} ročně</b> s DPH, "
            f"asi {crowns(quote.monthly)} měsíčně",
            f"{verdict} {words.name(best.offer)} ({crowns(best.total)}).",
        ],
        [*basis(enquiry, quote), breakdown(quote), *notes],
        [*caveats(quote), closing(reference)],
    )
