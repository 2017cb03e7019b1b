// SPDX-License-Identifier: GPL-2.0-only
/*
 * Digits that each have a 74HC595 to themselves, and so need no scan. The RAM
 * here is a byte for each chip from the far end of the chain, with 1 for light.
 */

#include "backends/chip/shift.h"
#include "backends/hc595.h"
#include "core/property.h"

#define STATIC595_OUTPUTS	8

/**
 * struct static595 - a chain
 * @chip: the shared part
 * @shift: its wires
 * @enable: its output enable, or NULL
 * @outputs: of a chip, for a to g and the point
 * @active_low: a low output gives light
 * @reverse: the nearest chip has the rightmost digit
 */
struct static595 {
	struct chip chip;
	struct shift shift;
	struct gpio_desc *enable;
	u32 outputs[STATIC595_OUTPUTS];
	bool active_low;
	bool reverse;
};

#define to_static595(part) container_of(part, struct static595, chip)

static void static595_place(const struct chip *chip, const struct led_picture *picture, u8 *ram)
{
	const struct static595 *chain = to_static595(chip);
	unsigned int digits = chip->layout.digits, at, segment;

	for (at = 0; at < digits; at++)
		for (segment = 0; segment < STATIC595_OUTPUTS; segment++)
			if (picture->masks[chain->reverse ? at : digits - 1 - at] & BIT(segment))
				ram[at] |= BIT(chain->outputs[segment]);
}

static int static595_write(struct chip *chip, const u8 *ram, const u8 *old)
{
	struct static595 *chain = to_static595(chip);
	u8 *frame = shift_frame(&chain->shift, 0);
	unsigned int at;

	for (at = 0; at < chip->ram_size; at++)
		frame[at] = chain->active_low ? ~ram[at] : ram[at];
	return shift_send(&chain->shift, 1);
}

static int static595_set_level(struct chip *chip, unsigned int level)
{
	gpiod_set_value_cansleep(to_static595(chip)->enable, level);
	return 0;
}

static int static595_read_outputs(struct static595 *chain)
{
	struct device *dev = chain->chip.dev;
	unsigned long taken = 0;
	int i, count;

	count = property_u32_array(dev, "segment-bits", STATIC595_OUTPUTS, STATIC595_OUTPUTS,
				   STATIC595_OUTPUTS - 1, chain->outputs);
	for (i = 0; i < count; i++)
		if (__test_and_set_bit(chain->outputs[i], &taken))
			return dev_err_probe(dev, -EINVAL,
					     "segment-bits holds %u twice, need it once\n",
					     chain->outputs[i]);
	return min(count, 0);
}

/* The overlay is the scanned digits' too, and has their parameters. */
static int static595_refuse_scan(struct device *dev)
{
	static const char * const scan_only[] = {
		"digit-gpios", "colon-bits", "colon-gpios", "colon-digit", "refresh-rate-hz",
		"dead-time-us", NULL
	};

	return property_refuse(dev, scan_only, "digits that are scanned");
}

static int static595_probe(struct chip *chip)
{
	struct static595 *chain = to_static595(chip);
	struct device *dev = chip->dev;
	int ret;

	ret = static595_refuse_scan(dev) ?: static595_read_outputs(chain) ?:
	      property_u32(dev, "num-digits", 1, SEG_MAX_DIGITS, &chip->layout.digits);
	if (ret)
		return ret;
	chip->ram_size = chip->layout.digits;
	chain->active_low = device_property_read_bool(dev, "segment-active-low");
	chain->reverse = device_property_read_bool(dev, "reverse-order");

	chain->enable = devm_gpiod_get_optional(dev, "chain-enable", GPIOD_OUT_LOW);
	if (IS_ERR(chain->enable))
		return dev_err_probe(dev, PTR_ERR(chain->enable),
				     "chain-enable-gpios cannot be had\n");

	ret = devm_shift_init(dev, &chain->shift, chip->ram_size, HC595_DEFAULT_HZ, HC595_MAX_HZ);
	if (ret)
		return ret;
	if (chain->shift.spi && device_property_present(dev, "chain-latch-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "chain-latch-gpios is there, need chip select as the latch\n");

	chain->shift.hz = hc595_even_clock_hz(chain->shift.hz);
	return 0;
}

static const struct chip_board static595_board = {
	.name = "static",
	.layout = { .digits = 1, .segments = SEG7_SEGMENTS | SEG7_POINT },
	.place = static595_place,
};

const struct chip_type static595_type = {
	.name = "74hc595",
	.size = sizeof(struct static595),
	.boards = &static595_board,
	.board_count = 1,
	.levels = 1,
	.probe = static595_probe,
	.write = static595_write,
	.set_level = static595_set_level,
	.explain = shift_explain,
};
