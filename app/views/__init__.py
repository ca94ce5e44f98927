"""The views, in the order of the navigation.

A view with a module here (its name with underscores) shows that module's ``Page``. One without shows the form and the
Sheet of its analysis. Its label is the text ``page.view-<name>``, and ``page.about-<name>`` says what it is for.
"""

import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from app.view import View

VIEWS = (
    # name, group, type of analysis
    ("moment-curvature", "bending", "moment-curvature"),
    ("biaxial", "bending", "ultimate"),
    ("limit-points", "bending", "limit-points"),
    ("worked", "bending", "worked-solution"),
    ("interaction-nm", "capacity", "interaction-nm"),
    ("interaction-mm", "capacity", "interaction-mm"),
    ("surface", "capacity", "interaction-surface"),
    ("check", "capacity", "check"),
    ("required-steel", "capacity", "required-steel"),
    ("stress", "service", "stress"),
    ("cracking", "service", "cracking"),
    ("crack-width", "service", "crack-width"),
    ("editor", "section", None),
    ("properties", "section", "properties"),
    ("beam", "members", "beam"),
    ("size-study", "members", "size-study"),
    ("slab", "members", "slab"),
    ("table", "more", None),
    ("solvers", "more", None),
)
WITHOUT_SECTION = ("slab",)

_modules = [file[:-3].replace("_", "-") for file in os.listdir("app/views")]
_made: "dict[str, View]" = {}


def groups() -> list[str]:
    listed = [group for _, group, _ in VIEWS]
    return [group for index, group in enumerate(listed) if group not in listed[:index]]


def exists(name: str) -> bool:
    return any(view[0] == name for view in VIEWS)


def analysis_of(name: str) -> "str | None":
    return get(name).analysis if exists(name) else None


def showing(analysis: str) -> "str | None":
    """The name of the first view of a type of analysis."""
    return next((name for name, _, kind in VIEWS if kind == analysis), None)


def get(name: str) -> "View":
    """The one instance of a view. Its module is imported when it is first needed."""
    if name not in _made:
        if name in _modules:
            view = __import__("app.views." + name.replace("-", "_"), None, None, ["Page"]).Page()
        else:
            from app.analysis_view import AnalysisView

            view = AnalysisView()
            view.section = name not in WITHOUT_SECTION
        view.analysis = view.analysis or next(kind for each, _, kind in VIEWS if each == name)
        _made[name] = view
    return _made[name]
