# SPDX-License-Identifier: GPL-2.0-only
"""Mainline's I2C, expander and LCD drivers on the models of their chips."""

import struct

import pytest

from rig.backpack import Pcf8574, backpack_lcd
from rig.pins import Trace

CONFIG = "dtoverlay=hd44780-i2c-lcd"
CLOCK_NS = 10_000
PORTS = [f"backpack.p{port}" for port in range(8)]

GPIO_GET_LINEHANDLE = 0xc16cb403
# A struct gpiohandle_request: the line, the output flag, and one line in all.
P3_AS_LOW_OUTPUT = struct.pack("<I252xI96xI4x", 3, 2, 1)


@pytest.fixture
def pi(boot):
    pi = boot(CONFIG, autoload=False, backpack=Pcf8574(), lcd=backpack_lcd(),
              ports=Trace(PORTS))
    assert [pi.level(port) for port in PORTS] == [1] * 8
    pi.autoload()
    pi.until(lambda: pi.exists("/dev/lcd"), step_ms=50)
    pi.wait(100)
    pi.forget()
    return pi


def test_mainline_reads_correctly_on_a_backpack(pi):
    pi.put("/dev/lcd", "Hello\nbackpack")
    assert pi.lcd.text() == ["Hello", "backpack"]

    # Mainline moves one port in each transfer: an address and a byte.
    counts = pi.backpack.counts()
    assert counts.bytes == counts.transfers > 13 * 4
    times = sorted({edge.time_ns for edge in pi.ports.edges()})[1:]
    gaps = [after - before for before, after in zip(times, times[1:])]
    assert min(gaps) >= 19.5 * CLOCK_NS
    assert times[-1] == counts.last_ns


@pytest.mark.once
def test_a_port_changes_18_clocks_after_the_start(boot):
    pi = boot("dtparam=i2c_arm=on", modules=["gpio_pcf857x"],
              backpack=Pcf8574(0x3f), ports=Trace(PORTS))
    pi.put("/sys/bus/i2c/devices/i2c-1/new_device", "pcf8574a 0x3f")
    pi.forget()
    pi.open("/dev/gpiochip1").ioctl(GPIO_GET_LINEHANDLE, P3_AS_LOW_OUTPUT)
    counts = pi.backpack.counts()
    assert (counts.transfers, counts.bytes) == (1, 1)
    assert pi.ports.edges()[len(PORTS):] == [
        (counts.first_ns + 18 * CLOCK_NS, "backpack.p3", 0)]


@pytest.mark.once
def test_an_unplugged_backpack_refuses_and_its_lcd_loses_power(pi):
    pi.put("/dev/lcd", "Hello")
    pi.backpack.unplug()
    pi.forget()
    pi.put("/dev/lcd", "x")
    counts = pi.backpack.counts()
    assert counts.refused > 0 and counts.bytes == 0
    assert [pi.level(port) for port in PORTS] == [None] * 8

    pi.backpack.plug()
    assert [pi.level(port) for port in PORTS] == [1] * 8
    assert not pi.lcd.glass().on
    pi.put("/dev/lcd", "x")
    assert "power-on" in pi.take_broken_rules()


@pytest.mark.once
@pytest.mark.parametrize("setting, address, rules", [
    ("dtparam=i2c_arm_baudrate=101000", 0x27, {"fSCL"}),
    ("", 0x3f, set()),
])
def test_no_answer_too_fast_or_elsewhere(boot, setting, address, rules):
    pi = boot(f"{setting}\n{CONFIG}", backpack=Pcf8574(address),
              allow_log=["pcf857x"])
    assert pi.backpack.counts().transfers == 0
    assert not pi.exists("/dev/lcd")
    assert pi.take_broken_rules() == rules
