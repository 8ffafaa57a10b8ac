"""Every button that releases 1.0 and 1.1 sent to customers, pressed after a quote for Brno."""

import pytest

from bot.chat.messages import short_key
from bot.dialogue.old_buttons import ACTIONS
from bot.views import pages
from tests.scenes import Bot

MND, MND_LIST = short_key("MND Energie a.s."), short_key("mnd-plyn-z-prvni-ruky")
# REF is the quote's reference. A bill and a sent list are in tests/test_releases.py.
BUTTONS = {
    "help": "/hlidat",
    "about": "Provozovatel",
    "cancel": "",
    "wish:advice": "",
    "ask:price": "cen",
    "ask:deposit": "záloh",
    "ask:term_end": "fixace",
    "ask:threshold": "Od jaké změny",
    "ask:sent_list": "",
    "dontknow:fee": "",
    "explain:what_is_eic": "EIC",
    "topic:spot": "pot",
    "topics": "",
    "topics::abc": "",
    "teach:abc": "",
    "pick:1200:m3:stated:gasnet:": "25 719 Kč",
    "pick:::stated:ppd:": "Pražská plynárenská Distribuce",
    "estimate": "",
    "estimate:en": "",
    "uses:cw": "Kolik lidí",
    "people:3": "",
    "floor:80": "",
    "building:new": "",
    "business:1": "",
    "offers:REF:any": "Centropol",
    "page:REF:any:1": "",
    "unranked:REF:0": "mimo pořadí",
    "terms:REF": "Fixace za celou dobu",
    f"offer:REF:{MND_LIST}": "25 330",
    "sign:REF:": "ppas.cz",
    "chart:REF": "",
    "change:REF:": "Co chcete změnit",
    "change:REF:place": "Brno",
    "change:REF:ztp": "ZTP/P",
    "change:REF:nothing": "21 302,66",
    "support:REF": "",
    "support": "",
    "leave": "",
    "wrong:REF": "",
    "contract:REF": "",
    "recontract": "dodavatel",
    "uncontract": "přehled",
    "suppliers:1": "dodavatel",
    f"supplier:{MND}": "MND",
    f"product:{MND_LIST}": "25 330 Kč",
    "vat:1": "cena je s DPH",
    "nofee": "stálý plat 0",
    "nofix": "neurčitou",
    "advice:REF": "",
    "advice:watched": "",
    "advice::price_rise": "zdraž",
    "position:rise:2027-03-01": "19. 2. 2027",
    "position:given:2026-12-01": "1. 12. 2026",
    "position:sole_trader:": "",
    "position:other": "",
    "newvat:0": "",
    "letter": "",
    "letter:mandate": "plné moci",
    "request:debt": "splátkový kalendář",
    "remind": "Kdy se mám připomenout",
    "remind:2027-02-03": "Připomenu se 3. 2. 2027",
    "remind:never": "připomínku nemáte",
    "bill:show": "",
    "check": "",
    "check:letter": "eklamac",
    "watch:REF": "Hlídám ceny",
    "unwatch": "nehlídám",
    "threshold:500": "500 Kč",
    "watched": "21 303 Kč",
    "privacy": "Jak nakládám s údaji",
    "data": "Co o vás mám uloženo",
    "erase:0": "Smazat všechno",
    "erase:2": "Nic jsem nesmazal",
}
BROKEN = {pages.STALE_BUTTON.html, pages.APOLOGY.html}


@pytest.fixture
def person():
    person = Bot(agents=(91,)).person(1)
    person.say("10 MWh Brno")
    return person


def press(person, data):
    return person.push(data.replace("REF", person.history[0].reference))[-1]


def test_every_action_is_tried():
    assert {data.partition(":")[0] for data in BUTTONS} | {"list"} == set(ACTIONS)


@pytest.mark.parametrize("data", BUTTONS)
def test_it_still_works(person, data):
    reply = press(person, data)
    assert reply.reply.html not in BROKEN
    assert BUTTONS[data] in reply.text


def test_an_earlier_quotes_household_is_supposed_but_told_for_a_watch(person):
    person.push('!=consumption:{"amount":20,"unit":"mwh"}')
    assert "21 302,66" in press(person, "change:REF:nothing").text
    assert "20 MWh" in person.say("/prehled").text
    assert "Hlídám ceny pro 10 MWh" in press(person, "watch:REF").text


@pytest.mark.parametrize("data", ["nothing", "offers:XXXXXX:any", "people:x", "bill:abc:1", "list"])
def test_what_stands_for_nothing_is_stale(person, data):
    assert press(person, data).reply.html == pages.STALE_BUTTON.html


def test_anothers_quote_is_not_opened(person):
    [reply] = person.bot.person(2).push(f"offers:{person.history[0].reference}:any")
    assert reply.reply.html == pages.STALE_BUTTON.html
