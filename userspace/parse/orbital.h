/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A Matrix Orbital character display, as far as LCDproc and LCD4Linux use one:
 * bytes go in, and what it would show and answer comes out.
 */
#ifndef AUXPANEL_ORBITAL_H
#define AUXPANEL_ORBITAL_H

#include "text/reader.h"

#define ORBITAL_MAX_COLUMNS	80
#define ORBITAL_MAX_ROWS	4
#define ORBITAL_GLYPHS		8
#define ORBITAL_GLYPH_ROWS	8
#define ORBITAL_FULL_BRIGHTNESS	255
#define ORBITAL_MAX_ANSWER	2
/* The longest command, less the byte that announces it, defines a glyph. */
#define ORBITAL_MAX_COMMAND	(2 + ORBITAL_GLYPH_ROWS)

/* A cell holds a character, or this plus a controller's code, as /dev/lcdN takes it. */
#define ORBITAL_RAW		TEXT_RAW

/**
 * struct orbital - the display
 * @columns: its size
 * @rows: likewise
 * @raw: bytes are codes of the panel's ROM, and not Windows-1252
 * @cells: the text
 * @glyphs: the user's own
 * @column: the cursor, which may be off the screen
 * @row: likewise
 * @underline: the cursor shows as that
 * @block: or as a blinking block
 * @wrap: text goes on in the next row
 * @scroll: after the last row the text moves up, and does not start again at the top
 * @lit: the backlight is on
 * @brightness: its level when on; 0 until one is given
 * @in_command: the next byte belongs in @command
 * @command: its code and arguments so far
 * @command_length: how many
 */
struct orbital {
	unsigned int columns;
	unsigned int rows;
	bool raw;
	u32 cells[ORBITAL_MAX_ROWS][ORBITAL_MAX_COLUMNS];
	u8 glyphs[ORBITAL_GLYPHS][ORBITAL_GLYPH_ROWS];
	unsigned int column;
	unsigned int row;
	bool underline;
	bool block;
	bool wrap;
	bool scroll;
	bool lit;
	u8 brightness;
	bool in_command;
	u8 command[ORBITAL_MAX_COMMAND];
	unsigned int command_length;
};

/**
 * struct orbital_answer - what the display sends back
 * @bytes: never the letter of a key
 * @length: how many; usually 0
 * @greeting: a program has just begun, by asking for the model
 */
struct orbital_answer {
	u8 bytes[ORBITAL_MAX_ANSWER];
	unsigned int length;
	bool greeting;
};

/* It starts blank, lit, and as large as can be. @columns and @rows may be lowered at any time. */
void orbital_init(struct orbital *orbital, bool raw);

struct orbital_answer orbital_feed(struct orbital *orbital, u8 byte);

/* The model that it says it is, from which LCD4Linux takes the size. */
const char *orbital_model_name(const struct orbital *orbital);

#endif /* AUXPANEL_ORBITAL_H */
