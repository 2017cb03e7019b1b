/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Changes to the text of a config.txt that leave every other byte as it was.
 * New lines are given with LF at their ends, and get the file's own ending.
 */
#ifndef AUXPANEL_EDIT_H
#define AUXPANEL_EDIT_H

#include "messages/message.h"

/**
 * struct edit_target - an overlay that a text loads
 * @line: the number of its dtoverlay line, from 1
 * @owns: whether a parameter below that line is the overlay's, and not the base tree's
 * @context: for @owns
 * @follows_overlay: another is loaded before it for certain, maybe in another file
 */
struct edit_target {
	unsigned int line;
	bool (*owns)(const void *context, const char *parameter);
	const void *context;
	bool follows_overlay;
};

/* Each returns a new text, for the caller to free. */

/* Puts @lines at the end, where no filter hides them. */
char *edit_append(const char *text, const char *lines);

/* Puts @lines in place of the overlay's line and of its parameters on dtparam lines. */
char *edit_replace(const char *text, const struct edit_target *target, const char *lines);

/* Takes those out, and with the last overlay whatever else edit_append() brought. */
char *edit_remove(const char *text, const struct edit_target *target);

#endif /* AUXPANEL_EDIT_H */
