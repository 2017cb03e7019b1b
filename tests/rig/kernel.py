# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the rig boots, built from Debian's sources."""

import functools
import os
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from . import cache, ccache, debian
from .cache import SetupError

FRAGMENTS = Path(__file__).with_name("kernels")
NEWEST = "newest"
BUILD_TOOLS = ("bc", "bison", "flex", "gcc", "libc6-dev", "make", "xz-utils")
TRIPLETS = {"arm": "arm-linux-gnueabi", "arm64": "aarch64-linux-gnu"}
IMAGES = {"arm": "zImage", "arm64": "Image"}


def _source_package(series: str) -> tuple[debian.Archive, str]:
    if series != NEWEST:
        return debian.SOURCES, f"linux-source-{series}"
    offered = re.findall(r"^linux-source-(\d+)\.(\d+)$",
                         debian.BACKPORTS.query("pkgnames", "linux-source-"),
                         re.MULTILINE)
    if not offered:
        raise SetupError("Debian's backports offer no kernel source")
    major, minor = max((int(a), int(b)) for a, b in offered)
    return debian.BACKPORTS, f"linux-source-{major}.{minor}"


@functools.cache
def source(series: str = "6.12") -> Path:
    """The unpacked source of a series such as "6.1", or of NEWEST."""
    archive, package = _source_package(series)

    def unpack(folder: Path) -> None:
        debian.install("xz-utils")
        download = folder / "download"
        archive.extract(package, download)
        cache.step(f"unpacking {package}",
                   ["tar", "-xf", download / f"usr/src/{package}.tar.xz",
                    "--strip-components=1", "--no-same-owner"],
                   folder / ".unpack.log", folder)
        shutil.rmtree(download)

    key = cache.digest(archive.version(package))
    return cache.entry(f"sources/{package}-{key}", unpack)


def read_fragments(*names: str) -> str:
    return "".join((FRAGMENTS / f"{name}.config").read_text()
                   for name in names)


def kbuild(series: str, arch: str, folder: Path) -> list[str]:
    """The start of a Kbuild command for the build in folder."""
    debian.install(*BUILD_TOOLS, f"gcc-{TRIPLETS[arch]}")
    return ["make", "-C", str(source(series)), f"O={folder}", f"ARCH={arch}",
            f"CROSS_COMPILE={TRIPLETS[arch]}-", f"-j{os.cpu_count() or 1}"]


def configure(series: str, arch: str, folder: Path, options: str) -> None:
    """Turn on the options given, and no others."""
    wanted = folder / "wanted.config"
    wanted.write_text(options)
    cache.step(f"configuring {folder.name}",
               [*kbuild(series, arch, folder), f"KCONFIG_ALLCONFIG={wanted}",
                "allnoconfig"], folder / "build.log")


@dataclass(frozen=True)
class Kernel:
    name: str
    series: str
    arch: str
    fragments: tuple[str, ...]
    qemu_machine: str
    board: str
    # An instruction takes 2^shift ns.
    shift: int = 1

    def configuration(self) -> str:
        return read_fragments(*self.fragments)

    def make(self, folder: Path) -> list[str]:
        return kbuild(self.series, self.arch, folder)

    def _build(self, folder: Path) -> None:
        configure(self.series, self.arch, folder, self.configuration())
        # -@ keeps the labels that overlays refer to.
        cache.step(f"building the {self.name} kernel (once, 5 to 12 minutes)",
                   [*self.make(folder), "DTC_FLAGS=-@", ccache.BYPASS,
                    IMAGES[self.arch], "modules",
                    f"broadcom/{self.board}.dtb"],
                   folder / "build.log")

    def build(self) -> Path:
        """The folder of the finished build."""
        options = [line for line in self.configuration().splitlines()
                   if re.match(r"(# )?CONFIG_", line)]
        key = cache.digest(source(self.series).name, *options)
        return cache.entry(f"kernels/{self.name}-{key}", self._build)

    def image(self) -> Path:
        return self.build() / "arch" / self.arch / "boot" / IMAGES[self.arch]

    def device_tree(self) -> Path:
        return self.image().parent / f"dts/broadcom/{self.board}.dtb"


KERNELS = {kernel.name: kernel for kernel in (
    Kernel("pi-zero", "6.12", "arm", ("common", "pi-zero", "programs"),
           "raspi0", "bcm2835-rpi-zero"),
    Kernel("newest", NEWEST, "arm", ("common", "pi-zero"),
           "raspi0", "bcm2835-rpi-zero"),
    Kernel("debug", "6.12", "arm64", ("common", "pi-3", "debug"),
           "raspi3b", "bcm2837-rpi-3-b", shift=0),
    Kernel("rt", "6.12", "arm64", ("common", "pi-3", "rt"),
           "raspi3b", "bcm2837-rpi-3-b"),
)}


if __name__ == "__main__":
    try:
        print(KERNELS[sys.argv[1]].build())
    except SetupError as error:
        sys.exit(f"rig: {error}")
