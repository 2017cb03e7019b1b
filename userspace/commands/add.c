// SPDX-License-Identifier: GPL-2.0-only
/* auxpanel add */

#include "commands/command.h"
#include "setup/address.h"
#include "setup/live.h"
#include "setup/parts.h"
#include "setup/plan.h"
#include "setup/probe.h"
#include "setup/store.h"

/**
 * struct addition - one run of add
 * @request: what the user asks for
 * @plan: config.txt before and after
 * @dry_run: nothing is to change
 * @replaced: the overlay that had this display before; NULL if it is new
 * @overlay: the one that has it afterwards
 */
struct addition {
	struct request request;
	struct plan plan;
	bool dry_run;
	const struct boot_overlay *replaced;
	const struct boot_overlay *overlay;
};

static bool is_on_i2c(const struct boot_overlay *overlay)
{
	return overlay->device && bus_kind_of(overlay->device->parent) == BUS_I2C;
}

static bool is_in_config(const struct boot *boot, const struct boot_overlay *overlay)
{
	return !strcmp(overlay->line->file, boot->config.text);
}

/* An overlay names its node after the pin or address that no other display can share. */
static bool is_same_display(const struct boot_overlay *old, const struct boot_overlay *new)
{
	if (!old->device || !new->device || strcmp(old->name, new->name) ||
	    strcmp(old->device->parent->name, new->device->parent->name))
		return false;
	if (is_on_i2c(new))
		return node_u32(old->device, "reg", 0) == node_u32(new->device, "reg", 0);
	return !strcmp(old->device->name, new->device->name);
}

static void try_appending(struct addition *addition)
{
	struct plan *plan = &addition->plan;

	plan_try(plan, edit_append(plan->old_text, request_lines(&addition->request)));
	addition->overlay = plan->after.overlays;
	for (const struct boot_overlay *old = plan->before.overlays; old && addition->overlay;
	     old = old->next)
		addition->overlay = addition->overlay->next;
	if (!addition->overlay) {
		plan_report(plan);
		fail("%s is too long to be checked, and is unchanged", plan->before.config.text);
	}
}

static bool says_the_same(struct addition *addition)
{
	struct pool *pool = &addition->request.pool;

	return !strcmp(overlay_summary(pool, addition->replaced),
		       overlay_summary(pool, addition->overlay));
}

static bool mean_the_same(const char *name, const char *one, const char *other)
{
	u64 first, second;

	return !strcmp(one, other) ||
	       (strcmp(name, "label") && overlay_parse_number(one, &first) &&
		overlay_parse_number(other, &second) && first == second);
}

/* A dtparam line beyond a filter is not replaced, and has the last word. */
static void refuse_if_overruled(const struct addition *addition)
{
	for (const struct setting *old = addition->replaced->settings; old; old = old->next) {
		const char *wanted = request_value(&addition->request, old->name);
		const char *value = overlay_setting(addition->overlay, old->name);
		bool is_last = old->value == overlay_setting(addition->replaced, old->name);

		if (is_last && wanted && value &&
		    !mean_the_same(old->name, value, *wanted ? wanted : "on"))
			fail("%s would still set %s to '%s'; take that out first", old->where,
			     old->name, value);
	}
}

static void try_replacing(struct addition *addition)
{
	const struct boot_overlay *old = addition->replaced;
	struct plan *plan = &addition->plan;
	struct edit_target target = overlay_as_target(&plan->before, old);

	if (!old->line->filter && !old->faulty && says_the_same(addition))
		plan_try(plan, must_have(strdup(plan->old_text)));
	else if (!old->line->filter && is_in_config(&plan->before, old))
		plan_try(plan, edit_replace(plan->old_text, &target,
					    request_lines(&addition->request)));
	else
		fail("%s has this display, %s; take it out first, with 'auxpanel remove'",
		     old->line->where,
		     old->line->filter ? "under a filter" : "in an included file");

	for (const struct boot_overlay *each = plan->after.overlays; each; each = each->next) {
		if (!strcmp(each->line->where, old->line->where))
			addition->overlay = each;
	}
	refuse_if_overruled(addition);
}

/* @wrong_guess is a line to replace if no other has this display. */
static void make_plan(struct addition *addition, const struct boot_overlay *wrong_guess)
{
	const struct boot *before = &addition->plan.before;

	try_appending(addition);
	addition->replaced = wrong_guess;
	for (const struct boot_overlay *old = before->overlays; old; old = old->next) {
		if (is_same_display(old, addition->overlay))
			addition->replaced = old;
	}
	if (addition->replaced)
		try_replacing(addition);
}

static void print_lines(FILE *stream, struct addition *addition)
{
	for (const char *line = request_lines(&addition->request); *line;
	     line = strchr(line, '\n') + 1)
		print_line(stream, "  %.*s", (int)strcspn(line, "\n"), line);
}

static void refuse_if_faulty(struct addition *addition)
{
	const struct boot_overlay *overlay = addition->overlay;
	unsigned int problems = plan_report(&addition->plan);

	if (!problems && overlay->device && !overlay->faulty)
		return;
	if (!problems)
		print_problems(addition->plan.new_findings);
	complain("nothing has changed; that is what would be wrong with this as %s:",
		 overlay->line->where);
	print_lines(stderr, addition);
	exit(EXIT_FAILURE);
}

static void find_address(struct addition *addition)
{
	/* The checks must first say that nothing else has the bus's pins. */
	if (!addition->dry_run && !system_root[0] && !probe_bus_is_on()) {
		refuse_if_faulty(addition);
		live_turn_i2c_on();
	}
	make_plan(addition, address_choose(&addition->request, addition->overlay->device,
					   &addition->plan.before));
}

static void write_config(struct addition *addition)
{
	struct plan *plan = &addition->plan;
	const char *path = plan->before.config.text;
	struct path backup;

	if (!addition->dry_run)
		backup = store_write(path, plan->old_text, plan->new_text);
	print_line(stdout, "%s %s:", addition->dry_run ? "Would write to" : "Wrote to", path);
	print_lines(stdout, addition);
	if (addition->replaced)
		print_line(stdout, "in place of %s",
			   overlay_summary(&addition->request.pool, addition->replaced));
	if (!addition->dry_run)
		print_line(stdout, "The old file is %s.", backup.text);
	if (strcasestr(plan->old_text, "automatically generated"))
		complain("an upgrade may rewrite this file; on Debian, also put those lines in %s",
			 "/etc/default/raspi-firmware-custom");
}

static void greet(const struct display *display)
{
	struct path file = display->kind == KIND_LCD ? display_node(display) :
						       display_attribute(display, "message");
	char caption[sizeof(display->name) + 8];
	const char *lines[DISPLAY_MAX_LINES] = {
		display->text_columns < strlen("Hello") ? "Hi" : "Hello", caption
	};

	snprintf(caption, sizeof(caption), "I am %s", display->name);
	display_write_lines(display, lines);
	live_lend(display);
	display_warn_if_dark(display);
	putchar('\n');
	print_line(stdout, "It is %s, and should now say %s. Try: echo Bye > %s", display->name,
		   lines[0], file.text);
}

static void start_display(struct addition *addition, bool changed)
{
	const struct plan *plan = &addition->plan;
	struct display display;
	bool gone = !addition->replaced || !changed ||
		    live_unload(&plan->before, addition->replaced);
	bool there = live_find(&plan->after, addition->overlay, &display);

	if (there && !changed)
		printf("It is %s. If you have changed its line since the last boot, reboot.\n",
		       display.name);
	else if (gone && !there &&
		 live_load(&plan->after, addition->overlay, &addition->request, &display))
		greet(&display);
	else
		puts("\nReboot to start it. If it stays blank then, run 'auxpanel doctor'.");
}

static void add_display(struct addition *addition)
{
	struct plan *plan = &addition->plan;
	bool changed;

	plan_begin(plan);
	request_resolve(&addition->request, &plan->before);
	make_plan(addition, NULL);
	if (is_on_i2c(addition->overlay) && !request_value(&addition->request, "addr"))
		find_address(addition);
	refuse_if_faulty(addition);

	changed = strcmp(plan->old_text, plan->new_text);
	if (changed && !addition->dry_run)
		store_check_writable(plan->before.config.text);
	part_print_wiring(&plan->after, addition->overlay->device);
	putchar('\n');
	if (changed)
		write_config(addition);
	else
		print_line(stdout, "%s has that already.", addition->overlay->line->where);
	if (!addition->dry_run)
		start_display(addition, changed);
}

static int run_add(void)
{
	static struct addition addition;
	const char *word;
	int option;

	while ((option = next_option())) {
		if (option == 'n')
			addition.dry_run = true;
		else
			system_root = optarg;
	}
	while ((word = next_operand()))
		request_take(&addition.request, word);

	if (addition.request.module) {
		add_display(&addition);
		return EXIT_SUCCESS;
	}
	puts(MODULE_LIST "\nFor example: sudo auxpanel add lcd-i2c 20x4");
	if (!system_root[0]) {
		putchar('\n');
		address_list();
	}
	return EXIT_SUCCESS;
}

const struct command add_command = {
	.name = "add",
	.summary = "set a display up",
	.help = "Usage: auxpanel add [OPTION]... [MODULE [SIZE] [BOARD] [NAME=VALUE]...]\n"
		"Set a display up: find its I2C address, check its pins, draw its wiring, write\n"
		"its line in config.txt, and start it if that needs no reboot. Adding the same\n"
		"display again replaces its line. With no MODULE, list what answers on I2C.\n"
		"Each NAME is a parameter of the overlay auxpanel-MODULE.\n"
		"\n"
		MODULE_LIST
		"\n"
		"Options:\n"
		"  -n, --dry-run      say what would be written, and change nothing\n"
		"  -r, --root FOLDER  work on the system, or the SD card, that is mounted there\n"
		"\n"
		"Examples:\n"
		"  sudo auxpanel add lcd-i2c 20x4\n"
		"  sudo auxpanel add max7219 64x8 generic\n"
		"  sudo auxpanel add tm1637 clk=5 dio=6 label=Kitchen\n",
	.options = (const struct option[]){
		{ "dry-run", no_argument, NULL, 'n' },
		{ "root", required_argument, NULL, 'r' },
		{ }
	},
	.run = run_add,
};
