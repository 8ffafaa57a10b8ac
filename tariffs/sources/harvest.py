"""All that the regulator's comparator says: its listings, and the price lists they link to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from yarl import URL

from pricing import Market
from tariffs.changes import Entry, Submission
from tariffs.sources.agreement import Witness, agreed
from tariffs.sources.corroboration import corroborated
from tariffs.sources.linked import Downloads, read_lists, wanted_links
from tariffs.sources.listings import Listed, listed_offers
from tariffs.sources.regulator import Comparator, Listing, Progress
from tariffs.sources.web import Client


@dataclass(frozen=True, slots=True)
class Harvest:
    listings: Sequence[Listing]
    downloads: Downloads
    today: date
    address: str
    session: str

    def submission(self, market: Market) -> Submission:
        """Names can only be read against a market, which may have changed since the download."""
        listed = listed_offers(self.listings, market, self.today, self.address, self.session)
        submission = agreed(self._witnesses(listed), market, self.today)
        submission.entries = [self._entry(each) for each in listed]
        submission.remarks += self.downloads.remarks
        return submission

    def _entry(self, listed: Listed) -> Entry:
        lists = filter(None, map(self.downloads.lists.get, listed.links))
        entry = corroborated(listed, list(lists), self.today)
        if self.downloads.put_off.intersection(listed.links):
            # A link that is not published still counts as new at the next sync.
            stated = {k: v for k, v in entry.stated.items() if k != "price_list_url"}
            return replace(entry, stated=stated)
        return entry

    def _witnesses(self, listed: Sequence[Listed]) -> Iterator[Witness]:
        suppliers = {link: each.entry.supplier for each in listed for link in each.links}
        for link, price_list in self.downloads.lists.items():
            if price_list.regulated and price_list.regulated.proven:
                digest = self.downloads.digests[link]
                yield Witness(suppliers[link], digest, price_list.regulated.prices)


async def harvest(
    client: Client, address: str, market: Market, today: date, progress: Progress
) -> Harvest:
    comparator, home = Comparator(client, address, progress), URL(address)
    listings = await comparator.collect()
    listed = listed_offers(listings, market, today, address, comparator.session)
    links = wanted_links(listed, market, today, home)
    downloads = await read_lists(client, links, home, market, progress)
    return Harvest(listings, downloads, today, address, comparator.session)
