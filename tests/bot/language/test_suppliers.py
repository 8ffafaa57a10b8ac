import pytest

from bot.language.finding import Shape, find_values
from bot.language.values.products import best_named
from pricing import Supplier

SUPPLIERS = [
    Supplier(name, short_name)
    for short_name, name in {
        "ČEZ": "ČEZ Prodej, a.s.",
        "E.ON": "E.ON Energie, a.s.",
        "innogy": "innogy Energie, s.r.o.",
        "PRE": "Pražská energetika, a.s.",
        "Pražská plynárenská": "Pražská plynárenská, a.s.",
        "Centropol": "CENTROPOL ENERGY, a.s.",
        "Dobrá Energie": "Dobrá Energie s.r.o.",
        "Rodinná energie": "Rodinná energie a.s.",
        "LAMA energy": "LAMA energy a.s.",
        "eYello": "eYello CZ, k.s.",
        "MND": "MND Energie a.s.",
        "IN ENERGIE": "IN ENERGIE s.r.o.",
        "Energie2": "Energie2, a.s.",
        "BIDLI": "BIDLI energie, a.s.",
        "bezDodavatele": "bezDodavatele a.s.",
        "České teplo": "České teplo s.r.o.",
    }.items()
]
PRODUCTS = [
    "Plyn Bez starostí na 1 rok",
    "Plyn Bez starostí na 2 roky",
    "Plyn Fix na 3 roky",
    "Plyn na dobu neurčitou",
    "Optimal",
    "Optimal 36",
]


def found_in(text, shape):
    values = find_values(text, "start", tuple(SUPPLIERS), tuple(PRODUCTS)).values
    return [value.parsed for value in values if value.shape is shape]


@pytest.mark.parametrize(
    ("text", "short_name"),
    [
        ("a kolik u ČEZu?", "ČEZ"),
        ("mam cez", "ČEZ"),
        ("jsem u E.ONu", "E.ON"),
        ("eon", "E.ON"),
        ("s Eonem", "E.ON"),
        ("inogy", "innogy"),
        ("od Pražské plynárenské", "Pražská plynárenská"),
        ("PRE", "PRE"),
        ("a co u pre?", "PRE"),
        ("Pražskou energetiku", "PRE"),
        ("u centropolu", "Centropol"),
        ("u dobré energie", "Dobrá Energie"),
        ("od Lamy", "LAMA energy"),
        ("Yello", "eYello"),
        ("mnd", "MND"),
        ("Energie 2", "Energie2"),
        ("bezDodavatele", "bezDodavatele"),
        ("dobrá, děkuji", None),
        ("rodinný dům", None),
        ("energie jsou drahé", None),
        ("plyn pre rodinný dom", None),
        ("cez zimu minieme 900 kubíkov", None),
        ("maminka bydlí v Praze", None),
        ("zůstal jsem bez dodavatele", None),
        ("České Budějovice", None),
        ("Pražská plynárenská Distribuce", None),
        ("E.ON Distribuce", None),
        ("", None),
    ],
)
def test_named_supplier(text, short_name):
    found = found_in(text, Shape.SUPPLIER)
    names = {each.short_name: each.name for each in SUPPLIERS}
    assert (found[0] if found else None) == names.get(short_name)


@pytest.mark.parametrize(
    ("text", "products"),
    [
        ("mám Bez starostí", PRODUCTS[:2]),
        ("mám Bez starostí na dva roky", PRODUCTS[1:2]),
        ("smlouva na dobu neurčitou", []),
        ("Optimal", ["Optimal"]),
        ("optimal 36", ["Optimal 36"]),
        ("Optimal, 36 MWh", ["Optimal"]),
        ("plyn od ČEZ", []),
        ("1290 bez DPH", []),
        ("jsem u nich 2 roky", []),
    ],
)
def test_named_products(text, products):
    named = [best_named(said, PRODUCTS) for said in found_in(text, Shape.PRODUCT)]
    assert named == [products] * bool(products)
