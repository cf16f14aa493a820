"""The picture that a browser made of a chart."""

import base64
import io
from dataclasses import dataclass

from PIL import PngImagePlugin

from data.messages import InputError, Message

MOST_PIXELS = 40_000_000


@dataclass(frozen=True)
class Picture:
    """A PNG, and the size at which it is shown."""

    content: bytes
    width: float
    height: float


def fitted(url: str, width: float, height: float) -> Picture:
    """The picture in a data URL, as large as fits."""
    try:
        content = base64.b64decode(url.partition(",")[2], validate=True)
        with PngImagePlugin.PngImageFile(io.BytesIO(content)) as image:
            across, down = image.size
            if across * down <= MOST_PIXELS:
                image.verify()
                scale = min(width / across, height / down)
                return Picture(content, scale * across, scale * down)
    except (ValueError, OSError, SyntaxError, IndexError):
        pass
    raise InputError(Message("A chart’s picture is missing or damaged."))
