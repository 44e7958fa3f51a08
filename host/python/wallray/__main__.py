"""The `wallray` command, run by the Java that came with the package."""

import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

from wallray._installed import JAVA_HOME, launchers, library


def _start_up_files() -> str:
    """Where the launcher keeps what speeds up its start. pip would not remove files beside the jar."""
    caches = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    usual = Path(caches or Path.home() / ".cache", "wallray")
    cache = Path(os.environ.get("WALLRAY_CACHE") or usual)
    builds = [(str(path), path.stat().st_mtime_ns) for path in (library(), JAVA_HOME / "release")]
    try:
        cache.mkdir(parents=True, exist_ok=True)
    except OSError:
        return os.devnull + "/none"
    return str(cache / f"start-{hashlib.sha256(repr(builds).encode()).hexdigest()[:16]}")


def _quoted_for_cmd(word: str) -> str:
    """Within quotes, cmd.exe takes & and its like as text. It knows no \\", so a quote is doubled instead."""
    return '"' + re.sub(r'(\\+)(?="|\Z)', r"\1\1", word).replace('"', '""') + '"'


def main() -> None:
    """Hands the arguments to the launcher that every installation of wallray uses."""
    environment = {**os.environ, "JAVA_HOME": str(JAVA_HOME), "WALLRAY_JAR": str(library())}
    environment["WALLRAY_START"] = _start_up_files()
    if sys.platform == "win32":
        # In a variable, the words' own percent signs are not expanded. The shell takes off the outer quotes.
        environment["WALLRAY_WORDS"] = " ".join(map(_quoted_for_cmd, [str(launchers() / "wallray.cmd"), *sys.argv[1:]]))
        shell = os.environ.get("COMSPEC", "cmd.exe")
        sys.exit(subprocess.call(f'"{shell}" /d /v:off /s /c "%WALLRAY_WORDS%"', env=environment))
    environment["PATH"] = os.pathsep.join(filter(None, [environment.get("PATH"), os.defpath]))
    os.execve("/bin/sh", ["sh", str(launchers() / "wallray"), *sys.argv[1:]], environment)


if __name__ == "__main__":
    main()
