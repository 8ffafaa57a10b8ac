"""Short answers to what people ask next. docs/data.md names the sources of the legal points."""

from bot.language import Intent
from bot.language.meaning.remarks import Remark
from bot.views import words
from bot.views.czech import NBSP, crowns, halers, number
from pricing import LineKind, Quote
from pricing.estimate import COOKING_KWH_A_PERSON, HEATING_KWH_A_M2, HOT_WATER_KWH_A_PERSON

EXPLANATIONS = {
    Intent.WHAT_IS_DISTRIBUTION: "<b>Distribuce</b> je doprava plynu potrubím až k vám. "
    "Distributor je dán adresou a změnit nejde. Cenu určuje každý rok Energetický regulační úřad, "
    "takže je u všech dodavatelů stejná.",
    Intent.WHAT_IS_OTE: "<b>OTE</b> je operátor trhu: eviduje dodávky a změny dodavatelů. Platí "
    "se mu pár korun za MWh, včetně poplatku Energetickému regulačnímu úřadu. U všech dodavatelů "
    "je to stejné.",
    Intent.WHAT_IS_BAND: "<b>Pásmo</b> se určuje podle roční spotřeby. Hranice jsou 1,89, 7,56, "
    "15, 25, 45 a 63 MWh. Cena vašeho pásma platí pro celou spotřebu, ne jen pro část nad hranicí.",
    Intent.WHAT_IS_FIXATION: "<b>Fixace</b> znamená, že dodavatel po sjednanou dobu nezmění svou "
    "cenu a vy u něj zůstanete. Chrání před zdražením, ale ani nezlevníte a za dřívější odchod "
    "bývá pokuta. Regulovaná část ceny se může měnit i během fixace.",
    Intent.WHAT_IS_FEE: "<b>Stálý plat</b> se platí každý měsíc, i když nespálíte nic. Jsou dva: "
    "jeden si určuje dodavatel, druhý je za distribuci a je regulovaný.",
    Intent.WHAT_IS_SPOT: "<b>Spotová cena</b> se mění podle burzy a dodavatel si k ní přičítá "
    "poplatek. Kolik za rok zaplatíte, předem nikdo neví, proto takové nabídky do pořadí nedávám.",
    Intent.WHAT_IS_DEPOSIT: "<b>Záloha</b> není cena, jen platba předem. Vyúčtování ji porovná se "
    "skutečnou spotřebou a vyjde přeplatek, nebo nedoplatek. Vhodnou zálohu spočítám: /smlouva",
    Intent.WHAT_IS_EIC: "<b>EIC</b> je kód odběrného místa. Má 16 znaků, začíná 27ZG a najdete ho "
    "na vyúčtování i ve smlouvě. Poznám z něj vašeho distributora.",
    Intent.WHAT_IS_FACTOR: "Plynoměr měří m³, ale platí se za kWh. <b>Přepočítávám</b> obvyklým "
    "číslem 10,55 kWh na m³. Přesné je na vyúčtování (objemový koeficient × spalné teplo) a bývá "
    "o něco vyšší. Můžete mi ho napsat, třeba <i>koeficient 11,2</i>.",
    Intent.WHAT_IS_VAT: "Roční a měsíční částky uvádím <b>s DPH</b>. Řádky v rozpisu jsou bez DPH "
    "a daň se počítá z jejich součtu. Daň ze zemního plynu domácnosti neplatí.",
    Intent.WHERE_ON_BILL: "Na ročním vyúčtování hledejte <b>přepočtenou roční spotřebu</b>. ČEZ jí "
    "říká <i>spotřeba pro určení pásma</i>, MND <i>roční spotřeba pro přiřazení ceny</i>. Když tam "
    "není, vezměte celkovou spotřebu za rok. Vyúčtování mi můžete i poslat, nejlépe jako PDF.",
    Intent.HOW_TO_SWITCH: "<b>Jak změnit dodavatele</b>\n"
    "1. Ve smlouvě zjistěte, kdy ji lze ukončit. Na dobu neurčitou bývá výpovědní doba až "
    "3 měsíce, za odchod z fixace bývá pokuta.\n"
    "2. Smlouvu sjednejte přímo s novým dodavatelem. Výpověď za vás obvykle vyřídí.\n"
    "3. Distributor, potrubí i plynoměr zůstávají.\n"
    "Není to právní rada. S pochybnostmi se obraťte na Energetický regulační úřad.",
}
_ANSWERS = {
    Remark.UNCONFIRMED: "<b>Nepotvrzená</b> je nabídka se starým ceníkem nebo s údajem, který mi "
    "nesedí. Do pořadí ji nedávám, ale stojí za to zeptat se dodavatele, zda ještě platí.",
    Remark.RELIABLE: "Spolehlivost dodavatelů neposuzuji, řadím jen podle ceny. Před podpisem si "
    "přečtěte obchodní podmínky.",
    Remark.PENALTY: "Zda a jakou pokutu za dřívější odchod zaplatíte, stojí ve vaší smlouvě. Já ji "
    "neznám a do úspory ji nepočítám.",
    Remark.FORECAST: "Ceny předpovídat neumím. Počítám jen s ohlášenými změnami, a až se něco "
    "změní, můžu se ozvat: /hlidat",
    Remark.COVERAGE: "Dodavatel není vázaný na město ani kraj, ať se jmenuje jakkoli. Ukazuji jen "
    "nabídky, které platí i pro vaše distribuční území.",
    Remark.METHOD: "Roční spotřebu násobím cenou dodavatele, distribuce a operátora trhu pro vaše "
    "pásmo, přičtu stálé platy za 12 měsíců a DPH. Každý řádek je v rozpisu. Při odhadu počítám "
    f"{COOKING_KWH_A_PERSON} kWh na osobu za vaření, {number(HOT_WATER_KWH_A_PERSON)} za ohřev "
    f"vody a {HEATING_KWH_A_M2} kWh na m² za topení.",
}
_IN_THE_QUOTE = {
    Intent.WHAT_IS_DISTRIBUTION: (
        LineKind.DISTRIBUTION_ENERGY,
        LineKind.DISTRIBUTION_FEE,
        LineKind.DISTRIBUTION_CAPACITY,
    ),
    Intent.WHAT_IS_OTE: (LineKind.MARKET_OPERATOR,),
}
COST_NEEDS_HOUSEHOLD = (
    "Cena kubíku záleží na roční spotřebě a na místě, protože část platby je stálá."
)


def explained(intent: Intent, quote: Quote | None) -> str:
    text = EXPLANATIONS[intent]
    if quote and intent is Intent.WHAT_IS_BAND:
        return f"{text}\nVaše pásmo je {words.band(quote.band)}."
    if quote and intent in _IN_THE_QUOTE:
        yearly = quote.with_vat(quote.amount(*_IN_THE_QUOTE[intent]))
        return f"{text}\nU vás je to {crowns(yearly)} ročně s DPH."
    return text


def answered(remark: Remark, shown: Quote | None) -> str | None:
    """`shown` is the offer that the customer last saw."""
    if shown and remark is Remark.A_MONTH:
        return f"{words.name(shown.offer)}: v průměru <b>{crowns(shown.monthly)} měsíčně</b> s DPH."
    if shown and remark is Remark.HOW_TO_SIGN:
        contact = words.contact(shown.offer) or f"kontakt najdete ve {words.COMPARATOR}"
        return (
            f"Smlouvu uzavřete přímo s dodavatelem.\n<b>{words.name(shown.offer)}</b>: {contact}\n"
            "Před podpisem si ověřte cenu a to, kdy můžete ukončit dosavadní smlouvu."
        )
    return _ANSWERS.get(remark)


def cost_of_m3(best: Quote, own: Quote | None) -> str:
    def line(quote: Quote) -> str:
        return (
            f"<b>{halers(quote.per_m3)}{NBSP}Kč za m³</b> se vším všudy, "
            f"bez stálých platů {halers(quote.extra_m3)}{NBSP}Kč."
        )

    now = f"Podle vaší smlouvy: {line(own)}\n" if own else ""
    return (
        f"{now}U nejlevnější nabídky ({words.name(best.offer)}): {line(best)}\n"
        f"Ceny jsou s DPH, při {number(best.factor, 4)} kWh na m³."
    )
