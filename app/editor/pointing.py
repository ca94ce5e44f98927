"""What the pointer is on, and where a point that it places should go."""

from app.editor.edits import is_corner, ring_of, tidy
from app.editor.scene import distance, is_point

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from app.editor.camera import Camera
    from app.editor.scene import Scene
    from app.paths import Path

    Point = Sequence[float]

# In pixels.
SNAP = 6
_ROOM_FOR_CORNER = 16
_ROOM_FOR_MIDDLE = 56

_MOST_HANDLES = 400
_MOST_TARGETS = 600


def handles(scene: "Scene", camera: "Camera", selected: "Path | None") -> "list[tuple[str, Path, Point]]":
    """The kind, the thing and the place of each handle in sight. Corners too close together appear on zooming in.

    A "middle" handle stands for the corner that dragging it would insert.
    """
    found: list[Any] = []
    for path, ring in scene.all_rings():
        lengths = scene.lengths(path, ring)
        least = _ROOM_FOR_CORNER / camera.scale
        long = [i for i, length in enumerate(lengths) if length >= least]
        for index in sorted(set(long + [(i + 1) % len(ring) for i in long])):
            point, after = ring[index], ring[(index + 1) % len(ring)]
            found.append(("corner", path + (index,), point))
            if lengths[index] * camera.scale >= _ROOM_FOR_MIDDLE:
                found.append(("middle", path + (index + 1,), ((point[0] + after[0]) / 2, (point[1] + after[1]) / 2)))
    found = [handle for handle in found if camera.shows(handle[2], -20)][:_MOST_HANDLES]
    if selected and selected[0] == "bars":
        entry = scene.members("bars")[selected[1]]
        found += [("end", selected[:2] + (end,), entry[end]) for end in ("start", "end") if is_point(entry.get(end))]
    return found


def pick(
    scene: "Scene", camera: "Camera", selected: "Path | None", point: "Point", reach: float
) -> "tuple[str, Path, Point] | None":
    """The nearest handle or bar within ``reach`` pixels, or else the region or hole at ``point``."""
    near = [(distance(handle[2], point), 0, handle) for handle in handles(scene, camera, selected)]
    for index, (centres, radius) in enumerate(scene.bars()):
        for centre in centres:
            if abs(centre[0] - point[0]) < radius + reach / camera.scale:
                # Anywhere on a thick bar counts as near, but a handle at its centre comes first.
                gap = distance(centre, point)
                near.append(
                    (min(gap, reach / camera.scale) if gap < radius else gap, 1, ("bar", ("bars", index), centre))
                )
    near = [each for each in near if each[0] <= reach / camera.scale]
    if near:
        return min(near, key=lambda each: (each[0], each[1]))[2]
    area = scene.area_at(point)
    return ("area", area, min(scene.ring(area), key=lambda corner: distance(corner, point))) if area else None


def targets(scene: "Scene", camera: "Camera", bars: bool, moving: "Path | None" = None) -> "list[Point]":
    """The points in sight to line up with: bars for a bar, and corners for a corner; never what is itself moving."""
    if bars:
        groups = [points for index, (points, _) in enumerate(scene.bars()) if not moving or index != moving[1]]
        if moving and len(moving) == 3:
            groups.append([scene.members("bars")[moving[1]]["end" if moving[2] == "start" else "start"]])
    else:
        groups = []
        for path, ring in scene.all_rings():
            if moving and is_corner(moving) and path == ring_of(moving):
                groups.append(ring[: moving[-1]] + ring[moving[-1] + 1 :])
            elif not moving or path[: len(moving)] != moving:
                groups.append(ring)
    (left, top), (right, bottom) = camera.point((0, 0)), camera.point((camera.width, camera.height))
    points = []
    for group in groups:
        for point in group:
            if left <= point[0] <= right and bottom <= point[1] <= top:
                points.append(point)
                if len(points) > _MOST_TARGETS:
                    return []
    return points


def snap(point: "Point", others: "Sequence[Point]", step: float, scale: float) -> "tuple[list[float], list[Point]]":
    """The snapped point, and those of ``others`` that it lines up with. Where it lines up with none, the grid holds."""
    reach = SNAP / scale
    near = [other for other in others if abs(other[0] - point[0]) <= reach or abs(other[1] - point[1]) <= reach]
    same = min(near, key=lambda other: distance(other, point)) if near else None
    if same and distance(same, point) <= reach:
        return list(same), [same]
    snapped, guides = tidy([round(value / step) * step for value in point]), []
    for axis in (0, 1):
        gaps = [(abs(other[axis] - point[axis]), distance(other, point), index) for index, other in enumerate(near)]
        if gaps and min(gaps)[0] <= reach:
            guides.append(near[min(gaps)[2]])
            snapped[axis] = guides[-1][axis]
    return snapped, guides
