// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain on SPI also hears what is sent to other devices. So it is sent a step
 * only as that is latched, and nothing else gets the bus in between.
 * A panic comes through here too, so the clock is read with no lock.
 */

#include <linux/ktime.h>

#include "backends/hc595.h"
#include "backends/scanner/port.h"
#include "core/gpio-context.h"
#include "core/pause.h"
#include "core/property.h"

#define CHAIN_MIN_HZ		100000

/* Round figures for a Pi Zero. They limit the rate; no data sheet's time relies on them. */
#define COST_TICK_NS		8000
#define COST_THREAD_TICK_NS	12000
#define COST_WRITE_NS		200
#define COST_SEND_NS		10000

/* A prime, and about as long as a reading of the clock. */
#define DITHER_NS		127

/* Longer than this with interrupts off, and a UART may lose bytes. */
#define LONGEST_SHIFT_IN_TIMER_NS 200000

#define PROBE_SENDS		3

static struct led_port *to_port(struct scanner *scan)
{
	return container_of(scan, struct led_port, scan);
}

/* Sets a line, and sees that the next write comes no sooner than @hold_ns after. */
static __always_inline void led_port_set(struct led_port *port, enum led_line line, bool level,
					 unsigned int hold_ns)
{
	gpiod_set_value(port->gpios[line], level);
	pause_gpio_ns(port->gpios[line], hold_ns);
}

void scan_port_set_pin(struct scanner *scan, u8 pin, bool level)
{
	gpiod_set_value(to_port(scan)->gpios[pin], level);
}

/*
 * A timed light starts as the clock steps, or a coarse clock would give each step
 * its own length. So would the time between two readings, if each step came to
 * the clock at the same point of it frame after frame.
 */
void led_port_mark(struct led_port *port)
{
	if (!scan_is_dimmed(port->scan.wiring, port->scan.brightness)) {
		port->marked_ns = ktime_get_mono_fast_ns();
		return;
	}
	pause_ns((u32)port->marked_ns % DITHER_NS);
	port->marked_ns = pause_until_tick();
}

void scan_port_skip_pins(struct scanner *scan, u8 count)
{
	led_port_mark(to_port(scan));
}

/* The clock rests high, and data changes before it falls: the chips need no hold time. */
static void led_port_clock_out(struct led_port *port, u8 byte)
{
	unsigned int mask, setup_ns = port->pulse_ns * HC595_SETUP_PERCENT / 100;

	for (mask = 0x80; mask; mask >>= 1) {
		bool level = byte & mask;

		if (level != port->data_level)
			gpiod_set_value(port->gpios[LED_LINE_CHAIN_DATA], level);
		port->data_level = level;
		led_port_set(port, LED_LINE_CHAIN_CLOCK, 0, setup_ns);
		led_port_set(port, LED_LINE_CHAIN_CLOCK, 1, port->pulse_ns);
	}
}

/* Chips that shift faster are no faster to switch their outputs. */
static unsigned int led_port_output_ns(const struct led_port *port, unsigned int percent)
{
	return max(port->pulse_ns, HC595_DEFAULT_PULSE_NS) * percent / 100;
}

/* The outputs have settled by the end of the pulse. */
static void led_port_pulse_latch(struct led_port *port)
{
	led_port_set(port, LED_LINE_CHAIN_LATCH, 1, led_port_output_ns(port, HC595_LATCH_PERCENT));
	led_port_set(port, LED_LINE_CHAIN_LATCH, 0, port->pulse_ns);
}

static void led_port_unblank(struct led_port *port)
{
	led_port_mark(port);
	led_port_set(port, LED_LINE_CHAIN_LATCH, 0, port->pulse_ns);
}

static void led_port_send(struct led_port *port, void (*then)(struct led_port *port))
{
	if (port->panicking)
		return;

	port->error = port->send(port, port->unsent, then);
	if (port->scan.wiring->flags & SCAN_LATCH_DARK)
		port->marked_ns = ktime_get_mono_fast_ns();
	if (!port->error)
		backoff_reset(&port->backoff);
}

void scan_port_shift(struct scanner *scan, const u8 *bytes)
{
	const struct scan_wiring *wiring = scan->wiring;
	struct led_port *port = to_port(scan);
	unsigned int i;

	port->unsent = bytes;
	if (port->send) {
		/* No latch follows, and a blank display too must learn whether the bus works. */
		if (wiring->flags & SCAN_LATCH_BLANKS && bytes == wiring->dark)
			led_port_send(port, NULL);
	} else if (wiring->flags & SCAN_LATCH_DARK) {
		for (i = 0; i < wiring->chain_bytes; i++)
			led_port_clock_out(port, bytes[i]);
	} else {
		port->unsent_count = wiring->chain_bytes;
	}
}

void led_port_shift_more(struct led_port *port, s64 until_ns)
{
	if (!port->unsent_count)
		return;

	do {
		led_port_clock_out(port, *port->unsent++);
	} while (--port->unsent_count && ktime_get_mono_fast_ns() < until_ns);
	if (port->latch_when_sent)
		scan_port_latch(&port->scan);
}

void led_port_stop(struct led_port *port)
{
	scan_stop(&port->scan);
	led_port_shift_more(port, KTIME_MAX);
}

void scan_port_latch(struct scanner *scan)
{
	struct led_port *port = to_port(scan);
	bool has_latch = port->gpios[LED_LINE_CHAIN_LATCH];

	port->latch_when_sent = port->unsent_count;
	if (port->send)
		led_port_send(port, has_latch ? led_port_pulse_latch : NULL);
	else if (!port->latch_when_sent)
		led_port_pulse_latch(port);

	/* The light is still to come. */
	if (!(scan->wiring->flags & SCAN_LATCH_DARK))
		led_port_mark(port);
}

void scan_port_enable(struct scanner *scan, bool on)
{
	struct led_port *port = to_port(scan);
	unsigned int off_ns = led_port_output_ns(port, HC595_ENABLE_PERCENT);

	if (!(scan->wiring->flags & SCAN_LATCH_BLANKS))
		led_port_set(port, LED_LINE_CHAIN_ENABLE, on && !port->error,
			     on ? port->pulse_ns : off_ns);
	else if (!on)
		led_port_set(port, LED_LINE_CHAIN_LATCH, 1, off_ns);
	else if (port->send)
		led_port_send(port, led_port_unblank);
	else
		led_port_unblank(port);
}

void led_port_panic(struct led_port *port)
{
	port->panicking = true;
	port->data_level = -1;
	/* The panic may have come in the middle of the latch's pulse. */
	if (!(port->scan.wiring->flags & SCAN_LATCH_BLANKS) && port->gpios[LED_LINE_CHAIN_LATCH])
		led_port_set(port, LED_LINE_CHAIN_LATCH, 0, port->pulse_ns);
	led_port_stop(port);
}

int led_port_count_gpios(struct scan_backend *backend, const char *group)
{
	char property[PROPERTY_NAME_SIZE];
	int count;

	snprintf(property, sizeof(property), "%s-gpios", group);
	if (!device_property_present(backend->dev, property))
		return 0;

	count = gpiod_count(backend->dev, group);
	if (count <= 0)
		return dev_err_probe(backend->dev, -EINVAL, "%s cannot be read, need GPIOs\n",
				     property);
	return count;
}

int led_port_claim_gpio(struct led_port *port, struct scan_backend *backend, const char *group,
			unsigned int index, unsigned int line)
{
	bool blanks = line == LED_LINE_CHAIN_LATCH && backend->wiring.flags & SCAN_LATCH_BLANKS;
	struct device *dev = backend->dev;
	struct gpio_desc *gpio;

	gpio = devm_gpiod_get_index(dev, group, index, blanks ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio),
				     "%s-gpios entry %u cannot be had, need a GPIO that is free\n",
				     group, index);
	if (gpiod_cansleep(gpio))
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios entry %u can sleep, as on an expander; need a GPIO that a timer interrupt can set\n",
				     group, index);

	port->gpios[line] = gpio;
	port->needs_thread |= !gpio_suits_timer(dev, group, index, HRTIMER_MODE_ABS_HARD);
	return 0;
}

static u32 led_port_shift_cost_ns(const struct led_port *port)
{
	unsigned int bytes = port->scan.wiring->chain_bytes;

	if (!bytes)
		return 0;
	/* A controller idles for a clock after each byte. */
	if (port->send)
		return COST_SEND_NS + bytes * 9 * (NSEC_PER_SEC / port->send_hz);
	/* A bit has two pauses, which run long, and the latch takes as long as two bits. */
	return (bytes * 8 + 2) * (3 * COST_WRITE_NS + 4 * port->pulse_ns);
}

static void led_port_estimate(const struct led_port *port, struct led_cost *cost)
{
	const struct scan_wiring *wiring = port->scan.wiring;
	u32 shift_ns = led_port_shift_cost_ns(port);

	cost->work_ns = wiring->data_pins * 2 * COST_WRITE_NS + shift_ns;
	cost->pieces = 1;
	cost->tick_ns = port->needs_thread ? COST_THREAD_TICK_NS : COST_TICK_NS;
	cost->timer_ns = pause_shortest_timer_ns();

	if (wiring->flags & SCAN_LATCH_DARK) {
		cost->work_ns += shift_ns;
		cost->lit_shift_ns = port->send ? 0 : shift_ns;
	} else if (!port->send) {
		cost->pieces += shift_ns / LED_PIECE_NS;
	}
}

int led_port_start(struct led_port *port, struct scan_backend *backend, struct led_cost *cost)
{
	u32 hz = HC595_DEFAULT_HZ;
	int ret, sends;

	ret = property_optional_u32(backend->dev, "chain-max-frequency", CHAIN_MIN_HZ, HC595_MAX_HZ,
				    &hz);
	if (ret)
		return ret;

	port->needs_thread |= backend->on_spi;
	port->pulse_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
	port->send_hz = min_not_zero(port->send_hz, hc595_even_clock_hz(hz));
	port->data_level = -1;
	scan_init(&port->scan, &backend->wiring);
	led_port_shift_more(port, KTIME_MAX);
	/* Such a chain cannot be shifted in pieces. */
	if (backend->wiring.flags & SCAN_LATCH_DARK &&
	    led_port_shift_cost_ns(port) > LONGEST_SHIFT_IN_TIMER_NS)
		port->needs_thread = true;
	led_port_estimate(port, cost);

	for (sends = 1; port->error && sends < PROBE_SENDS; sends++)
		led_port_stop(port);
	if (port->error)
		return dev_err_probe(backend->dev, -EIO, "SPI transfers keep failing\n");
	return 0;
}
