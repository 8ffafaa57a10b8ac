"""A file that was not read, a photo of a meter, and a price list that a customer sent."""

from collections.abc import Iterator

from bot.records import Enquiry, SentList
from bot.records.commands import Ask, Deny, Option, Origin, Tell
from bot.views import options, words
from bot.views.answers import Answer
from bot.views.czech import NBSP, counted, day, escape, halers
from pricing import Band
from pricing.money import ZERO
from tariffs.documents import MAX_BYTES, MAX_PAGES, MAX_PIXELS, UnreadableReason

OLD_LIST_DAYS = 120
# Files that were read, but that give nothing to compute with.
INDEXED, METER = "indexed", "meter"
_SEND_PDF = "Pošlete vyúčtování za plyn jako PDF nebo fotku"
_PASTE = "Zkopírujte sem text dokladu"
_SEND_AGAIN = "Pošlete ho prosím ještě jednou"
# Why a file was not read, and what will work instead.
REFUSALS: dict[str, tuple[str, str]] = {
    INDEXED: (
        "Cena v tomto ceníku se řídí burzou, takže roční platbu spočítat nejde.",
        "Pošlete ceník s pevnou cenou",
    ),
    METER: ("Stav z fotky plynoměru neopisuji.", "Napište mi ho číslicemi"),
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
A_METER = "Vidím plynoměr. Z fotky bych se mohl v číslici splést, proto stav raději opište."
_WHERE = options.topic("Kde to najdu?", "where_on_bill")


def unreadable(reason: str, file_format: str, *, knows_use: bool) -> Answer:
    why, instead = REFUSALS[reason]
    if file_format and reason == UnreadableReason.UNSUPPORTED:
        why = f"Soubory {escape(file_format)} číst neumím."
    typing = (
        "údaje napište" if knows_use else f"napište roční spotřebu a obec, třeba {words.EXAMPLE}"
    )
    meter = "Je-li to plynoměr, opište mi jeho stav, třeba <i>stav 12 450</i>."
    return Answer(
        f"{why} {instead}, nebo {typing}.",
        [meter if file_format == "picture" else None],
        options=[_WHERE, options.SUPPORT],
    )


def left_unread(reason: str, count: int) -> str:
    """The warning that some files of an album could not be read."""
    why, instead = REFUSALS[reason]
    again = f" {instead}." if reason in (UnreadableReason.NOT_DOWNLOADED, METER) else ""
    return f"⚠️ {counted(count, 'soubor', 'soubory', 'souborů')} z alba jsem nepřečetl. {why}{again}"


def confirm_list(sent: SentList, band: Band) -> Answer:
    proven = sent.model_copy(update={"proven": True, "top_proven": True})
    yes = (
        Tell(fact="offered_list", value=proven, origin=Origin.PRICE_LIST),
        Ask(goal="offer_good"),
    )
    no = (Deny(fact="offered_list"), Ask(goal="offer_good"))
    return Answer(
        "Součty v ceníku mi jeho čísla nepotvrdily. Pro vaše pásmo čtu cenu dodavatele "
        f"{halers(band.price or ZERO)}{NBSP}Kč/MWh a stálý plat "
        f"{halers(band.fee or ZERO)}{NBSP}Kč měsíčně, bez DPH. <b>Souhlasí to?</b>",
        options=[
            Option(label="Ano, souhlasí", commands=yes, means="yes", consent=True),
            Option(label="Ne", commands=no, means="no"),
        ],
        shows=["offered_list"],
    )


def list_warnings(sent: SentList, asked: Enquiry) -> Iterator[str]:
    if sent.valid_from and (asked.on - sent.valid_from).days > OLD_LIST_DAYS:
        yield f"⚠️ <b>Ceník je z {day(sent.valid_from)} a nemusí už platit.</b>"
    if sent.area and sent.area is not asked.household.area:
        yield f"⚠️ Ceník je pro jiné území ({words.AREAS[sent.area]}), u vás nemusí platit."
