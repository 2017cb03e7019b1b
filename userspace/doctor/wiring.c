// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>

#include "doctor/gpios.h"
#include "doctor/wiring.h"

#define SPI1_MISO_GPIO		19
#define SPI1_SCLK_GPIO		21
#define LCD_DATA_LINES		8
#define MAX7219_USUAL_MODULES	4

int header_gpio(unsigned int position)
{
	static const int8_t gpios[] = {
		-1, -1, 2, -1, 3, -1, 4, 14, -1, 15, 17, 18, 27, -1, 22, 23, -1, 24, 10, -1,
		9, 25, 11, 8, -1, 7, 0, 1, 5, -1, 6, 12, 13, -1, 19, 16, 26, 20, -1, 21,
	};

	return position - 1 < ARRAY_SIZE(gpios) ? gpios[position - 1] : -1;
}

static bool board_starts_with(const struct node *device, const char *start)
{
	return !strncmp(node_string(device, "board") ?: "", start, strlen(start));
}

const char *device_kind(const struct node *device)
{
	if (board_starts_with(device, "digits") || board_starts_with(device, "multi-function"))
		return "seg";
	if (node_is_compatible(device, "auxpanel,led-matrix") ||
	    node_is_compatible(device, "auxpanel,max7219") || board_starts_with(device, "matrix") ||
	    board_starts_with(device, "8x8") || board_starts_with(device, "16x8"))
		return "matrix";
	if (node_property(device, "display-width-chars") ||
	    node_is_compatible(device, "auxpanel,uno"))
		return "lcd";
	return "seg";
}

unsigned int max7219_modules(const struct node *device)
{
	return node_u32(device, "num-modules",
			board_starts_with(device, "digits") ? 1 : MAX7219_USUAL_MODULES);
}

enum bus_kind bus_kind_of(const struct node *bus)
{
	static const char * const starts[] = {
		[BUS_I2C] = "i2c", [BUS_SPI] = "spi", [BUS_UART] = "serial",
	};

	for (enum bus_kind kind = BUS_I2C; bus && kind < ARRAY_SIZE(starts); kind++) {
		if (!strncmp(bus->name, starts[kind], strlen(starts[kind])))
			return kind;
	}
	return BUS_NONE;
}

/*
 * It does so for serial0, if the tree gives that no pins and enable_uart is 1.
 * That is the default, except for the mini UART, which needs a fixed core clock.
 * With no model to go by, either UART may be serial0.
 */
bool firmware_routes_uart(const struct boot *boot, const struct node *uart)
{
	const struct node *root = node_root(uart);
	bool mini = node_is_compatible(uart, "brcm,bcm2835-aux-uart");
	struct gpios pins;

	if (uart != tree_at(root, "serial0") && !(mini && !boot->model && !boot->base_file))
		return false;
	read_function_pins(uart, &pins);
	return !pins.count && boot_flag(boot, "enable_uart", !mini);
}

int pwm_channel_of(const struct model *model, unsigned int gpio)
{
	if (model && model->soc == SOC_BCM2712) {
		if (gpio >= 12 && gpio <= 15)
			return gpio - 12;
		return gpio == 18 || gpio == 19 ? (int)gpio - 16 : -1;
	}
	return gpio == 12 || gpio == 13 || gpio == 18 || gpio == 19 ? (int)gpio % 2 : -1;
}

static __printf(3, 4) struct wire *add_wire(struct wiring *wiring, unsigned int gpio,
					    const char *role, ...)
{
	struct wire *wire = &wiring->wires[MIN(wiring->count, WIRES_MAX - 1)];
	va_list arguments;

	wiring->count = wire - wiring->wires + 1;
	*wire = (struct wire){ .gpio = gpio };
	va_start(arguments, role);
	vsnprintf(wire->role, sizeof(wire->role), role, arguments);
	va_end(arguments);
	return wire;
}

/* Every SPI but the second has them at 1, 2 and 3 in a block of four GPIOs. */
static const char *spi_role(unsigned int gpio)
{
	static const char * const roles[] = { NULL, "MISO", "MOSI", "SCLK" };

	if (gpio >= SPI1_MISO_GPIO && gpio <= SPI1_SCLK_GPIO)
		return roles[gpio - SPI1_MISO_GPIO + 1];
	return roles[gpio % ARRAY_SIZE(roles)];
}

static void wire_spi(struct wiring *wiring, const struct node *device, const struct gpios *pins)
{
	bool answers = node_is_compatible(device, "auxpanel,uno");
	struct gpios selects;

	read_gpios(device->parent, "cs-gpios", &selects);
	for (const struct gpio *pin = pins->list; pin < pins->list + pins->count; pin++) {
		const char *role = spi_role(pin->number);

		if (role && !gpios_have(&selects, pin->number) && (answers || strcmp(role, "MISO")))
			add_wire(wiring, pin->number, "%s", role);
	}
	if (wiring->address < selects.count && selects.list[wiring->address].on_header)
		add_wire(wiring, selects.list[wiring->address].number, "CE%u", wiring->address);
}

/* Wherever the two lines of I2C or a UART are, the first is on the even GPIO. */
static void add_pair(struct wiring *wiring, const struct gpios *pins, const char *even,
		     const char *odd)
{
	for (unsigned int i = 0; i < MIN(pins->count, 2); i++)
		add_wire(wiring, pins->list[i].number, "%s", pins->list[i].number % 2 ? odd : even);
}

static void wire_bus(const struct boot *boot, struct wiring *wiring, const struct node *device)
{
	struct gpios pins;

	read_function_pins(device->parent, &pins);
	if (wiring->bus == BUS_SPI) {
		wire_spi(wiring, device, &pins);
	} else if (wiring->bus == BUS_I2C) {
		add_pair(wiring, &pins, "SDA", "SCL");
	} else if (firmware_routes_uart(boot, device->parent)) {
		add_wire(wiring, UART_TRANSMIT_GPIO, "TXD");
		add_wire(wiring, UART_RECEIVE_GPIO, "RXD");
	} else {
		add_pair(wiring, &pins, "TXD", "RXD");
	}
}

static struct wire *add_lcd_line(struct wiring *wiring, const char *group, unsigned int gpio,
				 unsigned int index, unsigned int count)
{
	if (!strcmp(group, "data"))
		return add_wire(wiring, gpio, "D%u", LCD_DATA_LINES - count + index);
	if (!strcmp(group, "enable"))
		return add_wire(wiring, gpio, "E%s", index ? "2" : "");
	if (!strcmp(group, "rs") || !strcmp(group, "rw"))
		return add_wire(wiring, gpio, "R%s", group[1] == 's' ? "S" : "W");
	return add_wire(wiring, gpio, "%s", group);
}

static void add_group(struct wiring *wiring, const struct node *device, const char *property)
{
	char group[NAME_MAX], count_property[NAME_MAX];
	struct gpios gpios;
	unsigned int count;
	const char *dash;

	read_gpios(device, property, &gpios);
	name_count_property(property, count_property, sizeof(count_property));
	count = MIN(gpios.count, node_u32(device, count_property, gpios.count));
	snprintf(group, sizeof(group), "%.*s", (int)(strrchr(property, '-') - property), property);
	dash = strchr(group, '-');

	for (unsigned int i = 0; i < count; i++) {
		const struct gpio *gpio = &gpios.list[i];
		struct wire *wire;

		if (!gpio->on_header)
			continue;
		wire = node_is_compatible(device, "auxpanel,hd44780") ?
		       add_lcd_line(wiring, group, gpio->number, i, count) :
		       add_wire(wiring, gpio->number, "%s", dash ? dash + 1 : group);
		wire->property = property;
		wire->index = i;
		wire->active_low = gpio->active_low;
	}
}

static void add_pwm(const struct boot *boot, struct wiring *wiring, const struct node *device)
{
	const struct property *pwms = node_property(device, "pwms");
	const struct node *pwm = tree_phandle(node_root(device), property_cell(pwms, 0));
	struct gpios pins;

	if (!node_is_enabled(pwm))
		return;
	read_function_pins(pwm, &pins);
	for (unsigned int i = 0; i < pins.count; i++) {
		if (pwm_channel_of(boot->model, pins.list[i].number) == (int)property_cell(pwms, 1))
			add_wire(wiring, pins.list[i].number, "PWM");
	}
}

void boot_wiring(const struct boot *boot, const struct node *device, struct wiring *wiring)
{
	const struct property *property;

	*wiring = (struct wiring){
		.bus = bus_kind_of(device->parent),
		.address = node_u32(device, "reg", 0),
	};
	if (wiring->bus)
		wire_bus(boot, wiring, device);
	for_each_property(property, device) {
		if (names_gpios(property->name) && strchr(property->name, '-'))
			add_group(wiring, device, property->name);
	}
	add_pwm(boot, wiring, device);
}
