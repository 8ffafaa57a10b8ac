"""What the writer wants, apart from a quote."""

import re

from bot.language.expecting import Expecting
from bot.language.meaning.answers import answer_in
from bot.language.meaning.facts import Intent
from bot.language.meaning.questions import questions_in
from bot.language.text import any_of, clauses, words

_POLITE = words(
    r"prosim(?: vas| te)?|dekuj[iu]|diky|dik|moc|tak|no|teda|tedy|radsi|radeji|uz|pak|hned"
    r"|dobry den|ahoj|bych|si|jen"
)
_WANT = r"(?:(?:chci|chtela?|chceme|chcem|potrebuj[iu]|muzete|muzes|zkus\w*) )?"
_PERSON = (
    r"(?:ziv\w+ |skutecn\w+ |realn\w+ |nejak\w+ )?(?:clovek\w*|operator(?:a|em|ovi|k\w+|om)?"
    r"|podpor\w+|pracovnik\w*|agent\w*|poradc\w+|konzultant\w*|nek[yo]\w+ ziv\w+|osob(?:ou|u))"
    r"(?! trhu)"
)

# These act at once, so they must be all that the message says.
_WHOLE = {
    Intent.ERASE: rf"{_WANT}(?:s|vy)maz(?:at|te)?(?: to| vse| vsechno)?",
    Intent.CANCEL: (
        rf"{_WANT}(?:zrus(?:it|te)?|storno|stop|konec|cancel|reset\w*|restart\w*|zpet|nech(?:te)?"
        r" to(?: byt)?|(?:zacit |zacneme |zacni )?(?:znovu|znova|od zacatku))(?: to)?"
    ),
    Intent.HUMAN: rf"{_WANT}(?:zakaznick\w+ )?{_PERSON}",
    Intent.WATCH: rf"(?:ano )?{_WANT}(?:hlidat|hlidej(?:te)?|hlidani|sledovat|sleduj(?:te)?)",
    Intent.UNWATCH: rf"{_WANT}odhlas(?:it|te)?(?: me| se)?",
    Intent.MORE_OFFERS: r"(?:a )?(?:dalsi|vic|vice|dal|ostatni)",
    Intent.HELP: r"pomoc|help|menu|start|info|navod",
    Intent.MY_CONTRACT: r"smlouva|uspora",
}
_ALERTS = (
    r"(?:hlidan\w+|sledovan\w+|upozorn\w+|upozorov\w+|notifikac\w+|oznameni|odber (?:zprav|nov)\w*)"
)
_DATA = r"(?:udaj\w+|data|dat|profil|vse\w* o mne|histori\w+)"

# A negation in the clause turns these off.
_ASKED = {
    Intent.HUMAN: (
        r"(?:mluvit|promluvit|hovorit|spoj\w+|prepoj\w+|predej\w*|predat|kontakt\w*|napsat|psat"
        rf"|zavol\w+|resit|poradit|probrat|dejte|dej)(?: \w+){{0,3}} {_PERSON}"
        rf"|(?:chci|potrebuj[iu]) {_PERSON}|s {_PERSON} (?:mluvit|promluvit)|mluvit s nekym"
        r"|zavolejte mi|(?:da se|muzu|lze) (?:vam |nekam )+zavolat|prepojte me"
        r"|je tam (?:nekdo zivy|(?:nejaky |zivy )+clovek)|zakaznick\w+ (?:link|podpor|servis)\w*"
    ),
    Intent.WATCH: (
        r"(?:po)?(?:hlid(?:at|ej\w*|ejte|ani)|sled(?:ovat|uj|ujte|ovani))(?: \w+){0,2} "
        r"(?:cen\w*|to|nabidk\w+|zmen\w*|od|az)|cen\w* (?:po)?(?:hlidat|hlidej\w*|sledovat)"
        r"|upozorn(?:i|ete|it|uj\w*|ovat) (?:me|mne|nas)|(?:dej|dejte|dat) (?:mi |nam )?vedet"
        rf"|(?:zapn\w+|nastav\w*|chci)(?: \w+)? {_ALERTS}"
        r"|(?:napis|ozvi|ozvete)\w* (?:mi|se) (?:az|kdyz)"
    ),
    Intent.ERASE: (
        rf"(?:smaz|vymaz|odstran|zmaz)(?:at|te|it|ani|eni)?(?: \w+){{0,3}} {_DATA}"
        rf"|{_DATA} (?:smaz|vymaz|odstran)\w*|zapomen(?:te|out)? (?:na )?(?:me|mne)"
        r"|(?:smaz|vymaz)(?:te|at)? (?:me|mne|muj ucet)"
    ),
}
_NEGATED = words(r"ne(?:chci|chceme|chcem|potrebuj\w+|musi\w+|treba|budu|ni treba|mam zajem)|bez")
_ABOUT_IT = words(r"jak(?: to)? funguje|co (?:je|znamena)|proc|co se stane|sam|sama|musim")
_UNWATCH = words(
    r"nehlid(?:at|ej\w*)|nesled(?:ovat|uj|ujte)|neupozornuj\w*"
    rf"|(?:zrus|vypn|zastav|ukonc|odhlas|stop)\w*(?: \w+){{0,2}} {_ALERTS}"
    rf"|{_ALERTS}(?: cen\w*)? (?:zrus|vypn|zastav|nechci)\w*"
    rf"|(?:prestan\w*|nechci)(?: \w+){{0,2}} (?:hlidat|sledovat|{_ALERTS})|neposil(?:ej\w*|at)"
    r"|nepis(?:te)? mi"
)
_KEEP_WATCH = words(r"ne(?:chci|chceme)(?: \w+)? (?:zrus|vypn|zastav|ukonc|odhlas|prest)\w*|jak")

_ANYWHERE = {
    Intent.GREETING: (
        r"ahoj\w*|cau\w*|cus|nazdar|zdar|zdravim\w*|dobr[ye] (?:den|vecer|rano|odpoledne|poledne)"
        r"|(?:hezky|pekny|krasny) (?:den|vecer)|dobrej|hello|hi|hola|halo|servus|brej den"
    ),
    Intent.THANKS: r"dik(?:y|es)?|dekuj\w+|d[ae]kujem\w*|vdaka|thanks|thx|super|parada|skvel[ey]",
    Intent.GOODBYE: r"na ?shle\w*|s ?bohem|mej(?:te)? se|dobrou noc|papa|pa pa|bye|dovidenia",
    Intent.SMALL_TALK: (
        r"jak se (?:mas|mate|vede|dari)|jak to jde|pocasi|vtip\w*|jak (?:bude|je) (?:zitra|venku)"
        r"|kolik je hodin|co delas|bude prset"
    ),
    Intent.DONT_KNOW: (
        r"nevi(?:m|me|em)(?!,? (?:jak|co|jestli|zda|proc|kde|si)\b)|netusi(?:m|me)|nezna(?:m|me)"
        r"|nemam(?:e)? (?:tuseni|poneti|(?:po ruce |u sebe )?(?:faktur|vyuctovan)\w+)|nepamatuj\w+"
        r"|odhad(?:nout|ni|nete|nes)|^odhad"
    ),
    Intent.HELP: (
        r"napoved\w+|co (?:vsechno )?(?:umis|umite)"
        r"|jak (?:to |tohle |tento bot )?(?:tu )?funguje(?:s|te)?(?! \w)"
        r"|jak se (?:\w+ ){0,2}(?:pouziva|ovlada)|jak (?:\w+ )?(?:zacit|pouzivat)|nerozumim"
        r"|co mam (?:napsat|zadat|delat)|nevim si rady|(?:potrebuj[iu]|prosim o) pomoc\w*|^pomoc"
        r"|pomoz(?:te)? mi"
    ),
    Intent.ABOUT: (
        r"kdo (?:jsi|jste|si|(?:\w+ ){0,2}(?:provozuje|vytvoril|plati)|za tim)|co (?:jsi|jste) zac"
        r"|co (?:to )?je (?:to |tohle )?za bot\w*|(?:jsi|jste) (?:robot|bot|clovek|ai|nezavisl\w+)"
        r"|odkud (?:\w+ ){0,2}(?:data|ceny|udaje|ceniky)|proviz\w+|jak (?:radite|radis)"
        r"|je (?:to|tohle) (?:zdarma|zadarmo)"
    ),
    Intent.WRONG_PRICE: (
        r"(?:spatn|chybn|nespravn|neaktualn|neplatn)\w+ (?:cen|udaj|vypoc)\w+"
        r"|chyb[au] v (?:cen|vypoc)\w+|(?:cen\w+|vypocet)(?: \w+){0,3} "
        r"(?:nesedi|nesouhlasi|neplati|neodpovida|spatne|spatna|chybna)|nesedi(?: \w+)? cen\w+"
        r"|(?:ma|maji|uvadi) jin\w+ cen\w+|(?:nahlasit|hlasim|mate tam) chybu"
    ),
    Intent.MY_ID: r"(?:moje|me|mam|sve|svoje) (?:telegram\w* )?id",
    Intent.MY_DATA: (
        r"co (?:vsechno |si )*o mne (?:vite|vis|mate|mas|uklad\w+|pamatuj\w+)"
        r"|(?:moje|ma|me|sva|svoje) (?:osobni )?(?:udaje|data)|jak[ae] (?:udaje|data)|gdpr"
        r"|soukromi"
    ),
    Intent.MY_CONTRACT: (
        r"kolik (?:\w+ ){0,2}usetri\w+|usetri(?:m|me)|(?:moje|moji|mou|svou|svoji|moji)"
        r" (?:\w+ )?smlouv\w+|vyplati se (?:\w+ )?(?:zmen|prej|prech)\w+|(?:ne)?platim (?:\w+ )?moc"
    ),
    Intent.MORE_OFFERS: (
        r"(?:dalsi|vic|vice|ostatni|jine|zbyle) (?:nabid|dodavatel|moznost)\w*"
        r"|cely (?:seznam|zebricek)"
    ),
    Intent.CHART: r"graf\w*",
    Intent.PRICE: (
        r"kol(?:ik|ko) (?:\w+ ){0,4}(?:stoji|stat|stal\w?|zaplat\w+|platit|vyjde|dam)"
        r"|(?:nej|naj)?l(?:evn|acn)ejs\w+|(?:nej)?levneji|(?:po|s)rovn(?:at|ej\w*|ani)"
        r"|cen\w+ (?:za )?plyn\w*|spocit\w+|nejvyhodnejs\w+|levny plyn|nejlepsi (?:nabid|cen)\w+"
        r"|(?:neni|je) to (?:moc|hodne)|po ?cem je|za kolik"
    ),
}

_WHOLE_RULES = re.compile("|".join(f"(?P<{key.name}>{rule})" for key, rule in _WHOLE.items()))
_ASKED_RULES = {intent: words(rule) for intent, rule in _ASKED.items()}
_ANY_ASKED = any_of(_ASKED_RULES.values())
_ANYWHERE_RULES = {intent: words(rule) for intent, rule in _ANYWHERE.items()}
_ANY_ANYWHERE = any_of(_ANYWHERE_RULES.values())
_SHORT = 60


def intents_in(plain: str, expecting: Expecting | None) -> set[Intent]:
    found = questions_in(plain)
    if _ANY_ANYWHERE.search(plain):
        found.update(intent for intent, rule in _ANYWHERE_RULES.items() if rule.search(plain))
    if len(plain) <= _SHORT:
        bare = " ".join(re.findall(r"[a-z0-9]+", _POLITE.sub("", plain)))
        if answer := answer_in(bare, expecting):
            found.add(answer)
        elif (whole := _WHOLE_RULES.fullmatch(bare)) and whole.lastgroup:
            found.add(Intent[whole.lastgroup])
    if Intent.NO not in found and _ANY_ASKED.search(plain):
        for clause in clauses(plain):
            if not _NEGATED.search(clause) and not _ABOUT_IT.search(clause):
                found.update(intent for intent, rule in _ASKED_RULES.items() if rule.search(clause))
    if _UNWATCH.search(plain):
        found.discard(Intent.WATCH)
        if not _KEEP_WATCH.search(plain):
            found.add(Intent.UNWATCH)
    if re.search(r"maz|odstran", plain):
        found.discard(Intent.MY_DATA)
    if found & {Intent.COST_OF_M3, Intent.MY_CONTRACT}:
        found.discard(Intent.PRICE)
    return found
