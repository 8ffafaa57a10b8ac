"""Every line of alarms/*.txt, whose file name is the right reading."""

from pathlib import Path

import pytest

from bot.language import Emergency, emergency_in
from bot.language.text import fold


def messages(name):
    path = Path(__file__).parent / "alarms" / f"{name}.txt"
    return [line for line in path.read_text(encoding="utf-8").splitlines() if line[0] != "#"]


@pytest.mark.parametrize(
    ("kind", "text"), [(kind, text) for kind in Emergency for text in messages(kind)]
)
def test_danger(kind, text):
    assert emergency_in(text) is kind
    assert emergency_in(fold(text).upper()) is kind


@pytest.mark.parametrize(
    "around", ["Dobrý den, {}, děkuji", "Loni 1200 m3, Brno. Platím moc. {}", "1200 m3 brno {}"]
)
def test_other_talk_hides_no_danger(around):
    texts = [around.format(text) for kind in Emergency for text in messages(kind)]
    assert [text for text in texts if emergency_in(text) is None] == []


@pytest.mark.parametrize("text", messages("harmless"))
def test_harmless(text):
    assert emergency_in(text) is None
