// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "display/draw.h"
#include "display/extras.h"
#include "text/reader.h"

#define RAW_CODE_MASK	0xff
#define GLYPH		"\u25af"

/**
 * struct digit_shape - how a digit is drawn
 * @places: its rows, with 'a' plus the bit of the segment that is at each place
 * @strokes: by bit
 */
struct digit_shape {
	const char *places[6];
	const char *strokes;
};

static const struct digit_shape seven_segments = { { " a  ", "fgb ", "edch" }, "_||_||_." };
static const struct digit_shape fourteen_segments = {
	{ " aaa  ", "fijkb ", "gg hh ", "elmnc ", " ddd o" }, "-||-||--\\|//|\\."
};

static void draw_columns(FILE *stream, const struct frame *frame, unsigned int left,
			 unsigned int end)
{
	for (unsigned int y = 0; y < frame->height; y++) {
		for (unsigned int x = left; x < end; x++)
			fputc(frame_is_lit(frame, x, y) ? '#' : '.', stream);
		fputc('\n', stream);
	}
}

void draw_frame(FILE *stream, const struct frame *frame, unsigned int room)
{
	/* Whole modules of eight. */
	unsigned int band = room / 8 * 8;

	if (!band || frame->width <= room) {
		draw_columns(stream, frame, 0, frame->width);
		return;
	}
	for (unsigned int left = 0; left < frame->width; left += band) {
		unsigned int end = MIN(left + band, frame->width);

		fprintf(stream, "columns %u to %u:\n", left + 1, end);
		draw_columns(stream, frame, left, end);
	}
}

unsigned int draw_room(void)
{
	struct winsize size;

	return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) ? 0 : size.ws_col;
}

static void draw_border(FILE *stream, unsigned int width)
{
	fputc('+', stream);
	while (width--)
		fputc('-', stream);
	fputs("+\n", stream);
}

/* Returns how many cells that was. */
static unsigned int draw_cells(FILE *stream, const char *text, const char *end)
{
	unsigned int cells = 0;

	while (text < end) {
		const char *start = text;

		if ((text_decode_one(&text, end) & ~RAW_CODE_MASK) == TEXT_RAW)
			cells += print_text(stream, GLYPH, strlen(GLYPH));
		else
			cells += print_text(stream, start, text - start);
	}
	return cells;
}

static void draw_lcd(FILE *stream, const struct display *display)
{
	char *screen = display_read_screen(display);
	const char *row = screen;

	draw_border(stream, display->width);
	for (unsigned int y = 0; y < display->height; y++) {
		size_t length = strcspn(row, "\n");
		unsigned int cells;

		fputc('|', stream);
		cells = draw_cells(stream, row, row + length);
		fprintf(stream, "%*s|\n", cells < display->width ? display->width - cells : 0, "");
		row += length + (row[length] == '\n');
	}
	draw_border(stream, display->width);
	free(screen);
}

static void draw_digits(FILE *stream, const struct display *display)
{
	const struct digit_shape *shape = display_has_fourteen_segments(display) ?
					  &fourteen_segments : &seven_segments;
	u16 masks[DISPLAY_MAX_DIGITS];

	display_read_masks(display, masks);
	for (const char * const *row = shape->places; *row; row++) {
		for (unsigned int digit = 0; digit < display->width; digit++) {
			for (const char *place = *row; *place; place++) {
				bool lit = *place != ' ' && (masks[digit] & BIT(*place - 'a'));

				fputc(lit ? shape->strokes[*place - 'a'] : ' ', stream);
			}
		}
		fputc('\n', stream);
	}
	if (display_colon_is_lit(display))
		fputs("and the colon\n", stream);
}

static void name_lit_leds(FILE *stream, const struct display *display)
{
	struct single_leds leds;
	bool any = false;

	extras_find_leds(display, &leds);
	for (unsigned int i = 0; i < leds.count; i++) {
		/* A name is the display's, a colour and a function, or the first and the last. */
		const char *name = leds.names[i] + strcspn(leds.names[i], ":");

		if (!extras_led_is_lit(display, leds.names[i]))
			continue;
		name += strspn(name, ":");
		fputs(any ? ", " : "lit: ", stream);
		print_text(stream, name, strcspn(name, ":"));
		any = true;
	}
	if (any)
		fputc('\n', stream);
}

void draw_display(FILE *stream, const struct display *display)
{
	struct frame frame;

	if (display->kind == KIND_LCD) {
		draw_lcd(stream, display);
	} else if (display->kind == KIND_SEG) {
		draw_digits(stream, display);
	} else {
		display_read_frame(display, &frame);
		draw_frame(stream, &frame, draw_room());
	}
	name_lit_leds(stream, display);
}
