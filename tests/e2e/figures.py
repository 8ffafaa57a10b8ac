"""Totals worked out by hand, for 10 MWh a year in GasNet's area.

The regulated part is 10 × (369.11 + 4.06) + 12 × 188.65 = 5,995.50, and VAT is 21 %.
"""

ASK = "10 MWh GasNet"
# The cheapest shipped offer: (10 × 999 + 12 × 135 + 5,995.50) × 1.21
SHIPPED = "21 303 Kč"
# (10 × 900 + 12 × 100 + 5,995.50) × 1.21
CHEAPER = "19 597 Kč"
SAVING = "1 706 Kč"
# (10 × 850 + 12 × 100 + 5,995.50) × 1.21
CHEAPEST = "18 992 Kč"


def sheet(price=900):
    return f"supplier,product,areas,price,fee\nNova,Úspora,gasnet,{price},100\n"


async def publish(site, price=900):
    """From another process, as the operator would."""
    (site.folder / "offer.csv").write_text(sheet(price), encoding="utf-8")
    done = await site.command("tariffs", "import", "offer.csv", "--yes", "--allow-outliers")
    assert done.code == 0, done.output


async def answer(user, text=ASK):
    user.say(text)
    return await user.next()
