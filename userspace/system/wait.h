/* SPDX-License-Identifier: GPL-2.0-only */
/* Sleeping until a time, an event or a signal to stop. A fixed time keeps a loop from drifting. */
#ifndef AUXPANEL_WAIT_H
#define AUXPANEL_WAIT_H

#include <poll.h>
#include <time.h>

#include "portable/types.h"

#define MS_PER_SECOND	1000
#define WAIT_FOREVER	INT64_MAX
#define WAIT_MAX_FILES	20

int64_t now_ms(clockid_t clock);

/*
 * Returns when @clock reaches @deadline_ms or is set, or when one of @files
 * has an event. Returns false once a signal has asked the program to stop,
 * which from the first call on leaves it time to tidy up.
 */
bool wait_until(clockid_t clock, int64_t deadline_ms, struct pollfd *files, unsigned int count);

/* The same for @span_ms from now, and no files. */
bool wait_for(int64_t span_ms);

/* If a signal asked the program to stop, dies of it, as shells expect. */
void wait_honour_signal(void);

#endif /* AUXPANEL_WAIT_H */
