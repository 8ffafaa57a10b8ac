"""What a contract says about its length, its renewal and leaving it, and the term that binds."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing.advice.law import Law, Party, Right
from pricing.seasons import DAY, add_months


class ContractKind(StrEnum):
    OPEN_ENDED = "open_ended"
    TERM = "term"
    SPOT = "spot"


class PenaltyUnit(StrEnum):
    """What a penalty's figure is, if not the whole sum. Only a month's can be added up."""

    MONTH = "month"
    PERCENT = "percent"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Period:
    """A length of time in months or in days."""

    months: int = 0
    days: int = 0

    def last_day(self, first_day: date) -> date:
        return add_months(first_day, self.months) + (self.days - 1) * DAY


@dataclass(frozen=True, slots=True, kw_only=True)
class ContractTerms:
    """The clauses of a contract, as far as they are known. None is unknown.

    `start`, `end` and `months` describe the term as it was signed. Where only the month or year of
    its end is known, the end lies from `earliest_end` to `end`. `price_until` is the last day of
    a fixed price in an open-ended contract, and `floating` marks a term with no fixed price.
    `renews` is the clause and `renewed` says that it has already applied. `hedging` is the
    supplier's index of secured supply, 0 if unpublished.
    """

    kind: ContractKind | None = None
    start: date | None = None
    end: date | None = None
    earliest_end: date | None = None
    months: int | None = None
    price_until: date | None = None
    floating: bool = False
    renews: bool | None = None
    renewed: bool | None = None
    renewal_months: int | None = None
    new_terms_sent: bool | None = None
    notice_period: Period | None = None
    penalty: Decimal | None = None
    penalty_unit: PenaltyUnit | None = None
    hedging: Decimal | None = None

    @property
    def signed_end(self) -> date | None:
        """The term's last day as told, or else as its start and length give it."""
        if self.end is None and self.start and self.months:
            return Period(self.months).last_day(self.start)
        return self.end

    @property
    def is_known_to_renew(self) -> bool:
        """Whether the contract is known to renew itself.

        Nobody sends the terms of a renewal, or names its length, without such a clause.
        """
        told = self.renews or self.renewed or self.renewal_months or self.new_terms_sent
        return bool(told) and self.renews is not False


@dataclass(frozen=True, slots=True)
class Term:
    """The fixed term that binds on a day; `end` is None where it cannot be worked out.

    `renewed_after` is the end of the term before, where this one comes of a renewal. `shortened`
    says that the law cut it short. `overlong` says that the told end is past the law's limit, and
    that only its start, or whether it was renewed, can give the true one.
    """

    end: date | None
    earliest_end: date | None = None
    renewed_after: date | None = None
    shortened: bool = False
    overlong: bool = False


def binding_term(law: Law, terms: ContractTerms, party: Party, today: date) -> Term | None:
    """The fixed term that binds the customer today, or None if the contract is open-ended."""
    end = terms.signed_end
    if terms.kind in (ContractKind.OPEN_ENDED, ContractKind.SPOT):
        return None
    protected = law.gives(Right.PROLONGATION_ANNOUNCED, party)
    unannounced = protected and terms.new_terms_sent is False
    if unannounced and (end is None or end < today or (terms.renewed and not _near(end, today))):
        return None
    if end is None:
        return Term(None) if terms.kind or terms.renewed else None
    term = _within_the_limit(law, terms, party, Term(end, terms.earliest_end), today)
    if term.end is None or unannounced:
        return term
    if terms.is_known_to_renew:
        return _renewed(law, terms, party, term, today)
    return term if term.end >= today else None


def _near(end: date, today: date) -> bool:
    """Someone who says "it has renewed" within a month of the end means the coming renewal."""
    return end <= add_months(today, 1)


def _within_the_limit(
    law: Law, terms: ContractTerms, party: Party, term: Term, today: date
) -> Term:
    """A renewal is a new term, so a renewed contract may end later than its start would allow."""
    if term.end is None or not law.gives(Right.LONGEST_TERM, party):
        return term
    start = None if terms.renewed else terms.start
    longest = Period(law[Right.LONGEST_TERM]).last_day(start or add_months(today, 1))
    if term.end <= longest:
        return term
    if start and (terms.renewed is False or longest >= today):
        return Term(longest, shortened=True)
    return Term(None, overlong=True)


def _renewed(law: Law, terms: ContractTerms, party: Party, term: Term, today: date) -> Term:
    """The first term whose own renewal can still be refused."""
    may_refuse = law.gives(Right.PROLONGATION_EXIT, party)
    notice = law[Right.PROLONGATION_EXIT] * DAY * may_refuse
    while term.end and term.end - notice < today:
        if not terms.renewal_months:
            return Term(None, renewed_after=term.end)
        period = Period(terms.renewal_months)
        earliest = term.earliest_end and period.last_day(term.earliest_end + DAY)
        term = Term(period.last_day(term.end + DAY), earliest, renewed_after=term.end)
    return term
