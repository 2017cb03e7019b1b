// SPDX-License-Identifier: GPL-2.0-only
/* Runs the checks on each of our devices in the built tree, and on all of them together. */

#include "doctor/checks.h"
#include "doctor/synonyms.h"
#include "doctor/wiring.h"
#include "portable/hd44780.h"

/**
 * struct checked - a device whose values have been found right
 * @next: the one before it
 * @node: its node, or one that stands for a part of an Uno's board
 */
struct checked {
	struct checked *next;
	const struct node *node;
};

struct checker {
	struct boot *boot;
	struct checked *checked;
};

static bool check_pair(const struct node *first, const struct node *second)
{
	u32 index = node_u32(second, "display-index", UINT32_MAX);
	const char *where = device_origin(first)->where;

	if (index != UINT32_MAX && index == node_u32(first, "display-index", UINT32_MAX) &&
	    !strcmp(device_kind(first), device_kind(second)))
		return refuse_value(second, "display-index", 0,
				    "need another number: %s makes %s%u", where,
				    device_kind(first), index);
	if (node_property(first, "charlcd-compatible") &&
	    node_property(second, "charlcd-compatible"))
		return refuse_value(second, "charlcd-compatible", 0,
				    "only one panel can be /dev/lcd, and %s makes it", where);
	return true;
}

static bool check_names(struct checker *checker, const struct node *device)
{
	struct checked entry = { checker->checked, device };

	for (const struct checked *other = checker->checked; other; other = other->next) {
		bool later = device_origin(device)->order >= device_origin(other->node)->order;

		if (!check_pair(later ? other->node : device, later ? device : other->node))
			return false;
	}
	checker->checked = pool_copy(&checker->boot->pool, &entry, sizeof(entry));
	return true;
}

static void hint_at_swapped_size(const struct node *device)
{
	u32 columns = node_u32(device, "display-width-chars", UINT32_MAX);
	u32 rows = node_u32(device, "display-height-chars", 0);

	if (columns <= HD44780_MAX_ROWS && rows > HD44780_MAX_ROWS)
		report_cure("did you mean display_width=%u,display_height=%u?", rows, columns);
}

static bool check_display(struct checker *checker, const struct node *device)
{
	if (!check_limits(device)) {
		hint_at_swapped_size(device);
		return false;
	}
	return check_rules(device) &&
	       (node_root(device) != checker->boot->tree || check_names(checker, device));
}

static bool check_values(struct checker *checker, struct node *device)
{
	struct node *parts[PARTS_MAX];
	unsigned int count;

	if (!node_is_compatible(device, "auxpanel,uno"))
		return check_display(checker, device);
	if (!check_limits(device))
		return false;

	count = find_uno_parts(&checker->boot->pool, device, parts);
	for (unsigned int i = 0; i < count; i++) {
		if (!check_display(checker, parts[i]))
			return false;
	}
	return count && check_uno_pins(device, parts, count);
}

static void check_device(struct checker *checker, struct node *device)
{
	struct boot *boot = checker->boot;
	struct boot_overlay *maker = boot_writer_of(boot, node_property(device, "compatible"));
	unsigned int earlier_problems = problem_count();

	if (check_overwritten(device)) {
		check_values(checker, device);
		check_header(boot, device);
	}
	if (node_root(device) == boot->tree) {
		if (check_bus(boot, device))
			check_console(boot, device);
		check_pwm(boot, device);
	}
	if (maker && problem_count() > earlier_problems)
		maker->faulty = true;
}

static void check_tree(struct checker *checker, struct node *tree)
{
	struct node *node;

	for_each_node(node, tree) {
		if (is_our_node(node) && node_is_okay(node) &&
		    !node_is_compatible(node->parent, "auxpanel,uno"))
			check_device(checker, node);
	}
}

/* A later overlay has put a node of the same name in its place. */
static void check_survival(const struct boot *boot, struct boot_overlay *loaded)
{
	if (boot_writer_of(boot, node_property(loaded->device, "compatible")) == loaded)
		return;
	if (!is_our_node(loaded->device))
		check_overwritten(loaded->device);
	loaded->faulty = true;
}

static bool is_scanned_by_the_pi(const struct node *device)
{
	return (node_is_compatible(device, "auxpanel,seven-segment") ||
		node_is_compatible(device, "auxpanel,led-matrix")) &&
	       !node_is_compatible(device->parent, "auxpanel,uno");
}

static bool usb_takes_fiqs(const struct boot *boot)
{
	char line[PATH_MAX];

	read_value(boot_command_line_file(boot).text, line, sizeof(line));
	return node_is_compatible(tree_label(boot->tree, "usb"), "brcm,bcm2708-usb") &&
	       !strstr(line, "dwc_otg.fiq_enable=0") && !strstr(boot->unjudged, "dwc2");
}

/*
 * The BCM2835's timer fires only on an exact match, so an FIQ that outlasts a short
 * delay costs it a whole round. Left alone, dwc2 would let the ID pin choose its role.
 * On older kernels it is a module, which a root file system behind USB could not load.
 */
static void advise_on_timer(const struct checker *checker)
{
	const struct boot *boot = checker->boot;
	const struct checked *scanned = checker->checked;

	while (scanned && !is_scanned_by_the_pi(scanned->node))
		scanned = scanned->next;
	if (!scanned || !boot->model || !model_has_one_core(boot->model) || !usb_takes_fiqs(boot))
		return;
	report_note("this Pi's USB driver may, rarely, stop all timers with a row of %s lit",
		    origin_name(device_origin(scanned->node)).text);
	report_cure("end config.txt with the lines [all] and dtoverlay=dwc2,dr_mode=host");
	report_cure("but only if the system is on the SD card; USB audio may work less well");
}

void boot_check(struct boot *boot)
{
	struct checker checker = { .boot = boot };
	struct boot_overlay *loaded;

	check_tree(&checker, boot->tree);
	for (loaded = boot->overlays; loaded; loaded = loaded->next) {
		if (loaded->device && loaded->line->filter)
			check_tree(&checker, node_root(loaded->device));
		else if (loaded->device)
			check_survival(boot, loaded);
	}
	check_pins(boot);

	for (loaded = boot->overlays; loaded; loaded = loaded->next) {
		if (loaded->device && !loaded->line->filter && !loaded->faulty)
			report_ok("%s loads %s", loaded->line->where, loaded->name);
	}
	advise_on_timer(&checker);
}
