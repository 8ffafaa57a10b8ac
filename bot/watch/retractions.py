"""Which catalogue a watcher should have been told about, once a publication is rolled back."""

from functools import cache

from bot.prices.catalogue import rebuild
from bot.store import Store
from pricing import Market
from tariffs import load_shipped


class Retractions:
    """The publications at one revision. Those from `first_doomed` on count as rolled back too."""

    def __init__(self, store: Store, first_doomed: int | None = None) -> None:
        self._store = store
        self.revision = store.publications.revision()
        history = store.publications.history()
        self._retracted = {
            each.id
            for each in history
            if each.rolled_back_at is not None or (first_doomed and each.id >= first_doomed)
        }
        self.newest = max({each.id for each in history} - self._retracted, default=None)
        self._restored = cache(self._rebuild)

    def restored(self, publication: int | None) -> Market | None:
        """What stands of the catalogue up to that publication; None unless it was rolled back."""
        if publication is None or publication not in self._retracted:
            return None
        return self._restored(publication)

    def _rebuild(self, publication: int) -> Market:
        contents = self._store.publications.contents()
        standing = [c for c in contents if c[0] < publication and c[0] not in self._retracted]
        return rebuild(load_shipped(), standing).market
