"""The main job in English and Ukrainian: its questions, its buttons and a quote's summary."""

from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from importlib.resources import files

from pydantic import TypeAdapter

from bot.chat.messages import Button, Rows
from bot.language import Clue, DoubtfulPlace, Language, PlaceDoubt
from bot.records import Enquiry
from bot.records.commands import Unsure
from bot.views import pages, words
from bot.views.answers import Answer
from bot.views.czech import NBSP, escape
from pricing import Kind, Note, Quote
from pricing.whole_term import later_prices

SPOKEN = (Language.EN, Language.UK)
_LOCALES = {Language.EN: "en_GB", Language.UK: "uk"}


def spoken(language: str | None) -> Language | None:
    """The customer's language, if the main job is done in it and it is not Czech."""
    return next((each for each in SPOKEN if each == language), None)


@cache
def catalogue(language: Language) -> dict[str, str]:
    from babel.messages.pofile import read_po

    with files(__package__).joinpath("locale", f"{language}.po").open("rb") as source:
        return {str(each.id): str(each.string) for each in read_po(source) if each.id}


def in_czech(language: Language) -> str:
    return f"<i>{catalogue(language)['in Czech']}</i>"


def labelled(language: Language, buttons: Rows) -> Rows:
    said = catalogue(language)
    return tuple(tuple(Button(said.get(b.label, b.label), b.data) for b in row) for row in buttons)


def welcome(language: Language) -> Answer:
    """The welcome in their language and in Czech: many Czechs have Telegram in English."""
    said, czech = catalogue(language), pages.WELCOME
    estimate = pages.estimate(said["Spotřebu nevím"], language)
    verdict = f"{said['welcome']}\n\n{czech.verdict}"
    return replace(czech, verdict=verdict, options=(estimate, *czech.options), translated=True)


def question(language: Language, fact: str, doubt: Unsure | None) -> str | None:
    """A question in their language, or None for one that is no part of the main job."""
    key = f"doubt {doubt.fact}" if doubt else f"ask {fact}"
    if doubt and doubt.fact == "place" and doubt.why:
        place = TypeAdapter(DoubtfulPlace).validate_python(doubt.why)
        if place.doubt is PlaceDoubt.LOCAL_NETWORK:
            return None
        if place.doubt is PlaceDoubt.BORDER and Clue.POSTCODE not in place.settled_by:
            key = "doubt distributor"
    return catalogue(language).get(key)


def summary(
    language: Language, enquiry: Enquiry, year: Quote, notes: frozenset[Note], *, cheapest: bool
) -> str:
    from babel.dates import format_date
    from babel.numbers import format_decimal

    said, locale, offer = catalogue(language), _LOCALES[language], year.offer

    def crowns(amount: Decimal) -> str:
        return format_decimal(amount.quantize(Decimal(1), ROUND_HALF_UP), locale=locale)

    term = said["not fixed"]
    if offer.kind is Kind.FIXED and offer.fixed_until:
        term = said["fixed until"].format(day=format_date(offer.fixed_until, locale=locale))
    elif offer.kind is Kind.FIXED:
        term = said["fixed"].format(months=offer.term_months)
    used = enquiry.household.consumption
    amount = f"{format_decimal(used.amount, locale=locale)}{NBSP}{words.UNITS[used.unit]}"
    place = escape(enquiry.place or words.AREAS[enquiry.household.area])
    heading = said["cheapest" if cheapest else "this offer"]
    lines = (
        heading.format(total=crowns(year.total), monthly=crowns(year.monthly)),
        f"<b>{words.name(offer)}</b>",
        term,
        said["steps"] * bool(later_prices(offer, year.mwh, year.on)),
        said["household"].format(amount=amount, place=place),
        said["guess"] * enquiry.source.is_a_guess,
        said["guessed area"] * bool(enquiry.other_areas),
        said["outdated"] * bool(notes & {Note.OFFERS_STALE, Note.REGULATED_OUTDATED}),
        said["closing"],
    )
    return "\n".join(filter(None, lines))
