"""Readings, the forecast, a signed contract, other heating and a spot price, given as commands.

The home only heats, and burns 276 m³ from September to November. That is 23 % of the heating, so
its year is 1 200 m³, or 13.44 MWh. GasNet adds 373.17 Kč/MWh and 188.65 Kč a month to its price.
"""

from datetime import date, datetime

import pytest

from bot.records import Enquiry, Reply
from bot.store.ledger import Count
from tests.commanding import Commanded

HOME = "consumption=13MWh place=Brno heating=yes hot_water=no cooking=no"
CONTRACT = "supplier=ČEZ price=1500 fee=130 with_vat=no contract=open_ended"
PAYING = "deposit=2500 billing_day=2026-09"
AUTUMN = "readings=2026-09-01:10000,2026-12-01:10276"
PNG = b"\x89PNG"


def told(*lines):
    talk = Commanded()
    for line in lines:
        talk.give(line)
    return talk


def press(talk, label):
    message = next(each for each in reversed(talk.person.history) if label in each.buttons)
    return talk.person.push(message.buttons[label], message)[-1]


def move_to(talk, day):
    """What the bot sends by itself on that day."""
    talk.bot.now = datetime.fromisoformat(f"{day}T10:00+01:00")
    talk.bot.work()
    return "\n".join(each.text for each in talk.person.unread())


def facts(talk):
    return {name: entry.value for name, entry in talk.customer.home_in_hand.facts.items()}


def kept(talk):
    return {each["day"]: float(each["m3"]) for each in facts(talk).get("readings", ())}


def test_two_readings_give_the_gas_its_cost_and_a_year():
    talk = told(HOME, CONTRACT)
    text = talk.say(AUTUMN).text
    # (3.0912 MWh × 1 873.17 + 3 × 318.65) × 1.21 = 8 163
    assert "276 m³, asi za 8 200 Kč" in text
    assert "asi 1 200 m³" in text
    assert facts(talk)["consumption"]["amount"] == "13"


def test_readings_stand_in_for_a_consumption_that_nobody_stated():
    talk = told("place=Brno heating=yes hot_water=no cooking=no", AUTUMN)
    assert "1 200 m³" in talk.say("?quote").text
    assert "consumption" not in facts(talk)


def test_summer_readings_make_no_year():
    text = told(HOME).say("readings=2026-06-01:10000,2026-08-01:10020").text
    assert "Z letních odečtů rok neodhadnu" in text


@pytest.mark.parametrize(
    ("figure", "button", "result"),
    [
        ("103500", "Má být 10 350 m³", 10350),
        ("35", "Máme nový plynoměr", 35),
        ("12000", "Stav je správně", 12000),
    ],
)
@pytest.mark.parametrize("asking", ["", "?deposit"])
def test_a_doubtful_reading_counts_only_once_it_is_explained(figure, button, result, asking):
    talk = told(HOME, CONTRACT, AUTUMN)
    assert "zatím nezapsal" in talk.say(f"readings=2026-12-24:{figure} {asking}").text
    assert "2026-12-24" not in kept(talk)
    assert "nezapsal" not in press(talk, button).text
    assert kept(talk)["2026-12-24"] == result


def test_a_meter_that_rolled_over_is_counted_through_zero():
    talk = told(HOME, "readings=2026-11-24:99900", "readings=2026-12-24:80")
    assert "180 m³" in press(talk, "Počítadlo se přetočilo").text


def test_a_reading_from_the_future_is_refused():
    talk = told(HOME)
    assert "nezapsal" in talk.say("readings=2027-01-05:10000").text
    assert not kept(talk)


def test_readings_are_listed_corrected_removed_and_put_back():
    talk = told(HOME, AUTUMN, "readings=2026-12-01:10280")
    assert "1. 12. 2026: 10 280 m³ (+280)" in talk.say("?readings:list").text
    press(talk, "Smazat stav z 1. 9.")
    assert kept(talk) == {"2026-12-01": 10280}
    press(talk, "Vrátit zpět")
    assert kept(talk) == {"2026-09-01": 10000, "2026-12-01": 10280}


def test_the_forecast_and_its_chart():
    talk = told(HOME, CONTRACT, PAYING, AUTUMN)
    chart, reply = talk.give("?deposit")
    # (13.44 × 1 873.17 + 12 × 318.65) × 1.21 = 35 089.04, of which 10 000 is paid; 8 are to come.
    assert "nedoplatek asi 5 100 Kč ve vyúčtování k 31. 8. 2027" in reply.text
    assert "3 137 Kč" in reply.text
    assert "11,2 kWh" in reply.text
    assert talk.bot.app.painter(chart.reply.chart)().startswith(PNG)


def test_the_forecast_follows_an_announced_rise():
    talk = told(HOME, CONTRACT, PAYING, AUTUMN, "new_price=1700 new_vat=no rise_day=2027-02-01")
    # 41 % of the gas is 200 Kč dearer: 5 089 + 13.44 × 0.41 × 200 × 1.21 = 6 423
    assert "nedoplatek asi 6 400 Kč" in talk.say("?deposit").text
    move_to(talk, "2027-02-10")
    assert "nedoplatek asi 6 400 Kč" in talk.say("?deposit").text


def test_the_deposit_asks_for_the_month_that_the_forecast_lacks():
    talk = told(HOME, CONTRACT, AUTUMN)
    assert "Ve kterém měsíci" in talk.say("deposit=2500 ?deposit").text
    assert "5 100 Kč" in talk.say("billing_day=2027-09").text


@pytest.mark.parametrize(("deposit", "leads"), [(2500, True), (2800, False)])
def test_arrears_over_a_deposit_lead_the_reply_to_a_reading(deposit, leads):
    text = told(HOME, CONTRACT, f"deposit={deposit} billing_day=2026-09").say(AUTUMN).text
    assert "nedoplatek" in text
    assert ("nedoplatek" in text.splitlines()[0]) is leads


def signed(*more):
    return told(HOME, CONTRACT, *more, "?sign", "?signed", "supply_day=2027-04-01")


def test_a_signed_contract_is_theirs_from_the_day_that_supply_starts():
    talk = signed("penalty=3000 deposit=2500")
    move_to(talk, "2027-03-31")
    talk.say("?overview")
    assert facts(talk)["price"] == "1500"
    move_to(talk, "2027-04-01")
    # (13 × (999 + 373.17) + 12 × (135 + 188.65)) × 1.21
    assert "26 284 Kč" in talk.say("?own_cost").text
    assert facts(talk)["end"]["last"] == "2030-03-31"
    assert not {"penalty", "deposit"} & set(facts(talk))


def test_a_signing_is_counted_once_with_its_saving():
    talk = signed()
    talk.say("?verdict")
    counts = talk.bot.store.ledger.counts(date(2026, 1, 1))
    # (13 × 501 − 12 × 5) × 1.21
    assert (counts[Count.SIGNED], counts[Count.SIGNED_SAVING]) == (1, 7808)


def test_a_later_day_moves_the_term_and_keeps_the_price():
    talk = signed()
    move_to(talk, "2027-02-10")
    text = talk.say("supply_day=2027-05-01").text
    assert all(part in text for part in ("Od 1. 5. 2027", "999 Kč/MWh", "30. 4. 2030"))


def test_a_supply_that_has_begun_leaves_nothing_to_come():
    talk = told(HOME, CONTRACT, "?sign", "?signed", "supply_day=2026-12-01")
    assert float(facts(talk)["price"]) == 999
    assert not talk.customer.home_in_hand.coming


def test_an_offer_made_to_them_is_signed_at_its_own_price():
    talk = told(
        HOME, CONTRACT, "offered_price=1210 offered_fee=121 offered_vat=yes offered_term=24"
    )
    text = talk.say("?signed supply_day=2027-04-01").text
    assert "1 000 Kč/MWh a 100 Kč měsíčně bez DPH" in text
    assert "31. 3. 2029" in text


def test_a_start_before_the_old_term_ends_is_warned_of():
    talk = told(HOME, "supplier=ČEZ price=1500 with_vat=no contract=term end=2027-09-30", "?sign")
    assert "nejdřív 30. 9. 2027" in talk.say("?signed supply_day=2027-04-01").text


def test_a_signing_can_be_taken_back():
    talk = signed()
    press(talk, "Smlouva neplatí")
    move_to(talk, "2027-04-02")
    talk.say("?overview")
    assert facts(talk)["price"] == "1500"


def test_with_no_offer_spoken_of_nothing_is_taken_as_signed():
    talk = told()
    assert "Napište dodavatele" in talk.say("?signed").text
    assert not talk.customer.home_in_hand.coming


def test_a_change_of_supplier_brings_the_bill_forward():
    # 89 % of the gas and 7 deposits: (11.9616 × 1 873.17 + 7 × 318.65) × 1.21 − 17 500 = 12 310
    text = signed(PAYING, AUTUMN).say("?deposit").text
    assert "nedoplatek asi 12 300 Kč v konečném vyúčtování k 31. 3. 2027" in text


def test_reminders_to_read_stop_after_three_unanswered_and_a_reading_renews_them():
    talk = told(HOME, CONTRACT, "new_price=1700 rise_day=2027-02-15", "?remind_readings")
    assert "Končí rok" in move_to(talk, "2026-12-31")
    assert not move_to(talk, "2027-01-01")
    assert "Je čas" in move_to(talk, "2027-02-01")
    talk.say("readings=2027-02-01:10000")
    assert "mění cena" in move_to(talk, "2027-02-15")
    assert "naposledy" not in move_to(talk, "2027-03-01")
    assert "naposledy" in move_to(talk, "2027-04-01")
    assert not move_to(talk, "2027-05-01")


def test_reminders_to_read_can_be_dropped():
    talk = told(HOME, "?remind_readings")
    press(talk, "Nepřipomínat")
    assert not move_to(talk, "2026-12-31")


def test_a_heat_pump_against_their_own_contract():
    text = told(HOME, CONTRACT).say("power_use=4 power_price=4500 ?heating").text
    # (13 × 1 873.17 + 12 × 318.65) × 1.21 = 34 092, against 18 000; direct is 13 × 0.85 × 4 500.
    assert "o 16 100 Kč ročně levněji" in text
    assert "49 700 Kč" in text
    assert "skončí i stálé platy (4 600 Kč" in text


def test_a_cooker_keeps_the_gas_fees_and_alone_leaves_nothing_to_replace():
    assert "Za vaření byste dál platili" in told(HOME).say("cooking=yes ?heating").text
    assert "nemělo co nahradit" in told(HOME).say("heating=no cooking=yes ?heating").text


@pytest.mark.parametrize("topic", ["heating_choice", "other_energy"])
def test_topics_offer_the_comparison_of_heating(topic):
    assert "Plyn, nebo čerpadlo?" in told().say(f"?topic:{topic}").buttons


@pytest.mark.parametrize("known", [[], [HOME]])
def test_the_outlook_dates_its_prices_and_draws_them(known):
    talk = told(*known)
    chart, reply = talk.give("?topic:outlook")
    assert "2 241 Kč/MWh (listopad 2026), o rok dřív 802 Kč" in reply.text
    assert "na 3 roky: 999 Kč/MWh" in reply.text
    assert talk.bot.app.painter(chart.reply.chart)().startswith(PNG)


@pytest.mark.parametrize("asking", ["?saving", "?own_cost", "?topic:spot"])
def test_a_spot_customer_sees_a_january_beside_the_best_fix(asking):
    text = told(HOME, "contract=spot margin=300 fee=130 ?overview").say(asking).text
    # January is 2.47 MWh: (2.47 × (2 241 + 300 + 373.17) + 318.65) × 1.21 = 9 095, and at
    # 999 Kč/MWh with 135 Kč a month it is 4 493.
    assert "asi 9 100 Kč, s fixací 4 500 Kč" in text


def test_an_unknown_margin_is_asked_for_and_not_guessed():
    text = told(HOME).say("contract=spot ?own_cost").text
    assert "nejméně" in text
    assert "Jakou přirážku" in text


def test_a_chart_queued_by_an_older_release_still_opens():
    household = '{"consumption":{"amount":"12","unit":"mwh"},"area":"gasnet"}'
    body = f'{{"html":"Graf","chart":{{"household":{household},"on":"2026-12-24"}}}}'
    assert isinstance(Reply.model_validate_json(body).chart, Enquiry)
