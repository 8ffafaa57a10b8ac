"""Alerts for 10 MWh in GasNet, whose regulated part is 5 995.50 Kč without VAT."""

from datetime import UTC, date, datetime

import pytest

from bot.chat.events import Blocked
from bot.dialogue import Turn, router
from bot.prices.publishing import roll_back, to_roll_back
from bot.records.commands import Ask, Scope, Tell
from bot.store.channel import TELEGRAM
from bot.watch import count_misled, count_to_tell
from bot.wiring import PRAGUE
from pricing import Area
from tariffs.publication import Publication, Withdrawal
from tests.scenes import NOW, Bot

HEAD = "supplier,product,term_months,price,fee,valid_from,areas\n"
MND = f"{HEAD}MND Energie a.s.,Plyn z první ruky,"
ON_MND = "jsem u MND"
ON_A_TERM = "platím 1500 Kč/MWh a 120 Kč měsíčně bez DPH, fixace do 31. 5. 2027"
REGULATED_2027 = (
    "area,valid_from,price_1,price_2,price_3,price_4,price_5,price_6,"
    "fee_1,fee_2,fee_3,fee_4,fee_5,fee_6,capacity_divisor,market_operator\n"
    "gasnet,2027-01-01,760,410,379.11,350,290,240,111,166,188.65,223,340,541,115,4.06\n"
)


def sheet(price, start="", areas="gasnet"):
    return f"{HEAD}Levný plyn s.r.o.,Fix <24>,24,{price},135,{start},{areas}\n"


def watcher(bot, chat=1, *before):
    person = bot.person(chat)
    for text in ("10 MWh Brno", *before):
        person.write(text)
    assert "Hlídám ceny" in person.write("/hlidat")[0].text
    bot.work()
    return person


def told(bot, person, sheet_=None):
    if sheet_:
        bot.publish(sheet_)
    bot.work()
    return [message.text for message in person.unread()]


def test_a_cheaper_offer_is_told_once_and_only_to_those_it_concerns():
    bot = Bot()
    person, stopped, bystander, prague = watcher(bot), watcher(bot, 2), bot.person(3), bot.person(4)
    stopped.say("/nehlidat")
    bystander.say("10 MWh Brno")
    prague.say("10 MWh Praha")
    prague.press("Hlídat ceny")
    bot.publish(sheet(900))
    assert count_to_tell(bot.store, bot.app.catalogue.market(), NOW.date()) == 1
    [alert] = told(bot, person)
    assert "zlevnila: dosud 21 303 Kč, nově 20 105 Kč ročně (−1 198 Kč)" in alert
    assert "Levný plyn · Fix <24>" in alert
    assert not bot.inboxes
    bot.restart()
    assert told(bot, person, sheet(900)) == []
    assert "20 104,76" in person.press("Rozpis ceny").text
    assert "nehlídám" in person.press("Přestat hlídat").text
    assert told(bot, person, sheet(800)) == []


def test_small_changes_add_up_from_what_was_last_told():
    bot = Bot()
    person = watcher(bot)
    assert told(bot, person, sheet(989)) == []
    [alert] = told(bot, person, sheet(979))
    assert "dosud 21 303 Kč, nově 21 061 Kč" in alert
    assert told(bot, person, sheet(969)) == []
    [alert] = told(bot, person, sheet(1100))
    assert "zdražila: dosud 21 061 Kč, nově 21 303 Kč" in alert


@pytest.mark.parametrize(("threshold", "alerts"), [(121, 1), (122, 0)])
def test_the_threshold_is_theirs_and_inclusive(threshold, alerts):
    bot = Bot()
    person = watcher(bot)
    person.press("Změnit hranici")
    assert f"aspoň o {threshold} Kč" in person.say(str(threshold)).text
    assert len(told(bot, person, sheet(989))) == alerts


def test_a_target_silences_changes_until_it_is_crossed():
    bot = Bot()
    person = watcher(bot)
    assert "klesne pod 20 105 Kč" in person.write("až bude pod 900 Kč za MWh")[-1].text
    assert told(bot, person, sheet(901)) == []
    [alert] = told(bot, person, sheet(899))
    assert "nově 20 093 Kč" in alert
    assert "Je pod vaší hranicí 20 105 Kč" in alert
    [alert] = told(bot, person, sheet(902))
    assert "Už není pod vaší hranicí" in alert
    assert told(bot, person, sheet(990)) == []


def test_a_what_if_does_not_move_the_watch():
    bot = Bot()
    person = watcher(bot)
    person.say("a v Praze?")
    assert len(told(bot, person, sheet(900))) == 1


def test_the_mere_passing_of_days_tells_nothing():
    bot = Bot()
    person = watcher(bot, 1, "jsem u ČEZ")
    for _ in range(60):
        bot.wait(days=1)
    assert person.unread() == []


def test_a_later_offer_counts_at_midnight_in_prague():
    bot = Bot(quiet_hours="off")
    person = watcher(bot)
    assert told(bot, person, sheet(900, "2027-01-01")) == []
    bot.now = datetime(2026, 12, 31, 22, 59, tzinfo=UTC).astimezone(PRAGUE)
    assert told(bot, person) == []
    bot.wait(minutes=1)
    assert len(person.unread()) == 1


@pytest.mark.parametrize(
    ("evening", "morning"),
    [
        ("2026-12-31T20:00", "2027-01-01T07:00"),
        ("2027-03-27T20:00", "2027-03-28T06:00"),
        ("2027-10-30T19:00", "2027-10-31T07:00"),
    ],
    ids=["new year", "clocks go forward", "clocks go back"],
)
def test_quiet_hours_hold_an_alert_and_an_overtaken_one_is_replaced(evening, morning):
    def at(utc):
        return datetime.fromisoformat(f"{utc}+00:00").astimezone(PRAGUE)

    bot = Bot(now=at(evening))
    person = watcher(bot)
    assert told(bot, person, sheet(900)) == told(bot, person, sheet(800)) == []
    assert bot.store.outbox.depth(TELEGRAM) == (0, 1)
    bot.now = at(morning)
    bot.wait(seconds=-1)
    assert person.unread() == []
    bot.wait(seconds=1)
    [alert] = person.unread()
    assert "dosud 21 303 Kč, nově 18 895 Kč" in alert.text


def test_a_rollback_cancels_unsent_alerts():
    bot = Bot(now=NOW.replace(hour=22))
    person = watcher(bot)
    assert told(bot, person, sheet(900)) == []
    bot.roll_back()
    bot.wait(hours=11)
    assert person.unread() == []
    assert bot.store.outbox.depth(TELEGRAM) == (0, 0)


def test_an_alert_overtaken_in_flight_is_followed_by_the_truth():
    bot = Bot()
    person = watcher(bot)
    bot.publish(sheet(900))
    list(bot.app.chores())
    [(entry, chat)] = bot.store.outbox.alerts(TELEGRAM)
    flying = bot.app.outgoing_alert(entry, chat)
    bot.roll_back()
    list(bot.app.chores())
    bot.app.delivered(entry, chat, flying, 1)
    [alert] = told(bot, person)
    assert "21 303 Kč ročně, ne 20 105 Kč" in alert
    assert "S nabídkou Levný plyn · Fix <24> nepočítejte" in alert


def test_an_announced_change_of_ones_own_price():
    bot = Bot()
    person, other = watcher(bot, 1, ON_MND), watcher(bot, 2)
    announced = f"{MND},1427.27,138.84,2027-01-01,\n"
    [alert] = told(bot, person, announced)
    assert "mění cenu od 1. 1. 2027" in alert
    # 100 Kč more on the 9.39677 MWh that fall after the new year.
    assert "dosud 25 330 Kč, nově 26 467 Kč ročně (+1 137 Kč)" in alert
    assert "výpověď odešlete do 22. 12. 2026 (zítra)" in alert
    assert "Nejde o právní radu" in alert
    assert other.unread() == []


def test_a_rise_that_reaches_us_late_is_told_with_its_deadline_as_passed():
    bot = Bot()
    person = watcher(bot, 1, ON_MND)
    [alert] = told(bot, person, f"{MND},1427.27,138.84,2026-12-20,\n")
    assert "Lhůta k odchodu kvůli zdražení uplynula 10. 12. 2026" in alert
    assert "smlouva skončí 31. 3. 2027" in alert


def test_a_fall_of_ones_own_price_carries_no_deadline():
    bot = Bot()
    person = watcher(bot, 1, ON_MND)
    [alert] = told(bot, person, f"{MND},1227.27,138.84,2027-02-01,\n")
    assert "výpověď" not in alert


def test_a_withdrawn_own_list_is_told_once_and_its_rollback_corrected():
    bot = Bot()
    person, other = watcher(bot, 1, ON_MND), watcher(bot, 2)
    withdrawal = Withdrawal(id="mnd-plyn-z-prvni-ruky", on=NOW.date(), areas=tuple(Area))
    content = Publication(on=NOW.date(), withdrawals=(withdrawal,)).to_json(frozenset())
    bot.store.publications.add(0, "test", "", content)
    [alert] = told(bot, person)
    assert "Váš ceník MND · Plyn z první ruky už dodavatel nenabízí" in alert
    assert other.unread() == told(bot, person, sheet(2000)) == []
    roll_back(bot.store, to_roll_back(bot.store, 1), bot.now)
    assert "Váš ceník dodavatel dál nabízí" in told(bot, person)[0]


def test_a_rollback_corrects_those_who_were_told_however_small_the_slip():
    bot = Bot()
    person, untold = watcher(bot), watcher(bot, 2)
    untold.say("hlídat od 5000 Kč")
    assert told(bot, person, sheet(989)) == []
    assert len(told(bot, person, sheet(979))) == 1
    assert count_misled(bot.store, 2, NOW.date()) == 1
    bot.roll_back()
    [alert] = told(bot, person)
    assert alert.startswith("Oprava")
    assert "21 182 Kč ročně, ne 21 061 Kč" in alert
    assert "zdražila" not in alert
    assert untold.unread() == []
    assert "zlevnila" in told(bot, person, sheet(900))[0]


def test_the_rollback_of_a_slip_that_never_touched_them_makes_no_later_news_a_correction():
    bot = Bot()
    bot.publish(sheet(900, areas="ppd"))
    person = watcher(bot)
    assert count_misled(bot.store, 1, NOW.date()) == 0
    bot.roll_back()
    assert told(bot, person) == []
    assert "zlevnila" in told(bot, person, sheet(900))[0]


def test_pushes_and_confirmations_warn_of_stale_prices():
    bot = Bot(now=NOW.replace(year=2027, month=2, day=1))
    person = watcher(bot, 1, ON_A_TERM)
    confirmation = person.history[-1].text
    bot.wait(days=27)
    for text in (confirmation, person.unread()[0].text):
        assert "21. 11. 2026" in text.partition("⚠️")[2]
        assert "Regulované ceny na rok 2027" in text


def test_new_regulated_prices_are_told_whatever_the_threshold():
    bot = Bot()
    [alert] = told(bot, watcher(bot), REGULATED_2027)
    assert "regulované ceny" in alert
    assert "+114 Kč" in alert


def test_the_last_day_to_stop_a_prolongation_is_told_twice_ahead():
    bot = Bot()
    person = watcher(bot, 1, ON_A_TERM)
    days = []
    for _ in range(200):
        bot.wait(days=1)
        days += [str(bot.now.date()) for m in person.unread() if "do 11. 5. 2027" in m.text]
    assert days == ["2027-02-28", "2027-04-30"]


def test_a_terms_end_told_later_and_without_a_price_is_reminded_of_too():
    bot = Bot()
    person = watcher(bot)
    person.write("fixace mi končí 31. 5. 2027")
    bot.wait(days=69)
    assert any("do 11. 5. 2027" in message.text for message in person.unread())


def test_a_reminder_needs_no_watch_and_comes_once_with_the_deadline():
    bot = Bot()
    person = bot.person(1)
    for text in ("10 MWh Brno", "od března mi zdražují", "/pripomenout 10. 2."):
        person.write(text)
    pushes = []
    for _ in range(55):
        bot.wait(days=1)
        pushes += [(str(bot.now.date()), message.text) for message in person.unread()]
    [(day, text)] = pushes
    assert day == "2027-02-10"
    assert "odešlete do 19. 2. 2027" in text and "mohou být zastaralé" in text
    assert "Jaká je nová cena?" in person.press("Co mám udělat?").text


def test_blocking_the_bot_unsubscribes():
    bot = Bot()
    watcher(bot).send(Blocked(chat=1))
    assert bot.store.watches.count(TELEGRAM) == 0


def test_a_sweep_cut_short_runs_again_after_a_rollback():
    bot = Bot()
    person = watcher(bot)
    bot.publish(sheet(900))
    next(bot.app.chores())
    bot.deliver()
    assert len(person.unread()) == 1
    bot.roll_back()
    bot.restart()
    assert "stojí 21 303 Kč" in told(bot, person)[0]


def command(bot, person, *commands):
    turn = Turn(bot.app.services(), person.chat, bot.store.customers.get(person.chat))
    router.answer(turn, commands)
    bot.store.customers.save(person.chat, turn.customer, turn.services.stamp)
    bot.deliver()
    return person.unread()[-1].text


def with_two_homes(bot):
    person = watcher(bot)
    person.say("20 MWh Olomouc")
    person.press("Další domácnost")
    person.say("/hlidat")
    return person


def test_a_watch_waits_for_the_household():
    bot = Bot()
    person = bot.person(1)
    person.say("/hlidat 500")
    assert bot.store.watches.of(1) == []
    assert "aspoň o 500 Kč" in person.say("10 MWh Brno").text
    assert "aspoň o 500 Kč" in person.say("/prehled").text


def test_a_limit_alone_starts_no_watch():
    bot = Bot()
    person = bot.person(1)
    person.say("10 MWh Brno")
    assert "nehlídám" in command(bot, person, Tell(fact="target", value={"amount": 21000}))
    assert bot.store.watches.of(1) == []
    assert "klesne pod 21 000 Kč" in person.press("Hlídat ceny").text
    assert "pod 21 000 Kč" in person.say("/prehled").text


def test_the_watch_follows_a_corrected_consumption():
    bot = Bot()
    person = watcher(bot)
    command(bot, person, Tell(fact="consumption", value={"amount": 12, "unit": "mwh"}))
    # 12 MWh at 99 Kč less, with VAT.
    assert "−1 437 Kč" in told(bot, person, sheet(900))[0]


def test_a_contract_that_starts_later_is_the_one_compared():
    bot = Bot()
    person = watcher(bot, 1, "platím 1500 Kč/MWh a 120 Kč měsíčně bez DPH")
    command(bot, person, Tell(fact="price", value=1000, from_day=date(2027, 4, 1)))
    # 10 × (1 000 − 900) − 12 × (135 − 120), with VAT.
    assert "o 992 Kč méně než u vaší smlouvy" in told(bot, person, sheet(900))[0]


def test_each_home_gets_its_own_push_whose_buttons_keep_to_it(monkeypatch):
    monkeypatch.setattr("bot.watch.sweep.STEP", 1)
    bot = Bot()
    person = with_two_homes(bot)
    bot.publish(sheet(900))
    assert count_to_tell(bot.store, bot.app.catalogue.market(), NOW.date()) == 1
    for _ in range(3):
        bot.work()
    first, second = person.unread()
    assert first.text.startswith("🏠 Brno") and "−1 198 Kč" in first.text
    assert second.text.startswith("🏠 Olomouc")
    person.press("Přestat hlídat", first)
    assert [each.subject.enquiry.place for each in bot.store.watches.of(1)] == ["Olomouc"]


def test_a_removed_home_takes_its_watch_and_reminders_along():
    bot = Bot()
    person = with_two_homes(bot)
    person.push("!?remind:2027-02-03")
    person.say("/prehled")
    person.press("Změnit údaje")
    person.press("Smazat tuto domácnost")
    assert len(bot.store.watches.of(1)) == 2
    assert "Olomouc jsem smazal" in person.press("Ano, smazat").text
    assert [each.subject.enquiry.place for each in bot.store.watches.of(1)] == ["Brno"]
    assert bot.store.reminders.of(1) == []
    assert "Olomouc" not in person.say("/prehled").text


@pytest.mark.parametrize(
    ("supposed", "due"),
    [
        ({}, date(2027, 4, 29)),
        ({"remind_offset": {"days": 14}}, date(2027, 4, 22)),
        ({"remind_day": {"first": "2027-03-01", "last": "2027-03-31"}}, date(2027, 3, 1)),
    ],
)
def test_a_reminder_comes_in_time_to_post_the_letter(supposed, due):
    """The refusal must arrive by 11 May, so it is posted by 6 May."""
    bot = Bot()
    person = bot.person(1)
    person.say(ON_A_TERM)
    scope = Scope(supposed=[Tell(fact=name, value=value) for name, value in supposed.items()])
    command(bot, person, Ask(goal="deadline"))
    assert "6. 5. 2027" in command(bot, person, Ask(goal="remind", scope=scope))
    assert [each.due_on for each in bot.store.reminders.of(1)] == [due]
    person.press("Zrušit připomínku")
    assert bot.store.reminders.of(1) == []


def test_with_no_deadline_the_day_is_asked_for_and_not_kept_as_a_fact():
    bot = Bot()
    person = bot.person(1)
    assert "Kdy se mám připomenout?" in person.say("/pripomenout").text
    assert "Připomenu se 10. 2. 2027" in person.say("10. 2.").text
    assert bot.store.customers.get(1).home_in_hand.facts == {}
    assert "Připomínku máte na 10. 2. 2027" in person.press("Jiný den").text
    assert "Až budete vědět" in person.say("nevím").text
    assert "nejdřív zítra" in person.push("!?remind:2026-12-21")[0].text
    bot.wait(days=51)
    assert "jak jsme se domluvili" in person.unread()[0].text
    assert bot.store.reminders.of(1) == []
