// SPDX-License-Identifier: GPL-2.0-only
/* The scanner's ticks, their mailbox, and starting and stopping them. */

#include <linux/kthread.h>
#include <linux/sched.h>

#include "backends/scanner/runner.h"
#include "core/pause.h"

static void runner_shown_work(struct work_struct *work)
{
	struct led_runner *runner = container_of(work, struct led_runner, shown_work);

	display_frame_shown(runner->backend->led.display, READ_ONCE(runner->shown_serial));
}

static void runner_report_shown(struct led_runner *runner)
{
	const struct scanner *scan = &runner->port.scan;
	u32 shown = runner->shown_serial;

	if (!scan->next_frame && runner->taken_serial != runner->queued_serial) {
		shown = runner->taken_serial;
		runner->taken_serial = runner->queued_serial;
	}
	if (!scan->unseen)
		shown = runner->taken_serial;

	if (shown != runner->shown_serial) {
		WRITE_ONCE(runner->shown_serial, shown);
		queue_work(system_highpri_wq, &runner->shown_work);
	}
}

/* Returns whether there was any. */
static bool runner_collect_mail(struct led_runner *runner)
{
	struct scanner *scan = &runner->port.scan;
	struct led_mail *mail = &runner->mail;
	unsigned int spare = scan->frame == runner->frames[0];

	lockdep_assert_held(&runner->lock);

	if (!mail->waiting)
		return false;

	mail->waiting = false;
	swap(mail->frame, runner->frames[spare]);
	scan_set_frame(scan, runner->frames[spare], mail->dark);
	scan_set_brightness(scan, mail->brightness);
	led_pace_set_rate(&runner->pace, &runner->cost, scan->wiring, mail->refresh_hz,
			  mail->brightness);
	runner->queued_serial = mail->serial;
	return true;
}

/* Returns whether the scan goes on. Once it does not, the next update may restart it. */
static bool runner_check_mail(struct led_runner *runner, bool stopped)
{
	unsigned long flags;
	bool running;

	if (!stopped && !READ_ONCE(runner->mail.waiting))
		return true;

	raw_spin_lock_irqsave(&runner->lock, flags);
	running = runner_collect_mail(runner) || !stopped;
	WRITE_ONCE(runner->running, running);
	raw_spin_unlock_irqrestore(&runner->lock, flags);
	return running;
}

/*
 * A shift that is lit is the first level of brightness. It counts as its
 * estimate, so that a faster CPU gives no less light.
 */
static s64 runner_light_end_ns(const struct led_runner *runner, u32 on_ns)
{
	s64 lit_ns = runner->port.marked_ns;

	if (!runner->cost.lit_shift_ns)
		return lit_ns + on_ns;
	return max_t(s64, lit_ns + runner->cost.lit_shift_ns, ktime_get_ns()) + on_ns -
	       runner->pace.level_ns;
}

static void runner_scan(struct led_runner *runner)
{
	enum scan_wait waited_for = runner->waiting_for;
	struct led_port *port = &runner->port;
	u32 on_ns;

	if (waited_for != SCAN_ON_TIME) {
		runner->busy_ns = 0;
		led_port_mark(port);
	}
	runner->waiting_for = scan_tick(&port->scan);
	if (waited_for == SCAN_STOPPED)
		led_pace_restart(&runner->pace, port->marked_ns);
	else if (waited_for == SCAN_NEXT_SLOT)
		runner->late_ticks += led_pace_next_slot(&runner->pace, port->marked_ns);
	if (runner->waiting_for != SCAN_ON_TIME)
		return;

	on_ns = runner->pace.level_ns * port->scan.brightness;
	runner->due_ns = runner_light_end_ns(runner, on_ns);
	if (on_ns < runner->cost.timer_ns) {
		pause_until(runner->due_ns);
		runner->waiting_for = scan_tick(&port->scan);
	}
}

/* A Pi that is much slower than the estimate gets a slower scan, and keeps half of its CPU. */
static s64 runner_rest_ns(const struct led_runner *runner)
{
	u32 slot_ns = runner->pace.slot_ns;

	if (runner->busy_ns <= slot_ns / 2)
		return 0;
	/* On SPI that may have been a wait for the bus, and the step may be lit. */
	return runner->port.send ? slot_ns / 2 : runner->busy_ns;
}

static s64 runner_next_due_ns(struct led_runner *runner, s64 now_ns)
{
	s64 dead_ns = runner->backend->wiring.dead_time_us * NSEC_PER_USEC;
	struct led_pace *pace = &runner->pace;

	if (runner->port.unsent_count)
		return now_ns;
	if (runner->waiting_for == SCAN_ON_TIME)
		return runner->due_ns;
	if (runner->waiting_for == SCAN_STOPPED)
		return now_ns + dead_ns;

	pace->slot_due_ns = max(pace->slot_due_ns, now_ns + max(dead_ns, runner_rest_ns(runner)));
	return pace->slot_due_ns;
}

/*
 * The SPI core logs each transfer that fails, so the scan rests and then starts
 * afresh. Even a blank display tries again, since the chain may hold a lit step.
 */
static bool runner_retry_later(struct led_runner *runner)
{
	struct led_port *port = &runner->port;
	unsigned int wait_ms = backoff_next_ms(&port->backoff, port->error);

	led_port_stop(port);
	runner->waiting_for = SCAN_STOPPED;
	runner->due_ns = ktime_add_ms(ktime_get(), wait_ms);
	return runner_check_mail(runner, false);
}

/* Returns whether another tick is due, at runner_expiry(). */
static bool runner_tick(struct led_runner *runner)
{
	s64 end_ns, start_ns = ktime_get_ns();
	struct led_port *port = &runner->port;

	port->error = 0;
	if (!port->unsent_count)
		runner_scan(runner);
	led_port_shift_more(port, start_ns + LED_PIECE_NS);
	if (port->error)
		return runner_retry_later(runner);
	runner_report_shown(runner);

	end_ns = ktime_get_ns();
	WRITE_ONCE(runner->ticks, runner->ticks + 1);
	if (!runner->thread && end_ns - start_ns > runner->longest_irq_off_ns)
		runner->longest_irq_off_ns = end_ns - start_ns;
	runner->busy_ns += end_ns - start_ns;
	runner->due_ns = runner_next_due_ns(runner, end_ns);
	return port->unsent_count || runner_check_mail(runner, runner->waiting_for == SCAN_STOPPED);
}

static ktime_t runner_expiry(const struct led_runner *runner)
{
	return max_t(s64, runner->due_ns, ktime_get_ns() + runner->cost.timer_ns);
}

static enum hrtimer_restart runner_timer(struct hrtimer *timer)
{
	struct led_runner *runner = container_of(timer, struct led_runner, timer);

	/* panic() turns interrupts back on when it is done. */
	if (runner->port.panicking || !runner_tick(runner))
		return HRTIMER_NORESTART;

	hrtimer_set_expires(timer, runner_expiry(runner));
	return HRTIMER_RESTART;
}

static int runner_thread(void *data)
{
	struct led_runner *runner = data;

	for (;;) {
		ktime_t due;

		set_current_state(TASK_IDLE);
		if (kthread_should_stop())
			break;

		if (kthread_should_park()) {
			__set_current_state(TASK_RUNNING);
			kthread_parkme();
		} else if (!smp_load_acquire(&runner->running)) { /* pairs with runner_wake() */
			schedule();
		} else {
			due = runner_expiry(runner);
			if (!schedule_hrtimeout(&due, HRTIMER_MODE_ABS_HARD))
				runner_tick(runner);
		}
	}
	__set_current_state(TASK_RUNNING);
	return 0;
}

/* While no tick is due, the tick's own fields belong to whoever holds the lock. */
static void runner_wake(struct led_runner *runner)
{
	lockdep_assert_held(&runner->lock);

	if (runner->running || runner->halted)
		return;

	runner_collect_mail(runner);
	/* The thread reads those fields as soon as it sees this. */
	smp_store_release(&runner->running, true);
	if (runner->thread)
		wake_up_process(runner->thread);
	else
		hrtimer_start(&runner->timer, runner_expiry(runner), HRTIMER_MODE_ABS_HARD);
}

void led_runner_update(struct led_runner *runner, const struct scan_state *state)
{
	bool dark = scan_frame_is_dark(&runner->backend->wiring, state->frame);
	struct led_mail *mail = &runner->mail;

	raw_spin_lock_irq(&runner->lock);
	memcpy(mail->frame, state->frame, scan_frame_bytes(&runner->backend->wiring));
	mail->dark = dark;
	mail->brightness = state->brightness;
	mail->refresh_hz = state->refresh_hz;
	mail->serial = state->serial;
	WRITE_ONCE(mail->waiting, true);
	runner_wake(runner);
	raw_spin_unlock_irq(&runner->lock);
}

void led_runner_halt(struct led_runner *runner)
{
	bool was_halted = true;

	raw_spin_lock_irq(&runner->lock);
	swap(runner->halted, was_halted);
	raw_spin_unlock_irq(&runner->lock);
	if (was_halted)
		return;

	if (runner->thread)
		kthread_park(runner->thread);
	else
		hrtimer_cancel(&runner->timer);
	led_port_stop(&runner->port);
	runner->waiting_for = SCAN_STOPPED;
}

void led_runner_resume(struct led_runner *runner)
{
	raw_spin_lock_irq(&runner->lock);
	runner->halted = false;
	runner->running = false;
	runner_wake(runner);
	raw_spin_unlock_irq(&runner->lock);

	if (runner->thread)
		kthread_unpark(runner->thread);
}

void led_runner_panic(struct led_runner *runner)
{
	led_port_panic(&runner->port);
}

static void runner_stop(void *data)
{
	struct led_runner *runner = data;

	led_runner_halt(runner);
	if (runner->thread)
		kthread_stop(runner->thread);
	cancel_work_sync(&runner->shown_work);
}

static int runner_alloc_frames(struct led_runner *runner)
{
	unsigned int size = scan_frame_bytes(&runner->backend->wiring);
	u8 *frames = devm_kcalloc(runner->backend->dev, 3, size, GFP_KERNEL);

	if (!frames)
		return -ENOMEM;

	runner->frames[0] = frames;
	runner->frames[1] = frames + size;
	runner->mail.frame = frames + 2 * size;
	return 0;
}

int devm_led_runner_start(struct led_runner *runner, struct scan_backend *backend)
{
	struct task_struct *thread;
	int ret;

	runner->backend = backend;
	raw_spin_lock_init(&runner->lock);
	INIT_WORK(&runner->shown_work, runner_shown_work);
	hrtimer_setup(&runner->timer, runner_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);

	ret = led_port_start(&runner->port, backend, &runner->cost) ?: runner_alloc_frames(runner);
	if (ret)
		return ret;

	if (runner->port.needs_thread) {
		thread = kthread_run(runner_thread, runner, "auxpanel/%s",
				     dev_name(&backend->led.display->dev));
		if (IS_ERR(thread))
			return PTR_ERR(thread);
		sched_set_fifo(thread);
		runner->thread = thread;
	}

	return devm_add_action_or_reset(backend->dev, runner_stop, runner);
}
