/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How each part is wired. What these say must be safe on every model: no pin of a
 * Pi survives 5 V, and a Pi 4's are made for 8 mA, half as much as the others'.
 */
#ifndef AUXPANEL_PARTS_H
#define AUXPANEL_PARTS_H

#include "setup/sheet.h"

/* parts.c: for one of our devices in a built tree. */
void part_print_wiring(const struct boot *boot, const struct node *device);

/* parts-lcd.c */
void describe_lcd(struct sheet *sheet);
void describe_backpack(struct sheet *sheet);

/* parts-scanned.c */
void describe_digits(struct sheet *sheet);
void describe_static_digits(struct sheet *sheet);
void describe_matrix(struct sheet *sheet);

/* parts-chip.c */
void describe_max7219(struct sheet *sheet);
void describe_tm1637(struct sheet *sheet);
void describe_tm1638(struct sheet *sheet);
void describe_ht16k33(struct sheet *sheet);

/* parts-uno.c */
void describe_uno(struct sheet *sheet);

#endif /* AUXPANEL_PARTS_H */
