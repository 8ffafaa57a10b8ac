import logging
import warnings

from bot.process import logs


def test_no_line_gives_away_the_token_or_anyones_words(monkeypatch, capsys):
    monkeypatch.setattr(logging.getLogger(), "handlers", [])
    logging.captureWarnings(False)
    errors, words = logs.set_up(["s3cret"]), "Nováková"
    logging.getLogger("bot.anything").error("asked %s", "http://host/bot1:s3cret/getMe")
    logging.getLogger("bot.anything").error("a turn failed", exc_info=ValueError(words))
    logging.getLogger("asyncio").error(f"Exception in callback f({words})")
    with warnings.catch_warnings(action="always"):
        warnings.showwarning(f"unexpected value {words}", UserWarning, "library.py", 1)
    logging.captureWarnings(False)

    log = capsys.readouterr().err
    for expected in ("bot1:***/getMe", "ValueError", "asyncio complained", "py.warnings"):
        assert expected in log
    assert len(errors.recent()) == 4
    for secret in ("s3cret", words):
        assert secret not in log + str(errors.recent())
