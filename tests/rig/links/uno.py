# SPDX-License-Identifier: GPL-2.0-only
"""Displays on an Uno's pins, over each of its three links."""

import os
import struct
import termios
from typing import Any

from ..agent import File
from ..lcd import Lcd
from ..led import Board40x14, Matrix595, MultiFunctionShield
from ..part import Part
from ..pi import DISPLAYS, Pi
from ..uno import USB_PORT, Uno
from . import Link, register

LINE_DISCIPLINE = "/sys/module/auxpanel/parameters/line_discipline"
# drivers/uapi/auxpanel.h, and the guest's numbers for the terminal calls.
ATTACH = struct.Struct("<I3840s252s")
AUXPANEL_ATTACH = 0xd000b9a0
TCSETS = 0x5402
TIOCSETD = 0x5423
TERMIOS = struct.Struct("<4I20x")

D2_TO_D9 = [f"uno.d{number}" for number in range(2, 10)]
D10_TO_A3 = [*(f"uno.d{number}" for number in range(10, 14)),
             *(f"uno.a{number}" for number in range(4))]
CHAIN = ("uno.d8", "uno.d7", "uno.d4")
ONLINE_TIMEOUT_MS = 3000
# A frame of digits, after one that was waiting for the scan.
DELAY_MS = {"uart": 10, "spi": 10, "usb": 30}

# Each board's name on an Uno, and its settings: as an overlay's parameter, as
# a property, and the value. These keep D10 to D13 free for SPI.
BACKLIGHT = [("pin_bl", "backlight-pins", 3)]
BOARDS: dict[str, tuple[str, list[tuple[str, str, int]]]] = {
    "lcd16x2": ("lcd16x2", BACKLIGHT),
    "lcd20x4": ("lcd20x4", BACKLIGHT),
    "seg": ("multi-function-shield", []),
    "matrix8x8": ("matrix8x8-595", []),
    "matrix40x14": ("matrix40x14", [("pin_data", "chain-data-pins", 8),
                                    ("pin_clock", "chain-clock-pins", 7),
                                    ("pin_latch", "chain-latch-pins", 4)]),
}


def pins(*names: str) -> list[str]:
    return [f"uno.{name}" for name in names]


def lcd(columns: int = 16, rows: int = 2, **settings: Any) -> Lcd:
    """As the named boards wire it."""
    usual: dict[str, Any] = {"rs": "uno.d8", "enable": "uno.d9",
                             "data": pins("d4", "d5", "d6", "d7")}
    return Lcd(columns, rows, **(usual | settings))


def _display(board: str) -> dict[str, Part]:
    displays: dict[str, dict[str, Part]] = {
        "lcd16x2": {"lcd": lcd(16, 2, backlight="uno.d3")},
        "lcd20x4": {"lcd": lcd(20, 4, backlight="uno.d3")},
        "seg": {"seg": MultiFunctionShield(*CHAIN, volts=5)},
        "matrix8x8": {"matrix": Matrix595(*CHAIN, volts=5)},
        "matrix40x14": {"matrix": Board40x14(*CHAIN)},
    }
    return displays[board]


def set_discipline(pi: Pi, path: str = USB_PORT,
                   speed: int = termios.B500000) -> File:
    port = pi.open(path, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
    port.ioctl(TCSETS, TERMIOS.pack(0, 0, speed | termios.CS8 | termios.CREAD
                                    | termios.CLOCAL | termios.HUPCL, 0))
    port.ioctl(TIOCSETD, struct.pack("<i", int(pi.read(LINE_DISCIPLINE))))
    return port


def attach(pi: Pi, wiring: str, path: str = USB_PORT) -> File:
    """What `auxpanel attach` does. The displays last while it is open."""
    port = set_discipline(pi, path)
    port.ioctl(AUXPANEL_ATTACH, ATTACH.pack(0, wiring.encode(), b""))
    return port


def statuses(pi: Pi) -> set[str]:
    return {pi.read(f"{DISPLAYS}/{name}/status")
            for name in pi.listdir(DISPLAYS)}


def await_online(pi: Pi, within_ms: float = ONLINE_TIMEOUT_MS) -> None:
    pi.until(lambda: statuses(pi) == {"online"}, within_ms, step_ms=20)


class UnoLink(Link):
    def __init__(self, cable: str) -> None:
        self.cable = cable
        self.name = f"uno-{cable}"

    def config(self, board: str) -> str:
        if self.cable == "usb":
            return ""
        name, settings = BOARDS[board]
        return "\n".join([
            f"dtoverlay=auxpanel-{self.name},board={name}",
            *(f"dtparam={key}={value}" for key, _, value in settings)])

    def wiring(self, board: str, **uno: Any) -> dict[str, Any]:
        return {"config": self.config(board), "modules": ["auxpanel"],
                "uno": Uno(self.cable, **uno), **_display(board)}

    def attach(self, pi: Pi, board: str) -> File | None:
        """Make the display exist, whether or not the Uno answers."""
        pi.link_delay_ms = DELAY_MS[self.cable]
        if self.cable != "usb":
            return None
        name, settings = BOARDS[board]
        return attach(pi, " ".join(
            [name, *(f"{key}={value}" for _, key, value in settings)]))

    def connect(self, pi: Pi, board: str) -> None:
        self.attach(pi, board)
        await_online(pi)


UNO_LINKS = {cable: UnoLink(cable) for cable in DELAY_MS}
for _link in UNO_LINKS.values():
    register(_link)
