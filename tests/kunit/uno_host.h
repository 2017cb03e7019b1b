/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's end of the protocol, wired to the firmware's logic, for KUnit and the fuzzers. */
#ifndef TESTS_UNO_HOST_H
#define TESTS_UNO_HOST_H

#include "uno_board.h"

#include "backends/uno/changes.c"
#include "backends/uno/exchange.c"
#include "backends/uno/session.c"
#include "backends/uno/status.c"

#define LEVEL_BYTES	77
#define FRAME_BYTES	(UNO_LEDS_LEVELS + LEVEL_BYTES)

static struct {
	struct uno uno;
	struct uno_slot slot;
	struct display display;
	u8 frames[3][FRAME_BYTES];
	u32 shown_serial;
	struct link_receiver at_uno;
	unsigned int spoilt_percent;
	unsigned int longest_request;
	void (*alter)(u8 *reply, u8 *size);
} host;

void display_set_online(struct display *display)
{
	display->cause[0] = '\0';
}

void display_set_starting(struct display *display, const char *cause)
{
	strscpy(display->cause, cause, sizeof(display->cause));
}

void display_set_offline(struct display *display, const char *cause, ...)
{
	va_list args;

	va_start(args, cause);
	vsnprintf(display->cause, sizeof(display->cause), cause, args);
	va_end(args);
}

/* The includer's source of chance. */
static u32 below(u32 limit);

/* Returns false if the byte is lost. */
static bool cross_the_wire(u8 *byte)
{
	if (below(100) >= host.spoilt_percent)
		return true;
	*byte ^= BIT(below(8));
	return below(2);
}

static void answer(u8 size)
{
	u8 reply[UNO_HELLO_SIZE], packet[1 + LINK_PACKET_BYTES(UNO_HELLO_SIZE)] = { }, i;

	host.longest_request = max_t(unsigned int, host.longest_request, size);
	size = session_answer(host.at_uno.body, size, reply);
	if (host.alter)
		host.alter(reply, &size);
	size = 1 + link_pack(packet + 1, reply, size);
	for (i = 0; i < size; i++)
		if (cross_the_wire(&packet[i]))
			uno_receive(&host.uno, &packet[i], 1);
}

static void send(struct uno *uno, const u8 *bytes, size_t count)
{
	while (count--) {
		u8 byte = *bytes++;
		u8 size = cross_the_wire(&byte) ? link_receive(&host.at_uno, byte) : 0;

		if (size)
			answer(size);
	}
}

static void collect(struct uno *uno, ktime_t deadline)
{
}

static const struct uno_transport transport = { .send = send, .collect = collect };

void display_frame_shown(struct display *display, u32 serial)
{
	host.shown_serial = serial;
}

void display_frame_lost(struct display *display, u32 serial)
{
	host.shown_serial = 0;
}

bool display_has_shown(struct display *display, u32 serial)
{
	return host.shown_serial >= serial;
}

static void wire_up_the_40x14_board(void)
{
	static const u8 setup[UNO_LEDS_PINS + 11] = { 7, 11, 0, 0, 3, 0, 2, 3, 4, 0xff };

	board_power_on();
	memset(&host, 0, sizeof(host));
	host.uno.transport = &transport;
	spin_lock_init(&host.uno.lock);
	mutex_init(&host.uno.io_lock);
	init_waitqueue_head(&host.uno.wait);

	host.slot = (struct uno_slot){
		.display = &host.display, .setup_size = sizeof(setup), .frame_size = FRAME_BYTES,
		.uno = &host.uno, .number = UNO_SLOT_LEDS_A,
		.wanted = host.frames[0], .sending = host.frames[1], .draft = host.frames[2],
	};
	memcpy(host.slot.setup, setup, sizeof(setup));
	uno_admit_slot(&host.slot);
	uno_begin(&host.uno);
}

/* As if every timer had run out. */
static void step(void)
{
	host.uno.next_hello = 0;
	host.uno.last_reply = -NSEC_PER_SEC;
	mutex_lock(&host.uno.io_lock);
	uno_step(&host.uno);
	mutex_unlock(&host.uno.io_lock);
	board_run(below(6));
}

static void want(u8 serial)
{
	memset(host.slot.wanted, serial, FRAME_BYTES);
	host.slot.wanted_serial = serial;
	host.slot.wanted_is_new = true;
	host.slot.has_frame = true;
}

static void talk_nonsense(u8 *reply, u8 *size)
{
	u8 at = below(*size);

	reply[at] = below(2) ? below(256) : below(12);
	if (!below(20))
		*size = max_t(u8, at, 2);
}

#endif /* TESTS_UNO_HOST_H */
