// SPDX-License-Identifier: GPL-2.0-only
/* What the driver asks of a device's properties together, which a binding cannot say. */

#include "doctor/checks.h"
#include "doctor/gpios.h"
#include "doctor/wiring.h"
#include "matrix/matrix-text.h"
#include "portable/hd44780.h"
#include "portable/protocol.h"
#include "portable/scan.h"

#define CHAIN_MAX_BITS		(SCAN_MAX_STEP_BYTES * 8)
#define PWM_PERIOD_CELL		2

/* Who has each bit of a port or a chain. */
struct bits {
	struct {
		const char *property;
		unsigned int cell;
	} owners[CHAIN_MAX_BITS];
};

static bool is_on_uno(const struct node *device)
{
	return node_is_compatible(device->parent, "auxpanel,uno");
}

static struct path lines_property(const struct node *device, const char *group)
{
	return make_path("%s-%s", group, is_on_uno(device) ? "pins" : "gpios");
}

static unsigned int count_lines(const struct node *device, const char *group)
{
	struct path property = lines_property(device, group);
	struct gpios gpios;

	if (is_on_uno(device))
		return property_cells(node_property(device, property.text));
	read_gpios(device, property.text, &gpios);
	return gpios.count;
}

static bool need_lines(const struct node *device, const char *group, unsigned int min,
		       unsigned int max)
{
	unsigned int count = count_lines(device, group);

	if (count >= min && count <= max)
		return true;
	if (!max)
		return refuse_value(device, lines_property(device, group).text, !is_on_uno(device),
				    "this wiring has no such line: leave it out");
	return refuse_value(device, lines_property(device, group).text, 0, "need %u line%s",
			    count < min ? min : max, (count < min ? min : max) == 1 ? "" : "s");
}

static bool is_from_overlay(const struct node *device, const char *name)
{
	return !strcmp(device_origin(device)->name, PATH(OUR_NAME "-%s", name));
}

/* Only seg595 has a parameter for the chain's length. */
static bool refuse_past_chain(const struct node *device, const struct property *list,
			      unsigned int cell, unsigned int length)
{
	u32 bit = property_cell(list, cell), chips = bit / 8 + 1;

	refuse_value(device, list->name, cell, "need 0 to %u, in a chain of %u bits", length - 1,
		     length);
	if (bit < CHAIN_MAX_BITS && is_from_overlay(device, "seg595"))
		report_cure("bit %u is on 74HC595 number %u: with that chip, give chain_bits=%u",
			    bit, chips, chips * 8);
	return false;
}

/* Of two lines on one bit, the one that a parameter has set gets the blame. */
static bool claim_bits(const struct node *device, struct bits *bits, const char *property,
		       unsigned int count, unsigned int length)
{
	const struct property *list = node_property(device, property);

	for (unsigned int i = 0; i < count; i++) {
		u32 bit = property_cell(list, i);
		typeof(bits->owners[0]) mine = { list->name, i };

		if (bit >= length)
			return refuse_past_chain(device, list, i, length);
		if (!bits->owners[bit].property) {
			bits->owners[bit] = mine;
			continue;
		}
		if (!property_setting(list, i) &&
		    property_setting(node_property(device, bits->owners[bit].property),
				     bits->owners[bit].cell))
			mine = bits->owners[bit];
		return refuse_value(device, mine.property, mine.cell,
				    "need a bit that no other line has: %u is used twice", bit);
	}
	return true;
}

static bool claim_all_bits(const struct node *device, struct bits *bits, const char *property,
			   unsigned int length)
{
	return claim_bits(device, bits, property, property_cells(node_property(device, property)),
			  length);
}

static bool check_enables(const struct node *device, const char *property, unsigned int count)
{
	u32 cells = node_u32(device, "display-width-chars", 0) *
		    node_u32(device, "display-height-chars", 0);

	if (cells <= HD44780_CONTROLLER_CELLS)
		return count == 1 ||
		       refuse_value(device, property, 0, "a panel of %u cells has one E line",
				    cells);
	return count == 2 ||
	       refuse_value(device, property, 0, "a panel of over %d cells has two E lines%s",
			    HD44780_CONTROLLER_CELLS,
			    is_on_uno(device) ? "" : ": give the second with pin_en2");
}

static bool check_panel(const struct node *device)
{
	u32 columns = node_u32(device, "display-width-chars", 0);
	const struct property *pwms = node_property(device, "pwms");

	if (node_property(device, "split-row") &&
	    (node_u32(device, "display-height-chars", 0) != 1 || columns % 2))
		return refuse_value(device, "split-row", 0, "it needs one row, of even width");
	if (!strcmp(node_string(device, "controller") ?: "", "ws0010") &&
	    !strcmp(node_string(device, "character-rom") ?: "", "a02"))
		return refuse_value(device, "character-rom", 0, "need a00 or cyrillic on a ws0010");
	if (property_cells(pwms) > PWM_PERIOD_CELL && !property_cell(pwms, PWM_PERIOD_CELL))
		return refuse_value(device, "pwms", PWM_PERIOD_CELL, "need a period above 0");
	return true;
}

static bool check_wired_lcd(const struct node *device)
{
	unsigned int data_lines = count_lines(device, "data");

	if (data_lines != 4 && data_lines != 8)
		return refuse_value(device, lines_property(device, "data").text, 0,
				    "need 4 or 8 lines");
	return check_panel(device) &&
	       check_enables(device, lines_property(device, "enable").text,
			     count_lines(device, "enable")) &&
	       need_lines(device, "rs", 1, 1) && need_lines(device, "rw", 0, 1) &&
	       need_lines(device, "backlight", 0, 1);
}

static bool check_backpack(const struct node *device)
{
	static const char * const groups[] = {
		"data-bits", "enable-bits", "rs-bit", "rw-bit", "backlight-bit",
	};
	struct bits bits = { };

	for (size_t i = 0; i < ARRAY_SIZE(groups); i++) {
		if (!claim_all_bits(device, &bits, groups[i], CHAIN_MAX_BITS))
			return false;
	}
	return check_panel(device) &&
	       check_enables(device, "enable-bits",
			     property_cells(node_property(device, "enable-bits")));
}

/**
 * struct scanned - what is known so far of scanned LEDs
 * @device: their node
 * @bits: of the chain
 * @length: chain-length, or 0
 * @chained: how many lines are on the chain
 * @pins: and how many are not
 */
struct scanned {
	const struct node *device;
	struct bits bits;
	unsigned int length;
	unsigned int chained;
	unsigned int pins;
};

/* Gives the number of lines that are in use. */
static bool check_group(struct scanned *leds, const char *group, unsigned int min,
			unsigned int *count)
{
	const struct node *device = leds->device;
	const struct property *bits = node_property(device, PATH("%s-bits", group));
	struct path count_property = make_path("num-%ss", group);
	unsigned int listed = bits ? property_cells(bits) : count_lines(device, group);

	if (bits && count_lines(device, group))
		return refuse_value(device, lines_property(device, group).text, 0,
				    "need that or %s, not both", bits->name);
	if (bits && !leds->length)
		return refuse_value(device, "chain-length", 0, "%s needs it", bits->name);
	if (!bits && !need_lines(device, group, min, UINT_MAX))
		return false;

	*count = listed ? node_u32(device, count_property.text, listed) : 0;
	if (*count > listed)
		return refuse_value(device, count_property.text, 0, "need 1 to %u", listed);
	*(bits ? &leds->chained : &leds->pins) += *count;
	return !bits || claim_bits(device, &leds->bits, bits->name, *count, leds->length);
}

static bool check_chain(const struct scanned *leds)
{
	const struct node *device = leds->device;
	unsigned int shifts = !node_property(device, "reg");
	unsigned int room = (SCAN_MAX_STEP_BYTES - DIV_ROUND_UP(leds->pins, 8)) * 8;
	bool latch_blanks = node_property(device, "chain-latch-blanks");
	struct bits inverted = { };

	if (!leds->length)
		return shifts || refuse_value(device, "chain-length", 0, "a node on SPI needs it");
	if (!leds->chained)
		return refuse_value(device, "chain-length", 0, "no -bits property uses it");
	if (leds->length > room)
		return refuse_value(device, "chain-length", 0, "need at most %u beside %u pins",
				    room, leds->pins);
	return claim_all_bits(device, &inverted, "chain-inverted-bits", leds->length) &&
	       need_lines(device, "chain-data", shifts, shifts) &&
	       need_lines(device, "chain-clock", shifts, shifts) &&
	       need_lines(device, "chain-latch", shifts || latch_blanks, 1) &&
	       need_lines(device, "chain-enable", 0, !latch_blanks);
}

static bool check_digits(const struct node *device)
{
	struct scanned leds = { device, .length = node_u32(device, "chain-length", 0) };
	unsigned int segments, digits, colons, colon_digit;
	u32 rotation = node_u32(device, "rotation", 0);

	if (!check_group(&leds, "segment", 7, &segments) ||
	    !check_group(&leds, "digit", 0, &digits) ||
	    !check_group(&leds, "colon", 0, &colons) || !check_chain(&leds))
		return false;

	digits = digits ?: 1;
	colon_digit = node_u32(device, "colon-digit", (digits - 1) / 2);
	if (colon_digit >= digits)
		return refuse_value(device, "colon-digit", 0, "need 0 to %u", digits - 1);
	if (rotation && colons && colon_digit == digits - 1)
		return refuse_value(device, "rotation", 0,
				    "need 0 with a colon after the last digit");
	return true;
}

static bool check_matrix(const struct node *device)
{
	struct scanned leds = { device, .length = node_u32(device, "chain-length", 0) };
	u32 folds = node_u32(device, "folds", 1);
	unsigned int rows, columns;

	if (!check_group(&leds, "column", 1, &columns) || !check_group(&leds, "row", 1, &rows) ||
	    !check_chain(&leds))
		return false;
	if (rows * folds > MATRIX_MAX_HEIGHT || columns % folds ||
	    columns / folds > MATRIX_MAX_WIDTH)
		return refuse_value(device, "folds", 0,
				    "need equal bands of its %u columns, within %dx%d in all",
				    columns, MATRIX_MAX_WIDTH, MATRIX_MAX_HEIGHT);
	return true;
}

/* A chain that is not on SPI needs its three GPIOs. */
static bool check_shift_lines(const struct node *device)
{
	return node_property(device, "reg") ||
	       (need_lines(device, "chain-data", 1, 1) && need_lines(device, "chain-clock", 1, 1) &&
		need_lines(device, "chain-latch", 1, 1));
}

static bool check_static_digits(const struct node *device)
{
	struct bits bits = { };

	if (node_property(device, "reg") && !need_lines(device, "chain-latch", 0, 0))
		return false;
	return claim_all_bits(device, &bits, "segment-bits", CHAIN_MAX_BITS) &&
	       check_shift_lines(device);
}

static bool check_max7219(const struct node *device)
{
	u32 modules = max7219_modules(device);

	if (modules % node_u32(device, "module-rows", 1))
		return refuse_value(device, "module-rows", 0, "need one that divides %u modules",
				    modules);
	return check_shift_lines(device);
}

/* The Uno reads the ladder with 8 bits, of 5 V. */
static bool check_ladder(const struct node *device, const struct property *limits)
{
	u32 last = 0;

	for (unsigned int i = 0; i < property_cells(limits); i++) {
		u32 reading = property_cell(limits, i) * 256 / 5000;

		if (reading <= last)
			return refuse_value(device, limits->name, i, "need steps up of 20 or more");
		last = reading;
	}
	return limits || refuse_value(device, "ladder-limits-millivolt", 0, "ladder-pins needs it");
}

static bool check_buttons(const struct node *device)
{
	const struct property *limits = node_property(device, "ladder-limits-millivolt");
	bool has_ladder = node_property(device, "ladder-pins");
	unsigned int keys = count_lines(device, "button") + has_ladder * property_cells(limits);

	if (has_ladder ? !check_ladder(device, limits) :
	    !need_lines(device, "button", 1, UNO_MAX_BUTTONS))
		return false;
	return property_cells(node_property(device, "linux,keycodes")) == keys ||
	       refuse_value(device, "linux,keycodes", 0, "need one for each of %u buttons", keys);
}

bool check_rules(const struct node *device)
{
	static const struct {
		const char *compatible;
		bool (*check)(const struct node *device);
	} rules[] = {
		{ "auxpanel,hd44780", check_wired_lcd },
		{ "auxpanel,hd44780-pcf8574", check_backpack },
		{ "auxpanel,hd44780-mcp23008", check_backpack },
		{ "auxpanel,hd44780-rgb-plate", check_backpack },
		{ "auxpanel,seven-segment", check_digits },
		{ "auxpanel,led-matrix", check_matrix },
		{ "auxpanel,max7219", check_max7219 },
		{ "auxpanel,static-595", check_static_digits },
		{ "auxpanel,uno-buttons", check_buttons },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rules); i++) {
		if (node_is_compatible(device, rules[i].compatible))
			return rules[i].check(device);
	}
	return true;
}
