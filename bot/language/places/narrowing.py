"""A standing doubt about the place, joined with what the next message says."""

from dataclasses import replace

from bot.language.places.facts import DoubtfulPlace, Place, PlaceDoubt


def narrowed(doubt: DoubtfulPlace, answer: Place | DoubtfulPlace) -> Place | DoubtfulPlace:
    areas = {option.area for option in doubt.options}
    if doubt.doubt not in {PlaceDoubt.NAMESAKES, PlaceDoubt.BORDER}:
        return answer
    if isinstance(answer, Place):
        return Place(answer.area, doubt.name or answer.name) if answer.area in areas else answer
    if answer.doubt is PlaceDoubt.BORDER and {option.area for option in answer.options} <= areas:
        return replace(answer, name=doubt.name or answer.name, settled_by=())
    return answer
