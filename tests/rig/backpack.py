# SPDX-License-Identifier: GPL-2.0-only
"""The port expander of an LCD's I2C backpack, and the usual one."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from .board import Board
from .lcd import Lcd


class PortMap(NamedTuple):
    rs: int
    rw: int
    enable: int
    db4: int
    backlight: int
    backlight_active_low: bool


PORT_MAPS = {
    "ywrobot": PortMap(0, 1, 2, 4, 3, False),
    "robot-arduino": PortMap(0, 1, 2, 4, 3, True),
    "mjkdz": PortMap(6, 5, 4, 0, 7, True),
    "electrofun": PortMap(4, 5, 6, 0, 7, True),
}


@dataclass(frozen=True)
class Counts:
    # Not counting the address that begins each transfer.
    bytes: int
    transfers: int
    # Transfers whose address it did not acknowledge.
    refused: int
    # The first START and the last byte's acknowledge; 0 if there was none.
    first_ns: int
    last_ns: int


class Expander(Board):
    def __init__(self, address: int, bus: int, plugged: bool) -> None:
        super().__init__(plugged)
        self.address, self.bus = address, bus

    def create_on_bus(self, model: str, **arguments: Any) -> None:
        if self.lcds():
            raise ValueError(f"name {self.name} before the LCD on its ports")
        self.create(model, address=self.address, bus=self.bus,
                    plugged=self.plugged, **arguments)


class Pcf8574(Expander):
    def __init__(self, address: int = 0x27, *, bus: int = 1,
                 plugged: bool = True) -> None:
        if address & ~7 not in (0x20, 0x38):
            raise ValueError("a PCF8574 is at 0x20 to 0x27 or 0x38 to 0x3f, "
                             f"not at {address:#x}")
        super().__init__(address, bus, plugged)

    def attach(self) -> None:
        self.create_on_bus("pcf8574")

    def counts(self) -> Counts:
        return Counts(**self.call("counts"))


def backpack_lcd(columns: int = 16, rows: int = 2, *, board: str = "ywrobot",
                 expander: str = "backpack", **settings: Any) -> Lcd:
    """An LCD on the ports of the Pcf8574 called expander."""
    ports = PORT_MAPS[board]
    wiring: dict[str, Any] = dict(
        rs=f"{expander}.p{ports.rs}", rw=f"{expander}.p{ports.rw}",
        enable=f"{expander}.p{ports.enable}",
        data=[f"{expander}.p{ports.db4 + bit}" for bit in range(4)],
        backlight=f"{expander}.p{ports.backlight}",
        backlight_active_low=ports.backlight_active_low)
    return Lcd(columns, rows, **{**wiring, **settings})
