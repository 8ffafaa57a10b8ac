"""Today's prices: the shipped data with the operator's publications on top."""

from bot.store import Store
from pricing import Market
from tariffs import load_shipped


class Catalogue:
    def __init__(self, store: Store, shipped: Market | None = None) -> None:
        self._store = store
        self._shipped = shipped or load_shipped()

    def market(self) -> Market:
        return self._shipped
