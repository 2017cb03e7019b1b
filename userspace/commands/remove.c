// SPDX-License-Identifier: GPL-2.0-only
/* auxpanel remove */

#include "commands/command.h"
#include "doctor/wiring.h"
#include "setup/live.h"
#include "setup/plan.h"
#include "setup/store.h"

/**
 * struct wanted - what the user's word may stand for
 * @word: as given
 * @running: the display that has it as its name, path or label; NULL if none has
 */
struct wanted {
	const char *word;
	const struct display *running;
};

static bool is_only_of_kind(const struct boot *boot, const struct boot_overlay *overlay)
{
	for (const struct boot_overlay *other = boot->overlays; other; other = other->next) {
		if (other != overlay && other->device &&
		    !strcmp(device_kind(other->device), device_kind(overlay->device)))
			return false;
	}
	return true;
}

/* Without an index, the order of probing gives the numbers, which only a running system knows. */
static bool will_be_named(const struct boot *boot, const struct boot_overlay *overlay,
			  const char *name)
{
	const struct node *device = overlay->device;

	if (!device || !(node_property(device, "display-index") || is_only_of_kind(boot, overlay)))
		return false;
	return !strcmp(name, PATH("%s%u", device_kind(device),
				  node_u32(device, "display-index", 0)));
}

static bool is_wanted(const struct boot *boot, const struct boot_overlay *overlay,
		      const struct wanted *wanted)
{
	const struct module *module = module_find(wanted->word);
	const char *label = overlay_setting(overlay, "label");

	if (!overlay->ours)
		return false;
	if (wanted->running)
		return live_display_is(wanted->running, boot, overlay);
	return (label && !strcmp(label, wanted->word)) ||
	       (module && module == module_find(overlay->name)) ||
	       !strcmp(wanted->word, PATH("%s:%u", basename(overlay->line->file),
					  overlay->line->text.number)) ||
	       will_be_named(boot, overlay, basename(wanted->word));
}

static __noreturn void fail_with_choices(struct boot *boot, const char *cause, const char *word)
{
	unsigned int count = 0;

	complain("%s '%s'", cause, word);
	for (const struct boot_overlay *each = boot->overlays; each; each = each->next) {
		if (!each->ours)
			continue;
		if (!count++)
			fputs("Give one of these places instead:\n", stderr);
		print_line(stderr, "  %s:%u  %s", basename(each->line->file),
			   each->line->text.number, overlay_summary(&boot->pool, each));
	}
	exit(EXIT_FAILURE);
}

static const struct boot_overlay *choose(struct boot *boot, const char *word)
{
	const struct boot_overlay *chosen = NULL;
	struct wanted wanted = { word };
	struct display display;

	for (enum display_kind kind = 0; kind < KIND_ANY && !wanted.running; kind++) {
		if (display_look_for(word, kind, &display))
			wanted.running = &display;
	}
	for (const struct boot_overlay *each = boot->overlays; each; each = each->next) {
		if (!is_wanted(boot, each, &wanted))
			continue;
		if (chosen)
			fail_with_choices(boot, "more than one line of config.txt could be", word);
		chosen = each;
	}
	if (!chosen)
		fail_with_choices(boot, "no line of config.txt is known to set up", word);
	return chosen;
}

static void remove_overlay(struct plan *plan, const struct boot_overlay *overlay, bool dry_run)
{
	struct edit_target target = overlay_as_target(&plan->before, overlay);
	const char *path = overlay->line->file;
	bool included = strcmp(path, plan->before.config.text);
	const char *old = included ? store_read(path) : plan->old_text;
	char *new = edit_remove(old, &target);
	struct path backup;

	if (!dry_run) {
		store_check_writable(path);
		backup = store_write(path, old, new);
	}
	print_line(stdout, "%s %s:", dry_run ? "Would take out of" : "Took out of", path);
	print_line(stdout, "  dtoverlay=%s", overlay_summary(&plan->before.pool, overlay));
	if (!dry_run)
		print_line(stdout, "The old file is %s.", backup.text);

	/* Such as a parameter under another filter, which now has no overlay. */
	plan_try(plan, included ? NULL : new);
	plan_report(plan);
}

static int run_remove(void)
{
	const struct boot_overlay *overlay;
	static struct plan plan;
	bool dry_run = false;
	const char *word;
	int option;

	while ((option = next_option())) {
		if (option == 'n')
			dry_run = true;
		else
			system_root = optarg;
	}
	word = required_operand("a display, such as lcd0");

	plan_begin(&plan);
	overlay = choose(&plan.before, word);
	remove_overlay(&plan, overlay, dry_run);
	if (!dry_run && !live_unload(&plan.before, overlay))
		puts("It keeps running, and keeps its pins, until you reboot.");
	return EXIT_SUCCESS;
}

const struct command remove_command = {
	.name = "remove",
	.summary = "take a display out of config.txt",
	.help = "Usage: auxpanel remove [OPTION]... DISPLAY\n"
		"Take a display's lines out of config.txt, or out of the file that it includes.\n"
		"DISPLAY is its name or label, its module, or its place, as in config.txt:52.\n"
		"\n"
		"Options:\n"
		"  -n, --dry-run      say what would be taken out, and change nothing\n"
		"  -r, --root FOLDER  work on the system, or the SD card, that is mounted there\n"
		"\n"
		"Examples:\n"
		"  sudo auxpanel remove lcd0\n"
		"  sudo auxpanel remove max7219\n",
	.options = (const struct option[]){
		{ "dry-run", no_argument, NULL, 'n' },
		{ "root", required_argument, NULL, 'r' },
		{ }
	},
	.run = run_remove,
};
