# SPDX-License-Identifier: GPL-2.0-only
"""auxpanel bridge under Debian's LCDd and lcd4linux, and byte by byte."""

import os
import select

import pytest

from rig import packages, userspace
from rig.backpack import Pcf8574, backpack_lcd
from rig.lcd import Lcd
from rig.pi import DISPLAYS
from rig.pins import Button
from tool import recipes
from tool.helpers import click

PORT = "/run/auxpanel-bridge/tty"
CONFIG = """
dtoverlay=auxpanel-lcd,index=0,display_width=20,display_height=4,pin_bl=18
dtoverlay=auxpanel-lcd-i2c,index=1,rom=a02
dtoverlay=gpio-key,gpio=5,keycode=106
dtoverlay=gpio-key,gpio=7,keycode=28
dtoverlay=gpio-key,gpio=8,keycode=4
"""
HEART = bytes([0, 10, 31, 31, 14, 4, 0, 0])

pytestmark = pytest.mark.once


@pytest.fixture
def pi(shared):
    pi = shared(
        CONFIG, lcd=Lcd(20, 4, backlight=18), backpack=Pcf8574(),
        small=backpack_lcd(rom="a02"),
        right=Button(5), enter=Button(7), three=Button(8), files={
            **packages.guest_files("lcd4linux", skip=["/usr/share/*"]),
            **packages.guest_files("lcdproc",
                                   without=recipes.WITHOUT_FOR_LCDPROC),
            **userspace.guest_files()})
    pi.sh("ip link set lo up; mkdir -p /run/auxpanel-bridge /var/lock")
    return pi


def start_bridge(pi, arguments=""):
    job = pi.start(f"exec auxpanel bridge --link {PORT} {arguments}")
    pi.until(job.output, step_ms=20)
    return job


def send(pi, data):
    with pi.open(PORT, os.O_WRONLY | os.O_NOCTTY) as port:
        port.write(data)
    pi.wait(20)
    pi.settle()


def pixels(lcd, row, first, count):
    """Rows of # and . for cells that hold glyphs, blocks or nothing."""
    glass = lcd.glass()
    cells = [glass.glyph(row, column)
             or {"█": [31] * 8, " ": [0] * 8}[
                 glass.text()[row].ljust(lcd.columns)[column]]
             for column in range(first, first + count)]
    return ["".join(f"{cell[y] & 31:05b}" for cell in cells)
            .replace("1", "#").replace("0", ".") for y in range(8)]


class Client:
    """Of LCDd, on the guest's loopback."""

    def __init__(self, pi):
        self.pi = pi
        pi.sh("mkfifo /tmp/commands")
        self.commands = pi.open("/tmp/commands", os.O_RDWR)
        self.job = pi.start("exec nc 127.0.0.1 13666 < /tmp/commands")
        self.tell("hello")

    def tell(self, *commands):
        for command in commands:
            self.commands.write(command.encode("latin-1") + b"\n")
        self.pi.wait(500)
        assert "huh?" not in self.job.output()

    def show(self, name, **widgets):
        """A new screen in front; each widget is 'TYPE ARGUMENTS'."""
        self.tell(
            f"screen_add {name}",
            f"screen_set {name} -heartbeat off -priority alert",
            *(command for key, widget in widgets.items() for command in (
                f"widget_add {name} {key} {widget.split()[0]}",
                f"widget_set {name} {key} {widget.split(' ', 1)[1]}")))


def start_lcdd(pi, settings=""):
    configuration, _ = recipes.blocks("LCDproc")
    pi.put("/tmp/LCDd.conf", recipes.DRIVER_PATH + configuration + settings)
    job = pi.start("exec LCDd -f -s 0 -r 4 -c /tmp/LCDd.conf")
    pi.until(lambda: "LCDproc Server" in pi.lcd.text()[0], step_ms=100)
    return job


def test_lcdd_text_bars_numbers_icons_and_keys(pi):
    bridge = start_bridge(pi)
    # A press from before LCDd's time must pass for neither a key nor a model.
    click(pi.enter)
    server = start_lcdd(pi)
    client = Client(pi)
    assert "wid 20 hgt 4" in client.job.output()
    client.tell(*(f"client_add_key {key}" for key in ("Right", "Enter")))

    client.show("bars", a='string 1 1 "Grüße 21°C %s"', b="hbar 1 2 13",
                c='string 18 4 "end"', d="icon 1 3 ARROW_RIGHT",
                e="icon 2 3 ARROW_LEFT")
    assert pi.lcd.text() == ["Grüβe 21°C %s", "██▯", "→←", " " * 17 + "end"]
    assert pixels(pi.lcd, 1, 0, 4) == ["#" * 13 + "." * 7] * 8

    client.tell("screen_del bars")
    client.show("column", a="vbar 20 4 11")
    assert (pixels(pi.lcd, 2, 19, 1) + pixels(pi.lcd, 3, 19, 1)
            == ["....."] * 5 + ["#####"] * 11)

    client.tell("screen_del column")
    client.show("icons", a="icon 1 1 CHECKBOX_OFF", b="icon 2 1 ARROW_UP")
    assert pixels(pi.lcd, 0, 0, 2)[:7] == [
        ".......#..", "......###.", "######.#.#", "#...#..#..", "#...#..#..",
        "#...#..#..", "#####..#.."]

    client.tell("screen_del icons")
    client.show("number", a="num 1 8", b="num 5 0", c="num 9 1")
    picture = [line for row in range(4) for line in pixels(pi.lcd, row, 0, 12)]
    assert [strokes(picture, x) for x in (6, 26)] == [3, 2], "\n".join(picture)
    assert "#" not in "".join(line[40:45] for line in picture[12:24])

    client.tell("screen_set number -cursor on -cursor_x 19 -cursor_y 2")
    assert pi.lcd.glass().cursors == [(1, 18)] and pi.lcd.glass().underline

    click(pi.right)
    click(pi.enter)
    pi.wait(300)
    assert [line for line in client.job.output().splitlines()
            if line.startswith("key")] == ["key Right", "key Enter"]

    assert "socket" not in pi.sh(f"ls -l /proc/{bridge.pid}/fd")
    server.kill()
    assert "Untreated key" not in server.wait().stderr


def strokes(picture, x):
    """How many a line down the picture crosses."""
    return len("".join(line[x] for line in picture).replace(".", " ").split())


@pytest.mark.parametrize("settings", [
    "", "Type=lkd\nhasAdjustableBacklight=no\n", "Type=vkd\n"],
    ids=["defaults", "sample", "vkd"])
def test_lcdd_backlight_as_each_type_of_module(pi, settings):
    start_bridge(pi)
    start_lcdd(pi, settings)
    client = Client(pi)
    client.show("s", a="string 2 2 clean")
    for state in ("off", "on"):
        client.tell(f"screen_set s -backlight {state}")
        assert pi.lcd.backlight() == (state == "on")
        assert pi.lcd.text() == ["", " clean", "", ""]

    # Its eight frames a second of unchanged settings reach no pin.
    pi.put(f"{DISPLAYS}/lcd0/repair_interval_ms", "0")
    pi.wait(50)
    pi.lcd.forget()
    pi.wait(500)
    assert pi.lcd.counts().bytes == 0


def start_lcd4linux(pi, configuration):
    pi.put("/tmp/lcd4linux.conf", configuration)
    return pi.start("chmod 600 /tmp/lcd4linux.conf; "
                    "exec lcd4linux -F -q -v -f /tmp/lcd4linux.conf")


def test_lcd4linux_as_in_the_recipe(pi):
    start_bridge(pi)
    pi.sh("hostname kitchen")
    job = start_lcd4linux(pi, *recipes.blocks("LCD4Linux"))
    pi.until(lambda: pi.lcd.text()[0] == "kitchen", step_ms=100)
    pi.until(lambda: pi.lcd.text()[1] in ("", "▯"), step_ms=100)
    load = pi.start("exec busy-loop")
    pi.until(lambda: pi.lcd.text()[1].startswith("█" * 10), step_ms=100)
    load.kill()
    job.kill()
    assert "reports model 'LK204-25'" in job.wait().stdout


LAYOUT = """
Display Bridge {
    Driver 'MatrixOrbital'
    Port '%s'
    Icons 1
}
Widget Words {
    class 'Text'
    expression '21\\260C'
    width 16
    align 'R'
}
Widget Level {
    class 'Bar'
    expression 34
    length 10
    min 0
    max 100
    direction 'E'
}
Widget Heart {
    class 'Icon'
    speed 0
    Bitmap {
%s
    }
}
Widget Light {
    class 'Timer'
    expression LCD::backlight(file::readline('/tmp/light', 1))
    active 1
    update 100
}
Layout Main {
    Row1.Col1 'Words'
    Row2.Col1 'Level'
    Row2.Col16 'Heart'
    Timer1 'Light'
}
Display 'Bridge'
Layout 'Main'
""" % (PORT, "\n".join(
    f"Row{number} '{f'{row:05b}'.replace('0', '.').replace('1', '*')}'"
    for number, row in enumerate(HEART, 1)))


def test_lcd4linux_finds_the_size_and_draws_on_another_rom(pi):
    assert "LK162-12, 16x2" in start_bridge(pi, "lcd1").output()
    pi.put("/tmp/light", "255\n")
    start_lcd4linux(pi, LAYOUT)
    pi.until(lambda: pi.small.text()[1], step_ms=100)
    pi.wait(300)
    assert pi.small.text()[0] == "21°C".rjust(16)
    assert pixels(pi.small, 1, 0, 5) == ["#" * 17 + "." * 8] * 8
    assert pi.small.glass().glyph(1, 15) == HEART and pi.small.backlight()
    pi.put("/tmp/light", "0\n")
    pi.wait(300)
    assert not pi.small.backlight()


def test_bytes_that_neither_program_sends(pi):
    start_bridge(pi)
    for data, expected in [
            (b"\x1b[2J\x1b[L-%n", [" [2J [L-%n", "", "", ""]),
            (b"x" * 20 + b"y", ["x" * 20, "y", "", ""]),
            (b"\xfeD" + b"x" * 21 + b"\xfeC", ["x" * 20, "", "", ""]),
            (b"a\nb\nc\nd\ne", ["e", "b", "c", "d"]),
            (b"\xfeQa\nb\nc\nd\ne\xfeR", ["b", "c", "d", "e"]),
            (b"abc\b\xfeL\xfeLx\xfeMy\rz", ["zby", "", "", ""]),
            (b"\xfeG\x01\x05lost\xfeG\x63\x01lost\xfeHa", ["a", "", "", ""]),
            (b"\xfeVa\xfeW\x08b\xfeP\xfec\xfe\xc0\x01\xfed\xfe\x01e",
             ["abcde", "", "", ""])]:
        send(pi, b"\f" + data)
        assert pi.lcd.text() == expected and pi.lcd.backlight(), data


def test_slots_that_left_the_screen_go_back_to_the_letters(pi):
    start_bridge(pi)
    send(pi, b"".join(b"\xfeN%c%s%c" % (slot, HEART, slot)
                      for slot in range(8)))
    assert pi.lcd.text()[0] == "▯" * 8
    send(pi, b"\f\x03\xe9")
    assert pi.lcd.text()[0] == "▯▯"
    assert pi.lcd.glass().glyph(0, 0) == HEART != pi.lcd.glass().glyph(0, 1)


def test_raw_bytes_and_numbered_keys(pi):
    start_bridge(pi, "--raw")
    send(pi, b"\xdf\xb1\\")
    assert pi.lcd.codes()[0][:4] == b"\xdf\xb1\\ "
    with pi.open(PORT, os.O_RDONLY | os.O_NOCTTY) as port:
        click(pi.three)
        assert port.poll(select.POLLIN, 100) and port.read() == b"I"


def test_the_link_replaces_no_file_and_goes_with_the_bridge(pi):
    pi.put("/tmp/precious", "text")
    result = pi.run("auxpanel bridge --link /tmp/precious")
    assert result.status == 1 and "File exists" in result.stderr
    assert pi.read("/tmp/precious") == "text"

    pi.sh(f"ln -sf /dev/pts/99 {PORT}")
    job = start_bridge(pi)
    send(pi, b"text\xfeF\xfeJ")
    job.kill()
    job.wait()
    pi.settle()
    assert pi.listdir("/run/auxpanel-bridge") == []
    assert pi.lcd.text() == [""] * 4 and pi.lcd.backlight()
    assert not pi.lcd.glass().underline


def test_only_keep_outlasts_the_lcd_and_the_keys(pi):
    job = start_bridge(pi)
    binding = pi.unbind("lcd0")
    result = job.wait()
    assert result.status == 1 and "lcd0 has gone away" in result.stderr
    assert pi.listdir("/run/auxpanel-bridge") == []

    name = next(name for name in pi.listdir("/sys/bus/platform/devices")
                if "button" in name and "5" in name)
    keys = f"cd /sys/bus/platform/drivers/gpio-keys; echo {name} >"
    pi.sh(f"{keys} unbind")
    job = pi.start(f"exec auxpanel bridge --keep --link {PORT} lcd0")
    pi.until(lambda: pi.exists(PORT), step_ms=20)
    with pi.open(PORT, os.O_RDWR | os.O_NOCTTY) as port:
        port.write("early")
        pi.sh(f"{keys} bind")
        for _ in range(2):
            pi.bind(binding)
            pi.wait(1200)
            assert pi.lcd.text()[0] == "early"
            pi.unbind("lcd0")
        click(pi.right)
        assert port.poll(select.POLLIN, 100) and port.read() == b"B"


def test_keep_waits_for_keys_that_are_named(pi):
    job = pi.start(f"exec auxpanel bridge -k -i /tmp/keys -l {PORT} lcd0")
    pi.until(lambda: pi.exists(PORT) or not job.running(), step_ms=20)
    pi.sh("ln -s /dev/input/$(cd /sys/bus/platform/devices/button*5*/input/*; "
          "echo event*) /tmp/keys")
    pi.wait(1200)
    with pi.open(PORT, os.O_RDWR | os.O_NOCTTY) as port:
        click(pi.right)
        assert port.poll(select.POLLIN, 100) and port.read() == b"B"


def test_brightness_on_a_pwm(boot):
    pi = boot("dtoverlay=auxpanel-lcd", lcd=Lcd(backlight=18),
              files=userspace.guest_files(), dts="""&{/} {
        dimmer: dimmer {
            compatible = "pwm-gpio";
            gpios = <&gpio 18 0>;
            #pwm-cells = <3>;
        };
        lcd@15 { pwms = <&dimmer 0 5000000 0>; };
    };""")
    pi.sh("mkdir /run/auxpanel-bridge")
    start_bridge(pi)
    for command, duty in ((b"\x99\x40", 0.25), (b"F", 0), (b"B\0", 0.25),
                          (b"Y\2", 0.67), (b"\x99\0", 0), (b"\x99\xfe", 1)):
        send(pi, b"\xfe" + command)
        assert pi.lcd.backlight_duty(50) == pytest.approx(duty, abs=0.03)
