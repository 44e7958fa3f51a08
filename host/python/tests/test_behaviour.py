"""Errors, warnings, progress and Ctrl-C behave as in any Python library."""

import dataclasses
import inspect
import re
import signal
import subprocess
import sys

import jpype
import nbclient
import nbformat
import pytest
from conftest import EXAMPLES, ROOT, run_program

import wallray
from wallray import _importing, _keywords, _messages, _settings

LONG_JOB = """
import os, sys, wallray
scene = wallray.load(sys.argv[1]).replace(engine="java")
try:
    wallray.run(scene, rays=20_000_000, pixel=0.02, out=sys.argv[2])
except KeyboardInterrupt:
    print("cancelled", wallray.run(scene, rays=360, pixel=1).values.shape)
if os.fork() == 0:
    try:
        wallray.run(scene)
    except RuntimeError as error:
        print(error, flush=True)
    os._exit(0)
os.wait()
"""


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({"max_interactions": 99}, "`max_interactions`: .*40"),
        ({"pixel": -1}, "`pixel`"),
        ({"pixel": "fine"}, "`pixel`: expected a number, found 'fine'"),
        ({"rays": 1e12}, "`rays`: expected a whole number"),
        ({"wall_model": "thin"}, "`wall_model`: expected one of 'rho', 'rho-c', 'slab', 'auto'"),
        ({"region": (0, 0, 1)}, "`region`: expected 4 numbers"),
        ({"pixels": 1}, "no keyword `pixels`; did you mean `pixel`"),
        ({"threshold": -60}, "`run` has no keyword `threshold`"),
        ({"full_wave": True, "rays": 100}, "`rays`: only rays have this"),
        ({"transmitter": (3, 0.5)}, "inside"),
        ({"transmitter": [(1, 1, 2), (2, 2, 1)]}, "their own heights"),
    ],
)
def test_bad_input_is_a_value_error_in_pythons_words(office, keywords, message):
    with pytest.raises(ValueError, match=message) as caught:
        wallray.run(office, **keywords)
    assert type(caught.value).__module__ in ("builtins", "wallray._settings") and caught.value.__cause__ is None


def test_a_bad_file_is_named(tmp_path, office):
    (tmp_path / "bad.json").write_text('{"frequency": 1e9, "walls": 3}')
    for name in ("bad.json", "missing.json"):
        with pytest.raises(ValueError, match=name):
            wallray.load(tmp_path / name)
    with pytest.raises((OSError, ValueError), match="bad.json"):
        wallray.run(office, out=tmp_path / "bad.json" / "below")


def test_every_setting_in_the_librarys_messages_becomes_a_keyword():
    sources = "".join(file.read_text() for file in (ROOT / "host/core/src/main/java").rglob("*.java"))
    literals = re.findall(r'"((?:\\.|[^"\\\n])*)"', re.sub(r"(?s)/\*\*.*?\*/|'\\?\"'", "", sources))
    reworded = [_messages.reworded(one.replace('\\"', '"')) for one in literals if "`" in one]
    names = {name for one in reworded for name in re.findall(r"`([\w.]+)[^` ]*`", one)}
    functions = [one for one in map(vars(wallray).get, wallray.__all__) if inspect.isfunction(one)]
    known = {*_settings._SETTERS, *_importing._SETTERS, *(f"wallray.{one.__name__}" for one in functions)}
    known |= {name for one in functions for name in inspect.signature(one).parameters}
    assert len(names) > 40 and names <= known
    assert _messages.reworded("use `wallModel(RHO_C)` or `prune(35)`") == 'use `wall_model="rho-c"` or `prune=35`'


@pytest.mark.parametrize(
    "command, keywords",
    [
        ("run", _keywords.RunKeywords),
        ("fdtd", _keywords.FdtdKeywords),
        ("coverage", _keywords.CoverageKeywords),
        ("probe", _keywords.ProbeKeywords),
        ("calibrate", _keywords.CalibrateKeywords),
        ("place", _keywords.PlaceKeywords),
        ("import", _importing.ImportKeywords),
    ],
)
def test_every_flag_is_a_keyword(command, keywords):
    usage = run_program(sys.executable, "-m", "wallray", command, "--help").stdout
    flags = {flag.replace("-", "_") for flag in re.findall(r"(?m)^ {6}--([a-z-]+)", usage)}
    function = wallray.import_plan if command == "import" else getattr(wallray, command)
    own = {*inspect.signature(function).parameters, "verbose", "out"}
    assert len(flags) > 10 and flags - own <= keywords.__optional_keys__
    assert keywords.__optional_keys__ <= (_importing if command == "import" else _settings)._SETTERS.keys()


def test_a_warning_comes_from_the_callers_line(office):
    with pytest.warns(wallray.WallrayWarning, match="`max_interactions`") as heard:
        field = wallray.run(office, max_interactions=0)
    assert [one.filename for one in heard] == [__file__]
    assert field.report.warnings == (str(heard[0].message),)


def test_no_java_object_shows(office):
    def check(thing, path, depth):
        assert not isinstance(thing, jpype.JObject | jpype.JInt | jpype.JDouble | jpype.JFloat), path
        if isinstance(thing, dict | list | tuple):
            for item in [*thing, *thing.values()] if isinstance(thing, dict) else thing[:2]:
                check(item, path, depth)
        elif depth and type(thing).__module__.startswith("wallray"):
            assert "org.wallray" not in repr(thing)
            for name in dir(thing):
                if not name.startswith("_"):
                    check(getattr(thing, name), f"{path}.{name}", depth - 1)

    paths = wallray.probe(office, (8, 6))
    cover = wallray.coverage(office, at=(8, 6))
    for result in (
        wallray.run(office),
        cover,
        paths,
        paths.link(),
        paths.paths(),
        dataclasses.replace(office.transmitters[0]),
    ):
        check(result, type(result).__name__, 3)


@pytest.mark.filterwarnings("ignore:this may take")
def test_progress_reaches_a_function_and_an_error_there_cancels(office):
    shares = []
    wallray.run(office, progress=shares.append)
    assert shares[-1] == 1
    with pytest.raises(ZeroDivisionError):
        wallray.run(office, rays=50_000_000, pixel=0.02, progress=lambda share: 1 / 0)
    wallray.close()
    assert wallray.run(office).values.shape == (40, 50)


def test_a_long_job_shows_progress_and_ctrl_c_leaves_python_usable(tmp_path):
    words = [sys.executable, "-c", LONG_JOB, EXAMPLES / "office.json", tmp_path / "out"]

    def hear_ctrl_c():
        # A shell makes its background jobs ignore it.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, preexec_fn=hear_ctrl_c
    ) as child:
        assert any(re.match(r"wallray +\d+% \[", line) for line in child.stderr)
        child.send_signal(signal.SIGINT)
        said, errors = child.communicate(timeout=120)
    assert child.returncode == 0, errors
    assert said.startswith("cancelled (8, 10)\n") and "forked" in said and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "script",
    [
        # Java is started by a thread that then ends.
        "thread = Thread(target=load); thread.start(); thread.join()",
        # Ctrl-C arrives while Java starts.
        "signal.signal(2, signal.default_int_handler); Timer(0.15, os.kill, [os.getpid(), 2]).start()\n"
        "try: load(); time.sleep(30)\nexcept KeyboardInterrupt: pass",
        # A job of many minutes is under way at the end.
        "Thread(target=wallray.run, args=[load().replace(engine='java', rays=9e7)], daemon=True).start()\n"
        "time.sleep(1)",
    ],
)
def test_python_stays_usable_and_ends(script):
    start = "import os, signal, sys, time, wallray\nfrom threading import *\nload = lambda: wallray.load(sys.argv[1])"
    done = run_program(sys.executable, "-c", f"{start}\n{script}\nprint(len(load().walls))", EXAMPLES / "slab.json")
    assert done.stdout == "1\n"


def test_the_notebook_runs_and_shows_pictures(monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(EXAMPLES / "mimo.ipynb", 4)
    nbclient.execute(notebook, cwd=str(EXAMPLES), timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 5
    assert "WallrayWarning" not in str([output.get("text") for output in outputs])


def test_the_manuals_snippets_run(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    pages = "".join((ROOT / page).read_text() for page in ("README.md", "docs/python.md"))
    snippets = re.findall(r"(?s)```python\n(.*?)```", pages)
    assert len(snippets) >= 4
    exec("\n".join(snippets), {})
