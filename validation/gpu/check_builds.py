"""Compiles the kernels with three makers' offline compilers, and holds each kernel to its budget.

scripts/check-gpu-builds installs the compilers and calls this. Standard input lists the programs, as
GpuSources.java prints them.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

KERNELS = Path(__file__).resolve().parents[2] / "kernels-cl"

# With 128 registers a lane, an NVIDIA multiprocessor runs 16 warps at once and an AMD RDNA unit 8 waves.
MOST_REGISTERS = 128
# gfx906 also keeps constants in registers, which takes the strip's sum just over.
MORE_REGISTERS = {("accumulate_tiles", "AMD gfx906"): 144}
# Kernels that hold arrays of rays. No other may have a stack.
MOST_STACK_BYTES = {
    "record_routes": 1024,
    "fit_beams": 1024,
    "trace_atomic": 1024,
    "trace_space": 1024,
}
# Intel gives each thread of 8 lanes 128 registers, and counts spills for the whole thread.
MOST_INTEL_SPILL_BYTES = {"trace_atomic": 512}

# libclc, which stands in for NVIDIA's own library, has no 64-bit atomic add.
NVIDIA_PRELUDE = "#define atom_add(sum, value) __sync_fetch_and_add(sum, value)\n"


@dataclass(frozen=True)
class Program:
    name: str
    text: str
    options: list[str]


@dataclass(frozen=True)
class Usage:
    """What a kernel needs. Intel's compiler tells only the spills."""

    kernel: str
    registers: int | None
    stack_bytes: int | None
    spill_bytes: int

    def excesses(self, target: str) -> list[str]:
        most_spills = MOST_INTEL_SPILL_BYTES.get(self.kernel, 0) if self.registers is None else 0
        budgets = [
            (self.registers, MORE_REGISTERS.get((self.kernel, target), MOST_REGISTERS), "registers"),
            (self.stack_bytes, MOST_STACK_BYTES.get(self.kernel, 0), "bytes of stack"),
            (self.spill_bytes, most_spills, "bytes spilled"),
        ]
        return [f"{used} {unit}, of at most {most}" for used, most, unit in budgets if used and used > most]


Compiler = Callable[[Program, Path], list[Usage]]


def run(command: list[str], folder: Path, **variables: str) -> str:
    done = subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)}\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr


def found(pattern: str, text: str) -> str:
    match = re.search(pattern, text)
    if match is None:
        sys.exit(f"The compiler's report has nothing like {pattern}:\n{text[:2000]}")
    return match[1]


def for_amd(chip: str, program: Program, folder: Path) -> list[Usage]:
    (folder / "all.cl").write_text(program.text)
    library = next(Path("/usr/lib").glob("*/amdgcn/bitcode"))
    target = ["-target", "amdgcn-amd-amdhsa", f"-mcpu={chip}", "-mcode-object-version=4"]
    run(["clang-19", *target, f"--rocm-device-lib-path={library}", "-O3", *program.options, "-S", "all.cl"], folder)
    reports = (folder / "all.s").read_text().split("amdhsa.kernels:")[1].split("\n  - ")[1:]
    return [
        Usage(
            found(r"\.symbol:\s+(\w+)\.kd", report),
            int(found(r"\.vgpr_count:\s+(\d+)", report)),
            int(found(r"\.private_segment_fixed_size:\s+(\d+)", report)),
            4 * int(found(r"\.vgpr_spill_count:\s+(\d+)", report)),
        )
        for report in reports
        if ".symbol:" in report
    ]


def for_nvidia(tools: Path, program: Program, folder: Path) -> list[Usage]:
    (folder / "all.cl").write_text(NVIDIA_PRELUDE + program.text)
    front_end = ["-target-feature", "+ptx75", "-cl-ext=+cl_khr_int64_base_atomics"]
    front_end += ["-mlink-builtin-bitcode", "/usr/lib/clc/nvptx64--nvidiacl.bc"]
    target = ["-target", "nvptx64--nvidiacl", "-march=sm_86", *(word for f in front_end for word in ("-Xclang", f))]
    run(["clang-15", *target, "-O3", *program.options, "-S", "all.cl", "-o", "all.ptx"], folder)
    log = run([str(tools / "cuda/nvidia/cuda_nvcc/bin/ptxas"), "-v", "-arch=sm_86", "all.ptx"], folder)
    return [
        Usage(
            found(r"'(\w+)'", report),
            int(found(r"Used (\d+) registers", report)),
            max(map(int, re.findall(r"(\d+) bytes (?:stack frame|cumulative stack)", report))),
            int(found(r"(\d+) bytes spill stores", report)),
        )
        for report in log.split("Compiling entry function")[1:]
    ]


def for_intel(tools: Path, program: Program, folder: Path) -> list[Usage]:
    (folder / "all.cl").write_text(program.text)
    ocloc = str(tools / "intel/usr/bin/ocloc")
    run(
        [ocloc, "compile", "-file", "all.cl", "-device", "tgllp", "-options", " ".join(program.options)],
        folder,
        LD_LIBRARY_PATH=str(next((tools / "intel").rglob("libocloc.so")).parent),
        IGC_ShaderDumpEnable="1",
        IGC_DumpToCustomDir="dump/",
    )
    spills: dict[str, int] = {}
    # A kernel may be tried at several vector widths; the driver takes one that spills least.
    for listing in map(Path.read_text, (folder / "dump").glob("*.asm")):
        kernel = found(r"//\.kernel (\w+)", listing)
        spilled = sum(map(int, re.findall(r"//\.spill size (\d+)", listing)))
        spills[kernel] = min(spilled, spills.get(kernel, spilled))
    return [Usage(kernel, None, None, spilled) for kernel, spilled in spills.items()]


def build(compiler: Compiler, program: Program) -> list[Usage]:
    with tempfile.TemporaryDirectory() as folder:
        usages = compiler(program, Path(folder))
    missing = set(re.findall(r"(?m)^kernel void (\w+)", program.text)) - {usage.kernel for usage in usages}
    if missing:
        sys.exit(f"The compiler's report on {program.name} leaves out {', '.join(sorted(missing))}.")
    return usages


def read_program(line: str) -> Program:
    name, files, options = line.strip().split("\t")
    text = "".join(f'#line 1 "{file}"\n{(KERNELS / file).read_text()}' for file in files.split())
    return Program(name, text, options.split())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tools", type=Path, help="the folder that holds ptxas and ocloc")
    tools = parser.parse_args().tools.resolve()
    programs = [read_program(line) for line in sys.stdin]
    if not programs:
        sys.exit("No programs were listed.")
    compilers: dict[str, Compiler] = {
        "AMD gfx1030": partial(for_amd, "gfx1030"),
        "AMD gfx906": partial(for_amd, "gfx906"),
        "NVIDIA sm_86": partial(for_nvidia, tools),
        "Intel tgllp": partial(for_intel, tools),
    }
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        builds = [(target, pool.submit(build, compilers[target], each)) for target in compilers for each in programs]

    table: dict[str, list[str]] = {"kernel": list(compilers)}
    failures = []
    for target, usages in builds:
        for usage in usages.result():
            figures = (usage.registers, usage.stack_bytes, usage.spill_bytes)
            table.setdefault(usage.kernel, []).append(" / ".join("-" if n is None else str(n) for n in figures))
            failures += [f"{usage.kernel} on {target}: {excess}" for excess in usage.excesses(target)]
    print("Registers / bytes of stack / bytes spilled")
    for kernel, cells in table.items():
        print(f"{kernel:18}" + "".join(f"{cell:>18}" for cell in cells))
    if failures:
        sys.exit("Over budget:\n" + "\n".join(failures))


if __name__ == "__main__":
    main()
