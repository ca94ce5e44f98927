"""Runs the sweep and prints its tally as Markdown. The exit status is 1 if any case fails."""

import argparse
import json
import os
import sys
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from validation import table
from validation.sweep.cases import WIDE_KINDS
from validation.sweep.judge import Outcome, try_case

VERDICTS = ("verified", "refused", "failed")


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m validation.sweep", description=__doc__)
    parser.add_argument("--cases", type=int, default=10_000, help="how many cases to run (10000)")
    parser.add_argument("--first", type=int, default=0, help="the number of the first case (0)")
    parser.add_argument("--seed", type=int, default=1, help="the seed (1)")
    parser.add_argument(
        "--only", nargs="+", choices=WIDE_KINDS, default=list(WIDE_KINDS), help="run these kinds of case alone"
    )
    parser.add_argument("--wide", action="store_true", help="other cases, with more kinds of section and of analysis")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="processes (one for each core)")
    parser.add_argument("--save", type=Path, metavar="DIR", help="write each failing model there")
    args = parser.parse_args(argv)

    started = time.perf_counter()
    outcomes = []
    for outcome in _outcomes(args):
        outcomes.append(outcome)
        if outcome.verdict == "failed":
            case = outcome.case
            print(f"case {outcome.number} ({', '.join([case.kind, *case.traits])}): {outcome.remark}", file=sys.stderr)
            if args.save:
                args.save.mkdir(parents=True, exist_ok=True)
                (args.save / f"{args.seed}-{outcome.number}.json").write_text(json.dumps(case.model), encoding="utf-8")
    print("\n".join(tally(outcomes)))
    print(f"\nSeed {args.seed}; {len(outcomes):,} cases in {time.perf_counter() - started:.0f} s, --jobs {args.jobs}.")
    return int(any(outcome.verdict == "failed" for outcome in outcomes))


def _outcomes(args: argparse.Namespace) -> Iterator[Outcome]:
    numbers, attempt = (
        range(args.first, args.first + args.cases),
        partial(try_case, args.seed, kinds=args.only, wide=args.wide),
    )
    if args.jobs <= 1:
        yield from filter(None, map(attempt, numbers))
        return
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Each process has a core; threads would only contend.
    with ProcessPoolExecutor(args.jobs, get_context("spawn")) as pool:
        yield from filter(None, pool.map(attempt, numbers, chunksize=20))


def tally(outcomes: list[Outcome]) -> Iterator[str]:
    counts = Counter((name, each.verdict) for each in outcomes for name in ("all", each.case.kind, *each.case.traits))
    traits = sorted({trait for each in outcomes for trait in each.case.traits})
    header = ["Cases", "Answered and verified", "Refused and confirmed", "Failed"]
    for names in ([*(kind for kind in WIDE_KINDS if any(each.case.kind == kind for each in outcomes)), "all"], traits):
        yield from table(header, [[name, *(f"{counts[name, verdict]:,}" for verdict in VERDICTS)] for name in names])
        yield ""
    worst = max((each.misfit for each in outcomes if each.verdict == "verified"), default=0.0)
    yield f"Largest misfit of a verified answer: {worst:.1e} of the section's range of axial force."


if __name__ == "__main__":
    sys.exit(main())
