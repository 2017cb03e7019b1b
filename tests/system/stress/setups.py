# SPDX-License-Identifier: GPL-2.0-only
"""Guests that have a display of every kind on each link."""

from collections.abc import Callable
from typing import Any

from rig.agent import File
from rig.backpack import Pcf8574
from rig.chips import AdafruitPlate, Ht16k33, Mcp23008, Tm1637, Tm1638
from rig.links import uno as links
from rig.pi import DISPLAYS, Binding, Pi
from rig.uno import USB_PORT
from system.uno import helpers as uno

NAMES = ["lcd0", "matrix0", "seg0"]
CHIP_LINKS = ("chips-with-keys", "chips-that-answer")
LOCAL_LINKS = ("gpio", "buses", *CHIP_LINKS)
UNO_NODES = (uno.LCD_20X4, uno.MATRIX_ON_A0_TO_A2, uno.DIGITS_ON_A3_TO_A5)
UNO_DEVICES = {"uart": ("serial", "serial0-0"), "spi": ("spi", "spi0.0")}
ON_GPIOS = """
dtoverlay=auxpanel-lcd,charlcd
dtoverlay=auxpanel-seg595,digits=2
dtoverlay=auxpanel-matrix595,8x8
"""
ON_BUSES = """
dtoverlay=auxpanel-lcd-i2c
dtoverlay=auxpanel-seg595,digits=2,spi0-0,static
dtoverlay=auxpanel-matrix595,8x8,spi0-1
"""
WITH_KEYS = """
dtoverlay=auxpanel-lcd-i2c,board=adafruit-plate
dtoverlay=auxpanel-tm1638
dtoverlay=auxpanel-max7219,modules=2
"""
THAT_ANSWER = """
dtoverlay=auxpanel-lcd-i2c,board=adafruit
dtoverlay=auxpanel-tm1637
dtoverlay=auxpanel-ht16k33,board=8x8
"""
# The debug kernel is too slow for the usual rate, and for a prompt Uno.
# Displays that keep coming online run into the log's rate limit.
EXPECTED = ["cannot sustain", "offline: no answer from the Uno",
            "display_set_cause: .* callbacks suppressed"]


def _wiring(link: str) -> dict[str, Any]:
    if link == "gpio":
        return {"config": ON_GPIOS}
    if link == "buses":
        return {"config": ON_BUSES, "backpack": Pcf8574(0x27)}
    if link == "chips-with-keys":
        return {"config": WITH_KEYS, "backpack": AdafruitPlate(),
                "seg": Tm1638()}
    if link == "chips-that-answer":
        return {"config": THAT_ANSWER, "backpack": Mcp23008(),
                "seg": Tm1637(), "matrix": Ht16k33("8x8")}
    return uno.wiring(link, UNO_NODES)


def await_online(pi: Pi) -> None:
    links.await_online(pi, 10_000)


class Displays:
    """An LCD, digits and a matrix, which can be taken away and put back."""

    def __init__(self, shared: Callable[..., Pi], link: str) -> None:
        self.pi = shared(**_wiring(link), allow_log=EXPECTED,
                         connect=None if link == "usb" else await_online)
        self.link = link
        self._port: File | None = None
        self._bindings: list[Binding] = []
        if link == "usb":
            self.pi.uno.await_port()
            # While the port is open, attaching does not reset the Uno.
            self.holder = self.pi.open(USB_PORT)
            self.put_back()

    def present(self) -> list[str]:
        return sorted(self.pi.listdir(DISPLAYS))

    def take_away(self, children: bool = False) -> None:
        """An Uno goes whole, unless its children are to go one by one."""
        pi = self.pi
        if children or self.link in LOCAL_LINKS:
            self._bindings = [pi.unbind(name) for name in NAMES]
        elif self._port:
            self._port.ioctl(links.TIOCSETD, bytes(4))
            self._port.close()
            self._bindings = []
        else:
            bus, device = UNO_DEVICES[self.link]
            driver = f"/sys/bus/{bus}/drivers/auxpanel-uno-{self.link}"
            self._bindings = [Binding(driver, device)]
            pi.put(f"{driver}/unbind", device)

    def bindings(self) -> list[Binding]:
        return self._bindings

    def put_back(self) -> None:
        for binding in self._bindings:
            self.pi.bind(binding)
        if not self._bindings:
            self._port = links.attach(self.pi, uno.as_text(UNO_NODES))

    def prove_working(self) -> None:
        """Each takes a write, and its back end says that it is showing."""
        pi = self.pi
        assert self.present() == NAMES
        await_online(pi)
        pi.put("/dev/lcd0", "still here")
        pi.put(f"{DISPLAYS}/seg0/digits", "42")
        pi.put(f"{DISPLAYS}/matrix0/message", "A")
        pi.settle()
        assert pi.read("/dev/lcd0").startswith("still here ")
