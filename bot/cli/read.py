"""`plynobot tariffs read`: draft an offer from a supplier's price list."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot import wiring
from bot.cli.shell import current_market, fail
from pricing import Band, Market

if TYPE_CHECKING:
    from tariffs.documents import PriceList


def read(
    file: Annotated[Path, typer.Argument(help="A price list: PDF, text or a picture.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the draft as JSON.")] = False,
    out: Annotated[
        Path | None, typer.Option(help="Also write the draft to a new .csv or .toml file.")
    ] = None,
) -> None:
    """Draft an offer from a supplier's price list, for you to review and import."""
    from tariffs.documents import MAX_BYTES, Bill, Unreadable, drafts, read_file

    if out and out.suffix.lower() not in (".csv", ".toml"):
        fail(f"{out}: --out must end in .csv or .toml")
    try:
        with file.open("rb") as opened:
            data = opened.read(MAX_BYTES + 1)
    except OSError as error:
        fail(f"{file}: {error.strerror}")
    market = current_market()
    draft = read_file(data, market)
    if isinstance(draft, Unreadable):
        fail(f"{file} cannot be read: {draft.detail}")
    if isinstance(draft, Bill):
        fail(f"{file} is a customer's bill, not a price list")
    if out:
        typer.echo(f"Wrote {_write(draft, out, market)}; review it before importing.", err=True)
    if as_json:
        typer.echo(json.dumps(drafts.as_json(draft), ensure_ascii=False, indent=2))
    else:
        typer.echo(_described(draft))


def _write(draft: "PriceList", out: Path, market: Market) -> Path:
    from tariffs.documents import drafts

    if out.suffix.lower() == ".csv" and drafts.fits_sheet(draft):
        # The mark makes Excel read the Czech letters right.
        text = "\ufeff" + drafts.as_sheet(draft, wiring.now().date())
    else:
        if out.suffix.lower() == ".csv":
            typer.echo("A sheet cannot hold this list's own bands or later periods.", err=True)
            out = out.with_suffix(".toml")
        text = drafts.as_catalogue(draft, market, wiring.now().date())
    try:
        # Never over a file that may hold the operator's corrections.
        with out.open("x", encoding="utf-8") as opened:
            opened.write(text)
    except OSError as error:
        fail(f"{out}: {error.strerror}")
    return out


def _described(draft: "PriceList") -> str:
    heading = {
        "Supplier": draft.supplier,
        "Product": draft.product,
        "Area": draft.area,
        "Valid from": draft.valid_from,
    }
    lines = [f"{name + ':':<12}{value or 'not found'}" for name, value in heading.items()]
    lines += ["", "The supplier's own prices, without VAT:", *_table(draft.bands)]
    for period in draft.later:
        lines += ["", f"From {period.valid_from or 'a later day'}:", *_table(period.bands)]
    lines += [""] if draft.warnings else []
    for warning in draft.warnings:
        mark = "Review" if warning.kind.casts_doubt else "Note"
        lines.append(f"{mark} ({warning.kind.replace('_', ' ')}): {warning.text}")
    if not draft.proven:
        lines += ["", "The figures are not proven: compare them with the list."]
    return "\n".join(lines)


def _table(bands: tuple[Band, ...]) -> list[str]:
    lines = [f"  {'MWh a year':<14}{'Kč/MWh':>10}{'Kč/month':>10}"]
    for band in bands:
        name = f"{band.over}–{band.up_to}" if band.up_to else f"over {band.over}"
        price, fee = ("?" if value is None else f"{value:.2f}" for value in (band.price, band.fee))
        capacity = f"  + {band.capacity:f} Kč a year per m³ of capacity" if band.capacity else ""
        lines.append(f"  {name:<14}{price:>10}{fee:>10}{capacity}")
    return lines
