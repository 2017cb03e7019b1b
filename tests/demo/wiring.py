# SPDX-License-Identifier: GPL-2.0-only
"""Wire up the parts that a device tree says are there."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from rig.backpack import Pcf8574
from rig.cache import SetupError
from rig.chips import AdafruitPlate, Mcp23008
from rig.fdt import Node
from rig.lcd import CONTROLLERS, Lcd
from rig.led import Chain, Digits, Matrix, StaticDigits
from rig.part import Pin
from rig.pins import Button
from rig.uno import KEYS, Keypad, Uno

from . import boards, chips
from .bench import (ACTIVE_LOW, I2C_PINS, SPI_CHIP_SELECTS, SPI_MOSI, SPI_SCLK,
                    UNO_PINS, Bench, Device, Line, Switch)
from .sights import DigitsView, LcdView, MatrixView, StaticDigitsView

ROMS = ("a00", "a02", "cyrillic")
MAX_LCD_CELLS = 160
MAX_CHAIN_BITS = 288
MAX_DIGITS = 16


def _add_lcd(device: Device, rs: Pin, enable: list[Pin], data: list[Pin],
             rw: Pin | None, backlight: Line | None) -> LcdView:
    node = device.node
    columns = node.number("display-width-chars")
    rows = node.number("display-height-chars")
    rom = node.string("character-rom", ROMS[0])
    controller = node.string("controller", CONTROLLERS[0])
    if (rows not in (1, 2, 4) or not 1 <= columns <= 40
            or columns * rows > MAX_LCD_CELLS // 2 * len(enable)):
        raise device.error(f"no panel has {columns}x{rows} characters and "
                           f"{len(enable)} enable line(s)")
    for value, choices in ((rom, ROMS), (controller, CONTROLLERS)):
        if value not in choices:
            raise device.error(f"{value!r} is not one of {', '.join(choices)}")
    lcd = Lcd(columns, rows, rs=rs, enable=enable, data=data, rw=rw,
              backlight=backlight.pin if backlight else None,
              backlight_active_low=bool(backlight and backlight.active_low),
              backlight_pull_up=device.has("backlight-open-drain"),
              rom=rom, split_row=device.has("split-row"),
              controller=controller)
    device.add(lcd)
    view = device.bench.views[device.path] = LcdView(lcd, bool(backlight))
    return view


def _lcd(device: Device) -> None:
    _add_lcd(device, device.pins("rs")[0], device.pins("enable"),
             device.pins("data"), device.pin("rw"),
             next(iter(device.lines("backlight")), None))


def _behind_expander(device: Device, expander: Pcf8574 | Mcp23008,
                     first_port: int = 0, light: str = "") -> LcdView:
    def ports(name: str) -> list[Pin]:
        return [f"{part}.p{first_port + bit}"
                for bit in device.node.cells(name)]

    device.claim_bus(*I2C_PINS)
    part = device.add(expander)
    lamps: list[Pin] = [f"{part}.{light}"] if light else ports("backlight-bit")
    backlights = [Line(pin, device.has("backlight-active-low"))
                  for pin in lamps]
    return _add_lcd(device, ports("rs-bit")[0], ports("enable-bits"),
                    ports("data-bits"), next(iter(ports("rw-bit")), None),
                    next(iter(backlights), None))


def _backpack(chip: type[Pcf8574 | Mcp23008], device: Device) -> None:
    view = _behind_expander(device, chip(device.node.number("reg")))
    view.backpack = chip.__name__.upper()


def _plate(device: Device) -> None:
    plate = AdafruitPlate(device.node.number("reg"))
    _behind_expander(device, plate, 8, "light").plate = plate
    device.add_switches({
        key: Switch(partial(plate.press, key), partial(plate.release, key))
        for key in plate.KEYS})


def _chain(device: Device) -> Chain | None:
    if not device.has("chain-length"):
        return None
    bits = device.node.number("chain-length")
    if not 1 <= bits <= MAX_CHAIN_BITS:
        raise device.error(f"a chain has 1 to {MAX_CHAIN_BITS} outputs, "
                           f"not {bits}")
    data, clock, latch = device.chain_pins()
    if device.has("chain-latch-blanks"):
        return Chain(bits, data, clock, latch, latch, chip="stp08dp05")
    return Chain(bits, data, clock, latch, device.pin("chain-enable"),
                 volts=5 if isinstance(data, str) else 3.3)


def _led_lines(device: Device, group: str) -> list[Line]:
    """An STP08DP05 pulls an output low for a 1, where a 74HC595 raises it."""
    node = device.node
    count = node.number(f"num-{group}s") or None
    bits = node.cells(f"{group}-bits")[:count]
    if bits and max(bits) >= node.number("chain-length"):
        raise device.error(f"{group}-bits names output {max(bits)} of a "
                           f"chain of {node.number('chain-length')}")
    low = device.has(f"{group}-active-low") ^ device.has("chain-latch-blanks")
    return device.lines(group, count) or [
        Line(f"q{bit}", low ^ (bit in node.cells("chain-inverted-bits")))
        for bit in bits]


def _digits(device: Device) -> None:
    digits, segments, colons = (_led_lines(device, group)
                                for group in ("digit", "segment", "colon"))
    colon_digit = next(iter(device.node.cells("colon-digit")), None)
    if colon_digit is not None and colon_digit >= len(digits):
        raise device.error(f"colon-digit is {colon_digit}, but the digits "
                           f"are 0 to {len(digits) - 1}")
    part = Digits([line.pin for line in segments],
                  [line.pin for line in digits], chain=_chain(device),
                  colon=colons[0].pin if colons else None,
                  colon_low=any(line.active_low for line in colons),
                  colon_digit=colon_digit)
    part.active_low = [line.active_low for line in digits + segments]
    device.add(part)
    device.bench.views[device.path] = DigitsView(part)


def _static_digits(device: Device) -> None:
    node = device.node
    digits, bits = node.number("num-digits", 4), node.cells("segment-bits")
    if not 1 <= digits <= MAX_DIGITS or sorted(bits) != list(range(8)):
        raise device.error(f"there are 1 to {MAX_DIGITS} digits, with their "
                           "segments on outputs 0 to 7")
    part = StaticDigits(
        digits, "anode" if device.has("segment-active-low") else "cathode",
        *device.chain_pins(), device.pin("chain-enable"))
    order = range(digits)[::-1 if device.has("reverse-order") else 1]
    part.column_pins = [f"q{8 * chip + bit}" for chip in order for bit in bits]
    device.add(part)
    device.bench.views[device.path] = StaticDigitsView(part)


def _matrix(device: Device) -> None:
    rows, columns = _led_lines(device, "row"), _led_lines(device, "column")
    part = Matrix([line.pin for line in rows], [line.pin for line in columns],
                  folds=device.node.number("folds", 1), chain=_chain(device))
    part.active_low = [line.active_low for line in rows + columns]
    device.add(part)
    device.bench.views[device.path] = MatrixView(
        part, device.node.number("cell-width", 8))


def _add_button(device: Device, name: str, line: Line) -> None:
    button = Button(device.claim(line.pin), line.active_low)
    device.add(button)
    device.bench.buttons[name] = Switch(button.press, button.release)


def _gpio_keys(device: Device) -> None:
    for key in device.node.children:
        _, pin, flags = key.cells("gpios")
        _add_button(device, str(pin), Line(pin, bool(flags & ACTIVE_LOW)))


def _uno(device: Device) -> None:
    if "uno" in device.bench.parts:
        raise device.error("the demo has only one Uno")
    if device.bus == "uart0":
        device.claim_bus(14, 15)
        device.bench.parts["uno"] = Uno("uart", bootloader_ms=0)
    elif device.bus == "spi0" and device.node.number("reg") == 0:
        device.claim_bus(9, SPI_MOSI, SPI_SCLK, SPI_CHIP_SELECTS[0])
        device.bench.parts["uno"] = Uno("spi", bootloader_ms=0)
    else:
        raise device.error("the emulated Uno is on uart0, or on chip "
                           "select 0 of spi0")
    board = device.node.string("board")
    if board not in boards.BOARDS:
        raise device.error(f"board {board!r} is not one of "
                           f"{', '.join(boards.BOARDS)}")
    for node in boards.parts(device.node):
        WIRERS[node.string("compatible")](replace(device, node=node, bus=""))


def _uno_buttons(device: Device) -> None:
    for pin in device.node.cells("button-pins"):
        name = UNO_PINS[pin]
        _add_button(device, name, Line(f"uno.{name}", True))
    if device.has("ladder-pins"):
        keypad = Keypad(ladder=device.node.number("ladder"))
        device.add(keypad)
        device.add_switches({
            key: Switch(partial(keypad.press, key), keypad.release)
            for key in KEYS})


WIRERS: dict[str, Callable[[Device], None]] = {
    "auxpanel,hd44780": _lcd,
    "auxpanel,hd44780-pcf8574": partial(_backpack, Pcf8574),
    "auxpanel,hd44780-mcp23008": partial(_backpack, Mcp23008),
    "auxpanel,hd44780-rgb-plate": _plate,
    "auxpanel,max7219": chips.max7219,
    "auxpanel,tm1637": chips.tm1637,
    "auxpanel,tm1638": chips.tm1638,
    "auxpanel,ht16k33-backpack": chips.ht16k33,
    "auxpanel,seven-segment": _digits,
    "auxpanel,static-595": _static_digits,
    "auxpanel,led-matrix": _matrix,
    "auxpanel,uno": _uno,
    "auxpanel,uno-buttons": _uno_buttons,
    "gpio-keys": _gpio_keys,
}


def _wire_device(device: Device) -> None:
    try:
        if wirer := WIRERS.get(device.node.string("compatible")):
            wirer(device)
    except ValueError as error:
        raise device.error(str(error)) from None


def wire(tree: Node) -> Bench:
    """Raise SetupError for what could not be built from real parts."""
    bench = Bench()
    buses = {tree.at("__symbols__").string(label): label
             for label in ("spi0", "i2c1", "uart0")}

    def visit(path: str, parent: Node) -> None:
        # Each overlay's nodes come before those of the lines above it.
        for node in reversed(parent.children):
            if node.enabled:
                device = Device(bench, f"{path}/{node.name}", node,
                                buses.get(path, ""))
                _wire_device(device)
                visit(device.path, node)

    visit("", tree)
    if not bench.views:
        raise SetupError("config.txt describes no display; add a line such "
                         "as dtoverlay=auxpanel-lcd")
    return bench
