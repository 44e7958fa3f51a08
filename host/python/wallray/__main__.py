"""The `wallray` command, run by the Java that came with the package."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

from wallray._installed import JAVA_HOME, launchers, library


def _start_up_files() -> str:
    """Where the launcher keeps what speeds up its start. pip would not remove files beside the jar."""
    usual = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "wallray")
    cache = Path(os.environ.get("WALLRAY_CACHE") or usual)
    builds = [(str(path), path.stat().st_mtime_ns) for path in (library(), JAVA_HOME / "release")]
    try:
        cache.mkdir(parents=True, exist_ok=True)
    except OSError:
        return os.devnull + "/none"
    return str(cache / f"start-{hashlib.sha256(repr(builds).encode()).hexdigest()[:16]}")


def main() -> None:
    """Hands the arguments to the launcher that every installation of wallray uses."""
    environment = {**os.environ, "JAVA_HOME": str(JAVA_HOME), "WALLRAY_JAR": str(library())}
    if sys.platform == "win32":
        sys.exit(subprocess.call([str(launchers() / "wallray.cmd"), *sys.argv[1:]], env=environment))
    environment["WALLRAY_START"] = _start_up_files()
    environment["PATH"] = os.pathsep.join(filter(None, [environment.get("PATH"), os.defpath]))
    os.execve("/bin/sh", ["sh", str(launchers() / "wallray"), *sys.argv[1:]], environment)


if __name__ == "__main__":
    main()
