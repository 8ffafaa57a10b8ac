"""What holds after any commands at all."""

from datetime import date
from decimal import Decimal

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from bot.dialogue.core.fact import FACTS, entries_on
from bot.dialogue.core.goal import GOALS
from bot.records import buttons
from bot.records.commands import Ask, Tell
from tests.commanding import Commanded, commands

TELLS = [
    "consumption=12MWh",
    "consumption=1500m3",
    "consumption=0MWh",
    "consumption=300kWh",
    "consumption=180MWh",
    "place=Brno",
    "place=Praha",
    "place=Tábor",
    "factor=11.2",
    "ztp=yes",
    "party=sole_trader",
    "party=company",
    "heating=yes",
    "heating=no",
    "hot_water=yes",
    "cooking=yes",
    "people=3",
    "floor_area=120",
    "building=old",
    "supplier=ČEZ",
    "supplier=innogy",
    "supplier=E.ON",
    "supplier=MND",
    "product=standard",
    "price=1500",
    "price=900",
    "price=7",
    "fee=120",
    "with_vat=yes",
    "with_vat=no",
    "all_in_price=25/m3",
    "contract=open_ended",
    "contract=term",
    "contract=spot",
    "end=2027-06",
    "end=2028-03-31",
    "end=2025-08-28",
    "offered_price=1290",
    "offered_fee=299",
    "offered_vat=no",
    "offered_term=24",
    "deposit=2500",
    "new_deposit=3800",
    "total=41000",
    "arrears=14200",
    "overpayment=6300",
    "payments=11",
    "term=2",
    "term=none",
    "avoided=ČEZ",
    "only_large=yes",
    "stays=yes",
    "events=rise",
    "events=signed",
    "events=moving_in",
    "events=cutoff",
    "events=last_resort",
    "events=broker",
    "rise_day=2027-02-01",
    "new_price=1700",
    "signed_day=2026-12-15",
    "moving_day=2027-01-15",
    "penalty=5000",
    "readings=2026-09-01:12450",
    "readings=2026-12-24:13120",
    "readings=2026-12-20:100",
]
OTHERS = [
    "~",
    "~",
    "yes",
    "no",
    "cancel",
    "-supplier",
    "-consumption",
    "-events",
    "price!=1500",
    "@other",
    "@same",
]
SCOPES = [
    "of=ČEZ",
    "of=innogy",
    "of=E.ON",
    "term:1",
    "term:none",
    "#1",
    "#2",
    "#7",
    "#term:3",
    "#",
    "if:consumption=15MWh",
    "if:use_change=1.2",
    "if:price_move=0.8",
    "if:act_day=2027-01",
    "if:place=Praha",
    "if:price=1100",
]
# These change the record on purpose.
_TELLING = {name for name, goal in GOALS.items() if goal.acts} | {"same_supplier"}
# Only a file that was sent raises these, with a detail of its own.
ASKABLE = sorted(GOALS.keys() - {"unread", "bill_confirmed"})
QUESTIONS = [name for name in ASKABLE if name not in _TELLING and not GOALS[name].role]

tells = st.lists(st.sampled_from(TELLS), max_size=4)
scopes = st.lists(st.sampled_from(SCOPES), max_size=2)


def asks(goals):
    return st.builds(
        lambda goal, scope: " ".join([f"?{goal}", *scope]), st.sampled_from(goals), scopes
    )


messages = st.builds(
    lambda *parts: " ".join(word for part in parts for word in part),
    st.lists(st.sampled_from(OTHERS), max_size=1),
    tells,
    st.lists(asks(["", *ASKABLE]), max_size=2),
)
conversations = st.builds(
    lambda opening, rest: [opening, *rest],
    st.sampled_from(["", "consumption=12MWh place=Brno"]),
    st.lists(messages, max_size=5),
)
seeded = settings(
    max_examples=60,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.generate],
)


def after(lines):
    talk = Commanded()
    for line in lines:
        talk.give(line)
    return talk


def facts(talk):
    today = talk.bot.now.date()
    return {home.id: entries_on(home, today) for home in talk.customer.homes}


@seeded
@given(conversations)
def test_every_turn_gets_a_reply_and_nothing_known_is_asked_for(lines):
    talk = Commanded()
    for line in lines:
        replies = talk.give(line)
        assert replies and replies[-1].text.strip(), line
        customer = talk.customer
        question = customer.question
        if question and question.fact and not question.then and "mi nesedí" not in replies[-1].text:
            waiting = customer.home_with(customer.agenda[0].home)
            assert question.fact not in waiting.facts, line


@seeded
@given(conversations, asks(QUESTIONS), asks(QUESTIONS))
def test_every_question_is_answered_or_waits_for_one_of_ours(lines, first, second):
    talk = after(lines)
    newest = max((each.number for each in talk.customer.shown), default=0)
    reply = talk.say(f"{first} {second}")
    customer = talk.customer
    answered = {each.goal for each in customer.shown if each.number > newest}
    waiting = {each.ask.goal for each in customer.agenda}
    for ask in commands(f"{first} {second}"):
        goal = GOALS[ask.goal]
        if not (goal.aside or goal.filler):
            assert ask.goal in answered | waiting, reply.text
    if any(not each.turns for each in customer.agenda):
        assert customer.question is not None


@seeded
@given(conversations, asks(QUESTIONS))
def test_a_scope_changes_no_fact(lines, question):
    talk = after([*lines, "cancel"])
    before = facts(talk)
    talk.give(question)
    assert facts(talk) == before


@seeded
@given(conversations, tells, st.randoms(use_true_random=False))
def test_the_order_of_tells_does_not_matter(lines, told, random):
    first, second = after(lines), after(lines)
    one = first.say(" ".join(told))
    other = second.say(" ".join(random.sample(told, len(told))))
    assert facts(first) == facts(second)
    assert one.text.partition("Kalkulace")[0] == other.text.partition("Kalkulace")[0]


@seeded
@given(conversations)
def test_one_state_gives_one_total_and_one_deadline(lines):
    talk = after([*lines, "cancel"])
    days, totals = set(), set()
    for goal in ("verdict", "deadline", "verdict"):
        newest = max((each.number for each in talk.customer.shown), default=0)
        talk.give(f"cancel ?{goal}")
        days |= {s.deadline for s in talk.customer.shown if s.number > newest and s.deadline}
    assert len(days) <= 1
    for _ in range(2):
        talk.give("cancel ?overview")
        talk.give("?own_cost")
        totals |= {s.verdict for s in talk.customer.shown[:1] if s.goal == "own_cost"}
    assert len(totals) <= 1


@seeded
@given(conversations, st.data())
def test_every_button_offered_works(lines, data):
    talk = after(lines)
    for _ in range(4):
        last = talk.person.history[-1]
        if not last.buttons:
            break
        label = data.draw(st.sampled_from(sorted(last.buttons)))
        text = talk.person.push(last.buttons[label], last)[-1].text
        assert "už neplatí" not in text.partition(".")[0] and "se mi pokazilo" not in text, label


@given(
    st.sampled_from(sorted(FACTS)), st.sampled_from([None, "", -1, "1e999", [], {}, [[1]], "<b>"])
)
@settings(max_examples=300, derandomize=True, database=None, deadline=None)
def test_a_forged_value_is_refused_or_stays_text(fact, value):
    talk = after(["consumption=12MWh place=Brno"])
    assert talk.give([Tell(fact=fact, value=value), Ask(goal="overview")])


def test_commands_survive_being_written_into_a_button():
    told = buttons.tell("", price=Decimal("1290.5"), day=date(2027, 1, 1))
    asked = buttons.ask("", "topic", "notice/by_mail")
    for option in (told, asked):
        assert buttons.read(buttons.written(option).data) == list(option.commands)
