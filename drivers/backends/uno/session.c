// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which request the Uno needs next. Each step makes one attempt, and a slot's
 * state moves on only with a reply. Since every command sets state, it does not
 * matter whether it was the request or the reply that was lost.
 */

#include <linux/delay.h>
#include <linux/minmax.h>

#include "backends/uno/changes.h"
#include "backends/uno/exchange.h"
#include "backends/uno/session.h"
#include "backends/uno/status.h"

/*
 * So many lost in a row is a dead link: with 2% of bytes spoilt, that is 1 in 50,000.
 * On SPI a reply also needs every zero that fetches it, so more are lost, and sooner.
 */
#define FAILURES_FOR_OFFLINE	16
#define SPI_FAILURES_FOR_OFFLINE 32

#define HELLO_PAUSE_MS		50
#define WRONG_FIRMWARE_PAUSE_MS	500

/* Finds a reset under a still picture, and keeps the firmware's session alive. */
#define HEARTBEAT_US		500000
/* While a commit is not shown yet: where there are no notices, and in case one is lost. */
#define SHOWN_POLL_US		1500
#define LOST_NOTICE_POLL_US	50000
#define BUTTONS_POLL_US		10000

#define DRAIN_MS		100
/* Longer than an LCD's slowest start-up and two passes at the slowest timing. */
#define LCD_DRAIN_MS		5000
#define GOODBYE_ATTEMPTS	4

static bool uno_link_is_dead(const struct uno *uno)
{
	return uno->failures >= (uno->baud ? FAILURES_FOR_OFFLINE : SPI_FAILURES_FOR_OFFLINE);
}

static void uno_end_session(struct uno *uno)
{
	unsigned int i;

	uno->in_session = false;
	for (i = 0; i < UNO_SLOTS; i++) {
		struct uno_slot *slot = uno->slots[i];

		if (!slot)
			continue;
		slot->state = UNO_SLOT_NEW;
		if (slot->report)
			slot->report(slot, 0);
	}
}

static void uno_take_news(struct uno *uno)
{
	struct uno_news news = uno_fetch_news(uno);
	unsigned int i;

	for (i = 0; news.is_fresh && uno->in_session && i < UNO_SLOTS; i++) {
		struct uno_slot *slot = uno->slots[i];

		if (!slot)
			continue;
		if (slot->state == UNO_SLOT_COMMITTED && !(news.busy & BIT(i))) {
			slot->state = UNO_SLOT_CURRENT;
			display_frame_shown(slot->display, slot->sending_serial);
		}
		if (slot->report) {
			slot->report(slot, news.glimpsed);
			slot->report(slot, news.held);
		}
	}
}

/* Returns whether the request was carried out. @slot is the one that it is about, if any. */
static bool uno_request(struct uno *uno, struct uno_slot *slot, u8 *request, u8 size)
{
	if (!uno_exchange(uno, request, size)) {
		if (uno_link_is_dead(uno)) {
			uno_end_session(uno);
			uno_explain_silence(uno);
		}
		return false;
	}

	if (uno->reply[UNO_REPLY_RESULT] == UNO_NO_SESSION) {
		uno_end_session(uno);
		return false;
	}
	if (uno->reply[UNO_REPLY_RESULT] && slot) {
		slot->state = UNO_SLOT_REFUSED;
		uno_explain_refusal(slot);
	}
	return !uno->reply[UNO_REPLY_RESULT];
}

static void uno_say_hello(struct uno *uno)
{
	u8 request[] = { UNO_HELLO, 0 };
	unsigned int pause_ms = HELLO_PAUSE_MS;

	if (uno_exchange(uno, request, sizeof(request))) {
		uno->in_session = uno_accept_firmware(uno);
		if (!uno->in_session)
			pause_ms = WRONG_FIRMWARE_PAUSE_MS;
	} else if (uno_link_is_dead(uno)) {
		uno_explain_silence(uno);
	} else {
		pause_ms = 0;
	}

	if (!uno->spi_error)
		backoff_reset(&uno->backoff);
	else if (pause_ms)
		pause_ms = backoff_next_ms(&uno->backoff, uno->spi_error);
	uno->next_hello = ktime_add_ms(ktime_get(), pause_ms);
}

static void uno_set_up(struct uno_slot *slot)
{
	u8 request[UNO_MAX_BODY] = { UNO_SETUP, 0, slot->number };

	memcpy(request + UNO_REQUEST_DATA, slot->setup, slot->setup_size);
	if (!uno_request(slot->uno, slot, request, UNO_REQUEST_DATA + slot->setup_size))
		return;

	slot->state = UNO_SLOT_BLANK;
	if (slot->display) {
		memset(slot->draft, 0, slot->frame_size);
		display_frame_lost(slot->display, slot->sending_serial);
		display_set_online(slot->display);
	}
}

/* A slot that has just been set up needs the last frame again, if there ever was one. */
static void uno_take_frame(struct uno_slot *slot)
{
	bool is_blank = slot->state == UNO_SLOT_BLANK, take;

	spin_lock(&slot->uno->lock);
	take = slot->wanted_is_new || (is_blank && slot->has_frame);
	if (take) {
		memcpy(slot->sending, slot->wanted, slot->frame_size);
		slot->sending_serial = slot->wanted_serial;
		slot->wanted_is_new = false;
	}
	spin_unlock(&slot->uno->lock);

	if (!take)
		return;
	if (is_blank || memcmp(slot->sending, slot->draft, slot->frame_size))
		slot->state = UNO_SLOT_SENDING;
	else
		display_frame_shown(slot->display, slot->sending_serial);
}

static void uno_send_changes(struct uno_slot *slot)
{
	struct uno *uno = slot->uno;
	u8 request[UNO_MAX_BODY], *runs = request + UNO_REQUEST_DATA, used;
	bool all;

	used = changes_encode(runs, min(uno->body_limit, uno->max_body) - UNO_REQUEST_DATA,
			      slot->draft, slot->sending, slot->frame_size, &all);
	request[UNO_COMMAND] = all ? UNO_COMMIT : UNO_WRITE;
	request[UNO_REQUEST_SLOT] = slot->number;
	if (!uno_request(uno, slot, request, UNO_REQUEST_DATA + used))
		return;

	uno_apply_runs(slot->draft, runs, used);
	if (all)
		slot->state = UNO_SLOT_COMMITTED;
}

/* A repair that is lost is not tried again: the next is due soon. */
static bool uno_send_repair(struct uno_slot *slot)
{
	u8 request[] = { UNO_REPAIR, 0, slot->number };
	bool due;

	spin_lock(&slot->uno->lock);
	due = slot->repair_due;
	slot->repair_due = false;
	spin_unlock(&slot->uno->lock);

	if (due)
		uno_request(slot->uno, slot, request, sizeof(request));
	return due;
}

/* Returns whether the slot needed a request. */
static bool uno_serve(struct uno_slot *slot)
{
	if (slot->state == UNO_SLOT_REFUSED)
		return false;
	if (slot->state == UNO_SLOT_NEW) {
		uno_set_up(slot);
		return true;
	}
	if (uno_send_repair(slot))
		return true;

	if (slot->state == UNO_SLOT_BLANK || slot->state == UNO_SLOT_CURRENT)
		uno_take_frame(slot);
	if (slot->state != UNO_SLOT_SENDING)
		return false;
	uno_send_changes(slot);
	return true;
}

static bool uno_has_slot_in(const struct uno *uno, enum uno_slot_state state)
{
	unsigned int i;

	for (i = 0; i < UNO_SLOTS; i++)
		if (uno->slots[i] && uno->slots[i]->state == state)
			return true;
	return false;
}

static ktime_t uno_next_poll(struct uno *uno)
{
	bool has_notices = !uno->transport->collect;
	unsigned int interval_us = HEARTBEAT_US;

	if (uno->failures)
		interval_us = 0;
	else if (uno_has_slot_in(uno, UNO_SLOT_COMMITTED))
		interval_us = has_notices ? LOST_NOTICE_POLL_US : SHOWN_POLL_US;
	else if (!has_notices && READ_ONCE(uno->buttons_are_read))
		interval_us = BUTTONS_POLL_US;
	return ktime_add_us(uno->last_reply, interval_us);
}

/**
 * uno_step() - send one request, if one is due
 * @uno: the Uno
 *
 * Return: 0 if it sent one; else when the next is due, unless the thread is woken.
 */
ktime_t uno_step(struct uno *uno)
{
	u8 poll[] = { UNO_POLL, 0 };
	unsigned int i;
	ktime_t due;

	if (uno->paused)
		return KTIME_MAX;

	uno_take_news(uno);
	for (i = 0; uno->in_session && i < UNO_SLOTS; i++) {
		struct uno_slot *slot = uno->slots[uno->next_slot];

		uno->next_slot = (uno->next_slot + 1) % UNO_SLOTS;
		if (slot && uno_serve(slot))
			return 0;
	}

	due = uno->in_session ? uno_next_poll(uno) : uno->next_hello;
	if (ktime_after(due, ktime_get()))
		return due;

	if (uno->in_session)
		uno_request(uno, NULL, poll, sizeof(poll));
	else
		uno_say_hello(uno);
	return 0;
}

/* Frames that come after @serial are not waited for, so a flood cannot hold this up. */
static bool uno_lcd_is_behind(const struct uno *uno, u32 serial)
{
	const struct uno_slot *lcd = uno->slots[UNO_SLOT_LCD];

	return lcd && lcd->state != UNO_SLOT_REFUSED && !READ_ONCE(uno->is_deaf) &&
	       !display_has_shown(lcd->display, serial);
}

/* Lets the last frames reach their displays, so that an LCD is not left half written. */
static void uno_drain(struct uno *uno)
{
	const struct uno_slot *lcd = uno->slots[UNO_SLOT_LCD];
	u32 serial = lcd ? READ_ONCE(lcd->display->serial) : 0;
	ktime_t start = ktime_get();

	while (uno->in_session && ktime_ms_delta(ktime_get(), start) <
				  (uno_lcd_is_behind(uno, serial) ? LCD_DRAIN_MS : DRAIN_MS)) {
		if (!uno_step(uno))
			continue;
		if (!uno_has_slot_in(uno, UNO_SLOT_COMMITTED))
			break;
		fsleep(SHOWN_POLL_US);
	}
}

/* If none of these gets through, the firmware's own timeout does the same. */
static bool uno_say_goodbye(struct uno *uno, u8 *request, u8 size)
{
	unsigned int i;

	for (i = 0; i < GOODBYE_ATTEMPTS; i++)
		if (uno_exchange(uno, request, size))
			return true;
	return false;
}

void uno_begin(struct uno *uno)
{
	uno->paused = false;
	uno->failures = 0;
	uno->body_limit = UNO_MAX_BODY;
	uno->started = ktime_get();
	uno->next_hello = ktime_add_ms(uno->started, uno->transport->quiet_ms);
	uno_wake(uno);
}

/* Puts the LEDs out, and sends no more until uno_begin(). */
void uno_finish(struct uno *uno)
{
	u8 request[] = { UNO_HELLO, 0 };

	uno_drain(uno);
	if (uno->in_session)
		uno_say_goodbye(uno, request, sizeof(request));
	uno_end_session(uno);
	uno->paused = true;
}

void uno_admit_slot(struct uno_slot *slot)
{
	slot->state = UNO_SLOT_NEW;
	slot->uno->slots[slot->number] = slot;
	uno_show_cause(slot);
	uno_wake(slot->uno);
}

void uno_dismiss_slot(struct uno_slot *slot)
{
	u8 request[] = { UNO_RELEASE, 0, slot->number };
	struct uno *uno = slot->uno;
	unsigned int i;

	uno_drain(uno);
	uno->slots[slot->number] = NULL;
	if (uno->in_session && !uno_say_goodbye(uno, request, sizeof(request)))
		uno_end_session(uno);

	/* Its pins and its memory may be what another lacked. */
	for (i = 0; i < UNO_SLOTS && !READ_ONCE(uno->is_stopping); i++)
		if (uno->slots[i] && uno->slots[i]->state == UNO_SLOT_REFUSED)
			uno->slots[i]->state = UNO_SLOT_NEW;
	uno_wake(uno);
}
