"""Whose rise, signing, move or failed supplier a message tells of. Today is 21 December 2026."""

from datetime import date

import pytest

from bot.language.position.reading import told_in
from bot.language.text import Message

TODAY = date(2026, 12, 21)


def told(text, topic=None):
    return told_in(Message(text), topic, TODAY, asked=False)


@pytest.mark.parametrize(
    ("text", "situation", "day"),
    [
        ("ČEZ mi od 1. března zdražuje", "rise", "2027-03-01"),
        ("innogy zdražuje od února", "rise", "2027-02-01"),
        ("včera mi přišel dopis, že od 1.2.2027 zvyšují cenu plynu", "rise", "2027-02-01"),
        ("včera mi přišel dopis od dodavatele o zdražení", "rise", None),
        ("dnes mi zdražili", "rise", None),
        ("zvedli nam cenu, co ted", "rise", None),
        ("od nového roku nám budou zdražovat", "rise", "2027-01-01"),
        ("zdražují mi a fixaci mám do března", "rise", None),
        ("může mi dodavatel zdražit?", None, None),
        ("co když mi zdraží?", None, None),
        ("zdraží plyn od ledna?", None, None),
        ("kolik mi zdraží plyn ty emisní povolenky?", None, None),
        ("zdražili mi plyn i elektřinu", "rise", None),
        ("nemám zatím nikoho, stěhuju se", None, None),
        ("zvedli mi zálohu", None, None),
        ("zdražili mi elektřinu", None, None),
        ("včera jsem u dveří podepsala smlouvu", "signed", "2026-12-20"),
        ("babička podepsala 15. 12. něco podomnímu prodejci", "signed", "2026-12-15"),
        (
            "před týdnem jsem po telefonu odsouhlasil změnu, dodávka od března",
            "signed",
            "2026-12-14",
        ),
        ("chci odstoupit od smlouvy", "signed", None),
        ("chci odstoupit od fixace", None, None),
        ("podepsal jsem fixaci do 2028", None, None),
        ("včera jsem podepsal novou smlouvu, jak dám výpověď té staré?", None, None),
        ("až podepíšu, můžu odstoupit?", None, None),
        ("stěhuju se 31. 1.", "moving", "2027-01-31"),
        ("koncem února nám končí nájem", "moving", "2027-02-28"),
        ("prodali jsme dům", "moving", None),
        ("stěhujeme se do Brna, 12 MWh", None, None),
        ("co když se odstěhuju?", None, None),
        ("jsem u dodavatele poslední instance od 1. 10. 2026", "last_resort", "2026-10-01"),
        ("zkrachoval nám dodavatel", "last_resort", None),
        ("co když dodavatel zkrachuje?", None, None),
        ("co je dodavatel poslední instance?", None, None),
        ("u dodavatele mi skončila fixace", None, None),
    ],
)
def test_a_situation_counts_only_where_it_is_their_own(text, situation, day):
    said = told(text)
    assert said.situation == situation
    days = {str(said.day.past), str(said.day.coming)} if said.day else {None}
    assert day in days


def test_the_start_of_supply_is_not_the_day_of_signing():
    said = told("podepsal jsem u dveří smlouvu s dodávkou od 1. 3. 2027")
    assert (said.day, said.supply_from.coming) == (None, date(2027, 3, 1))


def test_a_learned_topic_stands_in_for_the_word():
    assert told("budou po nás chtít víc za megawatthodinu", "price_rise").situation == "rise"
    assert told("jaká jsou pravidla pro změnu ceníku?", "price_rise").situation is None


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("ne, já se nestěhuju", "denied", "moving"),
        ("nic mi nezdražili", "denied", "rise"),
        ("jsme s.r.o.", "party", "company"),
        ("plyn pro SVJ", "party", "company"),
        ("smlouva je na firmu", "party", "company"),
        ("firma mi zdražila", "party", None),
        ("jsem u Tedom energie s.r.o.", "party", None),
        ("jsem OSVČ", "party", "sole_trader"),
        ("mám ještě fixaci", "in_a_term", True),
        ("nemám fixaci", "in_a_term", False),
        ("mám si vzít fixaci?", "in_a_term", False),
        ("napiš mi reklamaci", "letter", "complaint"),
        ("nechci prodloužit smlouvu", "letter", "prolongation"),
        ("zruš tu připomínku", "drops_reminder", True),
        ("připomeň mi to", "drops_reminder", False),
    ],
)
def test_what_else_is_told(text, field, value):
    assert getattr(told(text), field) == value
