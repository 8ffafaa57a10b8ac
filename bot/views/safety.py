"""The alarm and the one-line warning, in the writer's language."""

from bot.chat.messages import Message
from bot.language.detection import Language
from bot.language.safety.facts import Danger, Emergency

# A heading, the steps, and a last word.
_GAS: dict[Language, tuple[str, ...]] = {
    Language.CS: (
        "Může jít o únik plynu. Jednejte hned:",
        "Žádný oheň, nesahejte na vypínače ani zvonky.",
        "Otevřete okna.",
        "Je-li to bezpečné, zavřete hlavní uzávěr plynu.",
        "Všichni odejděte ven.",
        "Zvenku volejte plynárenskou pohotovost <b>1239</b>, nebo <b>112</b>.",
        "Je-li někomu špatně, volejte i <b>155</b>. Já pomoc přivolat nemohu.",
    ),
    Language.SK: (
        "Môže ísť o únik plynu. Konajte hneď:",
        "Žiadny oheň, nesiahajte na vypínače ani zvončeky.",
        "Otvorte okná.",
        "Ak je to bezpečné, zatvorte hlavný uzáver plynu.",
        "Všetci odíďte von.",
        "Zvonku volajte plynárenskú pohotovosť <b>1239</b> alebo <b>112</b>.",
        "Ak je niekomu zle, volajte aj <b>155</b>. Ja pomoc privolať nemôžem.",
    ),
    Language.EN: (
        "This may be a gas leak. Act now:",
        "No flames. Do not touch switches or doorbells.",
        "Open the windows.",
        "If it is safe, close the main gas valve.",
        "Get everyone outside.",
        "From outside, call <b>112</b> or the gas emergency line <b>1239</b>.",
        "If anyone feels ill, call <b>155</b> too. I cannot call for help.",
    ),
    Language.UK: (
        "Можливий витік газу. Дійте негайно:",
        "Жодного вогню, не торкайтеся вимикачів і дзвінків.",
        "Відчиніть вікна.",
        "Якщо це безпечно, перекрийте головний газовий кран.",
        "Усі вийдіть надвір.",
        "З вулиці телефонуйте <b>112</b> або в аварійну газову службу <b>1239</b>.",
        "Якщо комусь погано, телефонуйте також <b>155</b>. Я не можу викликати допомогу.",
    ),
    Language.RU: (
        "Возможна утечка газа. Действуйте немедленно:",
        "Никакого огня, не трогайте выключатели и звонки.",
        "Откройте окна.",
        "Если это безопасно, перекройте главный газовый кран.",
        "Все выйдите на улицу.",
        "С улицы звоните <b>112</b> или в аварийную газовую службу <b>1239</b>.",
        "Если кому-то плохо, звоните также <b>155</b>. Я не могу вызвать помощь.",
    ),
    Language.DE: (
        "Es könnte Gas austreten. Handeln Sie sofort:",
        "Kein Feuer, keine Schalter oder Klingeln berühren.",
        "Öffnen Sie die Fenster.",
        "Schließen Sie den Gashaupthahn, wenn es gefahrlos geht.",
        "Gehen Sie alle ins Freie.",
        "Rufen Sie von draußen <b>112</b> oder den Gasnotdienst <b>1239</b> an.",
        "Geht es jemandem schlecht, rufen Sie auch <b>155</b> an. Ich kann keine Hilfe rufen.",
    ),
    Language.PL: (
        "To może być wyciek gazu. Działaj natychmiast:",
        "Żadnego ognia, nie dotykaj włączników ani dzwonków.",
        "Otwórz okna.",
        "Jeśli to bezpieczne, zakręć główny zawór gazu.",
        "Wyjdźcie wszyscy na zewnątrz.",
        "Z zewnątrz zadzwoń pod <b>112</b> lub na pogotowie gazowe <b>1239</b>.",
        "Jeśli ktoś źle się czuje, zadzwoń też pod <b>155</b>. Ja nie mogę wezwać pomocy.",
    ),
    Language.VI: (
        "Có thể bị rò rỉ gas. Hãy hành động ngay:",
        "Không dùng lửa, không chạm vào công tắc điện hay chuông cửa.",
        "Mở các cửa sổ.",
        "Nếu an toàn, hãy khóa van gas chính.",
        "Tất cả mọi người ra ngoài.",
        "Từ bên ngoài, gọi <b>112</b> hoặc số khẩn cấp về gas <b>1239</b>.",
        "Nếu có người thấy khó chịu, gọi thêm <b>155</b>. Tôi không thể gọi cứu hộ giúp bạn.",
    ),
}
_CARBON_MONOXIDE: dict[Language, tuple[str, ...]] = {
    Language.CS: (
        "Může jít o otravu oxidem uhelnatým. Jednejte hned:",
        "Všichni ihned na čerstvý vzduch, cestou otevřete okna.",
        "Volejte záchranku <b>155</b>, nebo <b>112</b>.",
        "Potom volejte plynárenskou pohotovost <b>1239</b>.",
        "Dovnitř se nevracejte a spotřebič nezapínejte. Já pomoc přivolat nemohu.",
    ),
    Language.SK: (
        "Môže ísť o otravu oxidom uhoľnatým. Konajte hneď:",
        "Všetci ihneď na čerstvý vzduch, cestou otvorte okná.",
        "Volajte záchranku <b>155</b> alebo <b>112</b>.",
        "Potom volajte plynárenskú pohotovosť <b>1239</b>.",
        "Dnu sa nevracajte a spotrebič nezapínajte. Ja pomoc privolať nemôžem.",
    ),
    Language.EN: (
        "This may be carbon monoxide poisoning. Act now:",
        "Get everyone into fresh air, opening windows on the way.",
        "Call an ambulance on <b>155</b> or <b>112</b>.",
        "Then call the gas emergency line <b>1239</b>.",
        "Do not go back in or turn the appliance on. I cannot call for help.",
    ),
    Language.UK: (
        "Можливе отруєння чадним газом. Дійте негайно:",
        "Усі негайно на свіже повітря, дорогою відчиніть вікна.",
        "Викличте швидку: <b>155</b> або <b>112</b>.",
        "Потім телефонуйте в аварійну газову службу <b>1239</b>.",
        "Не повертайтеся всередину й не вмикайте прилад. Я не можу викликати допомогу.",
    ),
    Language.RU: (
        "Возможно отравление угарным газом. Действуйте немедленно:",
        "Все немедленно на свежий воздух, по пути откройте окна.",
        "Вызовите скорую: <b>155</b> или <b>112</b>.",
        "Затем звоните в аварийную газовую службу <b>1239</b>.",
        "Не возвращайтесь внутрь и не включайте прибор. Я не могу вызвать помощь.",
    ),
    Language.DE: (
        "Es könnte eine Kohlenmonoxidvergiftung sein. Handeln Sie sofort:",
        "Alle sofort an die frische Luft, unterwegs die Fenster öffnen.",
        "Rufen Sie den Rettungsdienst: <b>155</b> oder <b>112</b>.",
        "Rufen Sie danach den Gasnotdienst <b>1239</b> an.",
        "Gehen Sie nicht zurück und schalten Sie das Gerät nicht ein. Ich kann keine Hilfe rufen.",
    ),
    Language.PL: (
        "To może być zatrucie czadem. Działaj natychmiast:",
        "Wszyscy natychmiast na świeże powietrze, po drodze otwórzcie okna.",
        "Wezwij karetkę: <b>155</b> lub <b>112</b>.",
        "Potem zadzwoń na pogotowie gazowe <b>1239</b>.",
        "Nie wracaj do środka i nie włączaj urządzenia. Ja nie mogę wezwać pomocy.",
    ),
    Language.VI: (
        "Có thể bị ngộ độc khí CO. Hãy hành động ngay:",
        "Tất cả ra ngay nơi thoáng khí, mở cửa sổ trên đường ra.",
        "Gọi cấp cứu <b>155</b> hoặc <b>112</b>.",
        "Sau đó gọi số khẩn cấp về gas <b>1239</b>.",
        "Không quay vào trong và không bật thiết bị. Tôi không thể gọi cứu hộ giúp bạn.",
    ),
}
_ALARMS = {Emergency.GAS: _GAS, Emergency.CARBON_MONOXIDE: _CARBON_MONOXIDE}
_LINES = {
    Language.CS: "Je-li cítit plyn nebo je někomu špatně, jděte ven a volejte {} nebo {}.",
    Language.SK: "Ak cítiť plyn alebo je niekomu zle, choďte von a volajte {} alebo {}.",
    Language.EN: "If you smell gas or anyone feels ill, go outside and call {} or {}.",
    Language.UK: "Якщо пахне газом або комусь погано, вийдіть надвір і телефонуйте {} або {}.",
    Language.RU: "Если пахнет газом или кому-то плохо, выйдите на улицу и звоните {} или {}.",
    Language.DE: "Bei Gasgeruch oder Unwohlsein gehen Sie ins Freie und rufen Sie {} oder {} an.",
    Language.PL: "Jeśli czuć gaz lub ktoś źle się czuje, wyjdź na zewnątrz i dzwoń pod {} lub {}.",
    Language.VI: "Nếu có mùi gas hoặc có người thấy khó chịu, hãy ra ngoài và gọi {} hoặc {}.",
}


def alarm(danger: Danger) -> Message:
    alarms = _ALARMS[danger.kind]
    heading, *steps, last = alarms.get(danger.language, alarms[Language.EN])
    numbered = "\n".join(f"{number}. {step}" for number, step in enumerate(steps, 1))
    return Message(f"🚨 <b>{heading}</b>\n{numbered}\n\n{last}")


def line(danger: Danger) -> str:
    spoken = (Language.EN, Language.CS) if danger.language is Language.OTHER else (danger.language,)
    return " ".join(_LINES[each].format("<b>1239</b>", "<b>112</b>") for each in spoken)


_AFTER_ALARM = {
    (Emergency.GAS, Language.CS): "<b>Plyn nepouštějte a nic nezapínejte</b>, dokud místo "
    "neprověří pohotovost. Větrání nestačí, ani když už nic necítíte. Na <b>1239</b> volejte "
    "kdykoli; opravu pak nechte na plynaři. Je-li někomu špatně, volejte <b>155</b> nebo "
    "<b>112</b>.",
    (Emergency.CARBON_MONOXIDE, Language.CS): "<b>Spotřebič nezapínejte, ani s otevřeným "
    "oknem</b>, dokud ho nezkontroluje servisní technik a komín kominík. Oxid uhelnatý není cítit. "
    "Komu bylo špatně, patří k lékaři, i když už je mu dobře: volejte <b>155</b> nebo <b>112</b>. "
    "Plynárenská pohotovost má <b>1239</b>.",
    (Emergency.GAS, Language.EN): "<b>Keep the gas off and switch nothing on</b> until the "
    "emergency service has checked the place, even if the smell is gone. Call <b>1239</b> or "
    "<b>112</b> at any hour.",
    (Emergency.CARBON_MONOXIDE, Language.EN): "<b>Do not use the appliance, even with a window "
    "open</b>, until a technician has checked it and its flue. Whoever felt ill needs a doctor, "
    "even if they feel well now: call <b>155</b> or <b>112</b>. The gas emergency line is "
    "<b>1239</b>.",
}


def after_alarm(kind: Emergency, language: Language) -> Message:
    """The answer to a question after an alarm. Other languages get the alarm's steps again."""
    if text := _AFTER_ALARM.get((kind, language)):
        return Message(text)
    return Message(alarm(Danger(kind, True, language)).html.removeprefix("🚨 "))
