// SPDX-License-Identifier: GPL-2.0-only
/*
 * One request and its reply. Each attempt has another sequence number: after a
 * failure the session works out afresh what the Uno needs.
 *
 * On a serial link, Optiboot may be listening instead of the firmware. It starts
 * 65 ms after a reset, perhaps in mid-request, and erases the firmware's first page
 * if the first thing that it hears at 115,200 baud is a "d". So it gets to hear
 * nothing but polls, which cannot sound like one.
 */

#include <linux/minmax.h>

#include "backends/uno/exchange.h"

#define BITS_PER_SERIAL_BYTE	10

/* With a fiftieth of bytes spoilt, half of all requests this long are answered. */
#define MIN_BODY_LIMIT		16
#define BODY_LIMIT_STEP		8

/* A reply that a busy host is slow to pass on gets up to this many times as long. */
#define MAX_PATIENCE		4U
#define FAILURES_PER_PATIENCE	4

/* Fewer than this may be no more than a plug going in. */
#define JUNK_BYTES		16

/* For so long after a request that was answered, Optiboot cannot be listening yet. */
#define SURELY_RUNNING_MS	40
#define POLL_SEQUENCES		8

/*
 * Packets keep their order, so the news in the last of them is true of every
 * commit that has been answered.
 */
static void uno_take_packet(struct uno *uno, const u8 *body, u8 size)
{
	if (size < UNO_REPLY_SIZE || !(body[UNO_COMMAND] & UNO_IS_REPLY))
		return;

	uno->junk_bytes = 0;
	uno->news.is_fresh = true;
	uno->news.busy = body[UNO_REPLY_BUSY];
	uno->news.held = uno_get_u16(body + UNO_REPLY_BUTTONS);
	uno->news.glimpsed |= uno->news.held;

	if (!uno->reply_size && !memcmp(body, uno->awaited, sizeof(uno->awaited))) {
		uno->reply_size = min_t(u8, size, sizeof(uno->reply));
		memcpy(uno->reply, body, uno->reply_size);
	}
	uno_wake(uno);
}

void uno_receive(struct uno *uno, const u8 *bytes, size_t count)
{
	spin_lock(&uno->lock);
	for (; count--; bytes++) {
		u8 size = link_receive(&uno->receiver, *bytes);

		/* A line that nothing drives reads as all ones or all zeros. */
		if (*bytes && *bytes != 0xff && uno->junk_bytes < JUNK_BYTES)
			uno->junk_bytes++;
		if (size)
			uno_take_packet(uno, uno->receiver.body, size);
	}
	spin_unlock(&uno->lock);
}

bool uno_has_reply(struct uno *uno)
{
	bool has_reply;

	spin_lock(&uno->lock);
	has_reply = uno->reply_size;
	spin_unlock(&uno->lock);
	return has_reply;
}

struct uno_news uno_fetch_news(struct uno *uno)
{
	struct uno_news news;

	spin_lock(&uno->lock);
	news = uno->news;
	uno->news.is_fresh = false;
	uno->news.glimpsed = 0;
	spin_unlock(&uno->lock);
	return news;
}

/* Whether something other than the firmware has spoken since this last said so. */
bool uno_hears_junk(struct uno *uno)
{
	bool heard;

	spin_lock(&uno->lock);
	heard = uno->junk_bytes == JUNK_BYTES;
	if (heard)
		uno->junk_bytes = 0;
	spin_unlock(&uno->lock);
	return heard;
}

/*
 * A zero ends any noise that the Uno has heard. To Optiboot, the whole preamble is
 * an invalid command, on which it starts the firmware at once.
 */
static unsigned int uno_leading_zeros(const struct uno *uno, u8 command)
{
	if (!uno->baud)
		return 1;
	return command == UNO_POLL && uno->failures ? UNO_PREAMBLE_BYTES : 2;
}

/* With these, no stretch of a poll sounds like a "d": tests/system/uno/test_optiboot.py. */
static u8 uno_next_sequence(struct uno *uno, u8 command)
{
	static const u8 harmless[][POLL_SEQUENCES] = {
		{ 0x02, 0x04, 0x06, 0x07, 0x0a, 0x0c, 0x0f, 0x12 },	/* 250,000 baud */
		{ 0x40, 0x47, 0x4c, 0x9c, 0xac, 0xbc, 0xc0, 0xc3 },	/* 500,000 */
		{ 0x0d, 0x0e, 0x10, 0x1b, 0x20, 0x25, 0x51, 0x61 },	/* 1,000,000 */
	};

	uno->attempts++;
	if (!uno->baud || command != UNO_POLL)
		return uno->attempts;
	return harmless[uno->baud / 500000][uno->attempts % POLL_SEQUENCES];
}

static void uno_await_reply(struct uno *uno, unsigned int bytes_sent)
{
	unsigned int patience = min(1 + uno->failures / FAILURES_PER_PATIENCE, MAX_PATIENCE);
	unsigned int wait_us = uno->transport->reply_us * patience;

	if (uno->transport->collect) {
		uno->transport->collect(uno, ktime_add_us(ktime_get(), wait_us));
		return;
	}
	wait_us += bytes_sent * BITS_PER_SERIAL_BYTE * USEC_PER_SEC / uno->baud;
	/* No signal may end this, and an Uno that is absent must not count as load. */
	__wait_event_hrtimeout(uno->wait, uno_has_reply(uno), ns_to_ktime(wait_us * 1000ULL),
			       TASK_IDLE);
}

static bool uno_attempt(struct uno *uno, u8 *request, u8 size)
{
	u8 packet[UNO_PREAMBLE_BYTES + LINK_PACKET_BYTES(UNO_MAX_BODY)] = { };
	unsigned int count = uno_leading_zeros(uno, request[UNO_COMMAND]);
	ktime_t sent = ktime_get();

	request[UNO_SEQUENCE] = uno_next_sequence(uno, request[UNO_COMMAND]);
	spin_lock(&uno->lock);
	uno->awaited[UNO_SEQUENCE] = request[UNO_SEQUENCE];
	uno->awaited[UNO_COMMAND] = request[UNO_COMMAND] | UNO_IS_REPLY;
	uno->reply_size = 0;
	spin_unlock(&uno->lock);

	count += link_pack(packet + count, request, size);
	uno->transport->send(uno, packet, count);
	uno_await_reply(uno, count);

	if (!uno_has_reply(uno)) {
		if (uno->failures < UINT_MAX)
			uno->failures++;
		uno->body_limit = max(uno->body_limit / 2, MIN_BODY_LIMIT);
		return false;
	}

	uno->failures = 0;
	uno->body_limit = min(uno->body_limit + BODY_LIMIT_STEP, UNO_MAX_BODY);
	uno->last_reply = ktime_get();
	uno->running_until = ktime_add_ms(sent, SURELY_RUNNING_MS);
	return true;
}

static bool uno_must_poll_first(struct uno *uno, u8 command)
{
	return uno->baud && command != UNO_POLL && !READ_ONCE(uno->is_deaf) &&
	       ktime_after(ktime_get(), uno->running_until);
}

/**
 * uno_exchange() - send a request once at most, and wait for its reply
 * @uno: the Uno
 * @request: the body, whose sequence number this fills in
 * @size: its length
 *
 * Return: whether &uno.reply holds the reply.
 */
bool uno_exchange(struct uno *uno, u8 *request, u8 size)
{
	u8 poll[] = { UNO_POLL, 0 };

	lockdep_assert_held(&uno->io_lock);

	if (uno_must_poll_first(uno, request[UNO_COMMAND]) && !uno_attempt(uno, poll, sizeof(poll)))
		return false;
	return uno_attempt(uno, request, size);
}
