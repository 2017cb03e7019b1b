# SPDX-License-Identifier: GPL-2.0-only
"""The chips' models agree with code that is known to work on real modules."""

import pytest

from rig import luma
from rig.chips import Ht16k33, Max7219

pytestmark = pytest.mark.once

# It prints the picture that it has drawn, or nothing for digits.
LUMA = """
from luma.core import legacy
from luma.core.interface.serial import noop, spi
from luma.core.legacy.font import CP437_FONT
from luma.core.virtual import sevensegment
from luma.led_matrix.device import max7219
from PIL import Image, ImageDraw

def draw(device):
    image = Image.new("1", device.size)
    for row, text in enumerate(("Fg12", "R?")):
        legacy.text(ImageDraw.Draw(image), (0, 8 * row), text, "white",
                    CP437_FONT)
    device.display(image)
    for y in range(image.height):
        print("".join(".#"[bool(image.getpixel((x, y)))]
                      for x in range(image.width)))

def bus(device):
    return spi(device=device, gpio=noop())

draw(max7219(bus(0), width=32, height=16, block_orientation=-90))
draw(max7219(bus(1), cascaded=4, contrast=0xff))
print(flush=True)
input()
sevensegment(max7219(bus(1))).text = "1234.5678"
print(flush=True)
input()
"""

HT16K33 = """
&i2c1 {
    status = "okay";
    #address-cells = <1>;
    #size-cells = <0>;
    seg7@70 { compatible = "adafruit,3108", "holtek,ht16k33"; reg = <0x70>; };
    seg14@71 { compatible = "adafruit,3130", "holtek,ht16k33"; reg = <0x71>; };
    matrix@72 {
        compatible = "holtek,ht16k33";
        reg = <0x72>;
        refresh-rate-hz = <50>;
        default-brightness-level = <4>;
    };
};
"""


def test_luma_reads_correctly_on_max7219(boot):
    """It has DIN at the left. Both chains see every clock of the bus."""
    pi = boot("dtparam=spi=on",
              files={**luma.guest_files(), "/draw.py": LUMA},
              wall=Max7219("fc16", 8, module_rows=2, turned=180),
              singles=Max7219("generic", load=7, turned=180),
              digits=Max7219("digits8", load=7))
    pi.sh(luma.BIND_SPIDEV + "mkfifo /tmp/go")
    job = pi.start("python3 /draw.py <> /tmp/go")
    pi.until(lambda: "\n\n" in job.output() or not job.running(),
             timeout_ms=20_000, step_ms=100)
    assert job.running(), job.wait().stderr
    drawn = job.output().split()
    assert pi.wall.picture() == drawn[:16] and "#" in drawn[9]
    assert pi.singles.picture() == drawn[16:]
    assert (pi.wall.duty(), pi.singles.duty()) == (15 / 32, 31 / 32)

    pi.put("/tmp/go", "\n")
    pi.until(lambda: job.output().endswith("\n\n\n"))
    assert pi.digits.masks() == [0x06, 0x5b, 0x4f, 0xe6, 0x6d, 0x7d, 0x07,
                                 0x7f]
    assert pi.wall.picture() == drawn[:16]


def test_mainline_reads_correctly_on_ht16k33(boot):
    pi = boot("dtparam=i2c_arm=on", dts=HT16K33, modules=["ht16k33"],
              digits=Ht16k33("7seg"), words=Ht16k33("14seg", 0x71),
              matrix=Ht16k33("16x8", 0x72))
    # It clears the memory before it starts the oscillator. The model takes
    # the stricter of two opinions on that.
    assert pi.take_broken_rules() == {"standby"}
    for address, text in ("70", "1234"), ("71", "1X-T"):
        pi.sh(f"printf {text} > $(find /sys/bus/i2c/devices/1-00{address}/ "
              "-name message)")
    pi.put("/dev/fb0", b"".join((3 << y).to_bytes(2, "little")
                                for y in range(8)))
    pi.wait(50)
    assert pi.digits.masks() == [0x06, 0x5b, 0x4f, 0x66]
    assert pi.words.masks() == [0x0406, 0x2d00, 0x00c0, 0x1201]
    assert pi.matrix.picture() == [("." * y + "##").ljust(16, ".")
                                   for y in range(8)]
    assert pi.matrix.duty() == 4 / 16
