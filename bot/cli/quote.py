"""`plynobot quote`: a ranking, or one list's price, for people and for programs."""

import json
import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated

import typer

from bot import wiring
from bot.cli import quote_report
from bot.cli.shell import fail, parse_day
from bot.process.errors import OperatorError
from pricing import Area, Consumption, Household, Market, Quote, Ranking, Unit, rank
from pricing import quote as price


def _number(text: str) -> Decimal:
    """A dot is the decimal point. So is a comma, unless it could be separating thousands."""
    plain = "".join(text.split())
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", plain):
        whole, dotted = plain.replace(",", ""), plain.replace(",", ".")
        raise typer.BadParameter(f"{text!r} is ambiguous; write {whole} or {dotted}")
    if not re.fullmatch(r"-?[0-9]{1,15}([.,][0-9]{1,12})?", plain):
        raise typer.BadParameter(f"{text!r} is not a number such as 1200 or 12.5")
    return Decimal(plain.replace(",", "."))


def _amount(help_: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(parser=_number, metavar="N", help=help_)
    return option


def quote(
    kwh: Annotated[Decimal | None, _amount("Yearly consumption in kWh.")] = None,
    mwh: Annotated[Decimal | None, _amount("Yearly consumption in MWh.")] = None,
    m3: Annotated[Decimal | None, _amount("Yearly consumption in cubic metres.")] = None,
    area: Annotated[
        Area | None, typer.Option(case_sensitive=False, help="The distribution area.")
    ] = None,
    place: Annotated[str | None, typer.Option(help="A town, postcode, region or EIC.")] = None,
    offer: Annotated[str | None, typer.Option(metavar="ID", help="Price this list alone.")] = None,
    on: Annotated[
        date | None, typer.Option(parser=parse_day, metavar="YYYY-MM-DD", help="Default: today.")
    ] = None,
    factor: Annotated[Decimal | None, _amount("kWh per cubic metre, from the bill.")] = None,
    ztp: Annotated[bool, typer.Option("--ztp", help="For a ZTP/P card holder.")] = False,
    business: Annotated[bool, typer.Option("--business", help="With the gas tax.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    chart: Annotated[Path | None, typer.Option(metavar="FILE.png", help="Draw a chart.")] = None,
) -> None:
    """Rank the offers for a year's consumption, or price one list."""
    amounts = ((kwh, Unit.KWH), (mwh, Unit.MWH), (m3, Unit.M3))
    given = [Consumption(amount, unit) for amount, unit in amounts if amount is not None]
    if len(given) != 1:
        fail("give exactly one of --kwh, --mwh and --m3")
    market, day = wiring.current_market(), on or wiring.now().date()
    household = Household(given[0], _area(market, area, place, offer), factor, ztp, business)
    quotes: Sequence[Quote]
    if offer:
        listed = market.list_on_sale(offer, household.area, day)
        ranking, quotes = None, [price(market, listed, household, day)]
    else:
        ranking = rank(market, household, day)
        quotes = list(ranking)
    if chart:
        _draw(chart, market, ranking or rank(market, household, day), quotes[0] if offer else None)
    if as_json:
        report = quote_report.as_json(market, quotes, ranking)
        typer.echo(json.dumps(report, ensure_ascii=False, indent=2))
    else:
        typer.echo(quote_report.as_text(market, quotes, ranking))


def _area(market: Market, area: Area | None, place: str | None, offer: str | None) -> Area:
    areas = {each for listed in market.offers if listed.id == offer for each in listed.areas}
    if offer and not areas:
        close = get_close_matches(offer, {listed.id for listed in market.offers}, 3)
        hint = f"did you mean {', '.join(close)}?" if close else "see `plynobot tariffs list`"
        fail(f"there is no offer {offer!r}; {hint}")
    if area and place is not None:
        fail("give --area or --place, not both")
    if place is not None:
        return _area_of(place)
    if area is None and len(areas) != 1:
        why = (
            f"{offer} is sold in several areas, whose distribution prices differ; " if offer else ""
        )
        fail(f"{why}give --area (gasnet, gasd or ppd) or --place")
    return area or areas.pop()


def _area_of(text: str) -> Area:
    from bot.language import Clue, Place, PlaceDoubt, find_place

    found = find_place(text)
    if isinstance(found, Place):
        return found.area
    why = {
        PlaceDoubt.NAMESAKES: "names places in different areas",
        PlaceDoubt.BORDER: "lies where distribution areas meet",
        PlaceDoubt.UNKNOWN: "is not a place that we know",
        PlaceDoubt.SEVERAL: "names more than one place",
        PlaceDoubt.LOCAL_NETWORK: "belongs to a local network, for which we have no prices",
        PlaceDoubt.BAD_EIC: "is not a valid EIC",
        PlaceDoubt.ABROAD: "is not in Czechia",
    }[found.doubt if found else PlaceDoubt.UNKNOWN]
    no_use = found and found.doubt is PlaceDoubt.BORDER and Clue.POSTCODE not in found.settled_by
    raise OperatorError(f"{text!r} {why}; give {'' if no_use else 'a postcode or '}--area")


def _draw(path: Path, market: Market, ranking: Ranking, marked: Quote | None) -> None:
    from bot.views.charts import draw_chart

    if path.suffix.lower() != ".png":
        fail("the chart is a PNG; give a name that ends in .png")
    try:
        path.write_bytes(draw_chart(market, ranking, marked))
    except OSError as error:
        fail(f"cannot write {path}: {error.strerror}")
