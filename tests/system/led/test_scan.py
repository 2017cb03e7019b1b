# SPDX-License-Identifier: GPL-2.0-only
"""The scan of each board, at the pins."""

import pytest

from rig.pins import Trace
from system.led.boards import (BOARDS, DATA_PINS, SEG, counter, folder,
                               refusal, show, uneven)

pytestmark = pytest.mark.led


def saturate(pi):
    pi.start("for core in $(seq $(nproc)); do busy-loop & done; wait")
    # Let the shell start them, and the kernel tidy up after it.
    pi.wait(50)


def lit(start, board, **options):
    pi = start(**BOARDS[board].wiring(), **options)
    show(pi, uneven(pi.leds))
    assert pi.leds.look().rows == uneven(pi.leds)
    return pi


def look_at(pi, brightness, ms):
    pi.put(f"{folder(pi)}/brightness", str(brightness))
    pi.settle()
    return pi.leds.look(ms)


def even_light(pi, brightness):
    """One interrupt can lengthen a dim step a lot, but it must even out."""
    light = look_at(pi, brightness, 60)
    while light.spread >= 0.02:
        assert light.duration_ns < 2e9, light.row_ns
        pi.wait(60)
        light = pi.leds.light()
    return light


@pytest.mark.parametrize("board", BOARDS, scope="class")
class TestEveryBoard:
    def test_shows_what_it_should_and_nothing_else(self, shared, board):
        pi = lit(shared, board)
        for brightness in (128, 1):
            assert look_at(pi, brightness, None).rows == uneven(pi.leds)

        show(pi, [0] * len(pi.leds.row_pins))
        ticks = counter(pi, "ticks")
        assert pi.leds.look().dark
        assert counter(pi, "ticks") == ticks

        look_at(pi, 255, 0)
        show(pi, uneven(pi.leds))
        binding = pi.unbind(folder(pi).rpartition("/")[2])
        assert pi.leds.look().dark
        pi.bind(binding)
        assert pi.leds.light().dark

    @pytest.mark.timing
    def test_light_is_even_and_rises_with_brightness(self, shared, board):
        pi = lit(shared, board)
        lights = [even_light(pi, brightness)
                  for brightness in (1, 2, 4, 6, 8, 10, 64, 254, 255)]
        on_ns = [sum(light.row_ns) / light.frames for light in lights]
        assert all(dim < bright for dim, bright in zip(on_ns, on_ns[1:]))
        for light in lights:
            assert light.refresh_hz == pytest.approx(200, rel=0.02)


@pytest.mark.timing
def test_the_kernels_tick_favours_no_row(shared):
    pi = lit(shared, "8x8-mixed-spi")
    light = look_at(pi, 8, 1000)
    assert light.spread < 0.02
    # Out of step, the tick passes through every row in that time.
    assert 198 < light.refresh_hz < 199.5


@pytest.mark.main_job
def test_eight_digits_with_scrambled_segments(shared):
    pi = shared(**BOARDS["8-digits"].wiring())
    pi.sh(f"echo 1234.5678 > {SEG}/digits")
    pi.settle()
    assert pi.leds.masks() == [0x06, 0x5b, 0x4f, 0xe6, 0x6d, 0x7d, 0x07, 0x7f]


@pytest.mark.timing
@pytest.mark.parametrize("board", ["8-digits", "shield", "40x14-spi"])
def test_saturated_cpu_changes_nothing(shared, board):
    pi = shared(**BOARDS[board].wiring())
    show(pi, [0x7f] * len(pi.leds.row_pins))
    saturate(pi)
    light = pi.leds.look(60)
    assert light.spread < 0.02
    assert light.refresh_hz == pytest.approx(200, rel=0.02)


@pytest.mark.timing
@pytest.mark.parametrize("board", ["8-digits", "40x14"])
def test_highest_rate_is_kept_and_one_more_is_refused(shared, board):
    pi = lit(shared, board)
    highest = int(pi.read(f"{folder(pi)}/max_refresh_hz"))
    rate = f"{folder(pi)}/refresh_hz"
    assert refusal(pi, rate, str(highest + 1)) == "ERANGE"
    assert pi.leds.look().refresh_hz == pytest.approx(200, rel=0.02)
    pi.put(rate, str(highest))
    assert look_at(pi, 255, 30).refresh_hz == pytest.approx(highest, rel=0.02)
    # Dimming takes more of the CPU, and may have to give up some of the rate.
    dimmed = [look_at(pi, level, 30).refresh_hz for level in (254, 1)]
    assert dimmed[0] == pytest.approx(dimmed[1], rel=0.02)
    assert 250 < dimmed[0] <= highest


@pytest.mark.timing
@pytest.mark.parametrize("board", ["8-digits", "40x14", "40x14-spi"])
def test_late_timer_shortens_no_step_and_is_counted(shared, board):
    pi = lit(shared, board)
    pi.sh("modprobe rig_stall")
    usual = pi.leds.look()
    misses = counter(pi, "late_ticks")
    pi.leds.forget()
    for microseconds in (900, 1300, 7100):
        pi.put("/sys/module/rig_stall/parameters/us", str(microseconds))
        pi.wait(6)
    light = pi.leds.light()
    assert light.longest_slot_ns > 7_000_000
    assert light.shortest_slot_ns > 0.98 * usual.shortest_slot_ns
    assert counter(pi, "late_ticks") >= misses + 3
    assert [each.rows for each in pi.leds.history()] == [uneven(pi.leds)]


@pytest.mark.once
def test_long_chain_is_shifted_with_interrupts_let_in(boot):
    pi = lit(boot, "40x14", clock=Trace([24]))
    show(pi, [(1 << 80) // 3] * 7)
    pi.clock.forget()
    for brightness in (255, 64, 6, 0):
        look_at(pi, brightness, 10)

    times_ns = [edge.time_ns for edge in pi.clock.edges()]
    start_ns, longest_ns = times_ns[0], 0
    for last_ns, time_ns in zip(times_ns, times_ns[1:]):
        if time_ns - last_ns > 8000:
            start_ns = time_ns
        longest_ns = max(longest_ns, time_ns - start_ns)
    assert 0 < longest_ns < counter(pi, "longest_irq_off_ns") < 50_000


@pytest.mark.once
@pytest.mark.parametrize("board", ["shield-enable", "8x8-595", "40x14"])
def test_chain_timing_holds_on_a_faster_cpu(boot, board):
    pi = lit(boot, board, shift=0)
    assert look_at(pi, 1, 25).rows == uneven(pi.leds)
    assert not pi.violations()


@pytest.mark.once
def test_slow_chain_gets_its_pulse_width(boot):
    pi = boot("dtoverlay=auxpanel-seg595,speed=500000",
              leds=BOARDS["shield"].circuit(), trace=Trace([27, 22]))
    pi.trace.forget()
    show(pi, uneven(pi.leds))
    times_ns = [edge.time_ns for edge in pi.trace.edges()][2:]
    assert min(b - a for a, b in zip(times_ns, times_ns[1:])) >= 1000


@pytest.mark.once
def test_slow_chain_with_no_enable_is_shifted_with_interrupts_on(boot):
    pi = boot("dtoverlay=auxpanel-seg595,speed=100000",
              leds=BOARDS["shield"].circuit(), allow_log=["cannot sustain"])
    show(pi, uneven(pi.leds))
    assert pi.leds.look(100).rows == uneven(pi.leds)
    assert counter(pi, "ticks") and not counter(pi, "longest_irq_off_ns")


def test_steady_segment_lines_are_left_alone(boot):
    pi = boot(**BOARDS["8-digits"].wiring(), trace=Trace(DATA_PINS))
    show(pi, [0x7f] * 8)
    pi.trace.forget()
    assert pi.leds.masks() == [0x7f] * 8
    assert len(pi.trace.edges()) == len(DATA_PINS)
