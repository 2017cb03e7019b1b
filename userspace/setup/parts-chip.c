// SPDX-License-Identifier: GPL-2.0-only
/* Wiring the LED modules that have a controller chip. */

#include "setup/parts.h"

/* With every LED lit at 40 mA. */
#define MAX7219_MA		330
#define MAX7219_FROM_THE_PI	2

static void put_title(struct sheet *sheet, const char *chip)
{
	sheet->title = pool_string(&sheet->pool, "%s, board=%s", chip,
				   node_string(sheet->device, "board"));
}

static void describe_max7219_supply(struct sheet *sheet)
{
	unsigned int modules = max7219_modules(sheet->device);
	unsigned int tenths = DIV_ROUND_UP(modules * MAX7219_MA, 100);

	if (modules <= MAX7219_FROM_THE_PI) {
		sheet->pins[PIN_5V] = "VCC, and the buffer's VCC";
		return;
	}
	sheet_link(sheet,
		   "VCC, and the buffer's VCC, to a 5 V supply of their own; join the grounds.");
	sheet_warn(sheet, pool_string(&sheet->pool,
				      "All lit, %u modules take up to %u.%u A, too much for the Pi's 5 V pins. Never join the other supply's 5 V to those.",
				      modules, tenths / 10, tenths % 10));
}

void describe_max7219(struct sheet *sheet)
{
	static const struct pin_name names[] = {
		{ "MOSI", "DIN" }, { "SCLK", "CLK" }, { "CE0", "CS" }, { "CE1", "CS" },
		{ "data", "DIN" }, { "clock", "CLK" }, { "latch", "CS" }, { }
	};

	put_title(sheet, "MAX7219");
	sheet_put_wires(sheet, names, ", through the buffer");
	sheet->pins[PIN_GROUND] = "GND, and the buffer's GND";
	sheet_link(sheet,
		   "The buffer is a 74AHCT125: the Pi to A, Y to the module, and each /OE and unused input to ground.");
	sheet_warn(sheet,
		   "The chip runs on 5 V and needs 3.5 V for a high. Without the buffer no harm is done, but it may miss the Pi's 3.3 V.");
	sheet_warn(sheet, "Use the end with DIN. DOUT carries 5 V, which damages a Pi.");
	describe_max7219_supply(sheet);
}

static void describe_titan_chip(struct sheet *sheet, const char *chip)
{
	static const struct pin_name names[] = {
		{ "strobe", "STB" }, { "clock", "CLK" }, { "data", "DIO" }, { }
	};

	put_title(sheet, chip);
	sheet_put_wires(sheet, names, "");
	sheet->pins[PIN_FAR_3V3] = "VCC";
	sheet->pins[PIN_FAR_GROUND] = "GND";
	sheet_warn(sheet,
		   "Supply it with 3.3 V, even if the pin says 5V. On 5 V it pulls the Pi's pins up to 5 V, which damages them.");
	sheet_warn(sheet,
		   "If blue or white digits are too dim on 3.3 V, use 5 V only with a level shifter, such as one with BSS138, in every line.");
}

void describe_tm1637(struct sheet *sheet)
{
	describe_titan_chip(sheet, "TM1637");
}

void describe_tm1638(struct sheet *sheet)
{
	describe_titan_chip(sheet, "TM1638");
}

void describe_ht16k33(struct sheet *sheet)
{
	static const struct pin_name names[] = { { "SDA", "SDA (D)" }, { "SCL", "SCL (C)" }, { } };

	put_title(sheet, pool_string(&sheet->pool, "HT16K33 at 0x%02x", sheet->wiring.address));
	/* Each of its segments is two LEDs in series, which 3.3 V does not light. */
	if (sheet_board_is(sheet, "7seg-large")) {
		sheet_put_shifted_i2c(sheet, "D", "C");
		sheet_link(sheet, "The pin IO to VCC (+). These large digits need 5 V.");
		return;
	}
	sheet_put_wires(sheet, names, "");
	sheet->pins[PIN_FAR_3V3] = "VCC (+)";
	sheet->pins[PIN_FAR_GROUND] = "GND (-)";
	sheet_link(sheet, "A pin called Vi2c, Vio or IO, if there is one, to 3.3 V too.");
	sheet_warn(sheet,
		   "Supply it with 3.3 V. It is brighter on 5 V, but then needs an I2C level shifter: it would pull SDA and SCL up to 5 V, which damages a Pi.");
}
