"""The tables, settings and layouts of our DXF files."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import StringIO
from typing import NamedTuple

from ezdxf import units
from ezdxf._options import options
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from drawings import style
from drawings.labels import ARROW
from drawings.model import Box
from drawings.style import INCH, MM, TEXT_HEIGHT, Dash, Layer, Pen

WIDTH_FACTOR = 0.9  # brings Arial to the width of the lettering that the sheet was laid out with
_SHOP = "SHOP"
# As AutoCAD's DWG To PDF plotter names them, by the longer side in millimetres. They have no margins.
_PAPERS = {side: f"ANSI_full_bleed_{name}" for side, name in {279: "A", 432: "B", 559: "C", 864: "D"}.items()}
_PAPERS |= {side: f"ISO_full_bleed_A{name}" for side, name in {297: 4, 420: 3, 594: 2, 841: 1}.items()}


class LayerStyle(NamedTuple):
    colour: int  # chosen to show on both black and white
    pen: Pen


LAYERS = {
    Layer.MEMBER: LayerStyle(7, style.OUTLINE),
    Layer.CENTERLINE: LayerStyle(1, style.CENTERLINE),
    Layer.GRIP: LayerStyle(32, style.GRIP),
    Layer.SECTION: LayerStyle(7, style.SECTION),
    Layer.DIMENSIONS: LayerStyle(150, style.DIMENSION),
    Layer.TEXT: LayerStyle(7, Pen(Layer.TEXT, 0.18)),
    Layer.BORDER: LayerStyle(7, style.BOX),
    Layer.HIDDEN: LayerStyle(8, style.HIDDEN_EDGE),
    Layer.CONSTRUCTION: LayerStyle(8, style.AXIS),
    Layer.PICTORIAL: LayerStyle(7, style.PICTORIAL),
    Layer.PARTS: LayerStyle(94, style.PART),
    Layer.HOLES: LayerStyle(7, style.HOLE),
    Layer.REVISIONS: LayerStyle(1, style.CLOUD),
}


def text_style(bold: bool) -> str:
    return f"{_SHOP}-BOLD" if bold else _SHOP


def blank_document(metric: bool) -> Drawing:
    """In millimetres or inches."""
    with _fixed_stamps():
        document = new("R2010", units=units.MM if metric else units.IN)
    document.header["$MEASUREMENT"] = int(metric)
    document.header["$LUNITS"] = 2 if metric else 4
    for name, millimetres in {"$TEXTSIZE": 2.5, "$TRACEWID": 1.0, "$FILLETRAD": 10.0}.items():
        document.header[name] = millimetres if metric else millimetres / 25  # ezdxf's own are metric
    standard = document.dimstyles.get("Standard")
    standard.update_dxf_attribs(_dimension_settings(metric))
    standard.copy_to_header(document)
    return document


def new_document(metric: bool, scale: float) -> Drawing:
    """An empty drawing whose annotation has its size on paper at `scale`."""
    document, paper_unit = blank_document(metric), MM if metric else INCH
    document.header["$LTSCALE"] = scale
    document.header["$PSLTSCALE"] = 0
    document.header["$LWDISPLAY"] = 1
    for dash in Dash:
        if dash.lengths:
            pattern = [length / paper_unit * (-1) ** i for i, length in enumerate(dash.lengths)]
            document.linetypes.add(dash.name, [sum(map(abs, pattern)), *pattern])
    for layer, (colour, pen) in LAYERS.items():
        document.layers.add(
            layer.value, color=colour, linetype=pen.dash.name, lineweight=round(100 * pen.width)
        )
    for bold, file in ((False, "arial.ttf"), (True, "arialbd.ttf")):
        document.styles.add(text_style(bold), font=file).dxf.width = WIDTH_FACTOR
    own = {"dimscale": scale, "dimtxsty": _SHOP}
    shop = document.dimstyles.add(_SHOP, dxfattribs=_dimension_settings(metric) | own)
    shop.copy_to_header(document)  # where LibreCAD looks
    return document


def _dimension_settings(metric: bool) -> dict[str, float]:
    """Every one that depends on the unit, so that a dimension added in CAD matches ours."""
    h = TEXT_HEIGHT / (MM if metric else INCH)
    heights = {"dimtxt": 1, "dimasz": ARROW, "dimexo": 0.4, "dimexe": 0.5, "dimgap": 0.6}
    heights |= {"dimcen": 1, "dimdli": 3, "dimfxl": 3}
    habits = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimlfac": 1.0, "dimdsep": ord(".")}
    if metric:
        reading = {"dimlunit": 2, "dimdec": 0, "dimaltf": 1 / 25.4, "dimaltd": 3}
    else:
        reading = {"dimlunit": 4, "dimdec": 4, "dimtdec": 4, "dimzin": 3, "dimaltf": 25.4, "dimaltd": 0}
    return {name: size * h for name, size in heights.items()} | habits | reading


def dimension_style(document: Drawing, length_factor: float) -> str:
    """The style for a view that is drawn `length_factor` times smaller than it is."""
    if abs(length_factor - 1) < 1e-9:
        return _SHOP
    name = f"{_SHOP}-X{1 / length_factor:.6g}"
    if name not in document.dimstyles:
        document.dimstyles.duplicate_entry(_SHOP, name).dxf.dimlfac = length_factor
    return name


def add_layouts(document: Drawing, frames: Sequence[Box], size: tuple[float, float], metric: bool) -> None:
    """A layout that plots each frame of model space on paper of `size`."""
    width, height = (side / (MM if metric else INCH) for side in size)
    document.layouts.rename("Layout1", "SHEET 1")
    for number, frame in enumerate(frames, 1):
        name = f"SHEET {number}"
        layout = document.paperspace(name) if number == 1 else document.layouts.new(name)
        layout.page_setup((width, height), (0, 0, 0, 0), "mm" if metric else "inch")
        layout.dxf.paper_size = _paper_name(size)
        layout.set_plot_style("monochrome.ctb")
        layout.use_plot_styles(True)
        middle = frame.middle.real, frame.middle.imag
        viewport = layout.add_viewport((width / 2, height / 2), (width, height), middle, frame.height)
        viewport.dxf.layer = "Defpoints"  # which never plots


def _paper_name(size: tuple[float, float]) -> str:
    """In the paper's own unit, whatever the drawing's."""
    name = _PAPERS.get(round(max(size) / MM), "UserDefinedMetric")
    unit, word = (INCH, "Inches") if name.startswith("ANSI") else (MM, "MM")
    return f"{name}_({size[0] / unit:.2f}_x_{size[1] / unit:.2f}_{word})"


def open_on(document: Drawing, frames: Sequence[Box]) -> None:
    """Set the extents, and the view that the file opens with."""
    first, last = frames[0], frames[-1]
    document.modelspace().reset_extents((first.left, first.bottom, 0), (last.right, last.top, 0))
    document.modelspace().reset_limits((first.left, first.bottom), (last.right, last.top))
    document.set_modelspace_vport(
        1.05 * max(first.height, first.width / 1.6), (first.middle.real, first.middle.imag)
    )


def saved(document: Drawing) -> bytes:
    stream = StringIO()
    document.classes.add_required_classes(document.dxfversion)  # from a set, in an order that varies by run
    document.classes.classes = dict(sorted(document.classes.classes.items()))
    with _fixed_stamps():
        document.write(stream)
    return document.encode(stream.getvalue())


@contextmanager
def _fixed_stamps() -> Iterator[None]:
    """No clock time or random identifier, so that the same drawing gives the same bytes."""
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before
