// SPDX-License-Identifier: GPL-2.0-only
/* Whether the last frame has reached the display. Serial numbers count up from 1, and wrap. */

#include "core/display.h"

/* Numbers the frame that is about to go to the back end. */
u32 display_next_serial(struct display *display)
{
	lockdep_assert_held(&display->lock);

	WRITE_ONCE(display->serial, display->serial + 1);
	return display->serial;
}

/* Takes no lock but the wait queue's. Context: any but a hard timer on PREEMPT_RT. */
void display_frame_shown(struct display *display, u32 serial)
{
	WRITE_ONCE(display->shown_serial, serial);
	wake_up_all(&display->wait);
}

bool display_has_shown(struct display *display, u32 serial)
{
	return (s32)(READ_ONCE(display->shown_serial) - serial) >= 0;
}

/* The display has lost the frame @serial, and will be sent that or a later one. */
void display_frame_lost(struct display *display, u32 serial)
{
	if (serial && display_has_shown(display, serial))
		WRITE_ONCE(display->shown_serial, serial - 1);
}

static int display_serial_fate(struct display *display, u32 serial)
{
	if (READ_ONCE(display->gone))
		return -ENODEV;
	if (!display_is_online(display))
		return -EIO;
	return display_has_shown(display, serial) ? 0 : -EAGAIN;
}

/* Returns 0 once the last frame is shown, -EAGAIN before, or why it will not be. */
int display_frame_fate(struct display *display)
{
	return display_serial_fate(display, READ_ONCE(display->serial));
}

/* Frames that come meanwhile are not waited for, so a flood cannot hold this up. */
int display_wait_for_frame(struct display *display)
{
	u32 serial = READ_ONCE(display->serial);
	int fate = -EAGAIN;

	while (fate == -EAGAIN) {
		if (wait_event_interruptible(display->wait,
					     display_serial_fate(display, serial) != -EAGAIN))
			return -ERESTARTSYS;
		fate = display_serial_fate(display, serial);
	}
	return fate;
}
