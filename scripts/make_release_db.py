"""Write a database with something of every kind, as SQL text, for later releases to open.

    python -m scripts.make_release_db > tests/releases/VERSION.sql

Run it once for each release that changes what is stored. Never regenerate an earlier one.
"""

from decimal import Decimal

from bot.chat.events import Pressed, Written
from bot.chat.messages import Attachment
from bot.store.queues import Arrival
from pricing import Area, Consumption, Unit
from tariffs import load_shipped
from tariffs.documents import Basis, Bill, PriceList, read_text
from tests.scenes import Bot, flat
from tests.tariffs.documents.test_papers import paper

SHEET = "supplier,product,term_months,price,fee\nVzorový plyn s.r.o.,Fix,24,{},135\n"
UPDATE = '{"update_id":7,"message":{"message_id":1,"date":1,"chat":{"id":6,"type":"private"},"text":"Brno"}}'  # noqa: E501


def filled():
    bot, file = Bot(agents=(91,)), Attachment("document", "file-1")
    watcher, asker, undecided, biller, lister, agent = map(bot.person, (1, 2, 3, 4, 5, 91))
    watcher.say("10 MWh Brno")
    watcher.say("platím 1500 Kč/MWh a 120 Kč měsíčně bez DPH, záloha 2000, fixace do 31. 5. 2028")
    watcher.say("/hlidat")
    watcher.say("20 MWh Olomouc")
    watcher.press("Další domácnost")
    watcher.say("/hlidat pod 35 000 za rok")
    watcher.say("/pripomenout 1. 3. 2027")
    asker.say("1200 m3 Praha, mám ZTP/P")
    asker.write("/podpora Platí <to> & kdy?")
    asker.write("ceník", attachment=file)
    agent.write("Platí.", reply_to=agent.unread()[0])
    agent.write("/spocitat 10 MWh carbounion-havelka-2016 one-energy-2018")
    undecided.say("1500, Planá")
    bill = Bill(consumption=Consumption(Decimal(9), Unit.MWH), basis=Basis.BAND, area=Area.GASD)
    biller.say(attachment=file, reading=bill)
    lister.say(attachment=file, reading=PriceList(bands=flat(1100, 135)))
    adviser, checker = bot.person(7), bot.person(8)
    adviser.say("asdfghj")
    adviser.press("Poslat mou zprávu ke zlepšení bota")
    adviser.write("Od 1. 2. 2027 mi zdražují. Co mám dělat?")
    adviser.say("/pripomenout 15. 1. 2027")
    checker.say(attachment=file, reading=read_text(paper("bill-overcharged"), load_shipped()))
    agent.write("/poznamka 1 Volat až odpoledne.")
    asker.write(location=(50.08, 14.42))
    agent.unread()
    owner = bot.person(9)
    for text in ("12 MWh Brno", "/odecet 4710", "/pripomenout 1. 3. 2027", "20 MWh Olomouc"):
        owner.say(text)
    owner.press("Další domácnost")
    owner.say("/hlidat")
    bot.publish(SHEET.format(900))
    bot.publish(SHEET.format(800))
    bot.roll_back()
    list(bot.app.chores())
    bot.app.handle(Pressed(chat=2, data="!?chart"))
    bot.app.handle(Written(chat=2, text="Děkuji"))
    bot.store.inbox.add(123456, Arrival(7, 6, UPDATE), int(bot.now.timestamp()))
    return bot.store


if __name__ == "__main__":
    print(*filled().db.iterdump(), sep="\n")
