"""What advice rests on."""

from pydantic import BaseModel


class Position(BaseModel):
    """Where a customer stands with their supplier, as far as they have told us."""
