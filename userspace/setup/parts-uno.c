// SPDX-License-Identifier: GPL-2.0-only
/* Wiring an Uno to the Pi. Its displays are on its own pins. */

#include <fnmatch.h>

#include "setup/parts.h"

static void describe_uart(struct sheet *sheet)
{
	static const struct pin_name names[] = {
		{ "TXD", "D0, through the buffer" }, { "RXD", "D1, through the divider" }, { }
	};

	sheet_put_wires(sheet, names, "");
	if (!sheet_wire(sheet, "TXD"))
		sheet_link(sheet,
			   "That UART's TXD to D0 through the buffer, and its RXD to D1 through the divider.");
	sheet_warn(sheet,
		   "The Uno puts 5 V on D1, and its USB chip pulls D0 up to 5 V. That damages a Pi, so wire neither straight to it.");
	sheet_warn(sheet,
		   "Turn the serial console off before you connect it: its text can make the boot loader erase the firmware.");
}

static void describe_spi(struct sheet *sheet)
{
	static const struct pin_name names[] = {
		{ "CE0", "D10: buffer, then 470 Ω" }, { "CE1", "D10: buffer, then 470 Ω" },
		{ "MOSI", "D11: buffer, then 470 Ω" }, { "MISO", "D12, through the divider" },
		{ "SCLK", "D13: buffer, then 470 Ω" }, { }
	};

	sheet_put_wires(sheet, names, "");
	sheet_link(sheet, "A second Uno on this bus has its own 1 kΩ, and shares the 2 kΩ.");
	sheet_warn(sheet,
		   "The Uno puts 5 V on D12 and D13. That damages a Pi, so wire neither straight to it.");
	sheet_warn(sheet,
		   "After each reset the boot loader drives D13 against the buffer. Only the 470 Ω between them limits that current.");
}

static void warn_of_current(struct sheet *sheet, const char *pins)
{
	sheet_warn(sheet, pool_string(&sheet->pool,
				      "Put 1.5 kΩ between the LEDs and each of %s. One pin of the Uno carries the current of all eight, and a kit's 220 Ω overloads it.",
				      pins));
}

/* The board may be a whole description, with several boards and their properties. */
static bool has_board(struct sheet *sheet, const char *pattern)
{
	char *words = pool_string(&sheet->pool, "%s", node_string(sheet->device, "board") ?: "");

	while (words) {
		if (!fnmatch(pattern, strsep(&words, " \t\r\n#"), 0))
			return true;
	}
	return false;
}

void describe_uno(struct sheet *sheet)
{
	const char *board = node_string(sheet->device, "board") ?: "";
	bool spi = sheet->wiring.bus == BUS_SPI;

	sheet->title = pool_string(&sheet->pool, "Uno on %s, board=%s", spi ? "SPI" : "a UART",
				   board);
	sheet->pins[PIN_GROUND] = "GND, and the buffer's GND";
	sheet_link(sheet,
		   "The buffer is a 74AHCT125 on the Uno's 5 V: the Pi to A, Y to the Uno, and each /OE and unused input to ground.");
	sheet_link(sheet,
		   "The divider is 1 kΩ from the Uno's pin to the Pi's, and 2 kΩ from the Pi's to ground.");
	sheet_link(sheet, "The Uno takes its power from its own USB socket or jack.");
	if (spi)
		describe_spi(sheet);
	else
		describe_uart(sheet);
	sheet_warn(sheet,
		   "Run 'auxpanel flash' over USB before you wire it: another sketch may drive any pin.");
	if (has_board(sheet, "digits8*"))
		warn_of_current(sheet, "D2 to D9");
	if (has_board(sheet, "matrix8x8"))
		warn_of_current(sheet, "D10 to D13 and A0 to A3");
	if (has_board(sheet, "matrix8x8-595"))
		sheet_warn(sheet,
			   "Put 1.5 kΩ in each column. One output of a 74HC595 carries the current of a whole row, and a kit's 220 Ω overloads it.");
	if (has_board(sheet, "lcd*") &&
	    (node_property(sheet->device, "backlight-pins") ||
	     has_board(sheet, "backlight-pins=*")))
		sheet_warn(sheet,
			   "A backlight draws more than a pin can give: switch it with a transistor. For an LCD Keypad Shield use board=keypad-shield, since D10 high is nearly a short circuit on many.");
}
