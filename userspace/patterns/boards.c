// SPDX-License-Identifier: GPL-2.0-only
/* A screen that tells which board a controller chip is on, whichever was configured. */

#include <endian.h>
#include <stdlib.h>

#include "patterns/patterns.h"

#define LAST		(MODULE_SIDE - 1)
#define LEGEND_WIDTH	18

/* No turn or mirror image of it is like another. The leftmost pixel is bit 7. */
static const u8 letter_f[MODULE_SIDE] = { 0xfc, 0x80, 0x80, 0xf0, 0x80, 0x80, 0x80, 0x00 };

static const struct {
	const char *chip, *board, *sign;
} signs[] = {
	{ "tm1637", "clock4", "four digits, and a colon is lit" },
	{ "tm1637", "digits4", "four digits, and a point is lit" },
	{ "tm1637", "digits6", "six digits, whatever they show" },
	{ "tm1638", "led-key", "eight keys in a row" },
	{ "tm1638", "qyf", "sixteen keys in a square" },
	{ "ht16k33", "7seg", "digits 14 mm high" },
	{ "ht16k33", "7seg-large", "digits 30 mm high" },
	{ "ht16k33", "14seg", "characters with diagonal segments" },
	{ "ht16k33", "8x8", "a square matrix" },
	{ "ht16k33", "16x8", "a matrix twice as wide as high" },
	{ "max7219", "digits8", "digits; if they count from the right, add or drop reverse" },
};

/**
 * struct joining - how a MAX7219 module's LEDs are joined to the chip
 * @board: its name
 * @columns: a digit register is a column, and not a row
 * @from_right: its columns count from the right
 * @from_bottom: its rows count from the bottom
 */
struct joining {
	const char *board;
	bool columns, from_right, from_bottom;
};

static const struct joining wirings[] = {
	{ "fc16", false, true, false },
	{ "generic", true, true, true },
	{ "parola", false, false, false },
	{ "icstation", false, false, true },
};

/* The bit of the chip's memory that lights a pixel. */
static u64 wired_bit(const struct joining *wiring, unsigned int x, unsigned int y)
{
	unsigned int column = wiring->from_right ? LAST - x : x;
	unsigned int row = wiring->from_bottom ? LAST - y : y;

	return 1ULL << (wiring->columns ? column * MODULE_SIDE + row : row * MODULE_SIDE + column);
}

static bool letter_has(unsigned int x, unsigned int y)
{
	return letter_f[y] & 0x80 >> x;
}

static struct path property_path(const struct display *display, const char *name)
{
	return display_attribute(display, PATH("device/of_node/%s", name));
}

static unsigned int quarter_turns(const struct display *display)
{
	size_t length;
	char *cell = read_file(property_path(display, "rotation").text, sizeof(u32), &length);
	u32 degrees = 0;

	if (cell && length == sizeof(degrees))
		memcpy(&degrees, cell, sizeof(degrees));
	free(cell);
	return be32toh(degrees) / 90 % 4;
}

/* Upright on each module as it is built, so against the overlay's mirrors and rotation. */
static void show_letters(const struct display *display)
{
	bool mirror_x = file_exists(property_path(display, "mirror-x").text);
	bool mirror_y = file_exists(property_path(display, "mirror-y").text);
	struct frame frame = { .width = display->width, .height = display->height };
	unsigned int turns = quarter_turns(display);

	for (unsigned int y = 0; y < frame.height; y++) {
		for (unsigned int x = 0; x < frame.width; x++) {
			unsigned int across = (mirror_x ? ~x : x) % MODULE_SIDE;
			unsigned int down = (mirror_y ? ~y : y) % MODULE_SIDE;

			for (unsigned int turn = 0; turn < turns; turn++) {
				unsigned int was_across = across;

				across = LAST - down;
				down = was_across;
			}
			if (letter_has(across, down))
				frame_light(&frame, x, y);
		}
	}
	display_write_frame(display, &frame);
}

static u64 letter_in_memory(const struct joining *configured)
{
	u64 memory = 0;

	for (unsigned int y = 0; y < MODULE_SIDE; y++) {
		for (unsigned int x = 0; x < MODULE_SIDE; x++)
			memory |= letter_has(x, y) ? wired_bit(configured, x, y) : 0;
	}
	return memory;
}

static void explain_letters(const struct joining *configured)
{
	const struct joining *end = wirings + ARRAY_SIZE(wirings);
	u64 memory = letter_in_memory(configured);

	puts("  the board screen, which stays. Hold it with DIN at the right or, if its chips\n"
	     "  are beside the LEDs, with those at the top. Each module's F gives the board:");
	for (unsigned int y = 0; y < MODULE_SIDE; y++) {
		for (const struct joining *real = wirings; real < end; real++) {
			printf("%*s", real == wirings ? 4 : LEGEND_WIDTH - MODULE_SIDE, "");
			for (unsigned int x = 0; x < MODULE_SIDE; x++)
				putchar(memory & wired_bit(real, x, y) ? '#' : '.');
		}
		putchar('\n');
	}
	for (const struct joining *real = wirings; real < end; real++)
		printf("%sboard=%-*s", real == wirings ? "    " : "",
		       real + 1 < end ? LEGEND_WIDTH - (int)strlen("board=") : 0, real->board);
	puts("\n  If none fits, turn it until one does. If text then has its modules in the\n"
	     "  wrong order, add or drop reverse.");
}

static void explain_signs(const struct display *display)
{
	puts("  the board screen, which stays. What you see gives the overlay's parameter:");
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++) {
		if (!strcmp(signs[i].chip, display->chip))
			printf("    board=%-11s %s\n", signs[i].board, signs[i].sign);
	}
}

bool pattern_knows_boards(const struct display *display)
{
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++) {
		if (!strcmp(signs[i].chip, display->chip))
			return true;
	}
	return false;
}

void pattern_board_screen(const struct display *display)
{
	const struct joining *configured = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		if (!strcmp(wirings[i].board, display->board))
			configured = &wirings[i];
	}
	if (display->kind == KIND_MATRIX)
		show_letters(display);
	else
		pattern_figures(display);
	if (configured)
		explain_letters(configured);
	else
		explain_signs(display);
	print_line(stdout, "  %s is set up as board=%s.", display->name, display->board);
}
