"""The messages are model-written and model-labelled."""

import pytest

from bot.dialogue.suppliers import suppliers
from bot.language import Role, understand
from tariffs import load_shipped
from tests.scenes import TODAY


def claims_supplier(text):
    """Whether the supplier named last is the writer's own."""
    facts = understand(text, today=TODAY, suppliers=suppliers(load_shipped()))
    return facts.suppliers[-1].role is Role.OWN


OWN = """
jsem u ČEZ
jsme teď u innogy
u MND jsem už pět let
mám ČEZ
máme plyn od E.ONu
mám 12 MWh u Centropolu
bereme od Pražské plynárenské
plyn nám dodává innogy
můj dodavatel je epet
dodavatel: MND
jsem zákazníkem ČEZu
som u innogy
loni jsem přešel k MND
innogy nám zdražilo
chci odejít od ČEZ
jsem u ČEZ, kolik ušetřím?
jsem u cez kolik usetrim
mám innogy, je jinde lepší nabídka?
mám E.ON, najdete mi lepší nabídku?
kolik platím u ČEZ?
1200 m3, Brno, jsme u E.ON
"""
NOT_OWN = """
ČEZ
a co ČEZ?
a u innogy?
a kolik u MND?
kolik bych platil u ČEZ?
co nabízí E.ON
ukaž ceník innogy
mám zájem o MND
mám nabídku od Centropolu
mám přejít k ČEZ?
mám dotaz na innogy
mám 12 MWh, a co ČEZ?
mám dům v Brně, ČEZ
nejsem u ČEZ
dřív jsme byli u innogy
kdybych byl u MND
soused je u ČEZ
jsem u ČEZ, a kolik u MND?
"""


@pytest.mark.parametrize("text", OWN.strip().splitlines())
def test_own_supplier(text):
    assert claims_supplier(text)


@pytest.mark.parametrize("text", NOT_OWN.strip().splitlines())
def test_supplier_asked_about_or_left(text):
    assert not claims_supplier(text)
