// SPDX-License-Identifier: GPL-2.0-only
/*
 * An LCD on GPIOs. A timer sends one byte for each interrupt, and the CPU is
 * free while the controller is busy. GPIOs that sleep get a worker instead.
 */

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "backends/hd44780/bus.h"
#include "backends/uno/child-names.h"
#include "core/gpio-context.h"
#include "core/module.h"
#include "core/pause.h"
#include "core/property.h"

#define MAX_DATA_LINES	8

/**
 * struct lcd_gpio - the back end
 * @bus: the shared part
 * @lines: the data lines from the lowest, then RS
 * @data_lines: 4 or 8
 * @levels: a bit for each of @lines, as it is now
 * @enables: one for each controller
 * @backlight: or NULL
 * @sleeps: some line of the bus does, or may
 * @timer: the runner, unless @sleeps
 * @work: the runner otherwise
 */
struct lcd_gpio {
	struct lcd_bus bus;
	struct gpio_desc *lines[MAX_DATA_LINES + 1];
	unsigned int data_lines;
	unsigned long levels;
	struct gpio_desc *enables[HD44780_MAX_CONTROLLERS];
	struct gpio_desc *backlight;
	bool sleeps;
	struct hrtimer timer;
	struct work_struct work;
};

static struct lcd_gpio *to_lcd_gpio(struct lcd_bus *bus)
{
	return container_of(bus, struct lcd_gpio, bus);
}

/* An expander sets all its lines in one transfer; a SoC takes a write for each. */
static void set_lines(struct lcd_gpio *gpio, unsigned long levels)
{
	unsigned long changed = levels ^ gpio->levels;
	unsigned int i;

	gpio->levels = levels;
	if (gpio->sleeps) {
		gpiod_set_array_value_cansleep(gpio->data_lines + 1, gpio->lines, NULL, &levels);
		return;
	}
	for (i = 0; changed; i++, changed >>= 1, levels >>= 1)
		if (changed & 1)
			gpiod_set_value(gpio->lines[i], levels & 1);
}

static void set_enables(struct lcd_gpio *gpio, u8 enables, int level)
{
	unsigned int i;

	for (i = 0; enables; i++, enables >>= 1) {
		if (!(enables & 1))
			continue;
		if (gpio->sleeps)
			gpiod_set_value_cansleep(gpio->enables[i], level);
		else
			gpiod_set_value(gpio->enables[i], level);
	}
}

static void hold(struct lcd_gpio *gpio, u32 ns)
{
	if (gpio->sleeps)
		pause_ns(ns);
	else
		pause_gpio_ns(gpio->enables[0], ns);
}

static void strobe(struct lcd_gpio *gpio, u8 enables)
{
	set_enables(gpio, enables, 1);
	hold(gpio, gpio->bus.writer.panel.enable_ns);
	set_enables(gpio, enables, 0);
}

static void send(struct lcd_gpio *gpio, const struct hd44780_op *op)
{
	unsigned long rs = op->flags & HD44780_OP_DATA ? BIT(gpio->data_lines) : 0;
	bool rs_changes = (gpio->levels & BIT(gpio->data_lines)) != rs;

	if (!op->enables)
		return;

	set_lines(gpio, rs | op->value >> (MAX_DATA_LINES - gpio->data_lines));
	if (rs_changes)
		hold(gpio, HD44780_SETUP_NS);
	strobe(gpio, op->enables);
	if (gpio->data_lines == MAX_DATA_LINES || (op->flags & HD44780_OP_NIBBLE))
		return;

	hold(gpio, HD44780_REST_NS(gpio->bus.writer.panel.enable_ns));
	set_lines(gpio, rs | (op->value & 0x0f));
	strobe(gpio, op->enables);
}

/* The clock may be a microsecond behind. */
static ktime_t time_after_us(u32 us)
{
	return ktime_add_ns(ktime_get(), max_t(u32, (us + 1) * NSEC_PER_USEC,
					       pause_shortest_timer_ns()));
}

/* On PREEMPT_RT this runs in a thread, which is safe: no time on the bus has a maximum. */
static enum hrtimer_restart lcd_gpio_tick(struct hrtimer *timer)
{
	struct lcd_gpio *gpio = container_of(timer, struct lcd_gpio, timer);
	struct hd44780_op op;

	while (!lcd_bus_next(&gpio->bus, &op))
		if (!lcd_bus_pass_done(&gpio->bus))
			return HRTIMER_NORESTART;

	/* The wait counts from the strobe, however late that was. */
	send(gpio, &op);
	hrtimer_set_expires(timer, time_after_us(op.wait_us));
	return HRTIMER_RESTART;
}

static void lcd_gpio_work(struct work_struct *work)
{
	struct lcd_gpio *gpio = container_of(work, struct lcd_gpio, work);
	struct hd44780_op op;

	do {
		while (lcd_bus_next(&gpio->bus, &op)) {
			send(gpio, &op);
			pause_sleep_us(op.wait_us);
		}
	} while (lcd_bus_pass_done(&gpio->bus));
}

static void lcd_gpio_start(struct lcd_bus *bus)
{
	struct lcd_gpio *gpio = to_lcd_gpio(bus);

	if (gpio->sleeps)
		queue_work(system_long_wq, &gpio->work);
	else
		hrtimer_start(&gpio->timer, time_after_us(0), HRTIMER_MODE_ABS);
}

static void lcd_gpio_cancel(struct lcd_bus *bus)
{
	hrtimer_cancel(&to_lcd_gpio(bus)->timer);
	cancel_work_sync(&to_lcd_gpio(bus)->work);
}

static void lcd_gpio_set_backlight(struct lcd_bus *bus, bool on)
{
	gpiod_set_value_cansleep(to_lcd_gpio(bus)->backlight, on);
}

static const struct lcd_bus_ops lcd_gpio_ops = {
	.start = lcd_gpio_start,
	.cancel = lcd_gpio_cancel,
	.set_backlight = lcd_gpio_set_backlight,
};

static int count_lines(struct device *dev, const char *name)
{
	return max(gpiod_count(dev, name), 0);
}

static int claim_optional(struct device *dev, const char *name, struct gpio_desc **line)
{
	return count_lines(dev, name) ? property_gpio(dev, name, GPIOD_OUT_LOW, line) : 0;
}

static bool may_sleep(struct device *dev, const char *name, struct gpio_desc **lines,
		      unsigned int count)
{
	while (count--)
		if (gpiod_cansleep(lines[count]) ||
		    !gpio_suits_timer(dev, name, count, HRTIMER_MODE_ABS))
			return true;
	return false;
}

/* E comes first: it has no pull-up, and while it is high the others must not move. */
static int claim_all(struct device *dev, struct lcd_gpio *gpio, unsigned int controllers)
{
	struct gpio_desc *rw;
	int ret;

	gpio->data_lines = count_lines(dev, "data");
	if (gpio->data_lines != 4 && gpio->data_lines != MAX_DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, need 4 or 8\n",
				     gpio->data_lines);

	ret = property_gpios(dev, "enable", controllers, GPIOD_OUT_LOW, gpio->enables) ?:
	      claim_optional(dev, "rw", &rw) ?:
	      property_gpio(dev, "rs", GPIOD_OUT_LOW, &gpio->lines[gpio->data_lines]) ?:
	      property_gpios(dev, "data", gpio->data_lines, GPIOD_OUT_LOW, gpio->lines) ?:
	      claim_optional(dev, "backlight", &gpio->backlight);
	if (ret)
		return ret;

	gpio->sleeps = may_sleep(dev, "enable", gpio->enables, controllers) ||
		       may_sleep(dev, "rs", &gpio->lines[gpio->data_lines], 1) ||
		       may_sleep(dev, "data", gpio->lines, gpio->data_lines);
	return 0;
}

static int lcd_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct lcd_gpio *gpio;
	struct lcd *lcd;
	int ret;

	if (uno_is_child(pdev))
		return -ENODEV;

	lcd = devm_lcd_alloc(dev);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	ret = claim_all(dev, gpio, hd44780_controllers(lcd_panel(lcd)));
	if (ret)
		return ret;

	hrtimer_setup(&gpio->timer, lcd_gpio_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&gpio->work, lcd_gpio_work);
	lcd_bus_init(&gpio->bus, lcd, &lcd_gpio_ops, gpio->data_lines == MAX_DATA_LINES);
	return devm_lcd_bus_register(&gpio->bus);
}

static void lcd_gpio_shutdown(struct platform_device *pdev)
{
	lcd_bus_stop(&pdev->dev);
}

static const struct of_device_id lcd_gpio_of_match[] = {
	{ .compatible = "auxpanel,hd44780" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd_gpio_of_match);

static struct platform_driver lcd_gpio_driver = {
	.driver = {
		.name = "auxpanel-lcd",
		.of_match_table = lcd_gpio_of_match,
		.pm = pm_sleep_ptr(&lcd_bus_pm_ops),
	},
	.probe = lcd_gpio_probe,
	.shutdown = lcd_gpio_shutdown,
};

int lcd_gpio_register(void)
{
	return platform_driver_register(&lcd_gpio_driver);
}

void lcd_gpio_unregister(void)
{
	platform_driver_unregister(&lcd_gpio_driver);
}

bool lcd_gpio_node_makes(const struct device_node *node, enum display_type type)
{
	return type == DISPLAY_LCD && of_match_node(lcd_gpio_of_match, node);
}
