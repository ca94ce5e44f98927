"""The base of the views. A module of app/views defines ``Page``, a subclass of it or of ``AnalysisView``."""

from app import dom, problems, tasks, worker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from app.dom import Node

_LATE_MS = 250
_result_listeners: "list[Callable[[Any], Any]]" = []


def on_result(listener: "Callable[[Any], Any]") -> None:
    """``listener`` is given each new result of the view that is shown, or {"error": ...} if there is none."""
    _result_listeners.append(listener)


def announce(result: "Any") -> None:
    for listener in _result_listeners:
        tasks.run(listener, result)


class View:
    analysis: "str | None" = None
    """The type of the analysis that it edits, if any."""
    section = True
    """Whether the forms of the shape and the bars stand under its own inputs."""
    materials = True
    """Whether those of the materials do."""
    wide = False
    """It takes the whole width, with no column of inputs."""

    state = "busy"
    """"busy", "fresh", or "refused", with ``refusal`` set."""
    refusal: "worker.Refusal | None" = None
    late = False
    """It has been busy for long enough that what is shown must look stale. A quick answer makes nothing flicker."""
    _round = 0
    _patience: "tasks.Timer | None" = None

    def enter(self) -> None:
        """Called when it comes to be shown, before ``compute``."""

    def leave(self) -> None:
        """Called when another view takes its place."""

    def inputs(self) -> "Node":
        """The top of the column of inputs."""

    async def compute(self) -> None:
        """Ask the solver for what ``render`` shows. Runs after each change of the model, language or units."""

    def render(self) -> "Node":
        """The answer."""

    def summary(self) -> str:
        """The answer in a line, which a phone keeps in sight beside the inputs."""
        return ""

    def look(self) -> str:
        """The class that marks what is shown as out of date, if it is."""
        return "late" if self.late else "refused" if self.state == "refused" else ""

    def refresh(self) -> None:
        """Compute again."""
        self._round += 1
        unfinished = None if self.wide else problems.unfinished(self.analysis)
        if unfinished:
            self._settle(worker.Refusal({"code": "invalid-input", "field": unfinished[0], "message": unfinished[1]}))
        else:
            if self.state != "busy" or not self._patience:
                self._wait()
            self.state = "busy"
            tasks.run(self._compute, self._round)
        dom.redraw()

    def _wait(self) -> None:
        self.late, self._patience = False, self._patience or tasks.Timer(_LATE_MS)
        self._patience.start(self._turn_late)

    def _turn_late(self) -> None:
        if self.state == "busy":
            self.late = True
            dom.redraw("output", "overlay")

    async def _compute(self, round_: int) -> None:
        refusal, answered, before = None, False, (self.refusal, problems.warnings())
        try:
            await self.compute()
            answered = True
        except worker.Dropped:
            pass
        except worker.Refusal as refused:
            refusal = refused
        except Exception as error:
            tasks.log(error)
            refusal = worker.Refusal({})
        if round_ == self._round:
            self._settle(refusal)
        elif answered:
            self._wait()  # a drag is never up to date, yet its answers keep coming
        # A problem that comes or goes must show beside its field at once.
        if refusal or before != (None, problems.warnings()):
            dom.redraw()
        else:
            dom.redraw_answer()

    def _settle(self, refusal: "worker.Refusal | None") -> None:
        self.state, self.refusal, self.late = "refused" if refusal else "fresh", refusal, False
        if refusal:
            problems.set_warnings("analysis", [])
            announce({"error": {"code": refusal.code, "field": refusal.field, "message": refusal.message}})
            refusal.field = problems.page_field(refusal.field, self.analysis)
