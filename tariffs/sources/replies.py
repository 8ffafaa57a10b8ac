"""The shape of the comparator's replies. A field that we use must be as expected."""

import json
from decimal import Decimal
from typing import Annotated, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    StrictBool,
    StrictInt,
    StringConstraints,
    ValidationError,
)
from pydantic.alias_generators import to_camel

from tariffs.sources.web import SourceError

Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
# It goes into an address, so it may not hold a slash or begin with a dot.
Id = Annotated[str, StringConstraints(pattern=r"^\w[\w.:=-]{0,99}$")]


class Shape(BaseModel):
    model_config = ConfigDict(alias_generator=to_camel, frozen=True)


class FramePrice(Shape):
    codename: str
    unit_price: Annotated[Decimal, Field(gt=-(10**9), lt=10**9)] | None


class PriceDetail(Shape):
    frame_type: StrictInt = Field(alias="FrameType")
    frame_prices: list[FramePrice] | None = Field(alias="FramePrices")


class Product(Shape):
    product_id: StrictInt | Id
    supplier_name: Name
    product_name: Name
    product_fixation_in_months: Annotated[str, StringConstraints(pattern=r"^[0-9]{0,3}$")] | None
    product_price_details: list[PriceDetail]

    def price(self, codename: str) -> Decimal | None:
        frames = [each for each in self.product_price_details if each.frame_type == 0]
        if len(frames) != 1:
            raise changed(f"product {self.product_id} has {len(frames)} details of FrameType 0")
        prices = {p.unit_price for p in frames[0].frame_prices or () if p.codename == codename}
        if len(prices) > 1:
            raise changed(f"product {self.product_id} has several prices {codename}")
        return next(iter(prices), None)


class Search(Shape):
    product_response_list: list[Product]


class Parameter(Shape):
    name: str | None
    value: object


class Parameters(Shape):
    parameters: list[Parameter]


class Info(Shape):
    parameter_groups: list[Parameters]


class Attachment(Shape):
    document_name: str | None
    document_url: str | None


class Detail(Shape):
    product_tab_info: Info
    product_tab_supplier: Parameters
    product_documents: list[Attachment] | None

    def parameter(self, beginning: str) -> str:
        groups = [*self.product_tab_info.parameter_groups, self.product_tab_supplier]
        named = (p for g in groups for p in g.parameters if (p.name or "").startswith(beginning))
        return next((p.value.strip() for p in named if isinstance(p.value, str)), "")


class PriceStatus(Shape):
    has_upcoming_prices: StrictBool


S = TypeVar("S", bound=Shape)


def parsed(shape: type[S], body: bytes, what: str) -> S:
    try:
        return shape.model_validate(json.loads(body, parse_float=Decimal))
    except ValidationError as error:
        first = error.errors()[0]
        raise changed(f"{what}: {'.'.join(map(str, first['loc']))}: {first['msg']}") from None
    except (ValueError, RecursionError):
        raise changed(f"{what} is not JSON") from None


def changed(detail: str) -> SourceError:
    return SourceError(f"its replies have changed shape ({detail})")
