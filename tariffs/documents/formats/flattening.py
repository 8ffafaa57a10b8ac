"""Make a photo of a page look like its scan: upright, rectangular, black print on white."""

import math
from collections.abc import Iterator
from itertools import pairwise

from PIL import Image, ImageChops, ImageFilter, ImageMath, ImageOps

Point = tuple[float, float]
# Top left, top right, bottom right, bottom left.
Corners = tuple[Point, Point, Point, Point]

# Tesseract reads best where a page's print is some thirty pixels tall.
LONG_SIDE = 3000
_THUMBNAIL = 240
# In levels of grey over three pixels of the thumbnail: a shadow fades, a sheet's edge jumps.
_SMOOTH = 12
# Half the length, in pixels, of a stroke that no letter has.
_RULE = 40


def flattened(photo: Image.Image) -> Image.Image:
    corners = _sheet_in(photo)
    if corners:
        page = _rectified(photo, corners)
    else:
        page = ImageOps.scale(photo, min(3, LONG_SIDE / max(photo.size)), Image.Resampling.LANCZOS)
    is_dark = page.resize((1, 1), Image.Resampling.BOX).tobytes()[0] < 70
    return _without_shadows(ImageOps.invert(page) if is_dark else page)


def _sheet_in(photo: Image.Image) -> Corners | None:
    """The corners of a light sheet on a darker ground, if it has four."""
    small = ImageOps.contain(photo, (_THUMBNAIL, _THUMBNAIL), Image.Resampling.BOX)
    blank = small.filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.MinFilter(5))
    grey, width = blank.tobytes(), blank.width
    regions = [(sum(grey[i] for i in r) / len(r), r) for r in _smooth_regions(blank)]
    large = [(light, region) for light, region in regions if len(region) > len(grey) / 4]
    if not large:
        return None
    # A banner or a fold may cut the sheet into several regions.
    paper = max(light for light, _ in large)
    points = [divmod(i, width)[::-1] for light, r in regions if light > 0.8 * paper for i in r]
    picked = [
        max(points, key=lambda point: point[0] * across + point[1] * down)
        for across, down in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    ]
    sides = list(pairwise([*picked, picked[0]]))
    area = sum(a[0] * b[1] - b[0] * a[1] for a, b in sides) / 2
    outside = sum(
        any(
            (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]) < -3 * math.dist(a, b)
            for a, b in sides
        )
        for x, y in points[::7]
    )
    if not len(grey) / 4 < area < len(grey) * 0.95 or outside * 7 > len(points) / 50:
        return None
    scale = photo.width / width
    a, b, c, d = (((x + 0.5) * scale, (y + 0.5) * scale) for x, y in picked)
    return a, b, c, d


def _smooth_regions(blank: Image.Image) -> Iterator[list[int]]:
    """The pixels of each area that no edge crosses and that is larger than a speck."""
    steps = ImageChops.subtract(
        blank.filter(ImageFilter.MaxFilter(3)), blank.filter(ImageFilter.MinFilter(3))
    )
    seen, width = bytearray(step > _SMOOTH for step in steps.tobytes()), blank.width
    for seed in range(len(seen)):
        if seen[seed]:
            continue
        seen[seed], region = 1, [seed]
        for at in region:
            x = at % width
            for near in (at - (x > 0), at + (x < width - 1), at - width, at + width):
                if 0 <= near < len(seen) and not seen[near]:
                    seen[near] = 1
                    region.append(near)
        if len(region) > len(seen) / 50:
            yield region


def _rectified(photo: Image.Image, corners: Corners) -> Image.Image:
    """By the projection of a rectangle onto the four corners."""
    top, right, bottom, left = (math.dist(*side) for side in pairwise([*corners, corners[0]]))
    scale = min(3, 2 * LONG_SIDE / max(top + bottom, left + right))
    width, height = round(scale * (top + bottom) / 2), round(scale * (left + right) / 2)
    # A projection cannot use the sharpest filter, so the scaling is done before it.
    photo = ImageOps.scale(photo, scale, Image.Resampling.LANCZOS)
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = ((x * scale, y * scale) for x, y in corners)
    sum_x, sum_y = x0 - x1 + x2 - x3, y0 - y1 + y2 - y3
    divisor = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2) or 1
    g = (sum_x * (y3 - y2) - (x3 - x2) * sum_y) / divisor
    h = ((x1 - x2) * sum_y - sum_x * (y1 - y2)) / divisor
    projection = (
        *((x1 - x0 + g * x1) / width, (x3 - x0 + h * x3) / height, x0),
        *((y1 - y0 + g * y1) / width, (y3 - y0 + h * y3) / height, y0),
        *(g / width, h / height),
    )
    return photo.transform(
        (width, height), Image.Transform.PERSPECTIVE, projection, Image.Resampling.BICUBIC
    )


def _without_shadows(page: Image.Image) -> Image.Image:
    """Each pixel against the ground around it. Light print on a dark ground is turned over."""

    def enlarged(small: Image.Image) -> Image.Image:
        return small.resize(page.size, Image.Resampling.BILINEAR)

    small = page.reduce(4)
    lightest = small.filter(ImageFilter.MaxFilter(5)).reduce(2).filter(ImageFilter.MaxFilter(3))
    paper = lightest.filter(ImageFilter.MinFilter(3)).filter(ImageFilter.BoxBlur(2))
    even = _divided(page, enlarged(paper))
    ground = small.reduce(2).filter(ImageFilter.RankFilter(5, 9))
    banners = _banners(small, ground)
    if banners.getbbox():
        darkest = enlarged(ImageOps.invert(ground.filter(ImageFilter.MinFilter(7))))
        turned = _divided(ImageOps.invert(page), darkest).point(lambda grey: 1.5 * grey - 90)
        # The rim is wiped, or it would frame the words in black.
        rim, inside = (
            banners.filter(each(3)) for each in (ImageFilter.MaxFilter, ImageFilter.MinFilter)
        )
        even.paste(255, mask=enlarged(rim))
        even.paste(turned, mask=enlarged(inside))
    return ImageOps.autocontrast(even, cutoff=(0.2, 0))


def _banners(small: Image.Image, ground: Image.Image) -> Image.Image:
    """A mask of dark ground with nothing darker on it, which tells it from a shadow."""
    around = ground.reduce(4).filter(ImageFilter.MaxFilter(13)).filter(ImageFilter.MinFilter(9))
    dark = _divided(ground, around.resize(ground.size)).point(lambda grey: 255 * (grey < 190))
    darkest = small.filter(ImageFilter.MinFilter(3)).reduce(2)

    def clear_of_ink(level: Image.Image) -> Image.Image:
        inked = _divided(darkest, level).point(lambda grey: 255 * (grey < 195))
        near = ImageChops.multiply(inked, dark).filter(ImageFilter.BoxBlur(6))
        return ImageChops.subtract(dark, near.point(lambda grey: 255 * (grey > 25)))

    # Light letters raise the ground, so its level is taken from the bare parts beside them.
    bare = clear_of_ink(ground).filter(ImageFilter.MinFilter(5))
    along = ImageFilter.BoxBlur((60, 3))
    beside = bare.filter(along)
    level = _divided(ImageChops.multiply(ground, bare).filter(along), beside)
    mask = ImageChops.multiply(clear_of_ink(level), beside.point(lambda grey: 255 * (grey > 4)))
    # Dense print on paper is dark in patches only; a banner is dark all along.
    stripes = mask.filter(ImageFilter.BoxBlur((14, 1))).point(lambda grey: 255 * (grey > 205))
    near = stripes.filter(ImageFilter.BoxBlur((20, 4))).point(lambda grey: 255 * (grey > 0))
    whole = ImageChops.multiply(mask, near).filter(ImageFilter.MaxFilter(7))
    return whole.filter(ImageFilter.MinFilter(7))


def _divided(picture: Image.Image, ground: Image.Image) -> Image.Image:
    """White where the picture is nearly as light as its ground."""
    quotient: Image.Image = ImageMath.lambda_eval(
        lambda a: a["convert"](a["picture"] * 265 / (a["ground"] + 1), "L"),
        picture=picture,
        ground=ground,
    )
    return quotient


def straightened(page: Image.Image) -> Image.Image:
    """With level lines, also where those at the top slope otherwise than those at the bottom."""
    small = page.reduce(4)

    def sharpness(turned: Image.Image) -> int:
        rows = turned.resize((1, turned.height), Image.Resampling.BOX).tobytes()
        return sum((upper - lower) ** 2 for upper, lower in pairwise(rows))

    def when_turned(angle: float) -> int:
        return sharpness(small.rotate(angle, Image.Resampling.BILINEAR, fillcolor=255))

    rough = max(sorted(range(-8, 9), key=abs), key=when_turned)
    angle = max((rough + step / 5 for step in sorted(range(-3, 4), key=abs)), key=when_turned)
    if angle:
        page = page.rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=255)
        small = page.reduce(4)
    slopes, step = (0.0, 0.0), 0.016
    while step > 0.001:
        top, bottom = slopes
        near = [(top + a * step, bottom + b * step) for a in (0, -1, 1) for b in (0, -1, 1)]
        slopes = max(near, key=lambda pair: sharpness(_levelled(small, *pair)))
        step /= 2
    return _levelled(page, *slopes) if any(slopes) else page


def _levelled(page: Image.Image, top: float, bottom: float) -> Image.Image:
    width, height = page.size
    rise, fall = top * width / 2, bottom * width / 2
    quad = (0, -rise, 0, height - fall, width, height + fall, width, rise)
    return page.transform(
        page.size, Image.Transform.QUAD, quad, Image.Resampling.BICUBIC, fillcolor=255
    )


def unruled(page: Image.Image) -> Image.Image:
    """Without a table's shading and rules, which Tesseract would join to the digits."""
    paper = page.reduce(3).filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.MinFilter(5))
    ink = ImageChops.subtract(paper.resize(page.size, Image.Resampling.BILINEAR), page)
    dark = ink.point(lambda grey: 255 * (grey > 40))
    for across, down in ((_RULE, 0), (0, _RULE)):
        middles = dark.filter(ImageFilter.BoxBlur((across, down))).point(lambda g: 255 * (g > 252))
        rules = middles.filter(ImageFilter.BoxBlur((across + 2, down + 2)))
        ink = ImageChops.subtract(ink, rules.point(lambda grey: 255 * (grey > 0)))
    return ImageOps.autocontrast(ImageOps.invert(ink), cutoff=(0.2, 0))
