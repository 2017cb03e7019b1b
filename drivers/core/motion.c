// SPDX-License-Identifier: GPL-2.0-only
/* The two clocks of a display's text: one steps all of its marquees, and one blinks. */

#include <linux/sysfs.h>

#include "core/motion.h"

#define BLINK_MS	500

/* A timer runs a jiffy after its time, so none can come at every jiffy. */
static unsigned long clock_period(const struct display_clock *clock)
{
	return max(msecs_to_jiffies(clock->period_ms), 2UL);
}

/* Ticks count from the one before, so the pace holds; a late one is not made up for. */
static void clock_schedule(struct display_clock *clock)
{
	unsigned long period = clock_period(clock);
	unsigned long now = jiffies;

	clock->due += period;
	if (time_before_eq(clock->due, now))
		clock->due = now + period;
	mod_delayed_work(system_freezable_wq, &clock->work, clock->due - now);
}

/* If @wanted, the next tick is a whole period from now. */
static void clock_restart(struct display_clock *clock, bool wanted)
{
	WRITE_ONCE(clock->running, wanted && clock->period_ms);
	if (clock->running) {
		clock->due = jiffies;
		clock_schedule(clock);
	} else {
		cancel_delayed_work(&clock->work);
	}
}

/* After a short stop, the next tick comes when it would have. */
static void clock_resume(struct display_clock *clock)
{
	unsigned long now = jiffies;

	if (clock->running || !clock->period_ms)
		return;
	WRITE_ONCE(clock->running, true);
	mod_delayed_work(system_freezable_wq, &clock->work,
			 time_after(clock->due, now) ? clock->due - now : 0);
}

/* A restart that came while the work waited for the lock has queued its own tick. */
static bool clock_tick(struct display_clock *clock)
{
	if (!clock->running || delayed_work_pending(&clock->work))
		return false;
	clock_schedule(clock);
	return true;
}

static void motion_count_rounds(struct display *display)
{
	unsigned int i, rounds = UINT_MAX;

	for (i = 0; i < display->marquee_count; i++)
		if (marquee_moves(&display->marquees[i]))
			rounds = min(rounds, display->marquees[i].rounds);
	if (rounds == UINT_MAX)
		rounds = 0;

	if (rounds != display->rounds) {
		WRITE_ONCE(display->rounds, rounds);
		sysfs_notify(&display->dev.kobj, NULL, "scroll_rounds");
	}
}

/*
 * Rows share the clock, which frequent writes to one must not keep putting
 * back. So it starts afresh only when every row that moves does.
 */
static void motion_check_scrolling(struct display *display, bool restart)
{
	bool was_running = display->scroll.running;
	unsigned int i, moving = 0, started = 0;

	for (i = 0; i < display->marquee_count; i++) {
		struct marquee *marquee = &display->marquees[i];

		moving += marquee_moves(marquee);
		started += marquee_moves(marquee) && marquee->started;
		marquee->started = false;
	}
	if (restart || started == moving)
		clock_restart(&display->scroll, moving);
	else
		clock_resume(&display->scroll);
	if (display->scroll.running != was_running)
		sysfs_notify(&display->dev.kobj, NULL, "scrolling");
}

void motion_restart_scrolling(struct display *display)
{
	motion_check_scrolling(display, true);
}

void motion_restart_blinking(struct display *display)
{
	clock_restart(&display->blink, display->has_blinking);
	if (display->style.dark) {
		display->style.dark = false;
		display->kind->draw(display);
	}
}

/* As if blink_ms had been set to 0. The display is locked. */
void display_stop_blinking(struct display *display)
{
	display->blink.period_ms = 0;
	motion_restart_blinking(display);
}

/**
 * display_text_drawn() - keep the clocks in step with what a kind has drawn
 * @display: the display, locked; any of its marquees may have changed
 * @blinks: whether any of its text blinks
 */
void display_text_drawn(struct display *display, bool blinks)
{
	lockdep_assert_held(&display->lock);

	motion_check_scrolling(display, false);
	motion_count_rounds(display);

	/* Blinking keeps its beat across writes, however often they come. */
	if (blinks != display->has_blinking) {
		display->has_blinking = blinks;
		display->style.dark = false;
		clock_restart(&display->blink, blinks);
	}
}

static void motion_step(struct display *display)
{
	unsigned int step_ms = jiffies_to_msecs(clock_period(&display->scroll));
	bool moved = false;
	unsigned int i;

	for (i = 0; i < display->marquee_count; i++)
		moved |= marquee_step(&display->marquees[i], &display->style, step_ms);
	if (moved)
		display->kind->draw(display);
}

static void motion_scroll_work(struct work_struct *work)
{
	struct display *display = container_of(to_delayed_work(work), struct display, scroll.work);

	if (display_lock(display))
		return;
	if (clock_tick(&display->scroll))
		motion_step(display);
	display_unlock(display);
}

static void motion_blink_work(struct work_struct *work)
{
	struct display *display = container_of(to_delayed_work(work), struct display, blink.work);

	if (display_lock(display))
		return;
	if (clock_tick(&display->blink)) {
		display->style.dark = !display->style.dark;
		display->kind->draw(display);
	}
	display_unlock(display);
}

void motion_init(struct display *display)
{
	display->style.restart = display->kind->scroll_restart;
	display->scroll.period_ms = display->kind->scroll_step_ms;
	display->blink.period_ms = BLINK_MS;
	INIT_DELAYED_WORK(&display->scroll.work, motion_scroll_work);
	INIT_DELAYED_WORK(&display->blink.work, motion_blink_work);
}

void motion_stop(struct display *display)
{
	cancel_delayed_work_sync(&display->scroll.work);
	cancel_delayed_work_sync(&display->blink.work);
}
