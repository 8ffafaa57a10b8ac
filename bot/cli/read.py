"""`plynobot tariffs read`: draft an offer, or the regulated prices, from a supplier's list."""

import json
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot import wiring
from bot.cli.shell import current_market, fail
from pricing import Band, Market

if TYPE_CHECKING:
    from tariffs.documents import PriceList
    from tariffs.documents.results import RegulatedDraft

_NO_OPERATOR_FEE = (
    "It will not import until you fill in market_operator, and take that fee off the prices if "
    "they include it. A draft in .toml imports as it is, with the fee counted as included."
)


def read(
    file: Annotated[Path, typer.Argument(help="A price list: PDF, DOCX, XLSX, text or a picture.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the draft as JSON.")] = False,
    out: Annotated[
        Path | None, typer.Option(help="Also write the draft to a new .csv or .toml file.")
    ] = None,
    regulated: Annotated[
        bool, typer.Option("--regulated", help="Draft the regulated prices that it prints instead.")
    ] = False,
) -> None:
    """Draft an offer from a supplier's price list, for you to review and import."""
    from tariffs.documents import MAX_BYTES, Bill, Unreadable, read_file
    from tariffs.documents.price_lists import drafts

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
    if regulated:
        _draft_regulated(draft, file, out, as_json=as_json)
        return
    if out:
        _write_offer(draft, out, market)
    if as_json:
        typer.echo(json.dumps(drafts.as_json(draft), ensure_ascii=False, indent=2))
    else:
        typer.echo(_described(draft))


def _draft_regulated(draft: "PriceList", file: Path, out: Path | None, *, as_json: bool) -> None:
    """Nothing in a sheet marks regulated prices as unconfirmed, so doubted ones are not written."""
    from tariffs.documents.price_lists import drafts
    from tariffs.format import Document, to_toml
    from tariffs.sheets.writing import regulated_rows, to_csv

    found = draft.regulated
    if found is None:
        fail(f"{file} does not print one area's dated distribution prices for the usual bands")
    if as_json:
        typer.echo(json.dumps(drafts.regulated_json(found), ensure_ascii=False, indent=2))
    else:
        typer.echo(_described_regulated(found))
    if found.doubts:
        fail(f"{file}: the regulated prices are not proven; try another supplier's list")
    if out:
        source = f"{draft.supplier or 'A supplier'}: {file.name}"
        prices = replace(found.prices, source=source)
        if out.suffix.lower() == ".csv":
            _create(out, "\ufeff" + to_csv(regulated_rows([prices])).decode())
            if prices.market_operator is None:
                typer.echo(_NO_OPERATOR_FEE, err=True)
        else:
            _create(out, to_toml(Document(regulated=(prices,))))


def _write_offer(draft: "PriceList", out: Path, market: Market) -> None:
    from tariffs.documents.price_lists import drafts

    if out.suffix.lower() == ".csv" and drafts.fits_sheet(draft):
        # The mark makes Excel read the Czech letters right.
        text = "\ufeff" + drafts.as_sheet(draft, wiring.now().date())
    else:
        if out.suffix.lower() == ".csv":
            typer.echo("A sheet cannot hold this list's own bands or later periods.", err=True)
            out = out.with_suffix(".toml")
        text = drafts.as_catalogue(draft, market, wiring.now().date())
    _create(out, text)


def _create(out: Path, text: str) -> None:
    try:
        # Never over a file that may hold the operator's corrections.
        with out.open("x", encoding="utf-8") as opened:
            opened.write(text)
    except OSError as error:
        fail(f"{out}: {error.strerror}")
    typer.echo(f"Wrote {out}; review it before importing.", err=True)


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
        start = f"From {period.valid_from or 'a later day'}:"
        if period.after_months:
            start = f"After {period.after_months} months of supply:"
        lines += ["", start, *_table(period.bands)]
    lines += [""] if draft.warnings else []
    for warning in draft.warnings:
        mark = "Review" if warning.kind.casts_doubt else "Note"
        lines.append(f"{mark} ({warning.kind.replace('_', ' ')}): {warning.text}")
    if not draft.proven:
        lines += ["", "The figures are not proven: compare them with the list."]
    return "\n".join(lines)


def _described_regulated(draft: "RegulatedDraft") -> str:
    prices = draft.prices
    lines = [
        f"Distribution in {prices.area}, {prices.valid_from} to {prices.valid_to}, without VAT:",
        *_table(prices.bands),
        "",
        f"Market operator:  {prices.market_operator or '?'} Kč/MWh",
        f"Capacity divisor: {prices.capacity_divisor}",
        *(f"Review: {doubt}" for doubt in draft.doubts),
        *(f"Note: {note}" for note in draft.notes),
    ]
    return "\n".join(lines)


def _table(bands: tuple[Band, ...]) -> list[str]:
    lines = [f"  {'MWh a year':<14}{'Kč/MWh':>10}{'Kč/month':>10}"]
    for band in bands:
        name = f"{band.over}–{band.up_to}" if band.up_to else f"over {band.over}"
        price, fee = ("?" if value is None else f"{value:.2f}" for value in (band.price, band.fee))
        capacity = f"  + {band.capacity:f} Kč a year per m³ of capacity" if band.capacity else ""
        lines.append(f"  {name:<14}{price:>10}{fee:>10}{capacity}")
    return lines
