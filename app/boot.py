"""What PyScript runs. It puts the app's modules, which the build joined into one download, where ``import`` finds them.

PyScript could unpack an archive itself, but does so in Python, which takes longer than all the rest of the start.
"""

import os

import js

try:
    response = await js.fetch("app.json")  # type: ignore[top-level-await]  # noqa: F704
    folders, sources = await response.json()  # type: ignore[top-level-await]  # noqa: F704
except Exception:
    js.dispatchEvent(js.Event.new("rcsolver:failed"))
else:
    for folder in folders:
        os.mkdir(folder)
    for path, source in sources:
        with open(path, "w") as file:
            file.write(source)
    __import__("app.main")
