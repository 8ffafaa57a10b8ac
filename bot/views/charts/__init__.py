"""Pictures for a phone, each returned as a PNG.

Every figure comes from `pricing`; floats appear only as coordinates. Drawing keeps clear of
pyplot and of matplotlib's global settings, so it can run in several threads at once.
"""

from bot.views.charts.forecast import draw_forecast
from bot.views.charts.offers import draw_chart
from bot.views.charts.wholesale import draw_wholesale

__all__ = ["draw_chart", "draw_forecast", "draw_wholesale"]
