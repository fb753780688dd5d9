"""The process that answers Calc's calls: one line of JSON in, one out, until its input closes."""

import datetime as dt
import json
import sys
from typing import Any

from xl_coupling import udfs
from xl_coupling.cells import books


def _decode(entry: dict[str, Any]) -> Any:
    return dt.date.fromisoformat(entry["date"]) if entry.keys() == {"date"} else entry


def answer(request: dict[str, Any]) -> Any:
    if (sheets := request["sheets"]) is not None:
        books.remember(request["book"], sheets, sheets.__getitem__)
    function = getattr(udfs, request["function"], None)
    if function is None:
        return f"#SETUP: this xl-coupling has no {request['function']}. Upgrade it."
    with books.called_from(request["book"]):
        return function(*request["arguments"])


def main() -> None:
    replies, sys.stdout = sys.stdout.buffer, sys.stderr  # a stray print must not pass for an answer
    for line in sys.stdin.buffer:
        try:
            reply = json.dumps(answer(json.loads(line, object_hook=_decode)))
        except Exception as error:  # the cell is the only place where the user can see it
            reply = json.dumps(f"#ERROR: xl-coupling failed ({error!r}). Please report it.")
        replies.write(reply.encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main()
