# SPDX-License-Identifier: GPL-2.0-only
"""LCDs on I2C: PCF8574 backpacks, and GPIOs that sleep."""

import errno
import itertools
import os

import pytest

from rig.backpack import Pcf8574, backpack_lcd
from rig.lcd import Lcd
from system.lcd.helpers import (DEVICE, SYSFS, add, filling, look, picture,
                                refusal, show)

CONFIG = "dtoverlay=auxpanel-lcd-i2c,display_width=20,display_height=4"
NO_ANSWER = "offline: no answer from address 0x27 on i2c-1"
FULL = filling(20, 4)


def fsync(pi):
    with pi.open(DEVICE, os.O_WRONLY) as lcd:
        lcd.fsync()


def come_back(pi):
    pi.backpack.plug()
    pi.until(lambda: pi.read(f"{SYSFS}/status") == "online",
             timeout_ms=1000, step_ms=50)


@pytest.mark.once
def test_every_pin_map_on_one_bus(boot):
    boards = {"ywrobot": "ywrobot", "lcm1602": "robot-arduino",
              "mjkdz": "mjkdz", "lcdxio": "electrofun"}
    config, parts = "", {}
    for index, (name, board) in enumerate(boards.items()):
        config += (f"dtoverlay=auxpanel-lcd-i2c,board={name},index={index},"
                   f"addr={0x3c + index:#x}\n")
        parts[f"pack{index}"] = Pcf8574(0x3c + index)
        parts[name] = backpack_lcd(16, 2, board=board, expander=f"pack{index}")
    pi = boot(config, **parts)
    for index, name in enumerate(boards):
        pi.put(f"/dev/lcd{index}", f"{name}\n23°C")
        assert look(pi, name).text() == [name, "23°C"]
        assert parts[name].backlight()
        pi.put(f"/sys/class/auxdisplay/lcd{index}/brightness", "0")
        pi.put(f"/dev/lcd{index}", "dark")
        assert look(pi, name).text() == ["dark", ""]
        assert not parts[name].backlight()


def test_cells_share_transfers(shared):
    pi = shared(CONFIG, backpack=Pcf8574(), lcd=backpack_lcd(20, 4))
    assert show(pi, "".join(FULL)).text() == FULL
    assert pi.backpack.counts().transfers <= 6


def test_idle_bytes_make_up_a_wait_that_is_longer_than_a_byte(boot):
    pi = boot(CONFIG + ",byte_us=250", backpack=Pcf8574(),
              lcd=backpack_lcd(20, 4))
    pi.settle()
    pi.lcd.forget()
    assert show(pi, "".join(FULL)).text() == FULL
    times_ns = [glass.time_ns for glass in pi.lcd.history()[1:]]
    # A cell's last three bytes take 270 us, and then comes the wait.
    assert min(later - earlier for earlier, later
               in itertools.pairwise(times_ns)) >= 270_000 + 250_000


def test_40x4_with_its_second_enable_in_place_of_rw(boot):
    pins = [f"backpack.p{bit}" for bit in range(8)]
    pi = boot("dtoverlay=auxpanel-lcd-i2c,display_width=40,display_height=4,"
              "pin_en2=1", backpack=Pcf8574(),
              lcd=Lcd(40, 4, rs=pins[0], enable=(pins[2], pins[1]),
                      data=pins[4:]))
    assert show(pi, "".join(filling(40, 4))).text() == filling(40, 4)


def test_absent_at_boot_and_plugged_in_later(boot):
    pi = boot(CONFIG, allow_log=[NO_ANSWER], backpack=Pcf8574(plugged=False),
              lcd=backpack_lcd(20, 4))
    assert pi.read(f"{SYSFS}/status") == NO_ANSWER
    pi.put(DEVICE, "waiting")
    assert refusal(fsync, pi) == errno.EIO
    pi.wait(2000)
    assert len([line for line in pi.log() if "offline" in line]) == 1
    come_back(pi)
    assert pi.lcd.text() == ["waiting", "", "", ""]


@pytest.mark.parametrize("after_ms", [0, 10])
def test_unplugged_and_plugged_back(shared, after_ms):
    pi = shared(CONFIG, backpack=Pcf8574(), lcd=backpack_lcd(20, 4))
    pi.allow_log(NO_ANSWER)
    text = "ż" + "".join(FULL)[1:]
    right = picture(show(pi, text))
    show(pi, "")
    pi.put(DEVICE, text)
    pi.wait(after_ms)
    pi.backpack.unplug()
    assert refusal(fsync, pi) == errno.EIO
    assert pi.read(f"{SYSFS}/status").startswith("offline: ")
    come_back(pi)
    assert picture(pi.lcd.glass()) == right
    fsync(pi)


def test_next_write_finds_out_an_unnoticed_replug(shared):
    pi = shared(CONFIG, backpack=Pcf8574(), lcd=backpack_lcd(20, 4))
    show(pi, "one")
    pi.backpack.unplug()
    pi.backpack.plug()
    assert add(pi, "two").text() == ["onetwo", "", "", ""]


def test_unplugging_is_noticed_without_a_write(shared):
    pi = shared(CONFIG, backpack=Pcf8574(), lcd=backpack_lcd(20, 4))
    pi.allow_log(NO_ANSWER)
    pi.put(f"{SYSFS}/repair_interval_ms", "200")
    pi.backpack.unplug()
    pi.wait(200)
    assert pi.read(f"{SYSFS}/status") == NO_ANSWER
    pi.rebind("lcd0")
    come_back(pi)


def test_gpios_that_sleep(boot):
    pi = boot(backpack=Pcf8574(), lcd=backpack_lcd(20, 4), dts="""
        &i2c1 {
            status = "okay";
            #address-cells = <1>;
            #size-cells = <0>;
            pcf: gpio@27 {
                compatible = "nxp,pcf8574";
                reg = <0x27>;
                gpio-controller;
                #gpio-cells = <2>;
            };
        };
        &{/} {
            lcd {
                compatible = "auxpanel,hd44780";
                data-gpios = <&pcf 4 0>, <&pcf 5 0>, <&pcf 6 0>, <&pcf 7 0>;
                enable-gpios = <&pcf 2 0>;
                rs-gpios = <&pcf 0 0>;
                rw-gpios = <&pcf 1 0>;
                backlight-gpios = <&pcf 3 0>;
                display-width-chars = <20>;
                display-height-chars = <4>;
            };
        };""")
    pi.until(lambda: pi.exists(DEVICE))
    assert show(pi, "".join(FULL), "\x1b[L-").text() == FULL
    assert not pi.lcd.backlight()
