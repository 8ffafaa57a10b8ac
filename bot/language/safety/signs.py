"""How people say that something is wrong, as patterns over folded text.

A verb negated by "ne-" is another word, so it matches only where it is listed.
"""

from bot.language.safety.things import APPLIANCE, FLAME, FLUE, GAS, PIPE

_FEW = r"(?: \w+){0,3}"

SMELL = (
    r"(?:u|za)?c(?:i|y|ej)t(?:im|ime|i|it|il\w*|ite|is)|ctim|(?:za|na|pro)?smrd\w+|smrad\w*"
    r"|zapach\w*|pach(?:ne|nou|lo|u|em)?|puch(?:u|em)?|(?:za)?cpi|cpelo|zavan(?:i|el\w*|ul\w*)?"
    r"|(?:na|za|u|vy)?c[iu]ch\w*|odeur|oder\w?|smell\w*|stipe (?:\w+ )?(?:do nosu|v nose)"
    r"|tahne(?= (?:\w+ )?(?:cesnekem|sirou|plynem))|capi|smrdut\w+|zasmrad\w+"
    r"|(?:to|vsude) (?:tu|tady|tam) plynem(?! \w)|(?:za)?cu(?:t|ti|tit|j[iue]|jeme)"
)
SCENT = r"voni|vonelo|vune|vuni|vonia"
STRANGE_SMELL = (
    r"(?:divn|zvlastn|siln|podezrel|stiplav|nasladl|chemick|cudn)\w+ (?:zapach|smrad|pach|puch)\w*"
    r"|(?:divne|zvlastne|podezrele) (?:\w+ )?(?:smrdi|pachne|zapacha)"
)
LEAK = (
    r"unik(?:a|aji|al\w*|at|u|em|y|l|lo|ajici\w*|ani)?|uchaz\w+|uchadza\w*|leak\w*|netesnost\w*"
    r"|ne(?:unik|uchaz|utik)\w+(?= (?:\w+ ){0,2}plyn\?)"
    r"|(?:jestli|zda|jesli|aby|ci)(?: \w+){0,3} ne(?:unik|uchaz|utik)\w+"
)
HISS = (
    r"(?:za)?s[yi]c(?:i|et|eni\w*|el\w*|ici\w*|iv\w+|at|anie)|(?:za)?syk(?:ot|av|a|l|nu)\w*"
    r"|p?s{3,}t?|hiss\w*"
)
# Said as often of draughts, kettles and time, so the thing has to be in the same clause.
RUSH = (
    r"utik(?:a|al\w*|at)|uteka|f[ui]c(?:i|elo)|fouka\w*|fuka|netesn\w*|tryska|vali|vyvalil\w*"
    r"|tahne|piska\w*|piskot\w*|pisti|hvizd\w+|piskav\w+|fuceni|foukani|sumi|sumeni|svisti"
    r"|pousti(?= (?:trub|hadic|spoj|ventil|kohout|tesn))|prosakuj\w+|profukuj\w+"
)
BUBBLES = r"(?:pro|za)?bubl\w+|peni|napenil\w*|pena"
SOAP = r"jar(?:em|u|ov\w+)?|mydl\w+|saponat\w*|pen(?:u|ou)|sprej\w*|tester\w*"
FLOWING = (
    rf"(?:{GAS}) (?:\w+ ){{0,2}}(?:jde|ide|tece|proudi|leze|bezi) (?:dal|porad|stale|furt|ven|von"
    r"|ze?)"
    r"(?! (?:nahoru|dolu|vys|niz|do ceny|rusk|norsk|nemeck)\w*)"
    r"|plyn (?:porad |stale |furt |ale )?(?:jde|ide|tece|proudi)(?! \w)"
    r"|(?:jde|sel|ide|tece|tekl|proudi|leze) (?:z \w+ |ven |porad |jen |jenom )?plyn"
    r"(?= ze? (?!rus|nor|nem)|[^\w ]|$)(?<!ne jde plyn)"
    r"|(?:jde|tece|proudi) (?:z \w+|ven|porad) plyn"
    rf"|(?:nekde|to|{APPLIANCE}|{PIPE}) (?:nam |mi |asi )*(?:pro)?pousti plyn"
    r"|(?:vsude|ve vzduchu) (?:\w+ )?plyn(?! \w)|je plyn (?:vsude|ve vzduchu)"
    r"|(?:oblak|mrak|vyron|koncentrac)\w* plynu"
    r"|pln[aoye] plynu|(?:byt|dum|sklep|kuchyn|barak)\w* (?:je )?zaplyn\w+|zaplynovan\w+"
    r"|(?:nadych|nalok)\w+ (?:\w+ ){0,2}plynu|(?:otrav(?:it|il\w*|a|u|en\w*))(?: se)? plynem"
)
IN_THE_ROOM = r"(?:v \w+|doma|tu|tady) (?:je|byl|mame?) plyn(?! \w)"
ARRIVING = (
    r"vrat\w+|pris(?:el|la|li) (?:js\w+|domu)|prijel\w*|(?:pro|vz)budil\w*|otevrel\w*|pomoc"
    r"|co (?:\w+ )?delat"
)
# These cannot happen to gas as a commodity, so the word "plyn" is thing enough for them.
CUT = (
    r"(?:pre|na|pro|za)kop(?:l|nu|al|an|nul)\w*|(?:na|pro|pre|za)?vrt[an]\w+(?! (?:mi|nam))"
    r"|(?:pre|na|za)(?:ri[zs](?=[ln])|sek(?!l\w* se))\w+"
    r"|(?:u|pre)tr[hz]\w+|prask\w+|prorazil\w*|urval\w*|trefil\w*"
)
DAMAGE = (
    r"(?:pre|na|pro|roz|vy|za)kop(?:l|nu|al|an|nul)\w*|(?:po|na|roz)?prask\w+|posko[dz]\w+"
    r"|uraz(?:il|en)\w*|(?:na|pro|pre|za)vrt\w+|(?:u|pre|vy|na|roz|od|s)tr[hz]\w+"
    r"|(?:pre|na|u|pro|za|roz)?ri[zs]l\w*|(?:pre|na|u|pro|za|roz)(?:riz|rez(?=[aln])|sek)\w+"
    r"|(?:pre|pro|na|s|v)razi?[le]\w*|nabour\w+|nacouv\w+|(?:vy|u|na|pre|od|z)lom(?:en|il)\w*"
    r"|derav\w+|dir(?:a|u|k\w+)|dier\w+|trhlin\w+|porus(?:en|il)\w*|(?:u|s|vy|od)padl\w*"
    r"|trefil\w*|zavadil\w*|zachytil\w*|(?:pre|pro|roz|na)kous\w+|prokoro\w+|zpuchre\w+"
    r"|(?:pro|pre)(?:pal|pich|drel|dren)\w*|(?:roz|na)tav\w+|rozbi[lt]\w*|rozerv\w+|urv(?:al|an)\w*"
    r"|vyvlek\w+|vyklouz\w+|sklouzl\w*|uvoln(?:il|en)\w*|ohnul\w*"
    r"|ukradl?\w*(?= (?:\w+ )?(?:plynomer|trubk|regul|hup))|(?:po|vy)valil\w*"
    r"|(?:pre|na)jel\w*|v(?:let|lit|raz|bour)\w+|(?:s|po|u)(?:razil|hodil)\w*"
    r"|(?:roz|z|pro)(?:mack|drt|slap)\w+|rupl\w*"
    r"|(?:pre|pro)(?:stip|strih|strel|bod|brous|hor|hryz|tl[ou])\w+|znic(?:il|en)\w*|vytah[ln]\w*"
    r"|rozpojil\w*|rozpojen\w*|kopl\w*|sekl\w*|vjel\w*|zboril\w*|zboural\w*|utrhan\w+"
)
# Too many verbs break a pipe to list them all, so any finished deed counts but for routine ones.
DEED = (
    r"(?!vymen|premen|zapl[oa]|odpl[oa]|namont|nainst|zapoj|odpoj|udel|zaved|natah|natr|nab[ai]r"
    r"|precet|prepsal|prehlas|preloz|premist|presun|preved|prodl|provedl|prohl|prover|zkontr|zrus"
    r"|uzavr|zavr|vyp[ln]|zap[ln]|zapom|nas[el]|nahl|naps|zaps|zad[ai]|vyfot|ukaz|uvid|zjist|zmen"
    r"|naskoc|natoc|namer|napoc|odec|odes|odvez|odmont|odebr|sund|skryl|schov|zakr|zazd|zamk|umist"
    r"|oprav|sprav|zbyl|zac[ai]l|zust|stal|stoj|zastav|pouz|potreb|posl|poridil|postav|poloz|prod"
    r"|spotreb|spal|protop|protek|pros[el]|zaslal|zalo|vybud|zrid|uved|vyres|vyjel|vysel|vysl"
    r"|prisl)"
    r"(?:pre|pro|roz|u|vy|na|za|od|s|z)[a-z]{2,}(?<!ate)(?<!ite)(?<!kot)(?<!vent.)l[aoiy]?"
    r"(?<!skol.)(?<!stol.)(?<!zahrad.)(?<!idlo)(?<!adlo)(?<!spol.)(?<!ychl.)"
)
BLAST = (
    r"vyb(?:u|ou)ch\w*|b(?:ou|u)ch(?:l|nul|nu)\w*|explo[zds]\w+|detonac\w+|ran[au] jako? \w+"
    r"|(?:obrovsk|velk|siln|strasn|hrozn)\w+ ran[au]"
    r"|(?:vy)?let\w+ (?:\w+ )?do (?:vzduchu|povetri|luftu)|rozerv\w+|rozmetal\w*"
)
FIRE = (
    r"hori|horet|horelo|vzplan\w+|vzni[tc]\w+|pozar\w*|poziar\w*|(?:vy)?sleh\w+|chyt(?:l|il|nul)\w*"
    r"|chyta|v plamenech|plameny|jiskri|kouri|dymi|doutna|ohorel\w*|fire"
)
_SHUT = (
    r"(?:zavrit|uzavrit|zastavit|vypnout|utahnout|dotahnout|zhasnout|uhasit|zatahnout|zaskrtit"
    r"|dovrit|zavriet"
    r"|vypnut|uzavriet|otocit)"
)
STUCK = (
    rf"ne(?:jde|jdou|slo|sel|muz\w+|moz\w+|da|dari|lze|umim|viem|dokaz\w+){_FEW} {_SHUT}"
    rf"|{_SHUT} ne(?:jde|lze)|protac\w+|nedrzi|nezavira|nedovira"
    r"|zasek\w+(?: \w+){0,3} (?:otevren|pusten)\w+"
)
LEFT_ON = (
    r"(?:pusten|otevren|otvoren)\w+ (?:\w+ )?(?:plyn|horak\w*)"
    rf"|plyn{_FEW} (?:pusten|otevren|otvoren)\w+"
    r"(?! od (?:led|unor|brez|dub|kvet|cerv|srp|zari|rij|list|pros|rok|lon|jar|podz)\w*)"
    rf"|(?:zapom|zabud)\w+{_FEW} {_SHUT} (?:plyn|horak|sporak|varic)\w*"
    rf"|ne(?:vypnul|vypl|zavrel)\w*(?: js\w+)? (?:plyn|horak|sporak|varic)\w*"
    rf"|nechal\w*{_FEW} (?:zapnut|zapl|pusten|otevren)\w+ (?:plyn|horak|sporak|varic)\w*"
    r"|(?:pustil|pousti)\w* (?:\w+ )?plyn(?= bez | v byte| v kuchyni)"
    r"|^pustil\w* plyn$|(?:omylem|nechtene|dite|deti|kocka|pes)(?: \w+){0,5} (?:pustil|otevrel"
    r"|zapnul)\w* plyn"
)
TURNED_ON = (
    r"pusten\w+|pustil\w*|pousti|otevren\w+|zapnut\w+|zapl[yae]\w*|(?:po)?otocil\w*|otocen\w+"
    r"|zustal\w*"
)
UNLIT = r"bez (?:plamen\w+|ohne|zapaleni)|nehor(?:i|el\w*)|nezapal\w+|nechyt\w+"
PUT_OUT = r"s?fouk(?:l|nu)\w*|sfuk\w+|uhas\w+|zhas(?:l|nul|ol)\w*|zalil\w*|udusil\w*"
TURNING = r"toci|otaci|bezi|jede|naskak\w+|pribyva\w*|pocita|tika|hybe|ide"
ALL_OFF = (
    rf"(?:vse|vsechno|vsechny|vsetko){_FEW} (?:vypn|vypl|zavr|uzavr|odpoj)\w+"
    r"|(?:vypn|vypl|zavr|uzavr)\w+ (?:vse|vsechno|vsechny|vsetko|spotrebic\w+)"
    r"|nic (?:\w+ )?ne(?:bezi|jede|hori|ni zap\w+|mame? zap\w+|odebir\w+)|bez odberu"
    rf"|i (?:kdyz|pri|s|ked){_FEW} (?:vypn|vypl|zavr)\w+"
    r"|(?:js\w+|je|mame?) (?:vypn|vypl|zavr)\w+|nikdo ne(?:ni doma|vari|topi)|netopime"
)
SOUNDING = (
    r"(?:za|roz)?(?:pisk|houk|huk|pip|jec|blik|kvil|rv|vrisk|vresk)[aeiy]\w*|rve|hlasi|pisti|huci"
    r"|(?:spust|sepnul|sepl|ozyv|ozval|rozezn|rozsvit|namer|zachyt|detek[ou]|zareag)\w*"
    r"|ukazuje|poplach\w*|signalizuje|zvoni|sviti|vyje|jeci|varuje|vyvadi|blazni|beep\w*"
    r"|(?:roz|na|za)(?:jel|behl|skocil|cal)\w*|nepresta\w+|aktivoval\w*"
)
CALL = (
    r"(?:vol\w+|link\w+|cislo)(?: na)? 1239|plyn\w+ (?:pohotovost|havari|poruchov)\w*"
    r"|(?:pohotovost|havari|tisnov|nouzov|poruchov|na poruch)\w*(?: \w+){0,2} plyn\w*"
    r"|havarijni (?:sluzb|link|cisl)\w+"
    r"|(?:cislo|telefon|kontakt|volat) na (?:pohotovost|havarijk)\w*"
)
URGENT = r"pohotovost\w*|zachrank\w+|akutn\w+|nalehav\w+|urgentn\w+|sos|hasic[ie]|evaku\w+"
CRY = r"^\W*(?:(?:pomoc|sos|hori|pozor)\W+plyn|plyn\W+pomoc|hori(?: u nas| nam \w+)?)(?=\W*$)"

# Carbon monoxide.
COLLAPSE = (
    r"omdl\w+|bezvedomi|(?:ztra[tc]|strat)\w+ vedomi\w*|bez vedomi(?! \w)|nedycha|z?kolab\w+"
    r"|nereaguje(?! na (?:ovlad|termo|tlac))|nehybe se|se nehybe|neodpovida(?! \w)|neozyva\w*"
    r"|neotvira(?! \w)|nevnima|nehyba\w*|nemluvi(?! \w)|odpadl[ao]?"
    rf"|ne(?:muz|jde|da|moz)\w*{_FEW} (?:probudit|vzbudit|probrat|zobudit)|neprobira|krece"
    r"|sesunul\w*|skacel\w*|sebou (?:sekl|prast|svihl)\w*|slozil\w* se|se slozil\w*"
    r"|sekl\w* (?:to )?s (?:ni|nim|sebou)"
    r"|ne(?:odpovida|otvira|otevira) (?:\w+ )?na (?:klep|bouch|bus|vol|tluc|zvon)\w+"
    r"|zhroutil\w*|lezi(?: \w+){0,2} na zemi"
)
GRAVE = (
    r"dusi(?:m|me)?|(?:spatne|tezko|nemuz\w+|neda se)(?: \w+){0,2} (?:dycha\w*|nadechnout)"
    r"|(?:po|vy)?zvrac\w+|zvrat(?:il|k)\w*|vracia|blij\w+|blinka\w*|dusnost\w*"
)
HEADACHE = (
    r"(?:roz)?(?:bol[ie]|trest|trist)\w*(?: \w+){0,4} (?:hlav|palic|kebul|makovic)\w+"
    r"|(?:hlav|palic|kebul|makovic)\w+(?: \w+){0,2} (?:boli|tresti)|migren\w+"
)
UNWELL = (
    r"(?:za)?(?:mota|toci|kruti)\w*(?: \w+){0,4} hlav\w+|hlav\w+(?: \w+){0,2} (?:mota|toci)"
    r"|zavrat[ei]?|nevolno\w*|malatn\w+|ospal\w+|mdlo\w*|omamen\w+|motaj[iy] se|motame? se"
    r"|spav[ayei]|bled[ayi]|zmaten[ay]? a|dezorient\w+|apatick\w+|otupel\w+|huci (?:\w+ )?v usich"
    r"|(?:mi|nam|mu|ji|jim|vsem|detem|dceri?|dcerce|mam[ec]e?|manzelce|babicce"
    r"|\w+ovi)(?: \w+){0,2} (?:spatne|zle|blbe|slabo|divne(?!,? ze|$(?<=je mi divne)))"
    r"(?! (?:\w+ )?(?:top|hre|fung|hori|zapal|ohri|nastav|jde|ukaz|mer|spoc|sviti)\w*)"
    r"|zved\w+(?: \w+){0,2} zaludek|busi(?: \w+)? srdce|(?:zatm|mzitk|tma)\w*(?: \w+)? pred ocima"
    r"|chce se (?:mi|nam) (?:\w+ )?spat|pali(?: \w+)? oci"
    r"|na (?:bliti|zvraceni|blinkani|omdleni)"
)
BAD_FLAME = (
    rf"(?:zlut|oranzov|cerven|zlt)\w+ (?:{FLAME})|(?:{FLAME}|hori)(?: \w+){{0,4}} "
    r"(?:zlut|oranzov|zlt|dozlut|nazloutl|zezloutl)\w*"
    rf"|(?:{APPLIANCE}) (?:spatne|divne) hori"
)
SOOT = r"saz(?:e|i|emi|ema)|sadze|cadi|coudi|(?:za|o)(?:couz|cazen|cernal)\w*|zcernal\w*"
STAINS = r"cern\w+ (?:smouh|skvrn|flek|map|stop|prach|povlak|kour|dym)\w*|sazov\w+"
FUMES = r"spalin(?:y|ami|ama)?|zplodin\w*|splodin\w*|kour|dym|vypary"
COMING_IN = (
    r"neodcha\w+|nejdou|vrac\w+|zpet|zpatky|spat|dovnitr|unik\w+|citit|citim\w*|smrd\w+|pln[aoy]"
    r"|nadych\w+"
    r"|(?:do|v|po) (?:cel\w+ )?(?:byt|mistnost|koupeln|kuchyn|pokoj|dom|koteln|sklep|obyvak)\w*"
)
BAD_FLUE = (
    rf"(?:{FLUE})(?: \w+){{0,2}} (?:netah\w+|neodvadi|(?:u|s|vy|od)padl\w*|ucpan\w+|zanesen\w+"
    r"|rozpoj\w+|praskl\w*)"
    rf"|(?:netah\w+|ucpa[nl]\w*|(?:u|s|vy|od)padl\w*|rozpoj\w+|derav\w+|praskl\w*)"
    rf"(?: \w+){{0,2}} (?:{FLUE})|zpetn\w+ tah\w*"
)
POISONED = rf"priotrav\w+|otrav(?:a|u|il\w*|en\w*)(?: \w+){{0,2}} (?:z|od) (?:{APPLIANCE})"
READING = r"[1-9]\d* ?ppm"
