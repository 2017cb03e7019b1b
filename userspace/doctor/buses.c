// SPDX-License-Identifier: GPL-2.0-only
/* Whether the bus, the address or chip select, and the PWM channel of a device are there for it. */

#include <stdlib.h>

#include "doctor/checks.h"
#include "doctor/gpios.h"
#include "doctor/wiring.h"

#define ADDRESSES_OF_A_CHIP	8
#define LAST_I2C_ADDRESS	0x77
#define FIRST_I2C_ADDRESS	0x08

/* Three address pins give each chip eight addresses. The PCF8574A has its own, and clones more. */
static const struct chip {
	const char *compatible;
	u8 first[2];
	const char *addresses;
	bool has_clones;
} chips[] = {
	{ "auxpanel,hd44780-pcf8574", { 0x20, 0x38 }, "0x20 to 0x27, or 0x38 to 0x3f", true },
	{ "auxpanel,hd44780-mcp23008", { 0x20, 0x20 }, "0x20 to 0x27" },
	{ "auxpanel,hd44780-rgb-plate", { 0x20, 0x20 }, "0x20 to 0x27" },
	{ "auxpanel,ht16k33-backpack", { 0x70, 0x70 }, "0x70 to 0x77" },
};

static bool chip_can_have(const struct chip *chip, u32 address)
{
	return address - chip->first[0] < ADDRESSES_OF_A_CHIP ||
	       address - chip->first[1] < ADDRESSES_OF_A_CHIP;
}

/* i2cdetect prints no 0x, and data sheets give the byte with the R/W bit in it. */
static u32 address_meant(const struct chip *chip, u32 address)
{
	u32 as_hexadecimal = strtoul(PATH("%u", address), NULL, 16);

	if (chip_can_have(chip, as_hexadecimal))
		return as_hexadecimal;
	return chip_can_have(chip, address / 2) ? address / 2 : 0;
}

/* i2cdetect prints 38 for 0x38, but as a decimal number that is an address too. */
static void note_decimal_address(const struct node *device, u32 address, u32 meant)
{
	const struct setting *setting = property_setting(node_property(device, "reg"), 0);

	if (!setting || strcmp(setting->value, PATH("%x", meant)))
		return;
	report_note("%s: %s=%u is decimal, and means 0x%x", setting->where, setting->name, address,
		    address);
	report_cure("if i2cdetect shows %x, write %s=0x%x", meant, setting->name, meant);
}

static bool check_chip_address(const struct node *device, const struct chip *chip, u32 address)
{
	u32 meant = address_meant(chip, address);

	if (chip_can_have(chip, address)) {
		note_decimal_address(device, address, meant);
		return true;
	}
	if (meant)
		return refuse_value(device, "reg", 0, "did you mean 0x%x? It needs %s", meant,
				    chip->addresses);
	if (!chip->has_clones || address < FIRST_I2C_ADDRESS || address > LAST_I2C_ADDRESS)
		return refuse_value(device, "reg", 0, "need %s", chip->addresses);
	report_note("%s has the address 0x%02x, but most backpacks have %s",
		    origin_name(device_origin(device)).text, address, chip->addresses);
	return true;
}

static bool check_address(const struct node *device)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		if (node_is_compatible(device, chips[i].compatible))
			return check_chip_address(device, &chips[i], node_u32(device, "reg", 0));
	}
	return true;
}

static void report_shared_place(const struct node *device, const struct setting *one,
				const struct setting *other)
{
	enum bus_kind bus = bus_kind_of(device->parent);
	u32 address = node_u32(device, "reg", 0);
	struct path by = make_path("by %s, and by %s", origin_name(one).text,
				   origin_name(other).text);

	if (bus == BUS_I2C) {
		report_problem("I2C address 0x%02x is used twice: %s", address, by.text);
		report_cure("give one module another address with its jumpers, and its line addr=");
	} else if (bus == BUS_SPI) {
		report_problem("SPI chip select %u is used twice: %s", address, by.text);
		report_cure("wire one to the other chip select, and give its line spi0-%d",
			    !address);
	} else if (bus == BUS_UART) {
		report_problem("one UART is used twice: %s", by.text);
		report_cure("a UART takes one device; put a second Uno on USB or SPI");
	} else {
		report_problem("the pins of %s are used twice: %s", device->name, by.text);
		report_cure("give the second display pins of its own, or take one line out");
	}
}

/* Nodes of one name become one node, in which the later overlay wins. */
bool check_overwritten(const struct node *device)
{
	const struct property *compatible = node_property(device, "compatible");
	const struct property *reg = node_property(device, "reg");
	const struct setting *first = compatible->replaced ? compatible->replaced->origin : NULL;

	if (!first || first == compatible->origin)
		return true;
	if (bus_kind_of(device->parent) != BUS_I2C || !reg ||
	    property_cell(reg, 0) == property_cell(reg->replaced, 0)) {
		report_shared_place(device, first, compatible->origin);
		return false;
	}
	report_problem("%s takes the place of %s, since both name their node %s",
		       origin_name(compatible->origin).text, origin_name(first).text, device->name);
	report_cure("write addr= on both lines, which names each node after its address");
	return false;
}

/* Of two of our own, the later one reports. */
static bool check_neighbours(const struct node *device)
{
	const struct node *other;
	bool later = false;

	for_each_child(other, device->parent) {
		const struct property *compatible = node_property(other, "compatible");

		later |= other == device;
		if (other == device || !compatible || !node_is_okay(other) ||
		    (later && is_our_node(other)) ||
		    node_u32(other, "reg", 0) != node_u32(device, "reg", 0))
			continue;
		report_shared_place(device, (node_property(other, "status") ?: compatible)->origin,
				    device_origin(device));
		return false;
	}
	return true;
}

/*
 * A dtparam line just below our overlay is taken while that is still open. Which
 * of the two has the last word is then the firmware's secret, so it counts as off.
 */
static const struct property *status_that_is_off(const struct node *device)
{
	const struct property *status = node_property(device->parent, "status");
	const struct property *before = status ? status->replaced : NULL;

	if (!node_is_okay(device->parent))
		return status;
	if (before && before->origin && status->origin &&
	    before->origin->order > status->origin->order &&
	    !strcmp((char *)before->data, "disabled"))
		return before;
	return NULL;
}

static bool check_bus_is_on(const struct node *device)
{
	const struct property *off = status_that_is_off(device);

	if (!off)
		return true;
	report_problem("the bus that %s needs is not there: %s switches it off",
		       origin_name(device_origin(device)).text, origin_name(off->origin).text);
	if (off->origin)
		report_cure("take that setting out, or move it above %s",
			    device_origin(device)->where);
	else
		report_cure("set the bus's status to okay in the overlay");
	return false;
}

static bool check_spi_lines(const struct node *device)
{
	const struct property *selects = node_property(device->parent, "cs-gpios");
	u32 select = node_u32(device, "reg", 0);
	struct gpios gpios;

	read_gpios(device->parent, "cs-gpios", &gpios);
	if (selects && select >= gpios.count) {
		report_problem("chip select %u, which %s needs, is not there: %s leaves %u", select,
			       origin_name(device_origin(device)).text,
			       origin_name(selects->origin).text, gpios.count);
		report_cure("use a chip select that is left, or take that line out");
		return false;
	}
	return true;
}

static bool check_miso(const struct boot *boot, const struct node *device)
{
	struct wiring wiring;
	bool has_mosi = false, has_miso = false;

	boot_wiring(boot, device, &wiring);
	for (unsigned int i = 0; i < wiring.count; i++) {
		has_mosi |= !strcmp(wiring.wires[i].role, "MOSI");
		has_miso |= !strcmp(wiring.wires[i].role, "MISO");
	}
	if (has_miso || !has_mosi || !node_is_compatible(device, "auxpanel,uno"))
		return true;
	report_problem("the MISO pin, on which the Uno of %s answers, is not there",
		       origin_name(device_origin(device)).text);
	report_cure("take no_miso out of the line for the SPI bus");
	return false;
}

bool check_bus(const struct boot *boot, const struct node *device)
{
	enum bus_kind bus = bus_kind_of(device->parent);

	if (!bus)
		return true;
	if (!check_bus_is_on(device))
		return false;
	if (bus == BUS_UART)
		return check_uart(boot, device) && check_neighbours(device);
	if (bus == BUS_SPI)
		return check_spi_lines(device) && check_miso(boot, device) &&
		       check_neighbours(device);
	return check_address(device) && check_neighbours(device);
}

static void cure_missing_pwm(const struct boot *boot, const struct node *device)
{
	report_cure("add the line dtoverlay=pwm above %s, and set bl_pwm=%d; that drives GPIO18%s",
		    device_origin(device)->where, pwm_channel_of(boot->model, 18),
		    boot->model && boot->model->soc == SOC_BCM2712 ? "" :
		    ", and takes the PWM from the headphone socket");
}

bool check_pwm(const struct boot *boot, const struct node *device)
{
	const struct property *pwms = node_property(device, "pwms");
	const struct node *pwm = tree_phandle(boot->tree, property_cell(pwms, 0));
	int channel = property_cell(pwms, 1);
	const struct gpio *usable = NULL;
	struct gpios pins = { };

	if (!pwm || pwm != tree_label(boot->tree, "pwm"))
		return true;
	if (node_is_enabled(pwm))
		read_function_pins(pwm, &pins);
	for (const struct gpio *pin = pins.list; pin < pins.list + pins.count; pin++) {
		if (pwm_channel_of(boot->model, pin->number) == channel)
			return true;
		if (!usable && pwm_channel_of(boot->model, pin->number) >= 0)
			usable = pin;
	}
	/* A Pi 5 numbers them otherwise, and for all we know it is one. */
	if (usable && !boot->model)
		return true;

	report_lack(boot, "pwm", "PWM channel %u, which %s needs, is not there: %s", channel,
		    origin_name(device_origin(device)).text,
		    usable ? "it has no pin" : "no overlay starts the PWM");
	if (usable)
		report_cure("set bl_pwm=%d: on this Pi, that is the channel of GPIO%u",
			    pwm_channel_of(boot->model, usable->number), usable->number);
	else
		cure_missing_pwm(boot, device);
	return false;
}
