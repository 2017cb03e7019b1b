// SPDX-License-Identifier: GPL-2.0-only
/* An Uno's life: its thread, its slots, suspend and shutdown. */

#include <linux/kthread.h>
#include <linux/reboot.h>
#include <linux/sched.h>
#include <linux/suspend.h>

#include "backends/uno/children.h"
#include "backends/uno/session.h"
#include "backends/uno/uno.h"
#include "core/pause.h"

static bool uno_should_wake(struct uno *uno)
{
	return atomic_read(&uno->has_work) || kthread_should_stop();
}

static ktime_t uno_time_until(ktime_t due)
{
	return max_t(ktime_t, ktime_sub(due, ktime_get()), pause_shortest_timer_ns());
}

static int uno_thread(void *data)
{
	struct uno *uno = data;

	/* Starved for UNO_SILENCE_MS, it would let the LEDs go dark. */
	set_user_nice(current, MIN_NICE);

	while (!kthread_should_stop()) {
		ktime_t due;

		/* Fully ordered, so work that comes after this is seen or wakes it. */
		atomic_xchg(&uno->has_work, 0);
		mutex_lock(&uno->io_lock);
		due = uno_step(uno);
		mutex_unlock(&uno->io_lock);

		if (!due)
			cond_resched();
		else if (due == KTIME_MAX)
			wait_event_interruptible(uno->wait, uno_should_wake(uno));
		else
			wait_event_interruptible_hrtimeout(uno->wait, uno_should_wake(uno),
							   uno_time_until(due));
	}
	return 0;
}

static void uno_set_running(struct uno *uno, bool running)
{
	mutex_lock(&uno->io_lock);
	if (!running)
		uno_finish(uno);
	else if (uno->paused)
		uno_begin(uno);
	mutex_unlock(&uno->io_lock);
}

/* A notifier, since a line discipline has no device whose driver would be told. */
static int uno_pm_event(struct notifier_block *block, unsigned long event, void *unused)
{
	bool is_over = event == PM_POST_SUSPEND || event == PM_POST_HIBERNATION ||
		       event == PM_POST_RESTORE;

	uno_set_running(container_of(block, struct uno, pm_notifier), is_over);
	return NOTIFY_DONE;
}

static int uno_reboot_event(struct notifier_block *block, unsigned long event, void *unused)
{
	uno_set_running(container_of(block, struct uno, reboot_notifier), false);
	return NOTIFY_DONE;
}

void uno_init(struct uno *uno, const struct uno_transport *transport, struct device *parent,
	      const char *port)
{
	uno->transport = transport;
	uno->parent = parent;
	uno->port = port;
	uno->paused = true;
	uno->pm_notifier.notifier_call = uno_pm_event;
	uno->reboot_notifier.notifier_call = uno_reboot_event;
	init_waitqueue_head(&uno->wait);
	spin_lock_init(&uno->lock);
	mutex_init(&uno->io_lock);
}

/* Its children have been added. Until this, nothing is sent. */
int uno_start(struct uno *uno)
{
	struct task_struct *thread = kthread_run(uno_thread, uno, "uno/%s", uno->port);

	if (IS_ERR(thread))
		return PTR_ERR(thread);

	uno->thread = thread;
	uno_set_running(uno, true);
	register_pm_notifier(&uno->pm_notifier);
	register_reboot_notifier(&uno->reboot_notifier);
	return 0;
}

/* Undoes uno_start() and removes the children, or as much of that as was done. */
void uno_stop(struct uno *uno)
{
	if (uno->thread) {
		unregister_reboot_notifier(&uno->reboot_notifier);
		unregister_pm_notifier(&uno->pm_notifier);
		WRITE_ONCE(uno->is_stopping, true);
		/* The children's last frames need the link, and its replies. */
		if (!READ_ONCE(uno->is_deaf))
			uno_remove_children(uno);
		uno_set_running(uno, false);
		kthread_stop(uno->thread);
		uno->thread = NULL;
	}
	uno_remove_children(uno);
}

static void uno_stop_action(void *uno)
{
	uno_stop(uno);
}

/* For an Uno that the device tree describes, until its parent unbinds. */
int devm_uno_start(struct uno *uno)
{
	return devm_add_action_or_reset(uno->parent, uno_stop_action, uno) ?:
	       uno_add_firmware_children(uno) ?: uno_start(uno);
}

static void uno_remove_slot(void *data)
{
	struct uno_slot *slot = data;

	mutex_lock(&slot->uno->io_lock);
	uno_dismiss_slot(slot);
	mutex_unlock(&slot->uno->io_lock);
}

/**
 * devm_uno_add_slot() - have the Uno drive a child, until that unbinds
 * @slot: with its first fields filled in
 * @first_number: of the firmware's slots for this kind
 * @last_number: likewise
 *
 * Return: 0 or an error.
 */
int devm_uno_add_slot(struct uno_slot *slot, u8 first_number, u8 last_number)
{
	struct uno *uno = uno_of_child(slot->dev);

	if (slot->frame_size) {
		slot->wanted = devm_kcalloc(slot->dev, 3, slot->frame_size, GFP_KERNEL);
		if (!slot->wanted)
			return -ENOMEM;
		slot->sending = slot->wanted + slot->frame_size;
		slot->draft = slot->sending + slot->frame_size;
	}
	slot->uno = uno;

	mutex_lock(&uno->io_lock);
	for (slot->number = first_number; slot->number <= last_number; slot->number++)
		if (!uno->slots[slot->number])
			break;
	if (slot->number <= last_number)
		uno_admit_slot(slot);
	mutex_unlock(&uno->io_lock);

	if (slot->number > last_number)
		return dev_err_probe(slot->dev, -EBUSY,
				     "an Uno takes one LCD, two LED displays and one set of buttons\n");
	return devm_add_action_or_reset(slot->dev, uno_remove_slot, slot);
}

/* Replaces any frame that is still waiting, and never waits for the link. */
void uno_slot_show(struct uno_slot *slot, const void *frame, u32 serial)
{
	spin_lock(&slot->uno->lock);
	memcpy(slot->wanted, frame, slot->frame_size);
	slot->wanted_serial = serial;
	slot->wanted_is_new = true;
	slot->has_frame = true;
	spin_unlock(&slot->uno->lock);
	uno_wake(slot->uno);
}

void uno_slot_repair(struct uno_slot *slot)
{
	spin_lock(&slot->uno->lock);
	slot->repair_due = true;
	spin_unlock(&slot->uno->lock);
	uno_wake(slot->uno);
}
