"""Whole-file reads and all-or-nothing writes, with the system's errors put into the user's terms."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from xl_coupling.errors import InputError

MAX_BYTES = 1 << 31


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder: name a file.")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path} is larger than {MAX_BYTES >> 30} GB: split it.")
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path} does not exist: check the name and the folder.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}): close it in other programs.") from None


def refuse_same(output: Path, *inputs: Path) -> None:
    """Keep a result from replacing what it was made of."""
    if output.exists() and any(each.exists() and output.samefile(each) for each in inputs):
        raise InputError(f"{output} is an input, which is never overwritten: choose another name with -o.")


def refuse_open(path: Path) -> None:
    """Stop where Excel's or LibreOffice's lock file lies beside `path`: their next save would undo ours."""
    for name in (f"~${path.name}", f".~lock.{path.name}#"):
        if path.exists() and path.with_name(name).exists():
            raise InputError(
                f"{path} is locked by a spreadsheet program: close it there, or delete {name} if it is not open."
            )


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` only once the block has finished."""
    target = path.resolve()
    if not target.parent.is_dir():
        raise InputError(f"The folder {path.parent} does not exist: create it or choose another.")
    if target.is_dir():
        raise InputError(f"{path} is a folder: name a file.")
    if target.exists() and not target.stat().st_mode & 0o222:
        raise InputError(f"{path} is read-only: allow writing to it, or use a copy.")
    refuse_open(target)
    scratch = target.with_name(f".{uuid.uuid4().hex[:12]}{target.suffix}")
    try:
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        os.replace(scratch, target)
    except PermissionError:
        raise InputError(f"{path} is locked or protected: close it in Excel, or choose another place.") from None
    except OSError as error:
        raise InputError(f"{path} could not be written ({error.strerror or error}); nothing was changed.") from None
    finally:
        scratch.unlink(missing_ok=True)


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)
