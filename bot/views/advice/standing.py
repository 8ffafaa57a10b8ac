"""The first words to a question that their situation answers. Its dates follow."""

from bot.language.position.facts import Query
from bot.views.czech import escape
from pricing.advice import Case, Situation

_TAKEOVER = (
    "<b>Převezme vás automaticky dodavatel poslední instance.</b> Který to je u vás, ověřeno "
    "nemám; platný seznam vede Energetický regulační úřad (eru.gov.cz)."
)
_NO_NOTICE = "<b>Výpovědní doba se vás netýká:</b> stará smlouva zanikla s koncem dodavatele."
_OWN_RULES = (
    "Ve vaší situaci neplatí běžná výpovědní doba. Dopis pošlete doporučeně nebo datovou schránkou."
)


def lead(case: Case, query: Query | None) -> str:
    if case.situation is Situation.LAST_RESORT:
        return _TAKEOVER if query is Query.TAKEOVER else _NO_NOTICE
    if case.situation is Situation.SIGNED and query is Query.RETURNING:
        new = f" ({escape(case.signed_with)})" if case.signed_with else ""
        return (
            "<b>Chcete-li zůstat u původního dodavatele, zavolejte mu hned</b> a zeptejte se, zda "
            "vaše smlouva trvá. Dostal-li už výpověď, domluvte si s ním pokračování nebo novou "
            f"smlouvu; za jakou cenu, řekne jen on. Tu právě podepsanou{new} ukončíte takto:"
        )
    return _OWN_RULES
