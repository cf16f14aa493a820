"""A sketch as a chart that PowerPoint, Word and Excel can edit, with its numbers in a workbook.

python-pptx makes charts of one kind only, and python-docx makes none, but a band under lines needs
two. So the DrawingML is written here, in the order of its schema and with no default left unsaid.
"""

import io
from collections.abc import Iterator
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import xlsxwriter

from components.charts.style import GRID, INK, MUTED
from components.exports import OFFICE
from components.exports.cells import Columns, Range
from components.exports.looks import BOLD, width_of
from components.exports.room import LINE, Room
from components.exports.sketch import Layer, Mark, round_ticks
from components.translation import separators

EMU = 12_700  # in a point
ALL_BUT_LEVEL = 600  # a hundredth of a degree
DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
SPACES = f'xmlns:c="{DRAWING}/chart" xmlns:a="{DRAWING}/main" xmlns:r="{RELATION}"'
HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
DASHES = {"dot": "sysDot", "dash": "dash"}
SYMBOLS = {"square": "square", "diamond": "diamond", "triangle": "triangle"}
AXES = '<c:axId val="1"/><c:axId val="2"/>'
NO_PAINT = "<c:spPr><a:noFill/><a:ln><a:noFill/></a:ln></c:spPr>"


def attach(host: Any, part: Any, address: Any, room: Room, number: int) -> str:
    """Adds the chart to a slide's or a document's part, and gives the id that it has there.

    `part` and `address` are the host library's `Part` and `PackURI`.
    """
    folder = host.partname.split("/")[1]

    def made(name: str, kind: str, content: bytes) -> Any:
        return part(
            partname=address(f"/{folder}/{name}"),
            content_type=f"{OFFICE}.{kind}",
            package=host.package,
            blob=content,
        )

    file, marks = io.BytesIO(), [*room.marks, *room.scale]
    with xlsxwriter.Workbook(file, {"in_memory": True}) as numbers:
        links = f'<c:externalData r:id="rId1">{_set(autoUpdate=0)}</c:externalData>'
        links += '<c:userShapes r:id="rId2"/>' * bool(marks)
        drawing = as_xml(room, Columns(numbers, "Sheet1"), links)
    chart = made(f"charts/chart{number}.xml", "drawingml.chart+xml", drawing.encode())
    book = made(f"embeddings/chart{number}.xlsx", "spreadsheetml.sheet", file.getvalue())
    chart.relate_to(book, f"{RELATION}/package")  # rId1
    if marks:
        shapes = "".join(_mark(room, each, at) for at, each in enumerate(marks, 2))
        spaces = f'{SPACES} xmlns:cdr="{DRAWING}/chartDrawing"'
        content = f"{HEAD}<c:userShapes {spaces}>{shapes}</c:userShapes>"
        drawn = made(f"drawings/marks{number}.xml", "drawingml.chartshapes+xml", content.encode())
        chart.relate_to(drawn, f"{RELATION}/chartUserShapes")  # rId2
    return str(host.relate_to(chart, f"{RELATION}/chart"))


def as_xml(room: Room, columns: Columns, links: str = "") -> str:
    """The chart, whose numbers it takes from a workbook's `columns`."""
    sketch = room.sketch
    inner = _place(
        room.left / room.width,
        room.above / room.height,
        room.inner_width / room.width,
        room.inner_height / room.height,
        '<c:layoutTarget val="inner"/>',
    )
    corner = _place(0, 0)
    title = _title(sketch.title, room.size, INK, corner, bold=True) if sketch.title else ""
    return (
        f"{HEAD}<c:chartSpace {SPACES}>{_set(date1904=0, roundedCorners=0)}"
        f"<c:chart>{title}{_set(autoTitleDeleted=int(not title))}"
        f"<c:plotArea>{inner}{''.join(_groups(room, columns))}{_across(room)}{_up(room)}{NO_PAINT}"
        f"</c:plotArea>{_legend(room)}"
        f"{_set(plotVisOnly=1, dispBlanksAs='span' if sketch.scattered else 'gap')}</c:chart>"
        f"{NO_PAINT if links else _filled('#ffffff')}{_type(room.size)}{links}</c:chartSpace>"
    )


def _groups(room: Room, columns: Columns) -> Iterator[str]:
    sketch, (categories, code) = room.sketch, room.sketch.categories
    places = _cells(columns.take(sketch.x_title, categories, code)[1], code)
    layers = [(e.kind, _series(room, at, columns, places)) for at, e in enumerate(sketch.series)]
    areas, bars, lines = (
        "".join(xml for own, xml in layers if own == kind) for kind in ("area", "bar", "line")
    )
    if areas:
        yield f"<c:areaChart>{_set(grouping='stacked', varyColors=0)}{areas}{AXES}</c:areaChart>"
    if bars:
        how = _set(
            barDir="bar" if sketch.horizontal else "col",
            grouping="stacked" if sketch.stacked else "clustered",
            varyColors=0,
        )
        spacing = _set(gapWidth=min(round(100 * sketch.gap), 500), overlap=100 * sketch.stacked)
        yield f"<c:barChart>{how}{bars}{spacing}{AXES}</c:barChart>"
    if sketch.scattered:
        how = _set(scatterStyle="lineMarker", varyColors=0)
        yield f"<c:scatterChart>{how}{lines}{AXES}</c:scatterChart>"
    elif lines:
        how = _set(grouping="standard", varyColors=0)
        yield f"<c:lineChart>{how}{lines}{_set(marker=1)}{AXES}</c:lineChart>"


def _series(room: Room, at: int, columns: Columns, places: str) -> str:
    sketch, series = room.sketch, room.sketch.series[at]
    name, values = map(_cells, columns.take(series.name, series.values))
    parts = [_set(idx=at, order=at), f"<c:tx>{name}</c:tx>"]
    if series.kind == "line":
        parts += _line(series, room.size / 12)
    else:
        parts.append(_filled(series.colour))
    if series.kind == "bar":
        plain = _set(invertIfNegative=0)
        parts.append(plain)
        parts += (
            f"<c:dPt>{_set(idx=point)}{plain}{_filled(colour)}</c:dPt>"
            for point, colour in enumerate(series.colours)
        )
    if series.whiskers:
        sides = zip("−+", series.whiskers, strict=True)
        down, up = (_cells(columns.take(f"{series.name} {sign}", side)[1]) for sign, side in sides)
        parts.append(
            f"<c:errBars>{_set(errDir='y') if series.kind == 'line' else ''}"
            f"{_set(errBarType='both', errValType='cust', noEndCap=0)}"
            f"<c:plus>{up}</c:plus><c:minus>{down}</c:minus>"
            f"<c:spPr>{_stroke(INK, 1)}</c:spPr></c:errBars>"
        )
    x, y = ("xVal", "yVal") if sketch.scattered else ("cat", "val")
    parts.append(f"<c:{x}>{places}</c:{x}><c:{y}>{values}</c:{y}>")
    return f"<c:ser>{''.join(parts)}{_set(smooth=0) * (series.kind == 'line')}</c:ser>"


def _line(series: Layer, scale: float) -> Iterator[str]:
    colour = series.colour if series.width else None
    stroke = f"<c:spPr>{_stroke(colour, scale * series.width, series.dash)}</c:spPr>"
    bare = f"<c:marker>{_set(symbol='none')}</c:marker>"
    yield stroke
    if not series.marker:
        yield bare
        return
    symbol = SYMBOLS.get(series.marker.partition("-")[0], "circle")
    size = min(max(round(scale * series.marker_size), 2), 72)
    marker = f"<c:marker>{_set(symbol=symbol, size=size)}{_filled(series.colour)}</c:marker>"
    if series.marker_every == 1:
        yield marker
        return
    yield bare  # LibreOffice's Writer gives every point the marker of its series
    for point in range(0, len(series.values), series.marker_every):
        yield f"<c:dPt>{_set(idx=point)}{marker}{stroke}</c:dPt>"


def _cells(cells: Range, code: str = "General") -> str:
    """A range of the workbook, with a copy of what it holds."""
    where, values = cells
    kind = "str" if isinstance(values[0], str) else "num"
    points = "".join(
        f'<c:pt idx="{at}"><c:v>{escape(str(each))}</c:v></c:pt>'
        for at, each in enumerate(values)
        if each is not None
    )
    code = f"<c:formatCode>{code}</c:formatCode>" if kind == "num" else ""
    return (
        f"<c:{kind}Ref><c:f>{escape(where)}</c:f><c:{kind}Cache>{code}"
        f"{_set(ptCount=len(values))}{points}</c:{kind}Cache></c:{kind}Ref>"
    )


def _across(room: Room) -> str:
    """The axis of the categories."""
    sketch = room.sketch
    scale = _set(orientation="maxMin" if sketch.horizontal else "minMax")
    if sketch.scattered:
        scale += _set(max=sketch.positions[-1], min=sketch.positions[0])
    left = room.point(0.5, 0)[0] - width_of(sketch.x_title, room.size) / 2
    is_marked = sketch.banded or bool(room.scale)
    below_marks = _place(left / room.width, 1 - 1.8 * room.size / room.height) * is_marked
    is_titled = sketch.x_title and not sketch.horizontal
    title = _title(sketch.x_title, room.size, MUTED, below_marks) if is_titled else ""
    is_scale = sketch.is_dated or sketch.scattered
    # LibreOffice skips no label that is exactly level, and breaks them all instead.
    words = _type(room.size, ALL_BUT_LEVEL * (room.stride > 1 and not is_scale))
    shared = (
        f"{_set(axId=1)}<c:scaling>{scale}</c:scaling>"
        f"{_set(delete=0, axPos='l' if sketch.horizontal else 'b')}{title}"
        f"{_format('yyyy' if sketch.is_dated else 'General')}"
        f"{_set(majorTickMark='out' if is_scale else 'none', minorTickMark='none')}"
        f"{_set(tickLblPos='none' if is_marked else 'low')}"
        f"<c:spPr>{_stroke(MUTED, 0.75)}</c:spPr>{words}"
        f"{_set(crossAx=2, crosses='autoZero')}"
    )
    if sketch.scattered:
        first, second, *_ = round_ticks(sketch.positions[0], sketch.positions[-1])
        return f"<c:valAx>{shared}{_set(crossBetween='midCat', majorUnit=second - first)}</c:valAx>"
    if sketch.is_dated:
        years = max(1, round(room.stride * (sketch.positions[1] - sketch.positions[0])))
        unit = _set(auto=0, lblOffset=100, baseTimeUnit="months" if sketch.is_monthly else "years")
        return f"<c:dateAx>{shared}{unit}{_set(majorUnit=years, majorTimeUnit='years')}</c:dateAx>"
    labels = _set(auto=0, lblAlgn="ctr", lblOffset=100)
    skips = _set(tickLblSkip=room.stride, tickMarkSkip=room.stride, noMultiLvlLbl=1)
    return f"<c:catAx>{shared}{labels}{skips}</c:catAx>"


def _up(room: Room) -> str:
    """The axis of the values."""
    sketch, ticks = room.sketch, room.sketch.ticks
    scale = _set(orientation="minMax") + _set(max=ticks[-1], min=ticks[0]) * room.is_fixed
    title = _title(sketch.x_title, room.size, MUTED) if sketch.x_title and sketch.horizontal else ""
    return (
        f"<c:valAx>{_set(axId=2)}<c:scaling>{scale}</c:scaling>"
        f"{_set(delete=0, axPos='t' if sketch.horizontal else 'l')}"
        f"<c:majorGridlines><c:spPr>{_stroke(GRID, 0.75)}</c:spPr></c:majorGridlines>{title}"
        f"{_format(_number_format(room))}{_set(majorTickMark='none', minorTickMark='none')}"
        f"{_set(tickLblPos='high' if sketch.horizontal else 'low')}{NO_PAINT}{_type(room.size)}"
        f"{_set(crossAx=1, crosses='autoZero')}"
        f"{_set(crossBetween='between' if sketch.has_bars else 'midCat')}"
        f"{_set(majorUnit=ticks[1] - ticks[0]) * room.is_fixed}</c:valAx>"
    )


def _number_format(room: Room) -> str:
    """With the screen's group mark whatever the computer's region, if three sections can say it."""
    unit = room.tick(0).lstrip("0.,").replace('"', "")
    units = f"0.{'0' * room.decimals}".rstrip(".") + (f'"{unit}"' if unit else "")
    mark, (low, second, *_), high = f'"{separators()[1]}"', room.sketch.ticks, room.sketch.ticks[-1]
    thousands = f"#{mark}##{units}"
    if low >= 0 and high < 1e9:
        return f"[>=1000000]#{mark}###{mark}##{units};[>=1000]{thousands};{units}"
    if low > -1000 and high < 1e6:
        return f'[>=1000]{thousands};[<0]"−"{units};{units}'
    if second - low >= 1000 and max(-low, high) < 1e6:
        return f'{thousands};"−"{thousands};{units}'
    if max(-low, high) < 1e4:
        return f'{units};"−"{units};{units}'
    return f"#,##{units}"


def _legend(room: Room) -> str:
    if not room.legend:
        return ""
    unlisted = "".join(
        f"<c:legendEntry>{_set(idx=at, delete=1)}</c:legendEntry>"
        for at, each in enumerate(room.sketch.series)
        if not each.listed
    )
    wide = 1 if room.sketch.title else min(1, 1.2 * sum(room.legend) / room.width)
    top = 2.2 * room.size * bool(room.sketch.title)
    place = _place(0, top / room.height, wide, (room.above - top - 0.6 * room.size) / room.height)
    look = f"{place}{_set(overlay=0)}{_type(room.size)}"
    return f"<c:legend>{_set(legendPos='t')}{unlisted}{look}</c:legend>"


def _mark(room: Room, mark: Mark, id: int) -> str:
    """A shape that belongs to the chart, and so moves and is copied with it."""
    x, y = room.point(*mark.at)
    if mark.to:
        far_x, far_y = room.point(*mark.to)
        flip = int((far_x - x) * (far_y - y) > 0)
        (left, right), (bottom, top) = sorted((x, far_x)), sorted((y, far_y))
        paint, words = _stroke(mark.colour, 1, "dot"), ""
    else:
        width = BOLD * width_of(mark.text, room.size) + room.size
        height = LINE * room.size * (1 + mark.text.count("\n"))
        left, bottom = x - mark.anchor[0] * width, y - mark.anchor[1] * height
        right, top, flip, paint = left + width, bottom + height, 0, "<a:noFill/>"
        align = ("l", "ctr", "r")[round(2 * mark.anchor[0])]
        font = _font("rPr", room.size, mark.colour, mark.bold)
        lines = "".join(
            f'<a:p><a:pPr algn="{align}"/><a:r>{font}<a:t>{escape(line)}</a:t></a:r></a:p>'
            for line in mark.text.split("\n")
        )
        words = (
            f'<cdr:txBody><a:bodyPr wrap="square" lIns="{3 * EMU}" rIns="{3 * EMU}" tIns="0" '
            f'bIns="0" anchor="ctr"/>{lines}</cdr:txBody>'
        )
    corners = "".join(
        f"<cdr:{name}><cdr:x>{min(max(across / room.width, 0), 1):.5f}</cdr:x>"
        f"<cdr:y>{min(max(1 - up / room.height, 0), 1):.5f}</cdr:y></cdr:{name}>"
        for name, across, up in (("from", left, top), ("to", right, bottom))
    )
    return (
        f'<cdr:relSizeAnchor>{corners}<cdr:sp macro="" textlink=""><cdr:nvSpPr>'
        f'<cdr:cNvPr id="{id}" name="Mark {id}"/><cdr:cNvSpPr/></cdr:nvSpPr><cdr:spPr>'
        f'<a:xfrm flipV="{flip}">'
        f'<a:off x="{round(EMU * left)}" y="{round(EMU * (room.height - top))}"/>'
        f'<a:ext cx="{round(EMU * (right - left))}" cy="{round(EMU * (top - bottom))}"/></a:xfrm>'
        f'<a:prstGeom prst="{"line" if mark.to else "rect"}"><a:avLst/></a:prstGeom>{paint}'
        f"</cdr:spPr>{words}</cdr:sp></cdr:relSizeAnchor>"
    )


def _set(**values: object) -> str:
    return "".join(f'<c:{name} val="{value}"/>' for name, value in values.items())


def _place(x: float, y: float, w: float = 0, h: float = 0, target: str = "") -> str:
    size = _set(w=round(w, 5), h=round(h, 5)) if w else ""
    corner = _set(xMode="edge", yMode="edge", x=round(x, 5), y=round(y, 5))
    return f"<c:layout><c:manualLayout>{target}{corner}{size}</c:manualLayout></c:layout>"


def _format(code: str) -> str:
    return f'<c:numFmt formatCode={quoteattr(code)} sourceLinked="0"/>'


def _fill(colour: str | None) -> str:
    return (
        f'<a:solidFill><a:srgbClr val="{colour[1:].upper()}"/></a:solidFill>'
        if colour
        else "<a:noFill/>"
    )


def _filled(colour: str | None) -> str:
    return f"<c:spPr>{_fill(colour)}<a:ln><a:noFill/></a:ln></c:spPr>"


def _stroke(colour: str | None, width: float, dash: str = "solid") -> str:
    dashes = f'<a:prstDash val="{DASHES.get(dash, "solid")}"/>'
    return f'<a:ln w="{round(EMU * width)}">{_fill(colour)}{dashes}<a:round/></a:ln>'


def _font(tag: str, size: float, colour: str, bold: bool = False) -> str:
    face = '<a:latin typeface="Arial"/>'
    return f'<a:{tag} sz="{round(100 * size)}" b="{int(bold)}">{_fill(colour)}{face}</a:{tag}>'


def _type(size: float, turn: int = 0) -> str:
    body, font = f'<a:bodyPr rot="{turn}" vert="horz"/>', _font("defRPr", size, INK)
    return f"<c:txPr>{body}<a:lstStyle/><a:p><a:pPr>{font}</a:pPr></a:p></c:txPr>"


def _title(text: str, size: float, colour: str, place: str = "", bold: bool = False) -> str:
    run = f"<a:r>{_font('rPr', size, colour, bold)}<a:t>{escape(text)}</a:t></a:r>"
    words = f"<c:tx><c:rich><a:bodyPr/><a:lstStyle/><a:p>{run}</a:p></c:rich></c:tx>"
    return f"<c:title>{words}{place}{_set(overlay=0)}</c:title>"
