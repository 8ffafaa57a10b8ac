"""The household whose prices stand for the market's until we know who is asking."""

from decimal import Decimal

from pricing import Area, Consumption, Household, Unit

A_HEATED_HOME = Household(Consumption(Decimal(12), Unit.MWH), Area.GASNET)
