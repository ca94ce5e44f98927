"""The limit points, with buttons that export their skeleton."""

from app import files, widgets, worker
from app.analysis_view import AnalysisView
from app.dom import h
from app.i18n import t

TYPE_CHECKING = False
if TYPE_CHECKING:
    from app.dom import Node

_FORMATS = (("csv", ".csv", "text/csv"), ("tcl", ".tcl", "text/plain"), ("python", ".py", "text/x-python"))


class Page(AnalysisView):
    analysis = "limit-points"

    def extra(self) -> "Node":
        fitted = self.result["positive"].get("bilinear") is not None
        rows = [self._exports("skeleton"), self._exports("bilinear") if fitted else None]
        return h("div", {"class": "skeleton-exports"}, rows, h("p", {"class": "hint"}, t("limits.export-units")))

    def _exports(self, kind: str) -> "Node":
        what = t("limits." + kind)

        def saver(form: str, ending: str, mime: str) -> "Node":
            async def save() -> None:
                asked = {"model": self.request_model(), "bilinear": kind == "bilinear", "form": form}
                try:
                    text = await worker.call("skeleton.export", **asked)
                except worker.Refusal as refusal:
                    widgets.toast(refusal.message, "error")
                else:
                    files.download(files.named("-" + kind + ending), text, mime)

            name = t("limits.export-" + form)
            title = t("page.download-as", what=what, format=name)
            return widgets.button(
                name, save, "small", title=title, name=f"export-{kind}-{form}", disabled=self.state == "refused"
            )

        return h("div", {"role": "group", "aria-label": what}, h("span", what), [saver(*each) for each in _FORMATS])
