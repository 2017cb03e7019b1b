// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that every display has. */

#include <linux/sysfs.h>

#include "core/motion.h"
#include "core/repair.h"
#include "text/text.h"

/**
 * struct setting - a number in &struct display that users may set
 * @attr: its attribute
 * @offset: where it is
 * @min: the least that it may be, beside 0
 * @max: the most
 * @changed: optional; called with the lock held
 */
struct setting {
	struct device_attribute attr;
	size_t offset;
	unsigned int min;
	unsigned int max;
	void (*changed)(struct display *display);
};

#define SETTING(name, member, min, max, changed) {		\
	__ATTR(name, 0644, setting_show, setting_store),	\
	offsetof(struct display, member), min, max, changed	\
}

static const char * const align_names[] = {
	[TEXT_ALIGN_LEFT] = "left",
	[TEXT_ALIGN_CENTER] = "center",
	[TEXT_ALIGN_RIGHT] = "right",
};

static ssize_t type_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%s\n", display_type_name(to_display(dev)->kind->type));
}
static DEVICE_ATTR_RO(type);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *page)
{
	const char *label = to_display(dev)->label;

	return text_show_attribute(page, label, strlen(label));
}
static DEVICE_ATTR_RO(label);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *page)
{
	struct display *display = to_display(dev);
	ssize_t length;

	spin_lock_irq(&display->status_lock);
	if (display->cause[0])
		length = sysfs_emit(page, "offline: %s\n", display->cause);
	else
		length = sysfs_emit(page, "online\n");
	spin_unlock_irq(&display->status_lock);
	return length;
}
static DEVICE_ATTR_RO(status);

static ssize_t brightness_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%u\n", READ_ONCE(to_display(dev)->brightness));
}

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr,
				const char *text, size_t length)
{
	struct display *display = to_display(dev);
	unsigned int brightness;
	int ret;

	ret = display_parse_uint(text, length, 0, display->max_brightness, &brightness);
	if (ret)
		return ret;

	ret = display_lock(display);
	if (ret)
		return ret;
	WRITE_ONCE(display->brightness, brightness);
	display->kind->brightness_changed(display);
	display_unlock(display);
	return length;
}
static DEVICE_ATTR_RW(brightness);

static ssize_t max_brightness_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%u\n", to_display(dev)->max_brightness);
}
static DEVICE_ATTR_RO(max_brightness);

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%s\n", align_names[READ_ONCE(to_display(dev)->style.align)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *text,
			   size_t length)
{
	struct display *display = to_display(dev);
	unsigned int align;
	int ret;

	ret = display_parse_choice(text, length, align_names, ARRAY_SIZE(align_names), &align) ?:
	      display_lock(display);
	if (ret)
		return ret;
	WRITE_ONCE(display->style.align, align);
	display->kind->draw(display);
	display_unlock(display);
	return length;
}
static DEVICE_ATTR_RW(align);

static ssize_t scrolling_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%d\n", READ_ONCE(to_display(dev)->scroll.running));
}
static DEVICE_ATTR_RO(scrolling);

static ssize_t scroll_rounds_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%u\n", READ_ONCE(to_display(dev)->rounds));
}
static DEVICE_ATTR_RO(scroll_rounds);

static unsigned int *setting_value(struct device *dev, struct device_attribute *attr)
{
	return (void *)to_display(dev) + container_of(attr, struct setting, attr)->offset;
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%u\n", READ_ONCE(*setting_value(dev, attr)));
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *text,
			     size_t length)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	struct display *display = to_display(dev);
	unsigned int value;
	int ret;

	ret = display_parse_uint(text, length, 0, setting->max, &value);
	if (ret)
		return ret;
	if (value && value < setting->min)
		return -ERANGE;

	ret = display_lock(display);
	if (ret)
		return ret;
	WRITE_ONCE(*setting_value(dev, attr), value);
	if (setting->changed)
		setting->changed(display);
	display_unlock(display);
	return length;
}

static struct setting scroll_step_setting =
	SETTING(scroll_step_ms, scroll.period_ms, 10, 60000, motion_restart_scrolling);
static struct setting scroll_pause_setting =
	SETTING(scroll_pause_ms, style.pause_ms, 1, 60000, NULL);
static struct setting scroll_restart_setting =
	SETTING(scroll_restart, style.restart, 1, 1, NULL);
static struct setting blink_setting =
	SETTING(blink_ms, blink.period_ms, 10, 60000, motion_restart_blinking);
static struct setting repair_setting =
	SETTING(repair_interval_ms, repair_interval_ms, 100, 3600000, repair_schedule);

static struct attribute *display_attrs[] = {
	&dev_attr_type.attr,
	&dev_attr_label.attr,
	&dev_attr_status.attr,
	&dev_attr_brightness.attr,
	&dev_attr_max_brightness.attr,
	&dev_attr_align.attr,
	&dev_attr_scrolling.attr,
	&dev_attr_scroll_rounds.attr,
	&scroll_step_setting.attr.attr,
	&scroll_pause_setting.attr.attr,
	&scroll_restart_setting.attr.attr,
	&blink_setting.attr.attr,
	&repair_setting.attr.attr,
	NULL
};

static umode_t display_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &repair_setting.attr.attr && !to_display(kobj_to_dev(kobj))->repair)
		return 0;
	return attr->mode;
}

static const struct attribute_group display_group = {
	.attrs = display_attrs,
	.is_visible = display_attr_is_visible,
};

const struct attribute_group *display_groups[] = {
	&display_group,
	NULL
};
