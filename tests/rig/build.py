# SPDX-License-Identifier: GPL-2.0-only
"""What the rig builds from the checkout, under build/rig, when it changes."""

import contextlib
import functools
import os
import re
import shutil
import subprocess
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from . import cache, debian
from .cache import CHECKOUT
from .kernel import Kernel

FOLDER = CHECKOUT / "build/rig"
GUEST = CHECKOUT / "tests/guest"
MODELS = Path(__file__).with_name("models")
WARNINGS = ("-Wall", "-Wextra", "-Wno-unused-parameter",
            "-Wno-missing-field-initializers", "-Werror")


def for_coverage() -> bool:
    return bool(os.environ.get("AUXPANEL_GCOV"))


def product(name: str, inputs: Iterable[Path], make: Callable[[Path], None],
            settings: Sequence[object] = ()) -> Path:
    """A folder that make() has filled since the inputs last changed."""
    folder = FOLDER / name
    stamp = folder / ".inputs"
    key = cache.digest(repr(settings), *(
        cache.digest(str(path), path.read_bytes())
        for path in sorted([Path(__file__), *inputs])))
    with cache.locked(folder):
        if not stamp.exists() or stamp.read_text() != key:
            folder.mkdir(exist_ok=True)
            stamp.unlink(missing_ok=True)
            make(folder)
            stamp.write_text(key)
    return folder


def sources(*folders: Path) -> list[Path]:
    return [path for folder in folders for path in folder.rglob("*")
            if path.name == "Makefile" or path.suffix in (".c", ".h")
            and not path.name.endswith(".mod.c")]


@functools.cache
def plugin() -> Path:
    debian.install("qemu-system-arm")
    version = subprocess.check_output(["qemu-system-arm", "--version"])
    major = int(re.findall(rb"\d+", version)[0])

    def make(folder: Path) -> None:
        debian.install("make", "gcc", "libc6-dev", "libsimavr-dev",
                       "libelf-dev")
        cache.step("building the device models",
                   ["make", "-C", MODELS, f"-j{os.cpu_count()}",
                    f"BUILD={folder}", f"WARNINGS={' '.join(WARNINGS)}",
                    f"QEMU_MAJOR={major}"],
                   folder / "build.log")

    inputs = [*sources(MODELS), GUEST / "modules/mailbox.h"]
    return product("plugin", inputs, make, [major]) / "rig.so"


def guest_program(source: Path, *flags: str) -> Path:
    """A static ARM program from one C file."""
    name = source.stem.replace("_", "-")

    def make(folder: Path) -> None:
        debian.install("gcc-arm-linux-gnueabi", "libc6-dev-armel-cross")
        cache.step(f"building {name} for the guest",
                   ["arm-linux-gnueabi-gcc", "-static", "-s", "-O2",
                    "-D_GNU_SOURCE", *WARNINGS, "-o", folder / name, source,
                    *flags], folder / "build.log")

    inputs = [source, *source.parent.rglob("*.h")]
    return product(f"programs/{name}", inputs, make, flags) / name


@functools.cache
def guest_programs() -> list[Path]:
    return [guest_program(source) for source in sorted(GUEST.glob("*.c"))]


def _mirror(files: Iterable[Path], folder: Path) -> None:
    """Kbuild writes beside its sources, so it gets links to them."""
    for link in folder.rglob("*"):
        if link.is_symlink() and not link.exists():
            link.unlink()
    for file in files:
        link = folder / file.relative_to(CHECKOUT)
        if not link.is_symlink():
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(os.path.relpath(file, link.parent))


@contextlib.contextmanager
def _fixed_path(folder: Path) -> Iterator[Path]:
    """A path to folder that is the same in every checkout, for ccache.

    Coverage needs the real one: the guest's counters are named after it.
    """
    link = cache.ROOT / "links" / cache.digest(str(folder.relative_to(FOLDER)))
    with cache.locked(link):
        link.unlink(missing_ok=True)
        link.symlink_to(folder)
        yield folder if for_coverage() else link


def _modules(kernel: Kernel, name: str, files: Sequence[Path],
             rules: str) -> Path:
    def make(folder: Path) -> None:
        _mirror(files, folder)
        (folder / "Kbuild").write_text(rules)
        with _fixed_path(folder) as path:
            cache.step(f"building {name} for the {kernel.name} kernel",
                       [*kernel.make(kernel.build()), f"M={path}", "modules"],
                       folder / "build.log")

    return product(f"{kernel.build().name}/{name}", files, make, [rules])


@functools.cache
def auxpanel(kernel: Kernel) -> Path:
    files = [*sources(CHECKOUT / "drivers"), CHECKOUT / "dkms.conf"]
    rules = (CHECKOUT / "Kbuild").read_text()
    if for_coverage():
        rules += "GCOV_PROFILE := y\n"
    return _modules(kernel, "auxpanel", files, rules) / "auxpanel.ko"


def test_modules(kernel: Kernel, name: str, mains: Sequence[Path],
                 included: Sequence[Path]) -> list[Path]:
    """One module from each of mains, which may include the other files."""
    objects = [main.relative_to(CHECKOUT).with_suffix(".o") for main in mains]
    rules = "".join(f"obj-m += {path}\n" for path in objects)
    if CHECKOUT / "drivers/compat.h" in included:
        rules += ("ccflags-y += -I$(src)/drivers -I$(src)/firmware "
                  "-include $(src)/drivers/compat.h\n")
    if for_coverage():
        rules += "GCOV_PROFILE := y\n"
    folder = _modules(kernel, name, [*mains, *included], rules)
    return [folder / path.with_suffix(".ko") for path in objects]


@functools.cache
def guest_modules(kernel: Kernel, mailbox_only: bool) -> list[Path]:
    folder = GUEST / "modules"
    mains = sorted(folder.glob("rig_mailbox.c" if mailbox_only else "*.c"))
    return test_modules(kernel, "mailbox" if mailbox_only else "test-modules",
                        mains, list(folder.glob("*.h")))


@functools.cache
def overlays() -> Path:
    """The folder of the product's overlays."""
    def make(folder: Path) -> None:
        debian.install("make", "cpp", "device-tree-compiler")
        shutil.rmtree(CHECKOUT / "build/overlays", ignore_errors=True)
        cache.step("building the overlays", ["make", "-C", CHECKOUT, "dtbs"],
                   folder / "build.log")

    built = CHECKOUT / "build/overlays"
    if not built.exists():
        (FOLDER / "dtbs/.inputs").unlink(missing_ok=True)
    product("dtbs", (CHECKOUT / "dts").glob("*.*"), make)
    built.mkdir(exist_ok=True)
    return built


@functools.cache
def stock_overlays() -> Path:
    """The folder of stand-ins for overlays that come with Raspberry Pi OS."""
    texts = list((CHECKOUT / "tests/overlays/stock").glob("*-overlay.dts"))

    def make(folder: Path) -> None:
        debian.install("device-tree-compiler")
        for text in texts:
            name = text.stem.removesuffix("-overlay")
            cache.step(f"building the {name} overlay",
                       ["dtc", "-@", "-o", folder / f"{name}.dtbo", text],
                       folder / "build.log")

    return product("stock-overlays", texts, make)
