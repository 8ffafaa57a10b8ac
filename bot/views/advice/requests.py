"""Letters that ask for something and end no contract by a deadline. What is unknown stays blank."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot.records.values import MeterReading
from bot.views import words
from bot.views.advice.legal import days, disclaimer, section, sentences
from bot.views.advice.letters import Particulars
from bot.views.advice.sheet import ACT, CONTRACT, HOW, HOW_TO_SEND, WHERE, Letter
from bot.views.answers import Answer
from bot.views.czech import NBSP, crowns, day, number
from pricing import Supplier
from pricing.advice import Disconnection, Party, Right
from pricing.seasons import DAY
from tariffs.law import law_on

MOST_FINDINGS = 6
_BROKER = Supplier("[zprostředkovatel]", "")
_IN_WRITING = "O vyřízení mě prosím informujte písemně."


def instalments(
    known: Particulars,
    debt: Decimal | None,
    instalment: Decimal | None,
    due: date | None,
    warning: Disconnection,
    *,
    party: Party,
) -> Answer:
    law, right = law_on(known.today), Right.DISCONNECTION_WARNING
    too_soon = ""
    if warning.too_soon and warning.earliest and law.gives(right, party):
        too_soon = (
            f"Upozorňuji, že podle {section(law, right)} {ACT} mě musíte varovat "
            f"{days(law, right)} "
            f"předem, dodávku proto nelze přerušit před {day(warning.earliest)}."
        )
    threatened = f", ohlášenému na {day(warning.threatened)}" if warning.threatened else ""
    body = sentences(
        f"žádám o rozložení částky {_sum(debt, 'dluh')}{f', splatné {day(due)},' if due else ''} "
        "do "
        f"měsíčních splátek po {_sum(instalment, 'splátka')}. Běžné zálohy budu dál "
        "platit. Prosím, abyste do "
        f"vyřízení žádosti nepřistupovali k přerušení dodávky{threatened}.",
        too_soon,
    )
    last = warning.act_by or due
    ahead = last if last and last >= known.today else None
    note = (
        f"<b>Pošlete hned{f', ať máte dohodu do {day(ahead)}' if ahead else ''}</b>, a dodavateli "
        "také "
        "zavolejte. Navrhněte splátku, kterou zvládnete vedle záloh; vyhovět nemusí. "
        "Chcete-li jen odklad, napište místo splátek den, kdy zaplatíte vše."
    )
    return _written(note, "Žádost o splátkový kalendář", body, known, deadline=ahead)


def refund(
    known: Particulars, amount: Decimal | None, billed: date | None, due: date | None
) -> Answer:
    bill = f"z vyúčtování č. [číslo]{f' doručeného {day(billed)}' if billed else ''}"
    since = f" od {day(due + DAY)}" if due else ""
    body = (
        f"{bill} mi vznikl přeplatek "
        f"{_sum(amount, 'částka')}{f', splatný {day(due)}' if due else ''}, "
        "který dosud nebyl vrácen. Žádám o jeho zaslání na účet [číslo účtu] do deseti dnů, spolu "
        f"se zákonným úrokem z prodlení{since} (§{NBSP}1970 občanského zákoníku). Jinak se obrátím "
        "na Energetický regulační úřad."
    )
    if due is None:
        note = "<b>Pošlete, jakmile uplyne termín vrácení uvedený na vyúčtování.</b>"
    else:
        note = f"<b>Pošlete {'hned' if due < known.today else f'až po {day(due)}'}.</b>"
    return _written(note, "Výzva k vrácení přeplatku", body, known)


def deposit(
    known: Particulars, present: Decimal | None, wanted: Decimal | None, enough: Decimal | None
) -> Answer:
    """A letter asking for a lower deposit.

    `enough` is the deposit that their own price and consumption call for.
    """
    asked = wanted or (enough if enough and not (present and enough >= present) else None)
    note = "<b>Pošlete hned</b>, a než dodavatel odpoví, plaťte dál."
    if enough and present and enough >= present:
        note = (
            "<b>Snížení nedoporučuji:</b> při vaší ceně a spotřebě vychází záloha "
            f"{crowns(enough)}. "
            "S nižší by vznikl nedoplatek."
        )
    elif enough and wanted and wanted < enough:
        note += f" Vychází mi ale {crowns(enough)}, s nižší čekejte nedoplatek."
    elif enough and not wanted:
        note += " Částku jsem spočítal z vaší ceny a spotřeby."
    body = (
        f"žádám o snížení měsíční zálohy{f' z {crowns(present)}' if present else ''} na "
        f"{_sum(asked, 'částka')} a o sdělení, jak byla vypočtena. Zálohy smějí podle §{NBSP}11 "
        f"odst.{NBSP}6 {ACT} odpovídat nejvýše důvodně předpokládané spotřebě. "
        f"{_meter(known.reading)}"
    )
    return _written(note, "Žádost o snížení záloh", body, known)


def _meter_on(known: Particulars, on: date | None) -> str:
    """The sentence on the meter, with their last reading only if it is of that day."""
    return _meter(known.reading if known.reading and on in (None, known.reading.day) else None)


def transfer(known: Particulars, on: date | None, *, after_a_death: bool) -> Answer:
    reason = (
        "úmrtí dosavadního zákazníka, přikládám úmrtní list" if after_a_death else "[koupě, nájem]"
    )
    body = (
        "žádám o přepis odběrného místa z [dosavadní zákazník] na mou osobu ke dni "
        f"{day(on) if on else '[datum]'}, bez přerušení dodávky. Důvodem je {reason}. "
        f"{_meter_on(known, on)} Sdělte mi prosím, jaké doklady potřebujete."
    )
    note = (
        "<b>Pošlete co nejdřív.</b> Podepisuje ten, kdo plyn přebírá; dodavatel může chtít i "
        f"svůj formulář{'' if after_a_death else ' a podpis dosavadního zákazníka'}."
    )
    return _written(note, "Žádost o přepis odběrného místa", body, known)


def handing_over(known: Particulars, on: date | None) -> Answer:
    """A transfer asked for by the one who leaves."""
    body = (
        f"ke dni {day(on) if on else '[datum]'} předávám odběrné místo. Žádám o jeho přepis na "
        "[jméno a adresa nástupce či majitele], bez přerušení dodávky, a o ukončení své smlouvy "
        f"k témuž dni. {_meter_on(known, on)} Potvrďte mi prosím, že smlouva končí bez pokuty."
    )
    note = (
        "<b>Pošlete co nejdřív.</b> Ať se pod vás podepíše i ten, kdo plyn přebírá; dodavatel "
        "může chtít i svůj formulář."
    )
    return _written(note, "Žádost o přepis odběrného místa", body, known)


def disputed_penalty(known: Particulars, penalty: Decimal) -> Answer:
    law, right = law_on(known.today), Right.PENALTY_CAP
    body = (
        f"nesouhlasím s požadovanou pokutou {crowns(penalty)}. Podle {section(law, right)} {ACT} "
        f"smí činit nejvýše {law[right]} % ceny neodebraného plynu bez daní. Žádám o její "
        "podrobný výpočet, o sdělení, které ujednání smlouvy ji zakládá, a o její snížení, "
        "přesahuje-li tuto mez."
    )
    note = "<b>Pošlete před splatností pokuty</b> dodavateli, od kterého jste odešli."
    return _written(note, "Nesouhlas se smluvní pokutou", body, known)


def end_of_supply(known: Particulars) -> Answer:
    body = (
        f"vypovídám {CONTRACT} a žádám o ukončení odběru s demontáží plynoměru k nejbližšímu "
        f"možnému dni. Sdělte mi prosím ten den a termín demontáže. {_meter(known.reading)}"
    )
    note = (
        "⚠️ <b>Jen pokud už plyn nechcete vůbec.</b> Máte-li fixaci, zeptejte se nejdřív na pokutu."
    )
    return _written(note, "Ukončení odběru plynu", body, known)


def mandate(today: date, signed: date | None, penalty: Decimal | None) -> Answer:
    right = section(law_on(today), Right.BROKER_PENALTY)
    body = sentences(
        f"podle {right} {ACT} bez postihu vypovídám smlouvu o zprostředkování"
        f"{f' ze dne {day(signed)}' if signed else ''} a odvolávám všechny plné moci, které ode mě "
        "máte.",
        f"Požadovanou pokutu {crowns(penalty)} neuznávám, protože ji totéž ustanovení vylučuje."
        if penalty
        else "",
        "Sdělte mi, jaké smlouvy jste mým jménem uzavřeli nebo vypověděli.",
    )
    note = (
        "<b>Pošlete hned zprostředkovateli</b> a kopii svému dodavateli. Smlouvy, které už za vás "
        "uzavřel, tím nekončí."
    )
    title = "Výpověď zprostředkování a odvolání plné moci"
    return _written(note, title, body, Particulars(_BROKER, today))


def wrong_reading(billed: Decimal, reading: MeterReading | None) -> str:
    return f"Ve vyúčtování je konečný stav plynoměru {number(billed)} m³. {_meter(reading)}"


def complaint(
    known: Particulars,
    findings: Sequence[str],
    period: tuple[date, date] | None,
    arrears: Decimal | None,
) -> Answer:
    """A letter of complaint about a bill.

    `findings` are plain sentences, one for each fault of the bill.
    """
    law = law_on(known.today)
    limit = days(law, Right.COMPLAINT)
    span = f"{day(period[0])} až {day(period[1])}" if period else "[období]"
    faults = [words.shortened(each, 300) for each in findings[:MOST_FINDINGS]]
    defer = (
        f" Do vyřízení žádám o odklad splatnosti nedoplatku {crowns(arrears)}." if arrears else ""
    )
    body = (
        f"reklamuji vyúčtování dodávky plynu č. [číslo vyúčtování] za období {span}.\n\n"
        + "\n".join(f"– {fault}" for fault in faults or ["[co je ve vyúčtování špatně]"])
        + f"\n\nŽádám o opravu vyúčtování a vrácení případného rozdílu.{defer} Reklamaci prosím "
        f"vyřiďte do {limit} od doručení, jak ukládá {section(law, Right.COMPLAINT)} {ACT}"
    )
    note = sentences(
        f"<b>Pošlete co nejdřív.</b> Dodavatel má na vyřízení {limit}, nečeká-li na distributora.",
        "Nepotvrdí-li vám odklad, nedoplatek raději zaplaťte." * bool(arrears),
    )
    return _written(note, "Reklamace vyúčtování", body, known)


def _written(
    note: str, title: str, body: str, known: Particulars, deadline: date | None = None
) -> Answer:
    letter = Letter(title, f"{body}\n\n{_IN_WRITING}", known.supplier, known.today)
    basis = [WHERE, disclaimer(law_on(known.today))]
    return Answer(note, [letter.html, HOW], basis, [HOW_TO_SEND], deadline=deadline)


def _sum(amount: Decimal | None, blank: str) -> str:
    return crowns(amount) if amount else f"[{blank}] Kč"


def _meter(reading: MeterReading | None) -> str:
    if reading is None:
        return "Plynoměr ukazuje [stav] m³."
    return f"Dne {day(reading.day)} plynoměr ukazoval {number(reading.m3)} m³."
