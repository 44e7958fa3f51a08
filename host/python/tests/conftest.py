"""These tests use the installed package: scripts/test-python builds the wheel and runs them on it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import wallray

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "examples"
LIGHT = 299_792_458.0


@pytest.fixture(scope="session")
def office():
    return wallray.load(EXAMPLES / "office.json").replace(engine="java", pixel=0.2, rays=720)


@pytest.fixture(scope="session")
def free_space():
    return wallray.Scene(2.4e9, transmitters=[wallray.Transmitter((0, 0), power=10)], region=(-5, -4, 5, 4))


def bare_environment(**more):
    """Has only this Python's own programs on the path, and so no Java."""
    kept = {name: value for name, value in os.environ.items() if "JAVA" not in name}
    return {**kept, "PATH": str(Path(sys.executable).parent), **more}


def run_program(*words, cwd=None, env=None):
    done = subprocess.run([*map(str, words)], cwd=cwd, env=env, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done
