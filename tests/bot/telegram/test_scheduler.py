"""The order in which updates are handled, on a made-up clock."""

from math import inf

from bot.telegram.scheduler import EMERGENCY_BURST, Scheduler


class Simulation:
    """Entries are numbered as they come. Each has a cost in seconds, which moves the clock."""

    def __init__(self, screening=0):
        self.now, self.costs, self.emergencies = 0.0, [None], set()
        self._screening = screening
        self.scheduler = Scheduler(self._is_emergency, lambda: self.now)

    def _is_emergency(self, entry):
        self.now += self._screening * self.costs[entry]
        return entry in self.emergencies

    def send(self, chat, cost=0.001, *, times=1, emergency=False):
        for _ in range(times):
            self.costs.append(cost)
            entry = len(self.costs) - 1
            if emergency:
                self.emergencies.add(entry)
            self.scheduler.add(chat, entry)
        return entry

    def turns(self, most=inf):
        taken = []
        while len(taken) < most and (due := self.scheduler.next_at()) < inf:
            self.now = max(self.now, due)
            self.scheduler.screen(0.01)
            if claim := self.scheduler.take():
                began, self.now = self.now, self.now + self.costs[claim.entry]
                self.scheduler.charge(claim.chat, began)
                self.scheduler.done(claim)
                taken.append(claim)
        return taken


def flooded(**options):
    simulation = Simulation(**options)
    for chat in (1, 2, 3):
        simulation.send(chat, 0.9, times=20)
    simulation.turns(3)
    return simulation


def test_a_whole_conversation_goes_before_the_next_turn_of_three_flooders():
    simulation = flooded()
    simulation.send(4, times=10)
    assert [claim.chat for claim in simulation.turns(10)] == [4] * 10


def test_flooders_lose_nothing_keep_their_order_and_leave_half_of_the_time_free():
    simulation = flooded()
    began, taken = simulation.now, simulation.turns()
    assert [claim.entry for claim in taken if claim.chat == 2] == list(range(22, 41))
    assert len(taken) == 57
    assert round((simulation.now - began) / (57 * 0.9), 2) == 2


def test_busy_chats_get_equal_time_and_not_equal_turns():
    simulation = Simulation()
    simulation.send(1, 1.0, times=25)
    simulation.send(2, 0.25, times=25)
    chats = [claim.chat for claim in simulation.turns(25)]
    assert (chats.count(1), chats.count(2)) == (5, 20)


def test_an_emergency_passes_a_crowd_and_is_handled_once():
    simulation = Simulation()
    for chat in range(1, 500):
        simulation.send(chat)
    entry = simulation.send(500, emergency=True)
    entries = [claim.entry for claim in simulation.turns()]
    assert entries == [entry, *range(1, 500)]


def test_texts_that_are_slow_to_screen_do_not_hide_another_chats_emergency():
    simulation = flooded(screening=0.1)
    for chat in range(100, 150):
        simulation.send(chat)
    entry = simulation.send(4, emergency=True)
    # At worst, each flooder has one more text screened first.
    assert entry in [claim.entry for claim in simulation.turns(4)]


def test_an_emergency_passes_its_own_chats_earlier_messages():
    simulation = Simulation(screening=0.1)
    simulation.send(1, times=50)
    entry = simulation.send(1, emergency=True)
    assert simulation.turns(1)[0].entry == entry


def test_emergencies_cannot_be_used_to_flood():
    simulation = Simulation()
    simulation.send(1, times=20, emergency=True)
    other = simulation.send(2)
    assert other in [claim.entry for claim in simulation.turns(EMERGENCY_BURST + 2)]
