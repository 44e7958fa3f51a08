"""Builds the Java library with Maven, and puts it into the wheel."""

import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

NEEDS = (
    "Building wallray needs JDK 17 or newer and Maven, but {} (Debian, Ubuntu: sudo apt install default-jdk maven)."
    " A wheel that was built elsewhere needs neither."
)


def find_maven() -> str:
    """Also checks for a compiler, since Maven's own message about a bare Java runtime is obscure."""
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(NEEDS.format("mvn is not on the path"))
    home = os.environ.get("JAVA_HOME")
    compiler = shutil.which("javac", path=os.path.join(home, "bin") if home else None)
    if compiler is None:
        raise SystemExit(NEEDS.format(f"JAVA_HOME, {home}, has no bin/javac" if home else "javac is not on the path"))
    said = subprocess.run([compiler, "-version"], capture_output=True, text=True)
    version = re.search(r"javac (\d+)\S*", said.stdout + said.stderr)
    if version is None or int(version[1]) < 17:
        raise SystemExit(NEEDS.format(f"{compiler} says: {(said.stdout + said.stderr).strip()}"))
    return maven


def class_path(jar: Path) -> list[str]:
    """The libraries that a jar's manifest names. Their folder may hold those of older builds too."""
    with zipfile.ZipFile(jar) as archive:
        manifest = archive.read("META-INF/MANIFEST.MF").decode().replace("\r\n ", "")
    return re.findall(r"lib/\S+\.jar", manifest)


class JavaBuild(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        arguments = "-B -q package -Dmaven.test.skip -Dassembly.skipAssembly --projects host/cli --also-make"
        if subprocess.run([find_maven(), *arguments.split()], cwd=self.root).returncode != 0:
            raise SystemExit("Maven could not build wallray; its messages are above.")
        # An editable install uses the jars where they are.
        if version != "editable":
            cli = Path(self.root, "host", "cli")
            for name in ["wallray.jar", *class_path(cli / "target" / "wallray.jar")]:
                build_data["force_include"][str(cli / "target" / name)] = f"wallray/java/{name}"
            build_data["force_include"][str(cli / "src/main/dist/bin")] = "wallray/java/bin"
