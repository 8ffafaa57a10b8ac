"""`plynobot tariffs export`: today's prices as a file to edit and import."""

from datetime import date
from itertools import count as numbers
from pathlib import Path
from typing import Annotated

import typer

from bot import wiring
from bot.cli.shell import current_market
from bot.cli.tariffs.terminal import say
from bot.prices.finding import current_lists
from bot.process.errors import OperatorError
from pricing import STANDARD_BOUNDS, Market, Offer, RegulatedPrices


def export(
    file: Annotated[
        Path | None,
        typer.Argument(help="A .csv, .xlsx or .toml file. Default: CSV on standard output."),
    ] = None,
    regulated: Annotated[
        bool, typer.Option("--regulated", help="The regulated prices instead of the offers.")
    ] = False,
    shortlist: Annotated[
        bool, typer.Option("--shortlist", help="Only the few offers worth checking, with links.")
    ] = False,
) -> None:
    """Write today's and the announced offers as a file that imports back with no change."""
    file = None if file == Path("-") else file
    suffix = file.suffix.lower() if file else ".csv"
    if suffix not in (".csv", ".xlsx", ".toml"):
        raise OperatorError("the file's name must end in .csv, .xlsx or .toml")
    if regulated and shortlist:
        raise OperatorError("--shortlist is a list of offers; leave out --regulated")
    market, today = current_market(), wiring.now().date()
    if regulated:
        data, count = _regulated(_current_periods(market, today), suffix)
    else:
        lists = _shortlist(market, today) if shortlist else current_lists(market, today)
        data, count = _offers(lists, suffix, today, for_checking=shortlist)
    if file is None:
        typer.echo(data, nl=False)
        return
    try:
        if file.is_file() and file.read_bytes() != data:
            # It may hold an operator's edits that are not published yet.
            names = (file.with_stem(f"{file.stem}-old-{number}") for number in numbers(1))
            kept = file.rename(next(name for name in names if not name.exists()))
            say(f"Moved the earlier {file.name} to {kept}.")
        file.write_bytes(data)
    except OSError as error:
        raise OperatorError(f"cannot write {file}: {error.strerror}") from None
    say(f"Wrote {count} {'periods' if regulated else 'price lists'} to {file}.")


def _shortlist(market: Market, today: date) -> list[Offer]:
    from tariffs.shortlist import shortlist

    places = {(o.id, o.valid_from): place for place, o in enumerate(shortlist(market, today))}
    lists = [o for o in current_lists(market, today) if (o.id, o.valid_from) in places]
    return sorted(lists, key=lambda offer: places[offer.id, offer.valid_from])


def _offers(
    lists: list[Offer], suffix: str, today: date, *, for_checking: bool
) -> tuple[bytes, int]:
    from tariffs.changes.completing import fits_a_sheet
    from tariffs.format import Document, to_toml
    from tariffs.sheets.writing import checking_rows, offer_rows, to_csv, to_xlsx

    if suffix == ".toml":
        return to_toml(Document(offer=tuple(lists))).encode(), len(lists)
    for offer in lists:
        if not fits_a_sheet(offer):
            _left_out(f"{offer.id} from {offer.valid_from} has price steps or bands of its own")
    rows = (checking_rows if for_checking else offer_rows)(filter(fits_a_sheet, lists), today)
    return to_xlsx(rows) if suffix == ".xlsx" else to_csv(rows), len(rows) - 1


def _regulated(periods: list[RegulatedPrices], suffix: str) -> tuple[bytes, int]:
    from tariffs.format import Document, to_toml
    from tariffs.sheets.writing import regulated_rows, to_csv, to_xlsx

    if suffix == ".toml":
        return to_toml(Document(regulated=tuple(periods))).encode(), len(periods)
    fitting = []
    for prices in periods:
        bounds = tuple(band.up_to for band in prices.bands)
        if bounds in (STANDARD_BOUNDS, STANDARD_BOUNDS[:6]) and prices.market_operator:
            fitting.append(prices)
        else:
            _left_out(f"{prices.area} from {prices.valid_from} has other bands, or no OTE fee")
    rows = regulated_rows(fitting)
    return to_xlsx(rows) if suffix == ".xlsx" else to_csv(rows), len(fitting)


def _current_periods(market: Market, today: date) -> list[RegulatedPrices]:
    """An area's newest period counts even when it is over: it is the pattern for the next."""
    periods = sorted(market.regulated, key=lambda prices: (prices.area, prices.valid_from))
    newest = {prices.area: prices for prices in periods}
    return [r for r in periods if r.valid_to >= today or r is newest[r.area]]


def _left_out(what: str) -> None:
    say(f"Left out: {what}, which a sheet cannot hold; export to .toml instead.", err=True)
