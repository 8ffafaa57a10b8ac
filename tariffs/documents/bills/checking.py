"""Hold a bill that was read against the prices and taxes that we know."""

from datetime import date

from pricing import Market, Taxes
from pricing.bill_check import Report, check
from tariffs.documents.bills.figures import Bill
from tariffs.past import past_years


def checked(bill: Bill, market: Market, *, business: bool = False) -> Report:
    known = [prices for prices in (*market.regulated, *past_years()) if prices.area is bill.area]
    taxes = taxes_of(bill, market)
    return check(bill.invoice, bill.period, known if bill.area else None, taxes, business=business)


def taxes_of(bill: Bill, market: Market) -> Taxes:
    earliest = min(taxes.valid_from for taxes in market.taxes)
    return market.taxes_on(max(bill.period[1], earliest) if bill.period else date.max)
