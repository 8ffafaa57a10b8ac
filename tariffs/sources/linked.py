"""Download the price lists that the comparator links to, and read them in the sandbox."""

import asyncio
import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import zip_longest

from yarl import URL

from pricing import Area, Market
from tariffs.documents import PriceList, read_file
from tariffs.sources.corroboration import needs_its_list
from tariffs.sources.listings import Listed
from tariffs.sources.regulator import Progress
from tariffs.sources.web import BusyError, Client, RefusedError, SourceError
from tariffs.status import ENDING_WITHIN_DAYS, regulated_until

MAX_LISTS = 200
# While regulated prices are wanted, unchanged offers' lists are read too, up to so many in all.
MAX_FOR_REGULATED = 60
FAILURES_IN_A_ROW = 3


@dataclass(slots=True)
class Downloads:
    """The linked price lists that were fetched.

    By link. `put_off` are those that should be tried again at the next sync.
    """

    lists: dict[str, PriceList] = field(default_factory=dict)
    digests: dict[str, str] = field(default_factory=dict)
    put_off: set[str] = field(default_factory=set)

    @property
    def remarks(self) -> list[str]:
        proven = sum(each.proven for each in self.lists.values())
        said = f"linked price lists: {len(self.digests)} read, {proven} proven by their sums"
        later = f", {len(self.put_off)} not downloaded" if self.put_off else ""
        return [said + later] if self.digests or self.put_off else []


def is_within(link: URL, home: URL) -> bool:
    """Whether a link may be followed.

    On the comparator's own host or one under it, reached in the same way.
    """
    host, own = link.host or "", home.host or ""
    same_way = (link.scheme, link.port) == (home.scheme, home.port) and link.user is None
    return same_way and (host == own or host.endswith(f".{own}"))


def wanted_links(listed: Sequence[Listed], market: Market, today: date, home: URL) -> list[str]:
    def own(offers: Iterable[Listed]) -> list[str]:
        links = dict.fromkeys(link for each in offers for link in each.links)
        return [link for link in links if is_within(URL(link), home)]

    links = own(each for each in listed if needs_its_list(each, today))
    ends = (regulated_until(market, area, today) or date.min for area in Area)
    if any((end - today).days <= ENDING_WITHIN_DAYS for end in ends):
        more = [link for link in own(_by_turns(listed)) if link not in links]
        links += more[: max(0, MAX_FOR_REGULATED - len(links))]
    return links


async def read_lists(
    client: Client, links: Sequence[str], home: URL, market: Market, progress: Progress
) -> Downloads:
    """A list that cannot be had or read is passed over: the comparator's figures stand."""
    downloads, failures = Downloads(put_off=set(links)), 0
    links = links[:MAX_LISTS]
    for done, link in enumerate(links, 1):
        try:
            data = await client.download(URL(link), lambda url: is_within(url, home))
        except RefusedError:
            pass
        except SourceError as error:
            failures += 1
            if failures >= FAILURES_IN_A_ROW or isinstance(error, BusyError):
                break
        else:
            failures = 0
            downloads.put_off.remove(link)
            downloads.digests[link] = hashlib.sha256(data).hexdigest()
            reading = await asyncio.to_thread(read_file, data, market)
            if isinstance(reading, PriceList):
                downloads.lists[link] = reading
        progress("read a linked price list", done, len(links))
    return downloads


def _by_turns(listed: Sequence[Listed]) -> list[Listed]:
    """Each supplier's newest offer, then each one's second: agreement needs several suppliers."""
    suppliers: dict[str, list[Listed]] = defaultdict(list)
    for each in sorted(listed, key=_begun, reverse=True):
        suppliers[each.entry.supplier].append(each)
    return [each for turn in zip_longest(*suppliers.values()) for each in turn if each]


def _begun(listed: Listed) -> date:
    return listed.known.valid_from if listed.known else date.max
