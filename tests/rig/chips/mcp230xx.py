# SPDX-License-Identifier: GPL-2.0-only
"""The MCP23008 and MCP23017, and Adafruit's LCD boards that have them."""

from typing import Any

from ..backpack import Expander
from ..lcd import Lcd
from ..pins import Button
from .module import Counts, choose

REGISTERS = ("iodir", "ipol", "gpinten", "defval", "intcon", "iocon", "gppu",
             "intf", "intcap", "gpio", "olat")
LCD_PORTS: dict[str, dict[str, Any]] = {
    "adafruit": dict(rs="p1", enable="p2", data=["p3", "p4", "p5", "p6"],
                     backlight="p7"),
    "adafruit-plate": dict(rs="p15", rw="p14", enable="p13",
                           data=["p12", "p11", "p10", "p9"],
                           backlight="light"),
}


class Mcp23008(Expander):
    ports = 1

    def __init__(self, address: int = 0x20, *, bus: int = 1,
                 plugged: bool = True) -> None:
        if address & ~7 != 0x20:
            raise ValueError("an MCP230xx is at 0x20 to 0x27, "
                             f"not at {address:#x}")
        super().__init__(address, bus, plugged)

    def attach(self) -> None:
        self.create_on_bus("mcp230xx", ports=self.ports)

    def counts(self) -> Counts:
        return Counts(**self.call("counts"))

    def register(self, name: str) -> int:
        """With port B in the high byte."""
        registers = bytes.fromhex(self.call("peek")["registers"])
        return int.from_bytes(
            registers[REGISTERS.index(name)::len(REGISTERS)], "little")

    def reset(self) -> None:
        self.call("reset")

    def power_dip(self) -> None:
        self.reset()
        for lcd in self.lcds():
            lcd.power_dip()


class Mcp23017(Mcp23008):
    ports = 2


class AdafruitPlate(Mcp23017):
    KEYS = ("select", "right", "down", "up", "left")
    COLOURS = {"red": 6, "green": 7, "blue": 8}

    def attach(self) -> None:
        super().attach()
        self.create("diodes", ".light", cathodes=[
            f"{self.name}.p{port}" for port in self.COLOURS.values()])
        self._buttons = {key: Button(f"{self.name}.p{port}")
                         for port, key in enumerate(self.KEYS)}
        for key, button in self._buttons.items():
            self.pi.add(f"{self.name}.{key}", button)

    def press(self, *keys: str) -> None:
        for key in keys:
            self._buttons[key].press()

    def release(self, *keys: str) -> None:
        for key in keys or self.KEYS:
            self._buttons[key].release()

    def colours(self) -> set[str]:
        return {colour for colour, port in self.COLOURS.items()
                if self.pi.level(f"{self.name}.p{port}") == 0}


def adafruit_lcd(columns: int = 16, rows: int = 2, *, board: str = "adafruit",
                 expander: str = "backpack", **settings: Any) -> Lcd:
    """An LCD on the Mcp23008 or the AdafruitPlate called expander."""
    wiring: dict[str, Any] = {
        role: f"{expander}.{port}" if isinstance(port, str)
        else [f"{expander}.{each}" for each in port]
        for role, port in choose(LCD_PORTS, board).items()}
    wiring["backlight_active_low"] = board == "adafruit-plate"
    return Lcd(columns, rows, **{**wiring, **settings})
