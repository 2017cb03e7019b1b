# SPDX-License-Identifier: GPL-2.0-only
"""The LED and shift register models, on good and bad waveforms."""

import pytest

from rig.led import Board40x14, Chain, Matrix, MultiFunctionShield

SLOT_NS = 1_000_000
SERIAL = ("data", "clock", "latch")


@pytest.fixture
def two_by_two(bench):
    made = bench(["r0", "r1", "c0", "c1"], lambda bench: Matrix(
        bench.pins("r0", "r1"), bench.pins("c0", "c1"), columns_low=False))
    made.step(0, r0=0, r1=0, c0=0, c1=0)
    return made


def scan(bench, masks, slots_ns=(SLOT_NS, SLOT_NS)):
    for row, (mask, slot_ns) in enumerate(zip(masks, slots_ns)):
        bench.step(100, c0=mask & 1, c1=mask >> 1)
        bench.step(100, **{f"r{row}": 1})
        bench.step(slot_ns - 200, **{f"r{row}": 0})


def test_light_rate_and_history(two_by_two):
    for masks in [(1, 2)] * 3 + [(1, 3), (0, 0)]:
        scan(two_by_two, masks)
    two_by_two.catch_up()
    leds = two_by_two.part
    light = leds.light()
    lit_ns = SLOT_NS - 200
    assert light.on_ns == [[4 * lit_ns, 0], [lit_ns, 4 * lit_ns]]
    assert (light.refresh_hz, light.spread) == (500, 0)
    assert [(frame.count, leds.picture(frame)) for frame in leds.history()
            ] == [(3, ["#.", ".#"]), (1, ["#.", "##"])]
    assert leds.look(1).dark


def test_uneven_slots_show_as_spread(two_by_two):
    for _ in range(3):
        scan(two_by_two, (3, 3), (1000_200, 900_200))
    two_by_two.catch_up()
    light = two_by_two.part.light()
    assert light.spread == pytest.approx(0.1)
    assert (light.shortest_slot_ns, light.longest_slot_ns) == (900e3, 1000e3)


def test_a_nanosecond_of_ghosting_is_light(two_by_two):
    two_by_two.step(100, c0=1)
    two_by_two.step(100, r1=1)
    two_by_two.step(1, c0=0, c1=1)
    two_by_two.step(SLOT_NS, r1=0)
    two_by_two.catch_up()
    assert two_by_two.part.light().on_ns == [[0, 0], [1, SLOT_NS]]
    assert two_by_two.broken_rules() == {"data-while-lit"}


@pytest.mark.parametrize("overlap_ns", [0, 1])
def test_rows_must_not_overlap(two_by_two, overlap_ns):
    two_by_two.step(100, c0=1, r0=1)
    two_by_two.step(SLOT_NS, r1=1)
    two_by_two.step(overlap_ns, r0=0)
    two_by_two.step(SLOT_NS, r1=0)
    assert two_by_two.broken_rules() == ({"two-rows"} if overlap_ns else set())


def send(bench, bits, low_ns=125, high_ns=100, setup_ns=125):
    for bit in bits:
        bench.step(low_ns - min(setup_ns, low_ns), data=int(bit))
        bench.step(min(setup_ns, low_ns), clock=1)
        bench.step(high_ns, clock=0)


def pulse_latch(bench, width_ns=100):
    bench.step(100, latch=1)
    bench.step(width_ns, latch=0)


def early_latch(bench, gap_ns):
    bench.step(200, clock=1)
    bench.step(gap_ns, latch=1)


@pytest.mark.parametrize("rule, least_ns, waveform", [
    ("tsu-data", 125, lambda bench, ns: send(bench, "10", setup_ns=ns)),
    ("tw-clock", 100, lambda bench, ns: send(bench, "00", high_ns=ns)),
    ("tw-clock", 100, lambda bench, ns: send(bench, "00", low_ns=ns)),
    ("tw-latch", 100, pulse_latch),
    ("tsu-latch", 94, early_latch)])
def test_74hc595_timing(bench, rule, least_ns, waveform):
    for ns, broken in ((least_ns, set()), (least_ns - 1, {rule})):
        made = bench(SERIAL, lambda bench: Chain(8, *bench.pins(*SERIAL)))
        waveform(made, ns)
        assert made.broken_rules() == broken


def test_74hc595_outputs(bench):
    wires = (*SERIAL, "enable")
    made = bench(wires, lambda bench: Chain(32, *bench.pins(*wires)))

    def outputs():
        return [made.pi.level(f"{made.part.name}.q{bit}") for bit in range(32)]

    assert set(outputs()) == {None}
    made.step(0, enable=0)
    random = outputs()
    assert set(random) == {0, 1}
    send(made, "11" + "0" * 30)
    assert outputs() == random
    pulse_latch(made)
    assert outputs() == [0] * 30 + [1, 1]


def test_multi_function_shield(bench):
    for seed in range(1, 40):
        made = bench(SERIAL, lambda bench: MultiFunctionShield(
            *bench.pins(*SERIAL), seed=seed))
        # Dark first: the random bits of power-up may light this very digit.
        for segments, digits in ((0, 0), (0x86, 0x02)):
            send(made, f"{~segments & 0xff:08b}{digits:08b}")
            pulse_latch(made)
        made.catch_up()
        assert made.part.masks() == [0, 0x86, 0, 0]


def test_40x14_board(bench):
    made = bench(SERIAL, lambda bench: Board40x14(*bench.pins(*SERIAL)))
    columns = "".join("01"[column in (1, 80)] for column in range(80, 0, -1))
    send(made, columns + "0" + "0000010")
    made.catch_up()
    assert made.part.look(1).dark
    made.catch_up()
    made.step(0, latch=0)
    expected = ["." * 40] * 14
    expected[1], expected[8] = "#" + "." * 39, "." * 39 + "#"
    assert made.part.picture() == expected
    assert made.part.bitmap()[5:10] == b"\x80\0\0\0\0"
