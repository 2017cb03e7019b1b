# SPDX-License-Identifier: GPL-2.0-only
"""A booted Raspberry Pi with its parts. Documentation/rig.md is the manual."""

import contextlib
import os
import select
import shlex
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from types import TracebackType
from typing import Any, TypeVar

from . import build, coverage, devicetree, initramfs, log, snapshot
from .agent import TIMEOUT_MS, Agent, Halted
from .kernel import KERNELS, Kernel
from .machine import Machine, RigError, Setup
from .part import Part, Pin
from .pins import Probe

BOOT_TIMEOUT_MS = 120_000
SLOW_TO_BOOT = ("debug",)
BUSES = ("platform", "spi", "i2c", "serial", "usb")
DISPLAYS = "/sys/class/auxdisplay"
OVERLAYS = "/sys/kernel/debug/overlay"
KMEMLEAK = "/sys/kernel/debug/kmemleak"
# kmemleak does not report an object younger than five seconds.
KMEMLEAK_AGE_MS = 5100
# As in tests/guest/modules/mailbox.h.
MAILBOX_LOCKDEP = 0x4d01
# Slow to start, so only a part that names it loads it.
NEVER_AUTOLOADED = ("bcm2835-usb", "bcm2708-usb")

T = TypeVar("T")


@dataclass(frozen=True)
class Violation:
    part: str
    rule: str
    time_ns: int
    text: str

    def __str__(self) -> str:
        return (f"{self.part} at {self.time_ns / 1e9:.9f} s: "
                f"{self.rule}: {self.text}")


@dataclass(frozen=True)
class Binding:
    driver: str
    device: str


class Pi(Agent):
    def __init__(self, machine: Machine, kernel: Kernel) -> None:
        super().__init__(machine)
        self.kernel = kernel
        self.parts: dict[str, Part] = {}
        # What settle() allows a link to pass a change of LEDs on.
        self.link_delay_ms = 0.0
        self._probes: dict[Pin, Probe] = {}
        self._violations: list[Violation] = []
        self._devices: set[str] = set()
        self._allowed: list[str] = []
        self._always_allowed: list[str] = []
        self._log_start = 0
        self._log_end: int | None = None

    def __getattr__(self, name: str) -> Any:
        if name in self.__dict__.get("parts", ()):
            return self.parts[name]
        raise AttributeError(f"the Pi has no part or method called {name}")

    def add(self, name: str, part: Part) -> None:
        if hasattr(self, name):
            raise ValueError(f"the Pi already has something called {name}")
        part.pi, part.name = self, name
        self.parts[name] = part
        part.attach()

    def _wake(self) -> None:
        """Run the guest until its agent first calls."""
        self.resume(b"", "the boot", BOOT_TIMEOUT_MS)
        self._flush_log()
        # An emulated board lacks much, and Linux says so while it boots.
        messages = self._messages()
        self._fail_on(list(log.complaints(messages, self._always_allowed,
                                          bugs_only=True)))
        self._log_start = len(messages)

    def _install(self, tree: bytes, files: initramfs.Files) -> None:
        """Give a restored guest what another would have booted with."""
        self.put("/tree.dtb", tree)
        with self.open("/rig_tree.ko") as module:
            self.syscall("finit_module", module.number, "", 0)
        for path, content in files.items():
            for folder in map(str, PurePosixPath(path).parents[::-1]):
                if not self.exists(folder):
                    self.syscall("mkdir", folder, 0o755)
            if isinstance(content, initramfs.Link):
                self.sh(shlex.join(["ln", "-s", content, path]))
                continue
            self.put(path, initramfs.content_of(content))
            self.syscall("chmod", path, 0o755)

    def _new_aliases(self) -> Iterator[str]:
        for bus in BUSES:
            folder = f"/sys/bus/{bus}/devices"
            with contextlib.suppress(FileNotFoundError):
                for name in self.listdir(folder):
                    device = f"{folder}/{name}"
                    if device in self._devices:
                        continue
                    self._devices.add(device)
                    if self.exists(f"{device}/modalias"):
                        yield self.read(f"{device}/modalias")

    def autoload(self) -> None:
        """Load the modules that new devices ask for, as udev would."""
        while aliases := [alias for alias in self._new_aliases()
                          if not alias.endswith(NEVER_AUTOLOADED)]:
            self.run(shlex.join(["modprobe", "-qa", *aliases]))

    def until(self, condition: Callable[[], T], timeout_ms: float = 5000,
              step_ms: float = 5) -> T:
        end_ns = self.now_ns() + timeout_ms * 1e6
        while not (value := condition()):
            if self.now_ns() >= end_ns:
                raise RigError(f"still not so after {timeout_ms} ms")
            self.wait(step_ms)
        return value

    def settle(self) -> None:
        rates = []
        for name in self.listdir(DISPLAYS):
            if name.startswith("lcd"):
                with self.open(f"/dev/{name}", os.O_WRONLY) as lcd:
                    lcd.fsync()
                continue
            with contextlib.suppress(FileNotFoundError):
                rates.append(int(self.read(f"{DISPLAYS}/{name}/refresh_hz")))
            if name.startswith("matrix"):
                with self.open(f"/dev/{name}", os.O_RDWR) as matrix:
                    if not matrix.poll(select.POLLOUT, TIMEOUT_MS):
                        raise RigError(f"{name} never showed its frame")
        if rates:
            self.wait(self.link_delay_ms + 2 * 1000 / min(rates))
        for part in self.parts.values():
            part.settle()

    def _link_target(self, path: str) -> PurePosixPath:
        target = bytearray(512)
        size = self.syscall("readlink", path, target, len(target))
        return PurePosixPath(target[:size].decode())

    def unbind(self, display: str) -> Binding:
        device = f"{DISPLAYS}/{display}/device"
        driver = self._link_target(f"{device}/driver").parts[-4:]
        binding = Binding("/".join(["/sys", *driver]),
                          self._link_target(device).name)
        self.put(f"{binding.driver}/unbind", binding.device)
        return binding

    def bind(self, binding: Binding) -> None:
        self.put(f"{binding.driver}/bind", binding.device)

    def rebind(self, display: str) -> None:
        self.bind(self.unbind(display))

    def apply_overlay(self, overlay: str | bytes) -> int:
        if isinstance(overlay, str):
            overlay = devicetree.compile_overlay(overlay)
        if not self.exists(OVERLAYS):
            self.sh("modprobe rig_overlay")
        with self.open(f"{OVERLAYS}/apply", os.O_WRONLY) as file:
            handle = file.write(overlay)
        self.autoload()
        return handle

    def remove_overlay(self, handle: int) -> None:
        self.put(f"{OVERLAYS}/remove", str(handle))

    def suspend(self) -> int:
        """Suspend and resume the devices; returns the least time between."""
        self.sh("modprobe rig_sleeper")
        self.put("/sys/module/suspend/parameters/pm_test_delay", "0")
        self.put("/sys/power/pm_test", "platform")
        self.forget()
        self.sh("echo freeze > /sys/power/state")
        return 990_000_000

    def _halt(self, script: str) -> None:
        self._log_end = len(self._messages())
        self._collect_coverage()
        try:
            self.sh(script)
        except Halted:
            return
        raise RigError(f"the guest outlived: {script}")

    def power_off(self) -> None:
        self._halt("poweroff -f")

    def panic(self) -> None:
        self._halt("echo c > /proc/sysrq-trigger")

    def _probe(self, pin: Pin) -> Probe:
        if pin not in self._probes:
            self._probes[pin] = Probe([pin])
            self.add(f"probe-{pin}", self._probes[pin])
        return self._probes[pin]

    def level(self, pin: Pin) -> int | None:
        return self._probe(pin).level()

    def drive(self, pin: Pin, level: int | None) -> None:
        self._probe(pin).play([(self.now_ns(), pin, level)])

    def _messages(self) -> list[log.Message]:
        return log.parse(self.machine.console())

    def log(self) -> list[str]:
        self._flush_log()
        return [message.text for message in self._messages()[self._log_start:]]

    def driver_errors(self) -> list[str]:
        """The module's own, less the driver core's line on a failed probe."""
        self._flush_log()
        return [message.text for message in self._messages()[self._log_start:]
                if message.level <= log.WARNING_LEVEL
                and message.text.startswith("auxpanel")
                and not log.PROBE_FAILED.search(message.text)]

    def _flush_log(self) -> None:
        """PREEMPT_RT leaves the printing to a thread."""
        if self.kernel.name == "rt" and not self.halted and not self.stuck:
            self.wait(10)

    def allow_log(self, *patterns: str) -> None:
        self._allowed += patterns

    def violations(self) -> list[Violation]:
        self._violations += [
            Violation(**fields)
            for fields in self.machine.request("violations")["violations"]]
        return list(self._violations)

    def take_violations(self) -> list[Violation]:
        taken = self.violations()
        self._violations.clear()
        return taken

    def take_broken_rules(self) -> set[str]:
        return {violation.rule for violation in self.take_violations()}

    @staticmethod
    def _fail_on(problems: Sequence[object]) -> None:
        if problems:
            raise RigError("\n".join(map(str, problems[:60])))

    def check(self) -> None:
        """Fail on what has gone wrong in the kernel or at the pins."""
        self._flush_log()
        messages = self._messages()
        allowed = self._always_allowed + self._allowed
        end = len(messages) if self._log_end is None else self._log_end
        self._fail_on([
            *log.complaints(messages[self._log_start:end], allowed),
            *log.complaints(messages[end:], allowed, bugs_only=True),
            *self.violations()])

    def _unload(self) -> bool:
        self.release_everything()
        if not self.exists("/sys/module/auxpanel"):
            return False
        # What a killed job started may need a moment to close its files.
        self.until(lambda: self.read("/sys/module/auxpanel/refcnt") == "0")
        self.syscall("delete_module", "auxpanel", 0)
        return True

    def refresh(self) -> None:
        """Make a used guest fit for another test."""
        self._unload()
        self.check()
        self._allowed.clear()
        self._log_start = len(self._messages())
        self.sh("rm -rf /tmp/* /run/*.in; modprobe auxpanel")

    def forget(self) -> None:
        for part in self.parts.values():
            part.forget()

    def check_for_leaks(self) -> None:
        """Unload the module, and fail on whatever kmemleak then finds."""
        if self.halted or self.stuck or self.kernel.name != "debug":
            return
        self._unload()
        self.wait(KMEMLEAK_AGE_MS)
        with self.open("/dev/mailbox") as mailbox:
            mailbox.ioctl(MAILBOX_LOCKDEP, 0)
            # The first scan only takes checksums of the suspects.
            for _ in range(2):
                self.put(KMEMLEAK, "scan")
            report = self.read(KMEMLEAK)
            mailbox.ioctl(MAILBOX_LOCKDEP, 1)
        self._fail_on(report.splitlines())
        self.check()

    def _collect_coverage(self) -> None:
        if not build.for_coverage() or self.halted or self.stuck:
            return
        try:
            coverage.collect(self, build.FOLDER / self.kernel.build().name)
        except (RigError, OSError) as error:
            warnings.warn(f"a guest's coverage is lost: {error}")

    def close(self) -> None:
        self._collect_coverage()
        self.halted = True
        self.machine.close()

    def __enter__(self) -> "Pi":
        return self

    def __exit__(self, kind: type[BaseException] | None,
                 error: BaseException | None,
                 traceback: TracebackType | None) -> None:
        try:
            if not error:
                self.check()
        finally:
            self.close()


def boot(config: str = "", *, kernel: str | Kernel = "pi-zero", dts: str = "",
         shift: int | None = None, files: initramfs.Files | None = None,
         modules: Sequence[str] = (), autoload: bool = True,
         allow_log: Sequence[str] = (), kernel_arguments: str = "",
         product: bool = True, **parts: Part) -> Pi:
    """Without product, the guest has no modules but those among its files."""
    kernel = KERNELS[kernel] if isinstance(kernel, str) else kernel
    _check_parts(parts)
    tree = devicetree.configured(kernel, config, dts)
    for part in parts.values():
        tree = part.adjust_device_tree(tree)
    setup = Setup(
        kernel, tree, initramfs.base(kernel, product),
        kernel.shift if shift is None else shift, kernel_arguments,
        [word for part in parts.values() for word in part.qemu_arguments()])
    restored = product and kernel.name in SLOW_TO_BOOT
    pi = _restore(setup) if restored else Pi(Machine(replace(
        setup, initramfs=setup.initramfs + initramfs.archive(files or {}))),
        kernel)
    pi._always_allowed = list(allow_log)
    with _closed_on_error(pi):
        for name, part in parts.items():
            pi.add(name, part)
        if restored:
            pi._install(tree, files or {})
        else:
            pi._wake()
        _load_modules(pi, modules, autoload)
    return pi


@contextlib.contextmanager
def _closed_on_error(pi: Pi) -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        error.add_note("\n".join(pi.machine.console().splitlines()[-60:]))
        pi.close()
        raise


def _restore(setup: Setup) -> Pi:
    def prepare(machine: Machine) -> str:
        original = Pi(machine, setup.kernel)
        with _closed_on_error(original):
            original._wake()
            original.autoload()
            original.check()
        return "\n".join(original._devices)

    bare = replace(setup, tree=devicetree.configured(setup.kernel, ""))
    machine, devices = snapshot.restore(bare, prepare)
    pi = Pi(machine, setup.kernel)
    pi._devices.update(devices.splitlines())
    with _closed_on_error(pi):
        pi._wake()
    return pi


def _load_modules(pi: Pi, modules: Sequence[str], autoload: bool) -> None:
    parts = list(pi.parts.values())
    names = [*(name for part in parts for name in part.modules), *modules]
    if names:
        pi.sh(shlex.join(["modprobe", "-a", *names]))
    if autoload:
        pi.autoload()
    for part in parts:
        part.booted()


def _check_parts(parts: Mapping[str, object]) -> None:
    for name, part in parts.items():
        if not isinstance(part, Part):
            raise TypeError(f"{name} is neither an option nor a part")
