// SPDX-License-Identifier: GPL-2.0-only
/* The overlay of one dtoverlay line: finding its file, and adding it to a tree. */

#include <glob.h>

#include "doctor/doctor.h"
#include "doctor/synonyms.h"
#include "messages/spelling.h"

static bool names_our_overlay(const struct boot *boot, const char *name)
{
	struct path first_word = make_path("%.*s", (int)strcspn(name, "-_ "), name);
	struct guess guess = { .word = first_word.text };

	guess_offer(&guess, OUR_NAME);
	return strcasestr(name, OUR_NAME) ||
	       (guess.best[0] && !file_exists(boot_overlay_file(boot, name).text));
}

/* Users write overlays of their own for wirings that ours cannot say. */
static bool makes_our_node(const struct overlay *overlay)
{
	const struct node *node;

	for_each_node(node, overlay->root) {
		if (is_our_node(node))
			return true;
	}
	return false;
}

static void report_missing_overlay(struct boot *boot, const struct boot_overlay *loaded)
{
	struct guess guess = { .word = loaded->name };
	const char *known = "";
	glob_t found = { };

	glob(boot_overlay_file(boot, OUR_NAME "-*").text, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *name = basename(found.gl_pathv[i]);

		*strrchr(name, '.') = '\0';
		guess_offer(&guess, name);
		known = pool_string(&boot->pool, "%s %s", known, name);
	}
	globfree(&found);

	report_problem("%s: there is no overlay '%s' in %s", loaded->line->where, loaded->name,
		       boot->overlay_folder);
	if (guess.best[0])
		report_cure("did you mean %s?", guess.best);
	else if (known[0])
		report_cure("write one of%s", known);
	else
		report_cure("the overlays are not installed: " INSTALL);
}

static void report_unreadable(struct boot *boot, const struct boot_overlay *loaded, int error)
{
	if (error == ENOENT) {
		report_missing_overlay(boot, loaded);
		return;
	}
	report_problem("%s cannot be read: %s", boot_overlay_file(boot, loaded->name).text,
		       error == EBADMSG ? "it is damaged" : strerror(error));
	report_cure(INSTALL);
}

struct boot_overlay *begin_overlay(struct boot *boot, const struct boot_line *line,
				   const char *name, const char *file_name)
{
	struct boot_overlay *loaded = pool_alloc(&boot->pool, sizeof(*loaded));

	loaded->name = name;
	loaded->line = line;
	loaded->ours = names_our_overlay(boot, name);
	if (file_name)
		loaded->overlay = boot_open_overlay(boot, file_name);
	if (loaded->overlay)
		loaded->ours |= makes_our_node(loaded->overlay);
	else if (loaded->ours)
		report_unreadable(boot, loaded, file_name ? errno : ENOENT);

	if (!strcmp(name, "hd44780-lcd") || !strcmp(name, "hd44780-i2c-lcd"))
		report_note("%s loads %s, which is mainline's; auxpanel-lcd%s replaces it",
			    line->where, name, strstr(name, "i2c") ? "-i2c" : "");
	return loaded;
}

static void report_bad_port(struct boot *boot, const struct setting *port)
{
	const struct property *alias;
	const char *known = "";

	for_each_property(alias, node_child(boot->tree, "aliases")) {
		if (!strncmp(alias->name, "serial", strlen("serial")))
			known = pool_string(&boot->pool, "%s %s", known, alias->name);
	}
	report_problem("%s: port cannot be '%s', which is not an alias or path in the device tree",
		       port->where, port->value);
	report_cure("leave it out for uart0, or write one of%s", known);
}

static void report_misfit(struct boot *boot, const struct boot_overlay *loaded)
{
	const struct setting *port = NULL;

	for (const struct setting *setting = loaded->settings; setting; setting = setting->next) {
		if (!strcmp(setting->name, "port"))
			port = setting;
	}
	if (port && !tree_at(boot->tree, port->value)) {
		report_bad_port(boot, port);
		return;
	}
	report_problem("%s: the firmware cannot apply %s, since %s", loaded->line->where,
		       loaded->name, loaded->overlay->error);
	if (strstr(loaded->overlay->error, "base tree"))
		report_cure("use GPIOs, or Raspberry Pi's own kernel, whose trees name every bus");
	else
		report_cure(INSTALL);
}

static bool is_stand_in(const struct boot *boot, const struct node *tree)
{
	return tree != boot->tree || !boot->base_file;
}

bool resolve_overlay(struct boot *boot, struct boot_overlay *loaded, struct node *tree)
{
	if (is_stand_in(boot, tree))
		stand_in_add_labels(tree, loaded->overlay);
	if (overlay_resolve(loaded->overlay, tree))
		return true;
	if (loaded->ours)
		report_misfit(boot, loaded);
	return false;
}

/* Such as pin_dig1 without mixed. */
static void note_ignored_parameters(const struct boot_overlay *loaded)
{
	for (const struct setting *setting = loaded->settings; setting; setting = setting->next) {
		if (!overlay_ignores_parameter(loaded->overlay, setting->name))
			continue;
		report_note("%s: %s has no effect with this wiring", setting->where, setting->name);
		report_cure("Documentation/overlays/%s.md says what it goes with", loaded->name);
	}
}

/* Each of these chooses a wiring, in place of the overlay's usual one. Off brings that back. */
static void check_one_wiring(const struct boot_overlay *loaded)
{
	const char *chosen = NULL;
	u64 on;

	for (const struct setting *setting = loaded->settings; setting; setting = setting->next) {
		if (!is_one_of(setting->name, "8x8 mixed static"))
			continue;
		if (chosen && strcmp(chosen, setting->name)) {
			report_problem("%s: %s and %s are two different wirings", setting->where,
				       chosen, setting->name);
			report_cure("give only one of them");
			return;
		}
		chosen = overlay_parse_number(setting->value, &on) && !on ? NULL : setting->name;
	}
}

bool merge_overlay(struct boot *boot, struct boot_overlay *loaded, struct node *tree)
{
	struct node *node;

	if (loaded->ours) {
		check_one_wiring(loaded);
		note_ignored_parameters(loaded);
	}
	if (is_stand_in(boot, tree))
		stand_in_add_paths(tree, loaded->overlay);
	if (!overlay_merge(loaded->overlay, tree, &loaded->origin)) {
		if (loaded->ours)
			report_misfit(boot, loaded);
		return false;
	}
	for_each_node(node, tree) {
		if (!loaded->device && is_our_node(node) &&
		    node_property(node, "compatible")->origin == &loaded->origin)
			loaded->device = node;
	}
	return true;
}
