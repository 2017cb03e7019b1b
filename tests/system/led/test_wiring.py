# SPDX-License-Identifier: GPL-2.0-only
"""Polarity, order, colons, sizes and orientation."""

import random

import pytest

from rig.led import Chain, Digits, Matrix, MultiFunctionShield, outputs
from rig.pins import Trace
from system.led.boards import (COMMON_PINS, DATA_PINS, MATRIX, NODE, SEG,
                               bitmap, show, uneven)

pytestmark = pytest.mark.led

CHAIN = """chain-data-gpios = <&gpio 17 0>; chain-clock-gpios = <&gpio 27 0>;
           chain-latch-gpios = <&gpio 22 0>;"""


def node(compatible, properties):
    return (f'&{{/}} {{ display {{ compatible = "auxpanel,{compatible}"; '
            f"{properties} }}; }};")


def cells(numbers):
    return f"<{' '.join(map(str, numbers))}>"


def digits(pi, text):
    pi.put(f"{SEG}/digits", text)
    pi.settle()
    return pi.leds.masks()


@pytest.mark.parametrize("common, parameters", [
    ("cathode", ""), ("anode", ",segments_low,digits_low=0")])
def test_no_ghost_of_the_last_number(boot, common, parameters):
    pi = boot(f"dtoverlay=auxpanel-seg{parameters}",
              leds=Digits(DATA_PINS, COMMON_PINS[:4], common))
    assert pi.leds.light().dark
    for text in ("12\n", "11\n", "\n"):
        digits(pi, text)
    assert pi.leds.light().rows == [0, 0, 0x06, 0x5f]
    assert [each.rows for each in pi.leds.history() if any(each.rows)][0] == [
        0, 0, 0x06, 0x5b]
    assert digits(pi, "11") == [0, 0, 0x06, 0x06]
    assert digits(pi, " ") == [0] * 4


@pytest.mark.parametrize("config, circuit", [
    ("auxpanel-seg,pin_colon=20",
     lambda: Digits(DATA_PINS, COMMON_PINS[:4], colon=20, colon_digit=1)),
    ("auxpanel-seg595,mixed,chain_bits=16,bit_colon=9,colon_low",
     lambda: Digits(outputs(0, 8), COMMON_PINS[:4], "anode", colon="q9",
                    chain=Chain(16, 17, 27, 22))),
], ids=["pin-and-digit", "bit-alone"])
def test_colon_on_its_own_line(boot, config, circuit):
    pi = boot(f"dtoverlay={config}", leds=circuit())
    assert digits(pi, "12:34") == [0x06, 0x5b, 0x4f, 0x66]
    assert pi.leds.colon() and pi.read(f"{SEG}/colon") == "1"
    assert digits(pi, "1:234") == [0x86, 0x5b, 0x4f, 0x66]
    assert not pi.leds.colon()

    pi.put(f"{SEG}/colon", "1")
    assert digits(pi, "\n") == [0] * 4
    assert pi.leds.colon()
    pi.put(f"{SEG}/brightness", "0")
    pi.settle()
    assert not pi.leds.colon()


def test_one_digit_with_no_point_and_no_digit_line(boot):
    gpios = ", ".join(f"<&gpio {pin} 0>" for pin in DATA_PINS[:7])
    pi = boot(dts=node("seven-segment", f"segment-gpios = {gpios};"),
              leds=Digits(DATA_PINS[:7], ["gnd"]))
    assert digits(pi, "7.") == [0x07]
    assert pi.read(f"{SEG}/segments") == "07"
    # With the common tied, each segment that goes on or off does so while lit.
    pi.put(f"{SEG}/brightness", "64")
    pi.settle()
    assert 0.1 < pi.leds.look().duty(0, 0) < 0.4
    pi.put(f"{SEG}/brightness", "0")
    pi.settle()
    assert pi.take_broken_rules() <= {"data-while-lit"}


def test_16_digits_in_any_order_and_polarity(boot):
    bits = random.Random(2).sample(range(27), 24)
    inverted = bits[::3]
    circuit = Digits([f"q{bit}" for bit in bits[:8]],
                     [f"q{bit}" for bit in bits[8:]],
                     chain=Chain(32, 17, 27, 22))
    circuit.active_low = [low != (bit in inverted) for low, bit
                          in zip(circuit.active_low, bits[8:] + bits[:8])]
    pi = boot(dts=node("seven-segment", f"""{CHAIN} chain-length = <27>;
        segment-bits = {cells(bits[:8])}; digit-bits = {cells(bits[8:])};
        digit-active-low; chain-inverted-bits = {cells(inverted)};"""),
              leds=circuit)
    show(pi, uneven(circuit))
    assert pi.leds.masks() == uneven(circuit)


def test_128x32(boot):
    pi = boot(dts=node("led-matrix", f"""{CHAIN} chain-length = <160>;
        chain-enable-gpios = <&gpio 18 GPIO_ACTIVE_LOW>;
        row-bits = {cells(range(32))}; column-bits = {cells(range(32, 160))};
        column-active-low;"""),
              leds=Matrix(outputs(0, 32), outputs(32, 128),
                          chain=Chain(160, 17, 27, 22, 18)))
    noise = random.Random(3).randbytes(512)
    pi.put(NODE, noise)
    pi.settle()
    look_ms = 1000 if pi.kernel.name == "debug" else 200
    assert pi.leds.bitmap(pi.leds.look(look_ms)) == noise
    # The default rate would take more than a quarter of this CPU.
    rate = pi.read(f"{MATRIX}/refresh_hz")
    assert rate == pi.read(f"{MATRIX}/max_refresh_hz")
    assert any(f"scanning at {rate} Hz" in line for line in pi.log())
    assert pi.sh(f"cd {MATRIX}; cat columns rows").split() == ["21", "4"]


def test_rotated_and_mirrored(boot):
    pi = boot(leds=Matrix(DATA_PINS[:2], COMMON_PINS[:3]))
    wide, tall = ["##.", "#.."], ["##", "#.", ".."]
    pictures = {
        "": (wide, wide),
        "rotation = <90>;": (tall, [".##", "..#"]),
        "rotation = <180>;": (wide, ["..#", ".##"]),
        "rotation = <270>;": (tall, ["#..", "##."]),
        "mirror-x;": (wide, [".##", "..#"]),
        "mirror-y;": (wide, ["#..", "##."]),
        "mirror-x; rotation = <90>;": (tall, ["..#", ".##"]),
    }
    for properties, (written, seen) in pictures.items():
        overlay = pi.apply_overlay(node("led-matrix", properties + """
            row-gpios = <&gpio 17 0>, <&gpio 27 0>;
            column-gpios = <&gpio 12 1>, <&gpio 16 1>, <&gpio 5 1>;"""))
        pi.put(NODE, bytes(row | 0x1f for row in bitmap(written)))
        pi.settle()
        assert pi.leds.picture() == seen, properties
        assert pi.get(NODE) == bitmap(written)
        pi.remove_overlay(overlay)


@pytest.mark.parametrize("config, circuit", [
    ("auxpanel-seg", lambda: Digits(DATA_PINS, COMMON_PINS[:4])),
    ("auxpanel-seg595", MultiFunctionShield)], ids=["seg", "seg595"])
def test_digits_upside_down(boot, config, circuit):
    pi = boot(f"dtoverlay={config},rotate=180", leds=circuit())
    # 7 turns into d, e and f. The point between 1 and 7 is now the 7's.
    assert digits(pi, "1.7") == [0xb8, 0x30, 0, 0]


def test_dead_time_parts_the_digits(boot):
    pi = boot("dtoverlay=auxpanel-seg,digits=2,dead_time_us=100",
              leds=Digits(DATA_PINS, COMMON_PINS[:2]), trace=Trace())
    digits(pi, "18")
    pi.trace.forget()
    pi.wait(30)
    off_ns, gaps_ns = None, []
    for time_ns, pin, level in pi.trace.edges()[28:]:
        if pin in COMMON_PINS and level:
            off_ns = time_ns
        elif off_ns and (pin in COMMON_PINS or level):
            gaps_ns.append(time_ns - off_ns)
    assert min(gaps_ns) >= 100_000


def test_two_displays_from_one_overlay(boot):
    pi = boot("dtoverlay=auxpanel-seg595,index=0\n"
              "dtoverlay=auxpanel-seg595,pin_data=5,pin_clock=6,pin_latch=13\n"
              "dtparam=index=3,label=Oven,brightness=9,refresh_hz=60",
              leds=MultiFunctionShield(), oven=MultiFunctionShield(5, 6, 13))
    assert pi.sh("cd /sys/class/auxdisplay/seg3; echo 7 > digits; "
                 "cat label brightness refresh_hz").split() == [
                     "Oven", "9", "60"]
    assert digits(pi, "1") == [0, 0, 0, 0x06]
    assert pi.oven.masks() == [0, 0, 0, 0x07]
