// SPDX-License-Identifier: GPL-2.0-only
/* An acknowledge does not say what gave it, and a display's bytes would switch a relay board. */

#include <unistd.h>

#include "setup/address.h"
#include "setup/probe.h"

/**
 * struct survey - the addresses that answer, and that config.txt has no display at
 * @likely: how many of them are probably the module
 * @doubtful: how many may as well be something else
 * @address: the last likely one or, if there is none, the last doubtful one
 * @list: all the likely ones, for a message
 */
struct survey {
	unsigned int likely;
	unsigned int doubtful;
	unsigned int address;
	const char *list;
};

static const char *why_not(int error)
{
	if (error == ENODEV)
		return "it is off";
	if (error == ETIMEDOUT || error == EAGAIN)
		return "SDA or SCL is held low";
	if (error == EACCES || (error == ENOENT && geteuid()))
		return "that needs sudo";
	return strerror(error);
}

static void list_answer(unsigned int address, enum probe_answer answer)
{
	if (answer == PROBE_OURS)
		printf("  0x%02x  a display that is set up\n", address);
	else if (answer == PROBE_FOREIGN)
		printf("  0x%02x  another driver's\n", address);
	else if (probe_rival(address))
		printf("  0x%02x  perhaps %s; if not: sudo auxpanel add %s addr=0x%02x\n", address,
		       probe_rival(address), probe_usual_module(address), address);
	else
		printf("  0x%02x  probably: sudo auxpanel add %s addr=0x%02x\n", address,
		       probe_usual_module(address), address);
}

void address_list(void)
{
	enum probe_answer answers[I2C_ADDRESSES];
	int error = -probe_bus(PROBE_ALL, answers);
	unsigned int count = 0;

	if (error) {
		printf("Cannot look at the I2C bus: %s.\n", why_not(error));
		if (error == ENODEV)
			puts("Adding lcd-i2c or ht16k33 turns it on, and finds the address.");
		return;
	}
	puts("On the I2C bus:");
	for (unsigned int address = 0; address < I2C_ADDRESSES; address++) {
		if (answers[address] != PROBE_SILENT) {
			list_answer(address, answers[address]);
			count++;
		}
	}
	if (!count)
		puts("  nothing at an address that these modules can have");
}

static enum probe_chips chips_of(const struct node *device)
{
	const char *compatible = node_string(device, "compatible");

	if (strstr(compatible, "ht16k33"))
		return PROBE_HT16K33;
	return strstr(compatible, "pcf8574") ? PROBE_PCF8574 : PROBE_MCP230XX;
}

static unsigned int address_of(const struct boot_overlay *overlay)
{
	return node_u32(overlay->device, "reg", 0) % I2C_ADDRESSES;
}

static bool is_same_module(const struct boot_overlay *overlay, const struct request *request)
{
	return overlay->device && !strcmp(overlay->name, request->overlay);
}

static const struct boot_overlay *find_at(const struct request *request, const struct boot *boot,
					  unsigned int address)
{
	for (const struct boot_overlay *each = boot->overlays; each; each = each->next) {
		if (is_same_module(each, request) && address_of(each) == address)
			return each;
	}
	return NULL;
}

/* Adafruit's, mjkdz's and ElectroFun's boards all come at 0x20. */
static bool is_doubtful(const struct request *request, unsigned int address)
{
	return probe_rival(address) && !(address == 0x20 && request_value(request, "board"));
}

static struct survey survey_answers(struct request *request, const struct boot *boot,
				    const enum probe_answer *answers)
{
	struct survey survey = { .list = "" };

	for (unsigned int address = 0; address < I2C_ADDRESSES; address++) {
		if ((answers[address] != PROBE_ANSWERS && answers[address] != PROBE_OURS) ||
		    find_at(request, boot, address))
			continue;
		if (answers[address] == PROBE_ANSWERS && is_doubtful(request, address)) {
			survey.doubtful++;
			survey.address = survey.likely ? survey.address : address;
			continue;
		}
		survey.address = address;
		survey.list = pool_string(&request->pool, "%s%s0x%02x", survey.list,
					  survey.likely++ ? " and " : "", address);
	}
	return survey;
}

static void set_address(struct request *request, unsigned int address)
{
	request_set(request, "addr", pool_string(&request->pool, "0x%02x", address));
}

/* With nothing new on the bus, the display that is meant is the one that is set up. */
static bool take_known_address(struct request *request, const struct boot *boot,
			       enum probe_chips chips)
{
	const struct boot_overlay *known = NULL;

	for (const struct boot_overlay *each = boot->overlays; each; each = each->next) {
		if (!is_same_module(each, request) || chips_of(each->device) != chips)
			continue;
		if (known)
			fail("%s and %s have one; say which you mean, as in addr=0x%02x",
			     known->line->where, each->line->where, address_of(known));
		known = each;
	}
	if (known && overlay_setting(known, "addr"))
		set_address(request, address_of(known));
	return known;
}

static __noreturn void fail_doubtful(unsigned int address)
{
	complain("0x%02x answers on I2C, but that may be %s", address, probe_rival(address));
	fail("if it is the display, name it, as in: sudo auxpanel add %s addr=0x%02x",
	     probe_usual_module(address), address);
}

static void assume_address(struct request *request, unsigned int usual, int error)
{
	set_address(request, usual);
	printf("Assuming 0x%02x, ", usual);
	if (system_root[0])
		puts("the usual address.");
	else if (error)
		printf("as the I2C bus cannot be asked: %s.\n", why_not(error));
	else
		puts("as nothing answers on the I2C bus.");
	puts("If the display stays blank, run this again on the Pi, with it wired.\n");
}

const struct boot_overlay *address_choose(struct request *request, const struct node *device,
					  const struct boot *boot)
{
	enum probe_answer answers[I2C_ADDRESSES] = { };
	unsigned int usual = node_u32(device, "reg", 0) % I2C_ADDRESSES;
	enum probe_chips chips = chips_of(device);
	int error = system_root[0] ? ENODEV : -probe_bus(chips, answers);
	struct survey survey = survey_answers(request, boot, answers);

	if (survey.likely > 1)
		fail("%s answer on I2C; say which is the display, as in addr=0x%02x", survey.list,
		     survey.address);
	if (survey.likely && !error) {
		printf("Found it at 0x%02x on the I2C bus.\n\n", survey.address);
		set_address(request, survey.address);
		return answers[usual] == PROBE_SILENT ? find_at(request, boot, usual) : NULL;
	}
	if (take_known_address(request, boot, chips))
		return NULL;
	if (survey.doubtful)
		fail_doubtful(survey.address);
	assume_address(request, usual, error);
	return NULL;
}
