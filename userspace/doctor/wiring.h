/* SPDX-License-Identifier: GPL-2.0-only */
/* What one of our devices in a built tree is wired to. */
#ifndef AUXPANEL_DOCTOR_WIRING_H
#define AUXPANEL_DOCTOR_WIRING_H

#include "doctor/boot.h"

#define WIRES_MAX		64
#define UART_TRANSMIT_GPIO	14
#define UART_RECEIVE_GPIO	15

enum bus_kind {
	BUS_NONE,
	BUS_I2C,
	BUS_SPI,
	BUS_UART,
};

/**
 * struct wire - one GPIO of the Pi
 * @gpio: its number
 * @role: "RS", "E", "E2", "RW", "D0" to "D7", "backlight"; "segment", "digit", "colon", "row",
 *	"column"; "data", "clock", "latch", "enable", "strobe"; or the Pi's name for a bus's pin:
 *	"SDA", "SCL", "MOSI", "MISO", "SCLK", "CE0", "TXD", "RXD", "PWM"
 * @property: the device's, such as "data-gpios"; NULL for a pin of a bus or of the PWM
 * @index: in that property
 * @active_low: by its flags there
 */
struct wire {
	unsigned int gpio;
	char role[24];
	const char *property;
	unsigned int index;
	bool active_low;
};

/**
 * struct wiring - all of a device's
 * @bus: what it is a child of
 * @address: on I2C; the chip select on SPI
 * @wires: the bus's first. MISO is there only for a device that answers
 * @count: of those
 */
struct wiring {
	enum bus_kind bus;
	unsigned int address;
	struct wire wires[WIRES_MAX];
	unsigned int count;
};

/* @device is that of a &struct boot_overlay. node_string() and node_u32() read the rest of it. */
void boot_wiring(const struct boot *boot, const struct node *device, struct wiring *wiring);

/* "lcd", "seg" or "matrix"; for an Uno, by the board that is named first. */
const char *device_kind(const struct node *device);
unsigned int max7219_modules(const struct node *device);

enum bus_kind bus_kind_of(const struct node *bus);

/* Whether the firmware itself puts this UART on GPIO14 and GPIO15. */
bool firmware_routes_uart(const struct boot *boot, const struct node *uart);

/* The channel of the PWM that can be put on @gpio, or -1. */
int pwm_channel_of(const struct model *model, unsigned int gpio);

/* The GPIO at a position of the 40-pin header, from 1; -1 for a supply, ground or no position. */
int header_gpio(unsigned int position);

#endif /* AUXPANEL_DOCTOR_WIRING_H */
