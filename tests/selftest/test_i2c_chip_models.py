# SPDX-License-Identifier: GPL-2.0-only
"""The HT16K33 and MCP230xx models, through i2c-dev."""

import os

import pytest

import rig.pi
from rig.chips import AdafruitPlate, Ht16k33, Mcp23008, adafruit_lcd

I2C_SLAVE = 0x0703
BOARDS = ("7seg", "7seg-large", "14seg", "8x8", "16x8")
BLANK = [0x00, *bytes(16)]


class Client:
    def __init__(self, pi, address):
        self.file = pi.open("/dev/i2c-1", os.O_RDWR)
        self.file.ioctl(I2C_SLAVE, address)

    def write(self, *transfers):
        for data in transfers:
            self.file.write(bytes(data))

    def read(self, address, count=1):
        self.write([address])
        return list(self.file.read(count))


@pytest.fixture(scope="module")
def bus():
    with rig.pi.boot(
            "dtparam=i2c_arm=on,i2c_arm_baudrate=400000", modules=["i2c-dev"],
            **{board: Ht16k33(board, 0x70 + index)
               for index, board in enumerate(BOARDS)},
            fresh=Ht16k33("7seg", 0x77), backpack=Mcp23008(0x20),
            lcd=adafruit_lcd(), plate=AdafruitPlate(0x21)) as pi:
        yield pi


def started(pi, board):
    client = Client(pi, 0x70 + BOARDS.index(board))
    client.write([0x21], BLANK, [0xef], [0x81])
    pi.forget()
    return client, pi.parts[board]


@pytest.mark.parametrize("board, rows, colon, leds", [
    ("7seg", [0x81, 0x02, 0, 0], True, 0),
    ("7seg-large", [0x01, 0x02, 0, 0], True, 0b100),
    ("14seg", [0x4081, 0x02, 0x12, 0], False, 0),
    ("8x8", [0x03, 0x04, 0x24, *[0] * 5], False, 0),
    ("16x8", [0x4081, 0x02, 0x12, *[0] * 5], False, 0),
])
def test_where_an_ht16k33s_bytes_land(bus, board, rows, colon, leds):
    client, part = started(bus, board)
    client.write([0x0f, 0, 0x81, 0x40, 0x02, 0, 0x12])
    sight = part.sight()
    assert (sight.rows, sight.colon, sight.leds) == (rows, colon, leds)
    assert client.read(0, 3) == [0x81, 0x40, 0x02]
    assert part.counts().writes == 6


def test_dimming_blinking_and_a_dip(bus):
    client, part = started(bus, "7seg")
    client.write([0, 0x3f], [0xe0], [0x83])
    part.power_dip()
    assert [(sight.duty, sight.blink_hz) for sight in part.history()] == [
        (0, 0), (1, 0), (1 / 16, 0), (1 / 16, 2), (0, 0)]
    with pytest.raises(OSError):
        client.write([0x21])
    bus.wait(1)
    client.write(BLANK, [0x21], [0x81])
    assert any(part.masks()) and not bus.take_broken_rules()


@pytest.mark.parametrize("data, rule", [
    ([0, 0], "standby"), ([0x90], "command"), ([0x80, 0], "command")])
def test_ht16k33_rules(bus, data, rule):
    Client(bus, 0x77).write(data)
    assert bus.take_broken_rules() == {rule}


def ports(pi, name, count):
    return [pi.level(f"{name}.p{port}") for port in range(count)]


def test_an_mcp23008_streams_to_an_lcd_until_it_is_reset(bus):
    client = Client(bus, 0x20)
    assert client.read(0, 12) == [0xff, *bytes(10), 0xff]
    assert ports(bus, "backpack", 8) == [None] * 8
    client.write([0x05, 0x20], [0x00, 0x00])
    bus.wait(40)

    def send(nibbles, rs=0):
        for nibble in nibbles:
            port = 0x80 | int(nibble, 16) << 3 | rs << 1
            client.write([0x09, port, port | 0x04, port])
            bus.wait(5)

    send("3332" "28" "0c" "01" "06")
    send(b"Hi".hex(), rs=1)
    assert bus.lcd.text() == ["Hi", ""] and bus.lcd.backlight()
    bus.backpack.reset()
    client.write([0x09, 0x80])
    assert ports(bus, "backpack", 8) == [None] * 8
    assert bus.backpack.register("iodir") == 0xff and not bus.lcd.backlight()


def test_the_plates_ports_buttons_and_colours(bus):
    client, plate = Client(bus, 0x21), bus.plate
    client.write([0x14, 0x80, 0x01], [0x00, 0x1f, 0x00])
    assert plate.colours() == {"red"} and bus.level("plate.light") == 0
    assert client.read(0x12) == [0x80]
    client.write([0x0c, 0x1f])
    plate.press("select", "up")
    assert client.read(0x12) == [0x96]

    client.write([0x0a, 0x20], [0x13, 0x10, 0xc0, 0x11])
    assert plate.register("olat") == 0x11c0 and not plate.colours()
    assert bus.level("plate.light") is None
    client.write([0x0b, 0xa0], [0x19, 0x01, 0x02])
    assert plate.register("olat") == 0x02c0 and not bus.take_broken_rules()

    client.write([0x0b, 0])
    assert bus.take_broken_rules() == {"address"}
    client.write([0x0a, 0x01], [0x00, 0x00])
    assert bus.take_broken_rules() == {"contention"}


@pytest.mark.once
def test_neither_answers_above_400_khz(boot):
    pi = boot("dtparam=i2c_arm=on,i2c_arm_baudrate=410000",
              modules=["i2c-dev"], leds=Ht16k33(), backpack=Mcp23008())
    for address in 0x70, 0x20:
        with pytest.raises(OSError):
            Client(pi, address).write([0])
    assert [found.rule for found in pi.take_violations()] == ["fSCL"] * 2
    assert pi.leds.counts().refused == pi.backpack.counts().refused == 1
