"""Today's prices: the shipped data with the operator's publications on top."""

from collections.abc import Iterable

from pydantic import ValidationError

from bot.store import Store, StoreError
from pricing import Market
from tariffs import load_shipped
from tariffs.overlay import Overlay, overlay
from tariffs.publication import Publication


class Catalogue:
    def __init__(self, store: Store, shipped: Market | None = None) -> None:
        self._store = store
        self._shipped = self._market = shipped or load_shipped()
        self._revision = (0, 0)

    def market(self) -> Market:
        """The current market: the same object until any process publishes or rolls back."""
        revision = self._store.publications.revision()
        if revision != self._revision:
            self._market = rebuild(self._shipped, self._store.publications.contents()).market
            self._revision = revision
        return self._market


def rebuild(shipped: Market, contents: Iterable[tuple[int, str]]) -> Overlay:
    return overlay(shipped, [_opened(number, content) for number, content in contents])


def _opened(number: int, content: str) -> Publication:
    try:
        return Publication.from_json(content)
    except ValidationError:
        raise StoreError(
            f"publication {number} is damaged or comes from a newer release; "
            f"upgrade Plynobot, or run `plynobot tariffs rollback {number}`"
        ) from None
