"""What the build adds to the HTML pages and to PyScript's configuration."""

import html
import json
import re
import tomllib
from collections.abc import Collection, Sequence
from fnmatch import fnmatchcase

from rcsolver.site.sources import Files

POLICY = "; ".join(
    [
        "default-src 'self'",
        "script-src 'self' 'wasm-unsafe-eval'",
        # matplotlib's SVG is styled inline.
        "style-src 'self' 'unsafe-inline'",
        "img-src 'self' data: blob:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'none'",
    ]
)

# PyScript finds each of these only once the one before has arrived. Named up front, they come in one round trip.
_MODULES = ("runtime/manifest.js", "vendor/pyscript/core-*.js", "vendor/micropython/*.js", "static/engine.js",
            "static/downloads.js", "static/failure.js", "static/offline.js")  # fmt: skip
_FETCHED = ("vendor/micropython/*.wasm", "app/boot.py", "app.json")
# The page uses none of them, and "error" would print tracebacks on it.
_PLUGINS = ("codemirror", "deprecations-manager", "donkey", "error", "py-editor", "py-game", "py-terminal")
_STYLESHEET = re.compile(r'<link rel="stylesheet" href="(static/css/.*?)">\n')


def with_policy(name: str, content: bytes) -> bytes:
    """The page with its Content-Security-Policy, which must come before anything that it loads."""
    policy = f'\n<meta http-equiv="Content-Security-Policy" content="{POLICY}">'
    text, count = re.subn(r"<meta charset[^>]*>", lambda tag: tag[0] + policy, content.decode(), count=1)
    if not count:
        raise ValueError(f"{name} has no <meta charset>, after which its security policy goes")
    return text.encode()


def with_app_joined(files: Files) -> Files:
    """``files`` with the app's modules as one download, its styles as another, and an index.html to match."""
    files = dict(files)
    text = files["index.html"].decode().replace("\r\n", "\n")
    # The data that the app starts with are those that its main module names.
    data = [f"data/{word}.json" for word in re.findall(r'"([\w-]+)"', files["app/main.py"].decode())]
    modules = {name: files.pop(name).decode() for name in _matching(files, ["app/*"]) if name != "app/boot.py"}
    folders = sorted({name.rpartition("/")[0] for name in modules})
    files["app.json"] = json.dumps([folders, list(modules.items())], ensure_ascii=False).encode()
    files["static/page.css"] = b"".join(files.pop(name) for name in _STYLESHEET.findall(text))
    # Given in the page, the configuration costs neither a request nor a parser.
    configuration = tomllib.loads(files.pop("pyscript.toml").decode())
    configuration |= {"interpreter": "./vendor/micropython/micropython.js", "plugins": [f"!{p}" for p in _PLUGINS]}
    text = text.replace('config="pyscript.toml"', f'config="{html.escape(json.dumps(configuration))}"')
    links = [
        '<link rel="apple-touch-icon" href="static/icon-192.png">',
        *(f'<link rel="modulepreload" href="{path}">' for path in _matching({_MODULES[0], *files}, _MODULES)),
        *(
            f'<link rel="preload" href="{path}" as="fetch" crossorigin>'
            for path in _matching(files, [*_FETCHED, *dict.fromkeys(data)])
        ),
    ]
    before, *_, after = _STYLESHEET.split(text)
    text = f'{before}<link rel="stylesheet" href="static/page.css">\n{after}'
    return files | {"index.html": text.replace("</head>", "\n".join([*links, "</head>"]), 1).encode()}


def _matching(names: Collection[str], patterns: Sequence[str]) -> list[str]:
    return [name for pattern in patterns for name in sorted(names) if fnmatchcase(name, pattern)]
