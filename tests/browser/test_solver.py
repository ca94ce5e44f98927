"""window.rcsolver: lanes, slices, errors, and what happens when a worker or a download fails."""

import pytest

from rcsolver.messages import Message
from tests.browser.harness import wait_for_status, wait_until_ready
from tests.browser.trial_site import HARNESS, call


@pytest.fixture
def page(trial_page):
    return trial_page


def play(page, script):
    return page.evaluate(f"async () => {{ {HARNESS} {script}; await settle; return log; }}")


def worker(page, name):
    return next(each for each in page.workers if each.evaluate("self.name") == name)


def test_progress_counts_the_bytes_that_were_fetched(page):
    loaded = [status["loaded"] for status in page.evaluate("seen")]
    fetched = page.evaluate(
        """performance.getEntriesByType("resource")
            .filter(({name}) => /asm\\.wasm|(stdlib|numpy|rcsolver)-\\w+\\.bin/.test(name))
            .map((e) => e.decodedBodySize)"""
    )
    assert len(fetched) == 4  # once for both workers
    assert loaded == sorted(loaded)
    assert loaded[0] < loaded[-1] == sum(fetched) == page.evaluate("rcsolver.status().total")


def test_the_newest_request_wins_and_the_running_one_still_answers(page):
    log = play(page, 'for (const n of [1, 2, 3, 4]) send(n, "drag", "jobs.echo", {value: n})')
    assert log == [[2, "dropped", None], [3, "dropped", None], [1, "result", 1], [4, "result", 4]]


def test_requests_in_other_lanes_or_in_none_are_all_answered(page):
    log = play(page, '["a", "b", "", ""].forEach((lane, n) => send(n, lane, "jobs.echo", {value: n}))')
    assert log == [[n, "result", n] for n in range(4)]


def test_a_long_job_reports_progress_and_lets_others_in(page):
    log = play(
        page,
        'const long = send("long", "", "jobs.count", {steps: 4}); '
        'send("short", "", "jobs.echo", {value: 0}); await long',
    )
    assert [value for name, _, value in log if name == "long"] == [0, 0.25, 0.5, 0.75, 4]
    assert log[1] == ["short", "result", 0]


@pytest.mark.parametrize("ending", ['rcsolver.cancel("batch")', 'send("new", "batch", "jobs.echo", {value: 0})'])
def test_a_long_job_ends_when_cancelled_or_superseded(page, ending):
    start = f'await send("long", "batch", "jobs.count", {{steps: 1e6}}, () => {ending})'
    log = play(page, f'{start}; send("after", "", "jobs.echo", {{value: 0}})')
    assert [kind for name, kind, _ in log if name == "long"] == ["progress", "dropped"]
    assert log[-1] == ["after", "result", 0]


def test_numbers_come_while_the_other_worker_is_busy_and_a_stuck_job_can_be_cancelled(page):
    log = play(
        page,
        """send("stuck", "plot", "jobs.hog", {seconds: 1e6});
        await send("drag", "drag", "jobs.echo", {value: 1});
        rcsolver.cancel("plot");
        send("next", "plot", "jobs.hog", {seconds: 0})""",
    )
    assert log == [["drag", "result", 1], ["stuck", "dropped", None], ["next", "result", "done"]]


def test_a_stuck_job_does_not_keep_its_successor_waiting_for_ever(page):
    # The page's longer timers are cut short, so that the test need not sit them out.
    log = play(
        page,
        """const timer = setTimeout;
        window.setTimeout = (action, ms) => timer(action, Math.min(ms, 200));
        send("stuck", "edit", "jobs.echo", {value: 1, seconds: 1e6});
        send("next", "edit", "jobs.hog", {seconds: 0});
        window.setTimeout = timer;
        await settle;
        send("after", "", "jobs.echo", {value: 2})""",
    )
    assert log == [["stuck", "dropped", None], ["next", "result", "done"], ["after", "result", 2]]


def test_errors_are_worded_in_the_language_asked_for_and_hold_no_traceback(page):
    assert call(page, "jobs.refuse", language="ja") == {
        "code": "invalid-input",
        "field": "section.b",
        "message": "有限の数値を入力してください。",
    }
    fault = Message("site.internal", kind="ZeroDivisionError")
    assert call(page, "jobs.divide") == {"code": "internal", "message": fault.text()}


def test_a_package_is_fetched_on_first_use_and_again_after_a_failed_download(page):
    page.route("**/openpyxl-*.bin", lambda route: route.fulfill(body=b"cut short"), times=1)
    assert call(page, "jobs.version_of", package="openpyxl")["code"] == "download"
    assert call(page, "jobs.version_of", package="openpyxl") == "3.1.5"


def test_a_killed_worker_is_replaced(page):
    worker(page, "numbers").evaluate("setTimeout(close)")
    assert call(page, "jobs.echo", value=7) == 7


def test_a_job_that_kills_its_worker_gets_an_error_and_the_next_one_an_answer(page):
    assert call(page, "jobs.die") == {"code": "crashed", "message": Message("site.crashed").text()}
    assert call(page, "jobs.echo", value=8) == 8


@pytest.mark.parametrize("lost", ["**/*.wasm", "**/pyodide.asm.js"])
def test_a_failed_download_is_reported_and_can_be_tried_again(open_page, trial_url, lost):
    page = open_page("about:blank")
    page.context.route(lost, lambda route: route.abort())
    page.goto(trial_url)
    assert wait_for_status(page, state="failed")["error"] == "download"
    assert call(page, "jobs.echo", value=1, language="ja")["message"] == Message("site.download").text("ja")
    page.context.unroute(lost)
    page.evaluate("rcsolver.start()")
    wait_until_ready(page)


def test_a_browser_without_webassembly_is_told_so(open_page, trial_url):
    page = open_page(trial_url, init_script="delete window.WebAssembly")
    assert wait_for_status(page, state="failed")["error"] == "unsupported"


def test_the_rest_of_the_standard_library_is_fetched_on_first_use(page):
    assert call(page, "jobs.version_of", package="argparse") == "1.1"


def test_numbers_wait_neither_for_matplotlib_nor_for_the_second_worker(open_page, trial_url):
    only_one = """const Real = Worker;
        Worker = function (url, options) {
            if (options.name === "numbers") throw new Error("no room");
            return new Real(url, options);
        };"""
    page = open_page("about:blank", init_script=only_one)
    held = []
    page.context.route("**/matplotlib-*.bin", lambda route: held.append(route))
    page.goto(trial_url)
    page.evaluate("() => void (window.plotted = rcsolver.call('jobs.version_of', {package: 'matplotlib'}))")
    assert call(page, "jobs.echo", value=1) == 1
    assert call(page, "jobs.echo", value=2) == 2
    assert page.evaluate("rcsolver.status().plots") == "loading"
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()
    assert page.evaluate("plotted").startswith("3.")
    wait_for_status(page, state="ready", plots="ready")


def test_many_cores_and_a_host_that_does_not_know_webassembly(open_page, trial_url):
    page = open_page("about:blank", init_script="Object.defineProperty(navigator, 'hardwareConcurrency', {value: 8})")
    page.context.route("**/*.wasm", lambda route: route.fulfill(response=route.fetch(), content_type="text/plain"))
    page.goto(trial_url)
    assert call(page, "jobs.echo", value=1) == 1
    assert sorted(each.evaluate("self.name") for each in page.workers) == ["numbers", "plots"]
    wait_for_status(page, state="ready", plots="ready")
