"""What the `lemmatizer` program runs first.

With `.` or an empty entry in PYTHONPATH, a student's own lemmatizer.py would be imported in place of the
package. No code inside the package could prevent that.
"""

import gc
import os
import sys

# Imports and caches make many objects and next to no cycles, which Python would look for after every 700.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # `os.path` is loaded already, whereas `pathlib` would be looked for in the working folder.
    here = os.path.realpath(os.curdir)
    is_checkout = os.path.isdir(os.path.join(here, "lemmatizer", "_commands"))  # noqa: PTH112, PTH118
    local = [entry for entry in sys.path if os.path.realpath(entry) == here and not is_checkout]
    sys.path[:] = [entry for entry in sys.path if entry not in local]

    from lemmatizer._commands import main

    sys.path += local  # last, where a grammar can still import a module that lies beside it
    main()
