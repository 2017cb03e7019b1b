// SPDX-License-Identifier: GPL-2.0-only
/* Why displays are offline, in words. Only numbers from the wire go into them. */

#include "backends/uno/exchange.h"
#include "backends/uno/status.h"
#include "core/spi.h"

/* Opening a USB port resets the Uno, and its bootloader then waits for 1.4 s. */
#define STARTING_MS		2500

/* A sketch that prints now and then must not make the status flap. */
#define FOREIGN_MS		10000

/* The firmware that speaks protocol 1 takes at least this. */
#define MIN_MAX_BODY		32

void uno_show_cause(struct uno_slot *slot)
{
	const char *cause = slot->uno->cause;

	if (!slot->display)
		return;
	if (*cause)
		display_set_offline(slot->display, "%s", cause);
	else
		display_set_starting(slot->display, "waiting for the Uno");
}

static __printf(2, 3) void uno_set_cause(struct uno *uno, const char *cause, ...)
{
	unsigned int i;
	va_list args;

	va_start(args, cause);
	vsnprintf(uno->cause, sizeof(uno->cause), cause, args);
	va_end(args);

	for (i = 0; i < UNO_SLOTS; i++)
		if (uno->slots[i])
			uno_show_cause(uno->slots[i]);
}

void uno_explain_silence(struct uno *uno)
{
	ktime_t now = ktime_get();

	if (uno->spi_error) {
		uno_set_cause(uno, SPI_ERROR_FORMAT, ERR_PTR(uno->spi_error));
		return;
	}

	if (uno_hears_junk(uno))
		uno->foreign_until = ktime_add_ms(now, FOREIGN_MS);

	if (ktime_before(uno->last_reply, uno->started) &&
	    ktime_ms_delta(now, uno->started) < STARTING_MS)
		return;

	if (ktime_before(now, uno->foreign_until))
		uno_set_cause(uno, "the Uno runs another sketch: run auxpanel flash");
	else
		uno_set_cause(uno,
			      "no answer from the Uno: check the cable, or run auxpanel flash");
}

/* Reads the reply to a hello. */
bool uno_accept_firmware(struct uno *uno)
{
	const u8 *reply = uno->reply;

	uno->foreign_until = 0;
	if (uno->reply_size < UNO_HELLO_SIZE || reply[UNO_REPLY_RESULT] ||
	    reply[UNO_HELLO_MAX_BODY] < MIN_MAX_BODY) {
		uno_set_cause(uno, "the Uno's firmware makes no sense: run auxpanel flash");
		return false;
	}

	WRITE_ONCE(uno->firmware_version, reply[UNO_HELLO_FIRMWARE]);
	if (reply[UNO_HELLO_NEWEST] < UNO_PROTOCOL || reply[UNO_HELLO_OLDEST] > UNO_PROTOCOL) {
		uno_set_cause(uno, "the Uno's firmware is too %s (protocol %u, need %u): %s",
			      reply[UNO_HELLO_NEWEST] < UNO_PROTOCOL ? "old" : "new",
			      reply[UNO_HELLO_NEWEST], UNO_PROTOCOL, "run auxpanel flash");
		return false;
	}

	uno->max_body = reply[UNO_HELLO_MAX_BODY];
	uno->lcd_cells = reply[UNO_HELLO_LCD_CELLS];
	uno->led_bytes = uno_get_u16(reply + UNO_HELLO_LED_BYTES);
	uno->cause[0] = '\0';
	return true;
}

static void uno_word_refusal(const struct uno_slot *slot, char *text, size_t size)
{
	const struct uno *uno = slot->uno;
	u8 result = uno->reply[UNO_REPLY_RESULT], pin = uno->reply[UNO_REPLY_DETAIL];
	char bank = pin < UNO_PIN_A0 ? 'D' : 'A';

	if (pin >= UNO_PIN_A0)
		pin -= UNO_PIN_A0;

	if (result == UNO_PIN_TAKEN)
		snprintf(text, size, "pin %c%u is used twice", bank, pin);
	else if (result == UNO_PIN_ON_LINK)
		snprintf(text, size, "pin %c%u carries the link to the host", bank, pin);
	else if (result == UNO_NO_SUCH_PIN)
		snprintf(text, size, "it has no pin %c%u", bank, pin);
	else if (result == UNO_TOO_BIG && slot->number == UNO_SLOT_LCD)
		snprintf(text, size, "it has room for %u cells", uno->lcd_cells);
	else if (result == UNO_TOO_BIG && slot->frame_size)
		snprintf(text, size, "a frame takes %u bytes, and it has %u for all LEDs",
			 slot->frame_size, uno->led_bytes);
	else if (result == UNO_BAD_VALUE)
		snprintf(text, size, "it cannot drive such a circuit");
	else
		snprintf(text, size, "error %u", result);
}

/* Reads the reply that refused the slot. */
void uno_explain_refusal(struct uno_slot *slot)
{
	char reason[DISPLAY_CAUSE_MAX];

	uno_word_refusal(slot, reason, sizeof(reason));
	if (slot->display)
		display_set_offline(slot->display, "the Uno refuses this wiring: %s", reason);
	else
		dev_warn_ratelimited(slot->dev, "the Uno refuses this wiring: %s\n", reason);
}
