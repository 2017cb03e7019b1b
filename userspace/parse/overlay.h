/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An overlay, applied as a Pi's firmware does it: resolve it, set its parameters,
 * merge it. libfdt's own fdt_overlay_apply() has no place for the step between,
 * and knows nothing of fragments whose target is in the overlay itself.
 */
#ifndef AUXPANEL_OVERLAY_H
#define AUXPANEL_OVERLAY_H

#include "parse/tree.h"

/**
 * struct overlay - a .dtbo file; or a base tree, which has parameters too
 * @pool: that its tree is in
 * @root: of that tree
 * @error: why the last call returned false
 */
struct overlay {
	struct pool *pool;
	struct node *root;
	char error[400];
};

/* overlay.c */

/* Returns NULL if the data is no device tree. */
struct overlay *overlay_open(struct pool *pool, const void *data, size_t size);

/* Makes its phandles fit @base, to which no other overlay may be added until it is merged. */
bool overlay_resolve(struct overlay *overlay, struct node *base);

/* Uses the overlay up. What it writes to @base gets @origin. */
bool overlay_merge(struct overlay *overlay, struct node *base, const struct setting *origin);

/* overlay-parameters.c */

/* The names of its parameters, from 0; NULL after the last. */
const char *overlay_parameter(const struct overlay *overlay, unsigned int index);
bool overlay_has_parameter(const struct overlay *overlay, const char *name);

/* Whether it writes the number or text that it is given, and so is more than a switch. */
bool overlay_copies_value(const struct overlay *overlay, const char *name);

/* Whether all that it writes to is in fragments that are switched off. */
bool overlay_ignores_parameter(const struct overlay *overlay, const char *name);

/* The tree keeps pointers to @setting. */
bool overlay_set_parameter(struct overlay *overlay, const struct setting *setting);

/* Reads a number, or a word such as "on", as the firmware does. */
bool overlay_parse_number(const char *text, u64 *number);

#endif /* AUXPANEL_OVERLAY_H */
