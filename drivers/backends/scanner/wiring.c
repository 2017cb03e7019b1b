// SPDX-License-Identifier: GPL-2.0-only
/* The wiring properties, which Documentation/led-wiring.md describes. */

#include <linux/bitmap.h>
#include <linux/slab.h>

#include "backends/scanner/wiring.h"
#include "core/property.h"

/**
 * struct reader - what is known so far
 * @backend: whose wiring this is
 * @chain_bits: chain-length, or 0
 * @taken: the chain's bits that a line has
 * @bits: room for one property's numbers
 */
struct reader {
	struct scan_backend *backend;
	u32 chain_bits;
	DECLARE_BITMAP(taken, LED_MAX_CHAIN_BITS);
	u32 bits[LED_MAX_CHAIN_BITS];
};

/* Bit 0 is the last to be sent. */
static unsigned int chain_output(const struct scan_wiring *wiring, unsigned int bit)
{
	return (wiring->chain_bytes - 1 - bit / 8) * 8 + bit % 8;
}

static int read_group_bits(struct reader *reader, struct led_group *group, const char *property)
{
	struct device *dev = reader->backend->dev;

	if (!reader->chain_bits)
		return dev_err_probe(dev, -EINVAL, "chain-length is missing, need it for %s\n",
				     property);
	return property_u32_array(dev, property, max(group->min, 1U), group->max, U32_MAX,
				  reader->bits);
}

static int place_on_chain(struct reader *reader, struct led_group *group)
{
	struct scan_backend *backend = reader->backend;
	char polarity[PROPERTY_NAME_SIZE];
	unsigned int i;

	snprintf(polarity, sizeof(polarity), "%s-active-low", group->name);
	for (i = 0; i < group->count; i++) {
		if (reader->bits[i] >= reader->chain_bits)
			return dev_err_probe(backend->dev, -EINVAL,
					     "%s-bits holds %u, need 0 to %u\n", group->name,
					     reader->bits[i], reader->chain_bits - 1);
		if (__test_and_set_bit(reader->bits[i], reader->taken))
			return dev_err_probe(backend->dev, -EINVAL,
					     "%s-bits holds %u, need a bit that no other line has\n",
					     group->name, reader->bits[i]);
		group->outputs[i] = chain_output(&backend->wiring, reader->bits[i]);
		if (device_property_read_bool(backend->dev, polarity))
			led_flip_output(backend->wiring.dark, group->outputs[i]);
	}
	return 0;
}

/* Counts the group's lines, and places those on the chain. Pins are claimed later. */
static int read_group(struct reader *reader, struct led_group *group)
{
	struct scan_backend *backend = reader->backend;
	unsigned int max_pins = min_t(unsigned int, group->max, SCAN_MAX_DATA_PINS);
	const char *suffix = backend->ops->pin_suffix;
	struct device *dev = backend->dev;
	char property[PROPERTY_NAME_SIZE];
	int count, ret;

	snprintf(property, sizeof(property), "%s-bits", group->name);
	group->on_chain = device_property_present(dev, property);
	count = backend->ops->count_pins(backend, group->name);
	if (count < 0)
		return count;
	if (count && group->on_chain)
		return dev_err_probe(dev, -EINVAL, "%s-%s and %s are both there, need one\n",
				     group->name, suffix, property);

	if (group->on_chain)
		count = read_group_bits(reader, group, property);
	else if (count < group->min || count > max_pins)
		return dev_err_probe(dev, -EINVAL, "%s-%s has %d lines, need %u to %u, or %s\n",
				     group->name, suffix, count, max(group->min, 1U), max_pins,
				     property);
	if (count <= 0)
		return count;

	group->count = count;
	if (group->count_property) {
		ret = property_optional_u32(dev, group->count_property, max(group->min, 1U), count,
					    &group->count);
		if (ret)
			return ret;
	}
	return group->on_chain ? place_on_chain(reader, group) : 0;
}

static int read_inverted_bits(struct reader *reader)
{
	struct scan_wiring *wiring = &reader->backend->wiring;
	DECLARE_BITMAP(seen, LED_MAX_CHAIN_BITS) = { };
	struct device *dev = reader->backend->dev;
	int count, i;

	count = property_u32_array(dev, "chain-inverted-bits", 0, reader->chain_bits,
				   reader->chain_bits - 1, reader->bits);
	for (i = 0; i < count; i++) {
		if (__test_and_set_bit(reader->bits[i], seen))
			return dev_err_probe(dev, -EINVAL,
					     "chain-inverted-bits holds %u twice, need it once\n",
					     reader->bits[i]);
		led_flip_output(wiring->dark, chain_output(wiring, reader->bits[i]));
	}
	return min(count, 0);
}

/* Returns 1 if the chain has this control line, or 0. */
static int count_control(struct scan_backend *backend, const char *name, int min, int max)
{
	int count = backend->ops->count_pins(backend, name);

	if (count >= 0 && (count < min || count > max))
		return dev_err_probe(backend->dev, -EINVAL, "%s-%s has %d lines, need %d\n",
				     name, backend->ops->pin_suffix, count, clamp(count, min, max));
	return count;
}

/* @pins_put_out: the select pins are enough to put every LED out. */
static int read_chain(struct reader *reader, bool pins_put_out)
{
	struct scan_backend *backend = reader->backend;
	bool latch_blanks = device_property_read_bool(backend->dev, "chain-latch-blanks");
	int shifts = !backend->on_spi;
	int ret;

	if (bitmap_empty(reader->taken, LED_MAX_CHAIN_BITS))
		return dev_err_probe(backend->dev, -EINVAL,
				     "chain-length is %u, need a -bits property that uses it\n",
				     reader->chain_bits);

	ret = read_inverted_bits(reader);
	if (ret >= 0)
		ret = count_control(backend, "chain-data", shifts, shifts);
	if (ret >= 0)
		ret = count_control(backend, "chain-clock", shifts, shifts);
	if (ret >= 0)
		ret = count_control(backend, "chain-latch", shifts || latch_blanks, 1);
	if (ret >= 0)
		ret = count_control(backend, "chain-enable", 0, !latch_blanks);
	if (ret < 0)
		return ret;

	if (latch_blanks)
		backend->wiring.flags = SCAN_HAS_ENABLE | SCAN_LATCH_BLANKS;
	else if (ret)
		backend->wiring.flags = SCAN_HAS_ENABLE;
	else if (!pins_put_out)
		backend->wiring.flags = SCAN_LATCH_DARK;
	return 0;
}

/* Those that blank come first: a chain holds random bits until it is written. */
static int claim_controls(struct scan_backend *backend)
{
	static const struct {
		const char *name;
		enum led_line line;
	} controls[] = {
		{ "chain-enable", LED_LINE_CHAIN_ENABLE },
		{ "chain-latch", LED_LINE_CHAIN_LATCH },
		{ "chain-clock", LED_LINE_CHAIN_CLOCK },
		{ "chain-data", LED_LINE_CHAIN_DATA },
	};
	int i, ret;

	for (i = 0; i < ARRAY_SIZE(controls); i++) {
		ret = backend->ops->count_pins(backend, controls[i].name);
		if (ret > 0)
			ret = backend->ops->claim_pin(backend, controls[i].name, 0,
						      controls[i].line);
		if (ret < 0)
			return ret;
	}
	return 0;
}

static unsigned int pins_of(const struct led_group *group)
{
	return group && !group->on_chain ? group->count : 0;
}

static int claim_group(struct scan_backend *backend, struct led_group *group,
		       unsigned int first_pin)
{
	unsigned int i;
	int ret;

	for (i = 0; i < pins_of(group); i++) {
		ret = backend->ops->claim_pin(backend, group->name, i, first_pin + i);
		if (ret < 0)
			return ret;
		group->outputs[i] = backend->wiring.chain_bytes * 8 + first_pin + i;
		if (ret)
			led_flip_output(backend->wiring.dark, group->outputs[i]);
	}
	return 0;
}

static int read_lines(struct reader *reader, struct led_group *select, struct led_group *data,
		      struct led_group *colon)
{
	struct scan_backend *backend = reader->backend;
	struct scan_wiring *wiring = &backend->wiring;
	int ret;

	if (backend->on_spi || device_property_present(backend->dev, "chain-length")) {
		ret = property_u32(backend->dev, "chain-length", 1, LED_MAX_CHAIN_BITS,
				   &reader->chain_bits);
		if (ret)
			return ret;
	}
	wiring->chain_bytes = DIV_ROUND_UP(reader->chain_bits, 8);

	ret = read_group(reader, data);
	if (!ret)
		ret = read_group(reader, select);
	if (!ret && colon)
		ret = read_group(reader, colon);
	if (ret)
		return ret;

	wiring->steps = max(select->count, 1U);
	wiring->data_pins = pins_of(data) + pins_of(colon);
	wiring->select_pins = pins_of(select);
	if (scan_step_bytes(wiring) > SCAN_MAX_STEP_BYTES)
		return dev_err_probe(backend->dev, -EINVAL,
				     "chain-length is %u, need at most %u beside %u pins\n",
				     reader->chain_bits,
				     (SCAN_MAX_STEP_BYTES + wiring->chain_bytes -
				      scan_step_bytes(wiring)) * 8,
				     wiring->data_pins + wiring->select_pins);
	if (!reader->chain_bits)
		return 0;
	/* A colon may be wired to no digit, and then no select pin puts it out. */
	return read_chain(reader, wiring->select_pins && !(colon && colon->on_chain));
}

int led_read_wiring(struct scan_backend *backend, struct led_group *select, struct led_group *data,
		    struct led_group *colon)
{
	struct scan_wiring *wiring = &backend->wiring;
	struct reader *reader;
	u32 dead_time_us = 0;
	int ret;

	ret = property_optional_u32(backend->dev, "dead-time-us", 0, U8_MAX, &dead_time_us);
	if (ret)
		return ret;
	wiring->dead_time_us = dead_time_us;

	reader = kzalloc(sizeof(*reader), GFP_KERNEL);
	if (!reader)
		return -ENOMEM;
	reader->backend = backend;
	ret = read_lines(reader, select, data, colon);
	kfree(reader);

	if (!ret && wiring->chain_bytes)
		ret = claim_controls(backend);
	if (!ret)
		ret = claim_group(backend, select, wiring->data_pins);
	if (!ret)
		ret = claim_group(backend, data, 0);
	if (!ret)
		ret = claim_group(backend, colon, pins_of(data));
	return ret;
}
