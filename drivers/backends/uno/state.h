/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver knows of an Uno and its slots, which every file here shares. */
#ifndef AUXPANEL_UNO_STATE_H
#define AUXPANEL_UNO_STATE_H

#include <linux/ktime.h>
#include <linux/notifier.h>
#include <linux/platform_device.h>

#include "core/backoff.h"
#include "core/display.h"
#include "portable/link.h"

struct uno;

/**
 * struct uno_transport - a way of reaching an Uno
 * @name: for the attribute "link"
 * @reply_us: the longest that a reply should take, beyond the time on the wire
 * @quiet_ms: how long nothing may be sent at first
 * @send: queues or sends the bytes; what fails is made up for like noise
 * @collect: for a link on which the Uno cannot speak unasked: passes what it has
 *	to say to uno_receive(), until uno_has_reply() or @deadline
 */
struct uno_transport {
	const char *name;
	unsigned int reply_us;
	unsigned int quiet_ms;
	void (*send)(struct uno *uno, const u8 *bytes, size_t count);
	void (*collect)(struct uno *uno, ktime_t deadline);
};

enum uno_slot_state {
	UNO_SLOT_NEW,		/* the firmware has yet to hear of it */
	UNO_SLOT_BLANK,		/* set up, and nothing committed since */
	UNO_SLOT_CURRENT,	/* showing the last frame that was taken */
	UNO_SLOT_SENDING,
	UNO_SLOT_COMMITTED,	/* and not shown yet */
	UNO_SLOT_REFUSED,
};

/**
 * struct uno_slot - a display or the buttons; its driver fills in up to @report
 * @dev: the child device
 * @display: for the status; NULL for the buttons
 * @setup: the description that the firmware gets
 * @setup_size: its length
 * @frame_size: 0 for the buttons
 * @report: takes the mask of buttons that are held
 * @uno: where it is
 * @number: the firmware's slot
 * @wanted: the newest frame; this and the next four are under &uno.lock
 * @wanted_serial: its number
 * @wanted_is_new: it has not been taken for sending
 * @has_frame: there has been a frame
 * @repair_due: UNO_REPAIR is to be sent
 * @state: this and the rest are under &uno.io_lock
 * @sending: the frame that was taken last, which stays until it is committed
 * @sending_serial: its number
 * @draft: what the firmware is known to hold
 */
struct uno_slot {
	struct device *dev;
	struct display *display;
	u8 setup[UNO_MAX_BODY - UNO_REQUEST_DATA];
	u8 setup_size;
	u16 frame_size;
	void (*report)(struct uno_slot *slot, u16 held);

	struct uno *uno;
	u8 number;

	u8 *wanted;
	u32 wanted_serial;
	bool wanted_is_new;
	bool has_frame;
	bool repair_due;

	enum uno_slot_state state;
	u8 *sending;
	u32 sending_serial;
	u8 *draft;
};

/**
 * struct uno_news - what every reply and notice tells
 * @is_fresh: the session has not seen this yet
 * @busy: a bit for each slot whose commit is not shown yet
 * @held: the buttons
 * @glimpsed: those that were held at any time since the session last looked
 */
struct uno_news {
	bool is_fresh;
	u8 busy;
	u16 held;
	u16 glimpsed;
};

/**
 * struct uno - to be embedded, zeroed, in a transport's own structure
 * @transport: how it is reached
 * @parent: of its children; NULL on a terminal with no device
 * @port: the name of the port, for users
 * @baud: 0 on SPI
 * @children: the devices of its displays and buttons
 * @thread: talks to it
 * @pm_notifier: puts the LEDs out for a suspend
 * @reboot_notifier: and for a shutdown
 * @wait: for the thread's work, and for replies
 * @has_work: the thread should look again
 * @buttons_are_read: the input device is open
 * @is_deaf: no reply can arrive any more, so no poll need go before the last requests
 * @is_stopping: all of its children are about to go
 * @firmware_version: as last reported; 0 if it never was
 * @lock: protects the fields down to @junk_bytes
 * @receiver: what is arriving
 * @awaited: the first two bytes of the reply that is due
 * @reply: that reply, which stays as it is from its arrival to the next request
 * @reply_size: 0 until then
 * @news: as of the last reply or notice
 * @junk_bytes: heard since the last packet of the firmware's
 * @io_lock: held over each exchange; protects the rest
 * @slots: NULL where there is nothing
 * @next_slot: has the next turn
 * @paused: nothing is to be sent
 * @in_session: the firmware has taken a hello
 * @cause: why every display is offline; empty if they are not
 * @attempts: counts requests, for their sequence numbers
 * @failures: requests in a row that drew no reply
 * @spi_error: of the last transfer, which the transport sets
 * @backoff: when to try again after that
 * @max_body: the longest request that the firmware takes
 * @body_limit: the longest to try, which is less on a noisy link
 * @lcd_cells: the firmware's limit
 * @led_bytes: the firmware's limit
 * @started: when the link was started or resumed
 * @last_reply: when it came
 * @running_until: until then, the boot loader cannot have taken over
 * @next_hello: no hello is sent before this
 * @foreign_until: until then, silence is put down to another sketch
 */
struct uno {
	const struct uno_transport *transport;
	struct device *parent;
	const char *port;
	unsigned int baud;
	struct platform_device *children[UNO_SLOTS];
	struct task_struct *thread;
	struct notifier_block pm_notifier;
	struct notifier_block reboot_notifier;
	wait_queue_head_t wait;
	atomic_t has_work;
	bool buttons_are_read;
	bool is_deaf;
	bool is_stopping;
	u8 firmware_version;

	spinlock_t lock; /* see above */
	struct link_receiver receiver;
	u8 awaited[2];
	u8 reply[UNO_HELLO_SIZE];
	u8 reply_size;
	struct uno_news news;
	unsigned int junk_bytes;

	struct mutex io_lock; /* see above */
	struct uno_slot *slots[UNO_SLOTS];
	u8 next_slot;
	bool paused;
	bool in_session;
	char cause[DISPLAY_CAUSE_MAX + 1];
	u8 attempts;
	unsigned int failures;
	int spi_error;
	struct backoff backoff;
	u8 max_body;
	u8 body_limit;
	u8 lcd_cells;
	u16 led_bytes;
	ktime_t started;
	ktime_t last_reply;
	ktime_t running_until;
	ktime_t next_hello;
	ktime_t foreign_until;
};

static inline void uno_wake(struct uno *uno)
{
	atomic_set(&uno->has_work, 1);
	wake_up(&uno->wait);
}

#endif /* AUXPANEL_UNO_STATE_H */
