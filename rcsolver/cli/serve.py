"""``rcsolver serve``: build the app and serve it to this machine."""

import argparse
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from rcsolver.cli import Subparsers
from rcsolver.cli.site import add_source_option
from rcsolver.messages import Message

if TYPE_CHECKING:
    from rcsolver.site.server import Server

# A browser keeps saved work by address, so the port is the same from one day to the next. It is not a common one,
# because the offline copy would answer for any other program that later used it.
DEFAULT_PORT = 8417


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("serve")
    parser.add_argument("--port", type=int)
    parser.add_argument("--no-browser", action="store_true")
    add_source_option(parser)
    parser.set_defaults(handler=_serve)


def _serve(args: argparse.Namespace) -> None:
    import signal
    import tempfile
    import threading
    import webbrowser

    from rcsolver.site.build import build

    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the folder is removed then too
    with tempfile.TemporaryDirectory(prefix="rcsolver-") as folder, _listen(Path(folder), args.port) as server:
        build(Path(folder), args.wheels_from)
        with suppress(KeyboardInterrupt):
            print(Message("site.serving", url=server.url).text(args.lang), flush=True)
            if not args.no_browser:
                threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
            server.serve_forever()


def _listen(folder: Path, port: int | None) -> "Server":
    from rcsolver.site.server import Server
    from rcsolver.site.sources import SiteError

    try:
        return Server(folder, DEFAULT_PORT if port is None else port)
    except (OSError, OverflowError) as error:
        if port is None:
            return _listen(folder, 0)
        raise SiteError("cannot-listen", port=port, cause=error) from None
