# SPDX-License-Identifier: GPL-2.0-only
"""`make test`: set up all that the tests need, then hand over to pytest."""

import argparse
import os
import sys
from pathlib import Path

from rig import cache, ccache, debian
from rig.kernel import KERNELS

TESTS = Path(__file__).resolve().parent
PACKAGES = ("python3-pytest", "python3-pytest-xdist", "python3-libfdt",
            "qemu-system-arm", "device-tree-compiler", "kmod", "ccache",
            "gcc-arm-linux-gnueabi", "libc6-dev-armel-cross")


def prepare(kernel_name: str) -> None:
    """Install and build here, where the user can see the progress."""
    debian.install(*PACKAGES)
    os.environ.update(ccache.environment(os.environ["PATH"]))
    from rig import build, initramfs
    build.plugin()
    build.overlays()
    build.stock_overlays()
    initramfs.base(KERNELS[kernel_name], True)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="make test", allow_abbrev=False,
        epilog="Any other argument goes to pytest.")
    parser.add_argument("--kernel", choices=KERNELS, default="pi-zero")
    options, others = parser.parse_known_args()
    try:
        prepare(options.kernel)
    except cache.SetupError as error:
        sys.exit(f"rig: {error}")

    named = any(Path(word.partition("::")[0]).resolve().is_relative_to(TESTS)
                for word in others)
    # Tests of one file, or of one class, share guests and so a process.
    command = [sys.executable, "-m", "pytest", "-c", str(TESTS / "pytest.ini"),
               "-n", "auto", "--dist", "loadscope", *others,
               f"--kernel={options.kernel}", *([] if named else [str(TESTS)])]
    os.execve(sys.executable, command, cache.clean_environment())


if __name__ == "__main__":
    main()
