// SPDX-License-Identifier: GPL-2.0-only
/* A big digit is a seven-segment one, three cells wide: blocks for uprights, and bars between. */

#include <stdlib.h>

#include "display/big.h"
#include "display/glyph.h"
#include "text/reader.h"

#define BLOCK		0x2588
#define FIRST_GLYPH	TEXT_RAW

enum segment {
	TOP = BIT(0),
	UPPER_RIGHT = BIT(1),
	LOWER_RIGHT = BIT(2),
	BOTTOM = BIT(3),
	LOWER_LEFT = BIT(4),
	UPPER_LEFT = BIT(5),
	MIDDLE = BIT(6),
};

enum piece {
	HIGH_BAR,
	LOW_BAR,
	BOTH_BARS,
	DOT,
	POINT,
	PIECES
};

static const u8 pieces[PIECES][GLYPH_ROWS] = {
	[HIGH_BAR] = { 0x1f, 0x1f, 0x1f },
	[LOW_BAR] = { [5] = 0x1f, 0x1f, 0x1f },
	[BOTH_BARS] = { 0x1f, 0x1f, 0x1f, 0, 0, 0x1f, 0x1f, 0x1f },
	[DOT] = { [3] = 0x0e, 0x0e, 0x0e },
	[POINT] = { [5] = 0x0e, 0x0e, 0x0e },
};

/**
 * struct drawing - the text, drawn from the left
 * @rows: the LCD's
 * @width: columns so far, which may be more than @cells has
 * @pieces: those in use, a bit each
 * @cells: characters, or 0 for none
 */
struct drawing {
	unsigned int rows;
	unsigned int width;
	u8 pieces;
	u32 cells[DISPLAY_MAX_LINES][DISPLAY_MAX_COLUMNS];
};

static void put(struct drawing *drawing, unsigned int row, u32 c)
{
	if (drawing->width < DISPLAY_MAX_COLUMNS)
		drawing->cells[row][drawing->width] = c;
	if (c - FIRST_GLYPH < PIECES)
		drawing->pieces |= BIT(c - FIRST_GLYPH);
}

static u32 bars(bool high, bool low)
{
	if (high)
		return FIRST_GLYPH + (low ? BOTH_BARS : HIGH_BAR);
	return low ? FIRST_GLYPH + LOW_BAR : 0;
}

/* @upper and @lower are the uprights that pass through this column. */
static void draw_column(struct drawing *drawing, u8 segments, u8 upper, u8 lower)
{
	unsigned int middle = (drawing->rows - 1) / 2;

	for (unsigned int row = 0; row < drawing->rows; row++) {
		bool low = (row == middle && segments & MIDDLE) ||
			   (row == drawing->rows - 1 && segments & BOTTOM);

		put(drawing, row, segments & (row <= middle ? upper : lower) ?
		    BLOCK : bars(!row && segments & TOP, low));
	}
	drawing->width++;
}

static bool is_digit(u32 c)
{
	return c >= '0' && c <= '9';
}

static void draw_digit(struct drawing *drawing, u32 c)
{
	static const u8 digits[] = { 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f };
	u8 segments = is_digit(c) ? digits[c - '0'] : 0;

	draw_column(drawing, segments, UPPER_LEFT, LOWER_LEFT);
	draw_column(drawing, segments, 0, 0);
	draw_column(drawing, segments, UPPER_RIGHT, LOWER_RIGHT);
}

static void draw_narrow(struct drawing *drawing, u32 c, bool colons_lit)
{
	unsigned int middle = (drawing->rows - 1) / 2;

	if (c == ':' && colons_lit) {
		put(drawing, middle, FIRST_GLYPH + DOT);
		put(drawing, middle + 1, FIRST_GLYPH + DOT);
	} else if (c == '.' || c == ',') {
		put(drawing, drawing->rows - 1, FIRST_GLYPH + POINT);
	} else if (c == '-') {
		put(drawing, middle, FIRST_GLYPH + LOW_BAR);
	} else if (c != ':') {
		put(drawing, 0, c);
	}
	drawing->width++;
}

static bool parts_digits(u32 c, bool roomy)
{
	return c == '.' || c == ',' || (c == ':' && !roomy);
}

/* A space before the first digit stands for one, as in " 9:41". */
static void draw(struct drawing *drawing, const struct display *display, const char *text,
		 bool colons_lit, bool roomy)
{
	struct text_reader reader;
	bool was_large = false;
	u32 c, last = 0;

	*drawing = (struct drawing){ .rows = display->height };
	text_reader_start(&reader, text, strlen(text), 0);
	for (; (c = text_read(&reader)); last = c) {
		bool large = is_digit(c) || (c == ' ' && !last && is_digit(*reader.next));

		if (last && (large || was_large) && c != ' ' && (last != ' ' || was_large) &&
		    !parts_digits(c, roomy) && !parts_digits(last, roomy))
			drawing->width++;
		if (large)
			draw_digit(drawing, c);
		else
			draw_narrow(drawing, c, colons_lit);
		was_large = large;
	}
}

bool big_fits(const struct display *display, const char *text)
{
	struct drawing drawing;

	if (display->kind != KIND_LCD || display->height < 2 || !strpbrk(text, "0123456789") ||
	    strchr(text, '\n'))
		return false;
	draw(&drawing, display, text, true, false);
	return drawing.width <= display->width;
}

static void print_row(FILE *stream, const struct drawing *drawing, unsigned int row,
		      unsigned int columns)
{
	unsigned int margin = (columns - drawing->width) / 2;

	fprintf(stream, "\033[%uH%*s", row + 1, margin, "");
	for (unsigned int column = 0; column < columns - margin; column++) {
		u32 c = drawing->cells[row][column] ?: ' ';
		char bytes[TEXT_UTF8_MAX];

		fwrite(bytes, 1, text_encode(c, bytes), stream);
	}
}

void big_write(const struct display *display, const char *text, bool colons_lit)
{
	struct drawing drawing;
	size_t length;
	char *screen;
	FILE *stream = must_have(open_memstream(&screen, &length));

	draw(&drawing, display, text, colons_lit, true);
	if (drawing.width > display->width)
		draw(&drawing, display, text, colons_lit, false);
	for (enum piece piece = 0; piece < PIECES; piece++) {
		if (drawing.pieces & BIT(piece))
			glyph_define(stream, piece, pieces[piece]);
	}
	for (unsigned int row = 0; row < drawing.rows; row++)
		print_row(stream, &drawing, row, display->width);
	fclose(stream);
	display_write_screen(display, must_have(screen));
	free(screen);
}

void big_release(const struct display *display)
{
	display_write_screen(display, GLYPH_RESET);
}
