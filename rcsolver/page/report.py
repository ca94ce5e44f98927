"""The calculation report, made an analysis at a time so that the page can show progress."""

from collections.abc import Generator

from rcsolver.api import answers
from rcsolver.io.model import read_model
from rcsolver.messages import Language
from rcsolver.page import job
from rcsolver.page.models import Json
from rcsolver.present.display import Display, UnitSystem


@job(heavy=True)
def write(
    model: Json, url: str, view: str = "", full: bool = False, language: Language = "en", units: UnitSystem = "si"
) -> Generator[float, None, str]:
    from rcsolver.present.report import write_report

    read = read_model(model)
    return write_report(read, answers(read, language, units), Display(language, units), url, view, full)
