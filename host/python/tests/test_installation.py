"""The wheel works by itself, and its build says what it lacks."""

import json
import os
import shutil
import sys

import numpy as np
import pytest
from conftest import EXAMPLES, ROOT, bare_environment, run_program

MAIN_JOB = """
import sys, numpy, wallray
field = wallray.run(wallray.load(sys.argv[1]), pixel=0.04, accumulate="tiled")
numpy.save("python.npy", field.values)
print(field.report.engine, "matplotlib" in sys.modules)
"""


@pytest.mark.parametrize("engine", ["Java", "OpenCL"])
def test_the_array_is_the_commands_with_no_java_on_the_path(engine, tmp_path):
    environment = bare_environment(OCL_ICD_VENDORS=str(tmp_path) if engine == "Java" else "pocl.icd")
    assert shutil.which("java", path=environment["PATH"]) is None
    scene = EXAMPLES / "paper.json"
    said = run_program(sys.executable, "-c", MAIN_JOB, scene, cwd=tmp_path, env=environment)
    # Naming the engine spares the launcher's preparations for first use, which have their own test.
    flags = ["--pixel", "0.04", "--accumulate", "tiled", "--engine", "auto", "--out", "out"]
    run_program("wallray", "run", scene, *flags, cwd=tmp_path, env=environment)
    assert said.stdout.startswith(engine) and said.stdout.endswith("False\n")
    assert "WARNING" not in said.stderr
    ours, theirs = np.load(tmp_path / "python.npy"), np.load(tmp_path / "out/field.npy")
    assert ours.dtype == theirs.dtype == np.complex64 and np.nanmax(np.abs(ours)) > 0.01
    np.testing.assert_array_equal(ours, theirs)


def test_the_command_keeps_its_start_up_files_in_the_cache(tmp_path):
    environment = bare_environment(OCL_ICD_VENDORS=str(tmp_path), WALLRAY_CACHE=str(tmp_path / "cache"))
    run_program("wallray", "run", EXAMPLES / "slab.json", "--pixel", "0.2", cwd=tmp_path, env=environment)
    assert sorted(file.suffix for file in (tmp_path / "cache").glob("start-*")) == [".jsa", ".opencl"]
    assert json.loads((tmp_path / "out/slab/run.json").read_text())["grid"]


@pytest.mark.parametrize("programs, lacking", [([], "mvn is not"), (["mvn"], "javac is not")])
def test_a_build_names_the_missing_tool(programs, lacking, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "host/python")
    import hatch_build

    for program in programs:
        (tmp_path / program).touch(0o755)
    monkeypatch.setenv("PATH", os.fspath(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(SystemExit, match=f"JDK 17 or newer and Maven, but {lacking}"):
        hatch_build.find_maven()
