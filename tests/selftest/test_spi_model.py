# SPDX-License-Identifier: GPL-2.0-only
"""SPI0 under the kernel's own driver, and the Uno as its slave."""

import pytest

from rig.pins import Trace
from rig.uno import Uno
from selftest.links import RAW_SPI, flash, program, spi_message

MOSI, SCLK = 10, 11


def slave(read_us=0, write_us=0, answers=True):
    return program("spi_slave", READ_US=read_us, WRITE_US=write_us,
                   ANSWERS=int(answers))


@pytest.fixture
def pi(shared):
    pi = shared("dtparam=spi=on", dts=RAW_SPI, uno=Uno("spi", image=slave()),
                wires=Trace([MOSI, SCLK]))
    flash(pi, slave())
    return pi


def sampled(edges, clock_level):
    """The time and MOSI's level at each edge of the clock to that level."""
    levels = {}
    for edge in edges:
        if edge.pin == SCLK and edge.level == clock_level and SCLK in levels:
            yield edge.time_ns, levels[MOSI]
        levels[edge.pin] = edge.level


# Linux polls for the shorter message, and refills the FIFO for the longer.
@pytest.mark.timing
@pytest.mark.parametrize("length", [2, 200])
@pytest.mark.parametrize("mode", range(4))
def test_the_waveform(pi, mode, length):
    pi.uno.disconnect()
    spi_message(pi, b"\0", mode=mode)
    pi.forget()
    data = bytes((37 * index + 90) % 256 for index in range(length))
    spi_message(pi, data, speed_hz=2_000_000, mode=mode)
    times, bits = zip(*sampled(pi.wires.edges(), int(mode in (0, 3))))
    assert "".join(map(str, bits)) == "".join(f"{byte:08b}" for byte in data)
    assert [time_ns - times[0] for time_ns in times[:16]] == [
        500 * clock for clock in range(17) if clock != 8]
    spi_message(pi, b"\0")
    pi.uno.connect()


def test_an_unloaded_slave_echoes_more_than_a_fifo(pi):
    flash(pi, slave(answers=False))
    data = bytes(range(200))
    assert spi_message(pi, data) == b"\xa5" + data[:-1]


def test_a_prompt_slave_answers(pi):
    assert spi_message(pi, b"\x10\x20\x30", gap_us=10) == b"\xa5\x11\x21"
    assert [(byte.from_uno, byte.value) for byte in pi.uno.traffic()] == [
        (True, 0xa5), (False, 0x10), (True, 0x11), (False, 0x20),
        (True, 0x21), (False, 0x30)]
    assert pi.level("uno.d12") is None


@pytest.mark.once
def test_the_bootloader_fights_a_buffer_with_too_small_a_resistor(boot):
    pi = boot("dtparam=spi=on", dts=RAW_SPI,
              uno=Uno("spi", image=slave(), series_ohms=220))
    spi_message(pi, b"\0")
    pi.uno.reset(bootloader=True)
    pi.wait(200)
    assert pi.take_broken_rules() == {"contention"}


@pytest.mark.once
class TestStrictness:
    def test_one_idle_clock_is_too_short_to_load_spdr(self, pi):
        assert spi_message(pi, b"\x10\x20\x30", 2_000_000) == b"\xa5\x10\x20"
        assert pi.uno.counts().collisions == 2
        assert pi.take_broken_rules() == {"collision"}

    def test_a_late_write_collides(self, pi):
        flash(pi, slave(write_us=50))
        assert spi_message(pi, b"\x10\x20", 100_000, 10) == b"\xa5\x10"
        assert pi.take_broken_rules() == {"collision"}

    @pytest.mark.parametrize("read_us, rules", [(5, set()), (9, {"overrun"})])
    def test_a_late_read_loses_a_byte(self, pi, read_us, rules):
        flash(pi, slave(read_us=read_us, answers=False))
        spi_message(pi, b"\x10\x20")
        assert pi.take_broken_rules() == rules

    @pytest.mark.parametrize("speed_hz, rules", [(3_950_000, set()),
                                                 (4_000_000, {"SCK"})])
    def test_the_clock_stays_below_4_mhz(self, pi, speed_hz, rules):
        spi_message(pi, b"\x10", speed_hz)
        assert pi.take_broken_rules() == rules

    def test_raising_ss_discards_part_of_a_byte(self, pi):
        pi.uno.disconnect()
        for pin, level in [("d10", 0), *[("d13", 1), ("d13", 0)] * 3,
                           ("d10", None), ("d13", None)]:
            pi.drive(f"uno.{pin}", level)
            pi.wait(0.01)
        pi.uno.connect()
        assert spi_message(pi, b"\x10\x20", gap_us=10)[1:] == b"\x11"

    def test_noise_and_junk(self, pi):
        sent = bytes(range(100))
        pi.uno.noise(flip=1)
        assert spi_message(pi, b"\0")[0] ^ 0xa5 in [1 << n for n in range(8)]
        pi.uno.noise(drop=1)
        assert spi_message(pi, sent, gap_us=10) == b"\xff" * 100
        pi.uno.noise()
        pi.uno.junk(100)
        assert spi_message(pi, sent, gap_us=10)[1:] != sent[1:]
        pi.wait(11)
        assert spi_message(pi, sent, gap_us=10)[1:] == sent[1:]

    def test_a_reset_in_mid_message(self, pi):
        pi.uno.reset(after_bytes=2)
        assert spi_message(pi, b"\x10\x20\x30", gap_us=10) == b"\xa5\x11\0"
        assert pi.uno.counts().resets == 1
