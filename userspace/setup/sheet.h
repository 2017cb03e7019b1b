/* SPDX-License-Identifier: GPL-2.0-only */
/* A wiring sheet: the Pi's header with what goes where, the other wires, and the warnings. */
#ifndef AUXPANEL_SHEET_H
#define AUXPANEL_SHEET_H

#include "doctor/wiring.h"

#define HEADER_PINS		40
#define CHIP_OUTPUTS		8
#define SHEET_MAX_OUTPUTS	288
/* Each wire that is not on the header takes one. */
#define SHEET_MAX_LINES		(WIRES_MAX + 12)

/* Parts for 3.3 V get a pin that has no 5 V beside it. */
enum header_pin {
	PIN_3V3 = 1,
	PIN_5V = 2,
	PIN_GROUND = 6,
	PIN_FAR_3V3 = 17,
	PIN_FAR_GROUND = 20,
};

/**
 * struct sheet - start it zeroed, but for @device and @wiring
 * @device: the node that it is about
 * @wiring: and that node's pins
 * @pool: owns the texts
 * @title: what the part is
 * @pins: what goes to each position of the header, from 1; at most 26 characters
 * @outputs: what goes to each output of a chain of 74HC595; at most 34 characters
 * @chips: how many of those there are
 * @links: sentences on the wires that do not end at the Pi
 * @warnings: paragraphs
 */
struct sheet {
	const struct node *device;
	struct wiring wiring;
	struct pool pool;
	const char *title;
	const char *pins[HEADER_PINS + 1];
	const char *outputs[SHEET_MAX_OUTPUTS];
	unsigned int chips;
	const char *links[SHEET_MAX_LINES];
	const char *warnings[SHEET_MAX_LINES];
};

/**
 * struct pin_name - what a part calls the pin that has a role; a list ends with a NULL @role
 * @role: as in &struct wire
 * @name: as printed on the part
 */
struct pin_name {
	const char *role;
	const char *name;
};

void sheet_put_gpio(struct sheet *sheet, unsigned int gpio, const char *text);

/* Puts each wire whose role is in @names on the header, with @suffix after its name. */
void sheet_put_wires(struct sheet *sheet, const struct pin_name *names, const char *suffix);

/* For an I2C part that runs on 5 V: its supply, and its bus through a level shifter. */
void sheet_put_shifted_i2c(struct sheet *sheet, const char *data, const char *clock);

/* NULL if the device has no such wire. */
const struct wire *sheet_wire(const struct sheet *sheet, const char *role);

bool sheet_board_is(const struct sheet *sheet, const char *board);

void sheet_link(struct sheet *sheet, const char *sentence);
void sheet_warn(struct sheet *sheet, const char *paragraph);

void sheet_print(const struct sheet *sheet);

#endif /* AUXPANEL_SHEET_H */
