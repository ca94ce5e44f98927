"""Markup that is patched in place ends as it would if it were set afresh."""

import random

from rcsolver.api import answers
from rcsolver.io.model import read_model
from rcsolver.page.catalogue import gallery
from rcsolver.present import html
from rcsolver.present.display import Display
from rcsolver.present.sheets import sheet_for

PATCH = """(markups) => {
    const region = Object.assign(document.createElement("div"), {id: "scratch", hidden: true});
    document.body.append(region);
    const wrong = markups.flatMap((markup, index) => {
        rcsolverDom.hold("scratch", `${index}`, markup);
        rcsolverDom.patch("scratch", JSON.stringify([["#raw", {}, `${index}`]]), () => {});
        const afresh = Object.assign(document.createElement("div"), {innerHTML: markup});
        // Folds are left as the user had them.
        for (const each of [region, afresh]) for (const fold of each.querySelectorAll("details")) fold.open = false;
        return region.firstChild.isEqualNode(afresh) ? [] : [index];
    });
    region.remove();
    return wrong;
}"""


def parts_of(name, display):
    model = read_model(gallery()[name])
    for request, result in zip(model.analyses, answers(model, display.language), strict=True):
        yield html.sheet_parts(sheet_for(model, request, result, display), display, plots=name == "column")


def test_any_answer_can_follow_any_other(user):
    displays = Display(), Display("ja", "tf")
    sheets = [parts for name in ("column", "textbook-beam", "t-beam") for d in displays for parts in parts_of(name, d)]
    like_after_like = [parts[key] for key in sheets[0] for parts in sheets]
    markups = like_after_like + random.Random(1).sample(like_after_like, len(like_after_like))
    assert all(any(tag in markup for markup in markups) for tag in ("<math", "<table", "xlink:href"))
    assert user.page.evaluate(PATCH, markups) == []
