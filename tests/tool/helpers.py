# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of the auxpanel command share."""

import os
import struct
import subprocess
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from rig import userspace
from rig.agent import TIOCSPTLCK, File
from rig.lcd import Lcd
from rig.led import (Board40x14, Chain, Digits, Matrix595, MultiFunctionShield,
                     outputs)
from rig.pi import Pi
from rig.pins import Button

COMMANDS = ("add", "remove", "wiring", "list", "show", "test", "doctor",
            "image", "say", "status", "clock", "countdown", "pages", "keys",
            "menu", "bridge", "attach", "flash")
SEGMENTS = dict(zip("0123456789-h ", (0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d,
                                      0x07, 0x7f, 0x6f, 0x40, 0x74, 0x00)))
TIOCGPTN = 0x80045430

WORKBENCH = """
dtoverlay=auxpanel-lcd,pin_d6=16,label=hall
dtoverlay=auxpanel-seg595,index=0,digits=8
dtoverlay=auxpanel-seg595,index=1,pin_data=2,pin_clock=3,pin_latch=4
dtoverlay=auxpanel-seg595,index=2,pin_data=7,pin_clock=8,pin_latch=9,digits=2
dtoverlay=auxpanel-matrix595,index=0
dtoverlay=auxpanel-matrix595,index=1,8x8,pin_data=10,pin_clock=11,pin_latch=12
dtoverlay=gpio-key,gpio=5,keycode=57,label=pause
dtoverlay=gpio-key,gpio=19,keycode=19,label=reset
"""


def workbench() -> dict[str, Any]:
    """boot()'s arguments for a Pi with every kind of display and buttons."""
    return {
        "config": WORKBENCH,
        "files": userspace.guest_files(),
        "lcd0": Lcd(16, 2, data=(6, 13, 16, 26)),
        "seg0": Digits(outputs(8, 8), outputs(0, 8), "anode",
                       chain=Chain(16, 17, 27, 22)),
        "seg1": MultiFunctionShield(2, 3, 4),
        "seg2": Digits(outputs(8, 8), outputs(0, 2), "anode",
                       chain=Chain(16, 7, 8, 9)),
        "matrix0": Board40x14(),
        "matrix1": Matrix595(10, 11, 12),
        "pause": Button(5),
        "reset": Button(19),
    }


def run(*arguments: str | Path, **options: Any
        ) -> subprocess.CompletedProcess[str]:
    """Runs the command on the host."""
    options.setdefault("stdin", None if "input" in options
                       else subprocess.DEVNULL)
    result = subprocess.run([userspace.host_command(), *arguments], text=True,
                            capture_output=True, timeout=60, **options)
    # UBSan exits with 1, as a refusal does.
    assert "runtime error:" not in result.stderr, result.stderr
    return result


def reading(digits: Digits) -> str:
    """What a person would read off the LEDs, such as " 12.5"."""
    characters = {mask: character for character, mask in SEGMENTS.items()}
    return "".join(characters.get(mask & 0x7f, "?") + "." * (mask >> 7)
                   for mask in digits.masks())


def click(button: Button) -> None:
    """Each edge is held for longer than gpio-keys' debounce time."""
    button.press()
    button.pi.wait(15)
    button.release()
    button.pi.wait(15)


def steps(pi: Pi, arguments: str) -> Iterator[str]:
    """Yields each step's name while it is being shown."""
    pi.sh("mkfifo /tmp/keys")
    keys = pi.open("/tmp/keys", os.O_RDWR)
    job = pi.start(f"auxpanel test --manual {arguments} < /tmp/keys")
    seen = 1
    while True:
        pi.until(lambda: job.output().count("\n") > seen or not job.running())
        lines = job.output().splitlines()
        if len(lines) == seen:
            break
        pi.settle()
        yield "\n".join(lines[seen:]).strip()
        seen = len(lines)
        keys.write("\n")
    assert job.wait().status == 0
    pi.settle()


def serial_line(pi: Pi) -> tuple[File, str]:
    """The far end of a terminal line, and the name of the port."""
    far_end = pi.open("/dev/ptmx", os.O_RDWR | os.O_NOCTTY)
    far_end.ioctl(TIOCSPTLCK, bytes(4))
    number = far_end.ioctl(TIOCGPTN, bytes(4))
    assert isinstance(number, bytes)
    return far_end, f"/dev/pts/{int.from_bytes(number, 'little')}"


def png(width: int, height: int, rows: Sequence[bytes], depth: int = 8,
        colour: int = 0, **chunks: bytes) -> bytes:
    parts = {
        "IHDR": struct.pack(">IIBBBBB", width, height, depth, colour, 0, 0, 0),
        **chunks,
        "IDAT": zlib.compress(b"".join(b"\0" + row for row in rows)),
        "IEND": b""}
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + name.encode() + body
        + struct.pack(">I", zlib.crc32(name.encode() + body))
        for name, body in parts.items())
