// SPDX-License-Identifier: GPL-2.0-only

#include "parse/orbital.h"
#include "text/text.h"

#define COMMAND_PREFIX		0xfe
#define GLYPH_ROW_MASK		0x1f
#define MOST_OUTPUTS		8
#define MOST_VFD_BRIGHTNESS	3
#define FIRMWARE_VERSION	0x10

enum {
	ASK_SERIAL_NUMBER = '5',
	ASK_VERSION = '6',
	ASK_MODEL = '7',
	BACKLIGHT_ON = 'B',
	WRAP_ON = 'C',
	WRAP_OFF = 'D',
	BACKLIGHT_OFF = 'F',
	GO_TO = 'G',
	GO_HOME = 'H',
	UNDERLINE_ON = 'J',
	UNDERLINE_OFF = 'K',
	GO_LEFT = 'L',
	GO_RIGHT = 'M',
	DEFINE_GLYPH = 'N',
	SET_CONTRAST = 'P',
	SCROLL_ON = 'Q',
	SCROLL_OFF = 'R',
	BLOCK_ON = 'S',
	BLOCK_OFF = 'T',
	OUTPUT_OFF = 'V',
	OUTPUT_ON = 'W',
	CLEAR = 'X',
	SET_VFD_BRIGHTNESS = 'Y',
	SET_BRIGHTNESS = 0x99,
	SET_OUTPUT_PWM = 0xc0,
	ASK_FAN_SPEED = 0xc1,
};

static const u8 argument_counts[256] = {
	/* Minutes until it goes off, which LCD4Linux fills with a brightness. They are ignored. */
	[BACKLIGHT_ON] = 1,
	[GO_TO] = 2,
	[DEFINE_GLYPH] = 1 + ORBITAL_GLYPH_ROWS,
	[SET_CONTRAST] = 1,
	[OUTPUT_OFF] = 1,
	[OUTPUT_ON] = 1,
	[SET_VFD_BRIGHTNESS] = 1,
	[SET_BRIGHTNESS] = 1,
	[SET_OUTPUT_PWM] = 2,
	[ASK_FAN_SPEED] = 1,
};

/* By rising size. No type is a capital letter, so LCDd takes no late answer for a key. */
static const struct orbital_model {
	const char *name;
	u8 type;
	u8 columns;
	u8 rows;
} models[] = {
	{ "LCD0821", 0x01, 8, 2 },
	{ "LK162-12", 0x34, 16, 2 },
	{ "LK202-25", 0x08, 20, 2 },
	{ "LCD1641", 0x04, 16, 4 },
	{ "LK402-12", 0x33, 40, 2 },
	{ "LK204-25", 0x09, 20, 4 },
	{ "LK404-55", 0x0a, 40, 4 },
};

/* The largest that the screen holds. None has only one row. */
static const struct orbital_model *find_model(const struct orbital *orbital)
{
	const struct orbital_model *model = &models[ARRAY_SIZE(models) - 1];

	while (model > models && (model->columns > orbital->columns ||
				  (model->rows > 2 && model->rows > orbital->rows)))
		model--;
	return model;
}

const char *orbital_model_name(const struct orbital *orbital)
{
	return find_model(orbital)->name;
}

static void blank_row(struct orbital *orbital, unsigned int row)
{
	for (unsigned int column = 0; column < ORBITAL_MAX_COLUMNS; column++)
		orbital->cells[row][column] = ' ';
}

/* Both count from 1. LCDd sends 0 for a cursor that is nowhere. */
static void go_to(struct orbital *orbital, u8 column, u8 row)
{
	orbital->column = column ? column - 1 : 0;
	orbital->row = row ? row - 1 : 0;
}

static void clear(struct orbital *orbital)
{
	for (unsigned int row = 0; row < ORBITAL_MAX_ROWS; row++)
		blank_row(orbital, row);
	go_to(orbital, 1, 1);
}

void orbital_init(struct orbital *orbital, bool raw)
{
	*orbital = (struct orbital){
		.columns = ORBITAL_MAX_COLUMNS,
		.rows = ORBITAL_MAX_ROWS,
		.raw = raw,
		.wrap = true,
		.lit = true,
	};
	clear(orbital);
}

static void new_line(struct orbital *orbital)
{
	unsigned int last = orbital->rows - 1;

	orbital->column = 0;
	if (orbital->row < last) {
		orbital->row++;
	} else if (orbital->row == last && orbital->scroll) {
		memmove(orbital->cells[0], orbital->cells[1], last * sizeof(orbital->cells[0]));
		blank_row(orbital, last);
	} else if (orbital->row == last) {
		orbital->row = 0;
	}
}

static void go_left(struct orbital *orbital)
{
	if (orbital->column)
		orbital->column--;
}

static void go_right(struct orbital *orbital)
{
	if (orbital->column < orbital->columns)
		orbital->column++;
}

static void put(struct orbital *orbital, u32 c)
{
	if (orbital->column < orbital->columns && orbital->row < orbital->rows)
		orbital->cells[orbital->row][orbital->column] = c;
}

/* The arrows and the block are where the usual ROM has them, and where both programs look. */
static u32 character_of(const struct orbital *orbital, u8 byte)
{
	const char *text = (const char *)&byte;
	u32 c;

	if (orbital->raw || byte < ORBITAL_GLYPHS)
		return ORBITAL_RAW + byte;
	if (byte == 0x7e)
		return L'→';
	if (byte == 0x7f)
		return L'←';
	if (byte == 0xff)
		return L'█';
	c = text_decode_one(&text, text + 1);
	return text_is_control(c) || text_is_zero_width(c) ? ' ' : c;
}

static void take_text(struct orbital *orbital, u8 byte)
{
	if (byte == '\b') {
		go_left(orbital);
		put(orbital, ' ');
	} else if (byte == '\n') {
		new_line(orbital);
	} else if (byte == '\f') {
		clear(orbital);
	} else if (byte == '\r') {
		orbital->column = 0;
	} else {
		if (orbital->wrap && orbital->column == orbital->columns)
			new_line(orbital);
		put(orbital, character_of(orbital, byte));
		go_right(orbital);
	}
}

static void define_glyph(struct orbital *orbital, u8 slot, const u8 *rows)
{
	for (unsigned int row = 0; slot < ORBITAL_GLYPHS && row < ORBITAL_GLYPH_ROWS; row++)
		orbital->glyphs[slot][row] = rows[row] & GLYPH_ROW_MASK;
}

static void set_brightness(struct orbital *orbital, u8 level)
{
	orbital->lit = level;
	if (level)
		orbital->brightness = level;
}

static void run_switch(struct orbital *orbital, u8 code)
{
	if (code == BACKLIGHT_ON || code == BACKLIGHT_OFF)
		orbital->lit = code == BACKLIGHT_ON;
	else if (code == WRAP_ON || code == WRAP_OFF)
		orbital->wrap = code == WRAP_ON;
	else if (code == SCROLL_ON || code == SCROLL_OFF)
		orbital->scroll = code == SCROLL_ON;
	else if (code == UNDERLINE_ON || code == UNDERLINE_OFF)
		orbital->underline = code == UNDERLINE_ON;
	else if (code == BLOCK_ON || code == BLOCK_OFF)
		orbital->block = code == BLOCK_ON;
}

static void run_command(struct orbital *orbital, u8 code, const u8 *arguments)
{
	if (code == CLEAR)
		clear(orbital);
	else if (code == GO_TO)
		go_to(orbital, arguments[0], arguments[1]);
	else if (code == GO_HOME)
		go_to(orbital, 1, 1);
	else if (code == GO_LEFT)
		go_left(orbital);
	else if (code == GO_RIGHT)
		go_right(orbital);
	else if (code == DEFINE_GLYPH)
		define_glyph(orbital, arguments[0], arguments + 1);
	else if (code == SET_BRIGHTNESS)
		set_brightness(orbital, arguments[0]);
	else if (code == SET_VFD_BRIGHTNESS && arguments[0] <= MOST_VFD_BRIGHTNESS)
		set_brightness(orbital,
			       arguments[0] * ORBITAL_FULL_BRIGHTNESS / MOST_VFD_BRIGHTNESS);
	else
		run_switch(orbital, code);
}

static struct orbital_answer answer(const struct orbital *orbital, u8 code)
{
	if (code == ASK_MODEL)
		return (struct orbital_answer){ { find_model(orbital)->type }, 1, true };
	if (code == ASK_VERSION)
		return (struct orbital_answer){ { FIRMWARE_VERSION }, 1 };
	return (struct orbital_answer){ .length = code == ASK_SERIAL_NUMBER ? 2 : 0 };
}

/* Models with a single output take no number for it, and LCDd may have been told of either. */
static bool ends_output_command(const struct orbital *orbital, u8 byte)
{
	return orbital->command_length == 1 && (!byte || byte > MOST_OUTPUTS) &&
	       (orbital->command[0] == OUTPUT_OFF || orbital->command[0] == OUTPUT_ON);
}

struct orbital_answer orbital_feed(struct orbital *orbital, u8 byte)
{
	u8 *command = orbital->command;

	if (!orbital->in_command || ends_output_command(orbital, byte)) {
		orbital->in_command = byte == COMMAND_PREFIX;
		orbital->command_length = 0;
		if (!orbital->in_command)
			take_text(orbital, byte);
		return (struct orbital_answer){ };
	}

	command[orbital->command_length++] = byte;
	if (orbital->command_length <= argument_counts[command[0]])
		return (struct orbital_answer){ };
	orbital->in_command = false;
	run_command(orbital, command[0], command + 1);
	return answer(orbital, command[0]);
}
