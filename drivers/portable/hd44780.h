/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a character LCD should show, and the writer that gets it there. The
 * writer touches no pin and keeps no time: it names the next bus operation and
 * the wait that must follow. It runs in the module and on the AVR.
 *
 *	hd44780_init(&writer, &panel);
 *	for (;;) {
 *		if (hd44780_next(&writer, &op))
 *			strobe op, then let op.wait_us pass
 *		else if (there is a new frame)
 *			hd44780_load(&writer, &frame);
 *		else
 *			the glass shows the frame that was loaded last
 *	}
 */
#ifndef AUXPANEL_HD44780_H
#define AUXPANEL_HD44780_H

#include "portable/types.h"

#define HD44780_MAX_COLUMNS	40
#define HD44780_MAX_ROWS	4
#define HD44780_CONTROLLER_CELLS 80
#define HD44780_MAX_CONTROLLERS	2
#define HD44780_GLYPHS		8
#define HD44780_GLYPH_CODES	16	/* 8 to 15 repeat 0 to 7 */
#define HD44780_GLYPH_ROWS	8
#define HD44780_GLYPH_BYTES	(HD44780_GLYPHS * HD44780_GLYPH_ROWS)
#define HD44780_MAX_CELLS	(HD44780_MAX_CONTROLLERS * HD44780_CONTROLLER_CELLS)

/*
 * Safe for every known clone with its oscillator at 190 kHz, where the slowest
 * data write, a KS0066's, takes 61.1 us.
 */
#define HD44780_BYTE_US		62
#define HD44780_CLEAR_US	2200
#define HD44780_POWER_ON_MS	50
#define HD44780_ENABLE_NS	460
#define WS0010_CLEAR_US		6200
#define WS0010_POWER_ON_MS	500

/* The rest of a strobe's timing, which is the bus's to keep. */
#define HD44780_SETUP_NS	60	/* RS before E rises */
#define HD44780_REST_NS(enable_ns) ((enable_ns) + 280UL)	/* E low */

#define HD44780_PANEL_8BIT	BIT(0)	/* eight data lines, not four */
#define HD44780_PANEL_SPLIT_ROW	BIT(1)	/* one row, addressed as two halves */
#define HD44780_PANEL_WS0010	BIT(2)
#define HD44780_PANEL_CYRILLIC	BIT(3)	/* which a WS0010 has to be told */

/**
 * struct hd44780_panel - a panel and its controller
 * @columns: its width
 * @rows: 1, 2 or 4; more than 80 cells mean two controllers with two rows each
 * @flags: HD44780_PANEL_*
 * @byte_us: the wait after data and most instructions
 * @clear_us: the wait after clear and home
 * @power_on_ms: the wait before the first strobe
 * @enable_ns: how long E stays high
 */
struct hd44780_panel {
	u8 columns;
	u8 rows;
	u8 flags;
	u16 byte_us;
	u16 clear_us;
	u16 power_on_ms;
	u16 enable_ns;
};

#define HD44780_BLINK		BIT(0)
#define HD44780_UNDERLINE	BIT(1)
#define HD44780_DISPLAY_ON	BIT(2)
#define HD44780_BACKLIGHT	BIT(3)	/* for the bus: the writer ignores it */
#define HD44780_LARGE_FONT	BIT(4)
#define HD44780_OTHER_LINES	BIT(5)	/* one-line mode on a two-line panel, or the reverse */

/**
 * struct hd44780_frame - what the glass should show; any bytes are a valid frame
 * @flags: HD44780_BLINK and the others above
 * @cursor: the cell that has the cursor; past the last cell, none has
 * @user_glyphs: a bit for each glyph that may change while cells show it. The
 *	cells of any other are taken off the glass before it is redefined.
 * @glyphs: eight rows each, from the top; bit 4 is leftmost
 * @cells: character codes in reading order, with no gap between rows
 */
struct hd44780_frame {
	u8 flags;
	u8 cursor;
	u8 user_glyphs;
	u8 glyphs[HD44780_GLYPH_BYTES];
	u8 cells[HD44780_MAX_CELLS];
};

#define HD44780_OP_DATA		BIT(0)	/* RS is high */
#define HD44780_OP_NIBBLE	BIT(1)	/* on a 4-bit bus: only the high nibble is sent */

/**
 * struct hd44780_op - one operation on the bus
 * @enables: a bit for each E line to strobe, together; 0 to do nothing but wait
 * @flags: HD44780_OP_*
 * @value: the byte; a 4-bit bus sends its high nibble first
 * @wait_us: from the last fall of E to the next rise
 */
struct hd44780_op {
	u8 enables;
	u8 flags;
	u8 value;
	u32 wait_us;
};

/**
 * struct hd44780_writer - the writer's state; others may read @panel and @frame
 * @panel: what it drives
 * @frame: what the glass will show when this pass is over
 * @stale_cells: a bit for each cell, in address order, that has yet to be written
 * @cells_in_the_way: those of them that show a glyph that is about to change
 * @stale_glyphs: for each glyph, a bit for each row that has yet to be written
 * @address: each controller's address counter, as the instruction that sets it
 * @control: each controller's last display control instruction
 * @function: the last function set
 * @stage: where the pass is
 * @position: where the stage is
 * @repair_due: a repair follows this pass
 * @repairing: this pass rewrites everything
 * @cold: this pass is the first since power came
 */
struct hd44780_writer {
	struct hd44780_panel panel;
	struct hd44780_frame frame;
	u8 stale_cells[DIV_ROUND_UP(HD44780_MAX_CELLS, 8)];
	u8 cells_in_the_way[DIV_ROUND_UP(HD44780_MAX_CELLS, 8)];
	u8 stale_glyphs[HD44780_GLYPHS];
	u8 address[HD44780_MAX_CONTROLLERS];
	u8 control[HD44780_MAX_CONTROLLERS];
	u8 function;
	u8 stage;
	u8 position;
	bool repair_due;
	bool repairing;
	bool cold;
};

static inline unsigned int hd44780_cells(const struct hd44780_panel *panel)
{
	return (unsigned int)panel->columns * panel->rows;
}

static inline u8 hd44780_controllers(const struct hd44780_panel *panel)
{
	return hd44780_cells(panel) > HD44780_CONTROLLER_CELLS ? 2 : 1;
}

/* How many of a frame's first bytes matter on this panel. */
static inline size_t hd44780_frame_size(const struct hd44780_panel *panel)
{
	return offsetof(struct hd44780_frame, cells) + hd44780_cells(panel);
}

/* Whether the writer can drive a panel of this shape. */
bool hd44780_panel_is_valid(const struct hd44780_panel *panel);

/* Starts from power-on, with a blank frame. The panel must be valid. */
void hd44780_init(struct hd44780_writer *writer, const struct hd44780_panel *panel);

/*
 * Asks, at any time, for a pass that regains the nibble phase and rewrites
 * everything, with no clear and no display-off. During such a pass it does nothing.
 */
void hd44780_repair(struct hd44780_writer *writer);

/* Drops a pass whose operations were lost, waits as at power-on, and repairs. */
void hd44780_recover(struct hd44780_writer *writer);

/*
 * Whether a frame may be loaded now: between passes, or while the controller
 * is being set up. A pass is never cut short, so frames reach the glass whole.
 */
bool hd44780_can_load(const struct hd44780_writer *writer);

/* Copies the frame. Only what differs from the one before will be sent. */
void hd44780_load(struct hd44780_writer *writer, const struct hd44780_frame *frame);

/* Fills in @op, or returns false if the glass shows the frame. */
bool hd44780_next(struct hd44780_writer *writer, struct hd44780_op *op);

#endif /* AUXPANEL_HD44780_H */
