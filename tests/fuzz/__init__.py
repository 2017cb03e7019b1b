# SPDX-License-Identifier: GPL-2.0-only
"""libFuzzer targets, one a C file, built on the host with ASan and UBSan."""

import os
import re
import subprocess
from pathlib import Path

from rig import cache, debian
from rig.build import overlays

TARGETS = sorted(
    path.stem for path in Path(__file__).parent.glob("*.c")
    if "LLVMFuzzerTestOneInput" in path.read_text())
OUTPUT = cache.CHECKOUT / "build/fuzz"
SANITIZERS = "-fsanitize=fuzzer,address,undefined"
# Left empty: kernel.h has what the code under test takes from them.
KERNEL_HEADERS = ("delay.h", "ktime.h", "minmax.h", "notifier.h",
                  "platform_device.h")


def build(target: str) -> Path:
    debian.install("clang", "libclang-rt-dev", "llvm", "libpng-dev",
                   "libfdt-dev")
    # The config_txt target reads them.
    overlays()
    program = OUTPUT / target
    (OUTPUT / "linux").mkdir(parents=True, exist_ok=True)
    for header in KERNEL_HEADERS:
        (OUTPUT / "linux" / header).touch()
    # In two steps, since ccache keeps no programs.
    compiled = program.with_suffix(".o")
    log = program.with_suffix(".build.log")
    cache.step(
        f"compiling the {target} fuzzer",
        ["clang", "-std=gnu11", "-D_GNU_SOURCE", "-O1", "-g", "-Wall",
         "-Werror", SANITIZERS, "-fno-sanitize-recover=all", "-Idrivers",
         "-Iuserspace", "-Ifirmware", "-Itests",
         "-idirafter", OUTPUT.relative_to(cache.CHECKOUT),
         "-c", f"tests/fuzz/{target}.c", "-o", compiled], log, cache.CHECKOUT)
    cache.step(f"linking the {target} fuzzer",
               ["clang", SANITIZERS, compiled, "-o", program, "-lpng",
                "-lfdt"], log)
    return program


def run(target: str, *options: str | Path) -> tuple[int, str]:
    """Returns how many inputs were tried, and the report if one failed.

    Inputs in seeds/TARGET and words in TARGET.dict give the search a start.
    """
    program = build(target)
    here = Path(__file__).parent
    hints = [f"-dict={path}" for path in here.glob(f"{target}.dict")]
    hints += [f"-seed_inputs={','.join(map(str, sorted(folder.iterdir())))}"
              for folder in here.glob(f"seeds/{target}")]
    result = subprocess.run(
        [program, f"-artifact_prefix={program}-", "-timeout=60",
         "-print_final_stats=1", "-close_fd_mask=3", *hints, *options],
        env={**os.environ, "ASAN_SYMBOLIZER_PATH": "/usr/bin/llvm-symbolizer"},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
        errors="replace")
    tried = re.search(r"number_of_executed_units: (\d+)", result.stdout)
    report = "\n".join(line for line in result.stdout.splitlines()
                       if not re.match(r"#\d+\s", line))
    return int(tried[1]) if tried else 0, report if result.returncode else ""
