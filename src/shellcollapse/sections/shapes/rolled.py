"""Sections of a web and parallel flanges, rolled or welded. Dimensions are outside ones.

Root fillets count in the properties, but are no walls.
"""

from shellcollapse.errors import require_less, require_positive
from shellcollapse.sections.geometry import Section, Wall


def i_section(
    depth: float,
    width: float,
    web_thickness: float,
    flange_thickness: float,
    root_radius: float = 0.0,
    bottom_width: float | None = None,
    bottom_thickness: float | None = None,
) -> Section:
    """Return an I about its mid-depth. Its bottom flange is like its top one by default."""
    t_w, t_f = web_thickness, flange_thickness
    b = width if bottom_width is None else bottom_width
    t = t_f if bottom_thickness is None else bottom_thickness
    sizes = _sizes(depth, width, t_w, t_f, root_radius, flanges=2, outstands=2)
    require_positive(bottom_width=b, bottom_thickness=t)
    require_less("bottom_thickness", t, 0.5 * depth, "half the depth")
    room = min(0.5 * (b - t_w), 0.5 * depth - t)
    require_less("web_thickness", t_w, b, "bottom_width")
    require_less("root_radius", root_radius, room, "the room on the bottom flange")
    y, top, bottom = 0.5 * width, 0.5 * (depth - t_f), -0.5 * (depth - t)
    nodes = ((-y, top), (0.0, top), (y, top), (0.5 * b, bottom), (0.0, bottom), (-0.5 * b, bottom))
    walls = (_flange(0, t_f), _flange(1, t_f), _web(1, 4, t_w), _flange(3, t), _flange(4, t))
    if (b, t) == (width, t_f):
        return Section(nodes, walls, (), "i", sizes, "outer")
    sizes |= {"bottom_width": b, "bottom_thickness": t}
    return Section(nodes, walls, (), "unequal_i", sizes, "outer")


def rolled_channel(
    depth: float,
    width: float,
    web_thickness: float,
    flange_thickness: float,
    root_radius: float = 0.0,
) -> Section:
    """Return a parallel-flange channel: the web's outer face is at y = 0, the flanges at y > 0."""
    t_w, t_f = web_thickness, flange_thickness
    sizes = _sizes(depth, width, t_w, t_f, root_radius, flanges=2, outstands=1)
    y, z = 0.5 * t_w, 0.5 * (depth - t_f)
    walls = (_flange(0, t_f), _web(1, 2, t_w), _flange(2, t_f))
    nodes = ((width, -z), (y, -z), (y, z), (width, z))
    return Section(nodes, walls, (), "rolled_channel", sizes, "outer")


def tee(
    depth: float,
    width: float,
    web_thickness: float,
    flange_thickness: float,
    root_radius: float = 0.0,
) -> Section:
    """Return a tee with its flange on top and the tip of its stem at the origin."""
    t_w, t_f = web_thickness, flange_thickness
    sizes = _sizes(depth, width, t_w, t_f, root_radius, flanges=1, outstands=2)
    y, z = 0.5 * width, depth - 0.5 * t_f
    walls = (_flange(0, t_f), _flange(1, t_f), _web(1, 3, t_w))
    return Section(((-y, z), (0.0, z), (y, z), (0.0, 0.0)), walls, (), "tee", sizes, "outer")


def _flange(start: int, thickness: float) -> Wall:
    return Wall(start, start + 1, thickness, role="flange")


def _web(start: int, end: int, thickness: float) -> Wall:
    return Wall(start, end, thickness, role="web")


def _sizes(
    depth: float, width: float, t_w: float, t_f: float, r: float, *, flanges: int, outstands: int
) -> dict[str, float]:
    sizes = {"depth": depth, "width": width, "web_thickness": t_w, "flange_thickness": t_f}
    require_positive(**sizes)
    require_less("flange_thickness", t_f, 0.5 * depth, "half the depth")
    require_less("web_thickness", t_w, width, "the width")
    room = min((width - t_w) / outstands, depth / flanges - t_f)
    require_less("root_radius", r, room, "the room between web and flange tip")
    return sizes | {"root_radius": r}
