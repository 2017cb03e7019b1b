// SPDX-License-Identifier: GPL-2.0-only
/* Lines and parameters that the firmware ignores, but that were meant for one of our overlays. */

#include <ctype.h>
#include <stdlib.h>

#include "doctor/doctor.h"
#include "doctor/synonyms.h"
#include "messages/spelling.h"

bool check_unknown_line(struct boot *boot, const struct boot_line *line, bool below_ours)
{
	const struct config_line *text = &line->text;
	bool in_value = !strncasecmp(text->value, OUR_NAME "-", strlen(OUR_NAME "-"));
	const char *name = in_value ? text->value : strcasestr(text->key, OUR_NAME);
	struct guess guess = { .word = text->key };

	guess_offer(&guess, "dtparam");
	if (!name && !(below_ours && guess.best[0]))
		return false;

	report_problem("%s starts with '%s', which the firmware does not know", line->where,
		       text->key);
	if (name)
		report_cure("start it like this: dtoverlay=%.*s", (int)strcspn(name, ",: "), name);
	else
		report_cure("write dtparam");
	boot->mentioned |= !!name;
	return true;
}

static bool is_bare_hexadecimal(const char *text)
{
	return isxdigit((u8)text[0]) && isxdigit((u8)text[1]) && !text[2];
}

void report_bad_setting(const struct setting *setting, const char *need)
{
	report_problem("%s: %s cannot be '%s'", setting->where, setting->name, setting->value);
	if (!strcmp(setting->name, "addr") && is_bare_hexadecimal(setting->value))
		report_cure("did you mean 0x%s?", setting->value);
	else if (!strncasecmp(setting->value, "gpio", strlen("gpio")))
		report_cure("write the pin's number alone, with no GPIO before it");
	else
		report_cure("%s", need);
}

void report_unknown_parameter(const struct boot_overlay *loaded, const struct setting *setting)
{
	const char *meant = parameter_guessed(loaded->overlay, setting->name);
	const char *known = "", *other;

	report_problem("%s: %s has no parameter '%s'", setting->where, loaded->name, setting->name);
	if (meant) {
		report_cure("did you mean %s?", meant);
		return;
	}
	for (unsigned int i = 0; (other = overlay_parameter(loaded->overlay, i)); i++)
		known = pool_string(loaded->overlay->pool, "%s %s", known, other);
	report_cure("write one of%s", known);
}

static const char *name_in(const struct boot_overlay *loaded, const char *word,
			   bool by_name_only)
{
	if (!loaded->ours || !loaded->overlay)
		return NULL;
	if (by_name_only)
		return overlay_has_parameter(loaded->overlay, word) ? word : NULL;
	return parameter_meant(loaded->overlay, word);
}

/* The nearest above it that has such a parameter, or else the nearest below. */
static struct boot_overlay *find_home(const struct boot *boot, const struct setting *stray,
				      bool by_name_only)
{
	struct boot_overlay *home = NULL;

	for (struct boot_overlay *loaded = boot->overlays; loaded; loaded = loaded->next) {
		if ((!home || loaded->origin.order < stray->order) &&
		    name_in(loaded, stray->name, by_name_only))
			home = loaded;
	}
	return home;
}

void check_stray(struct boot *boot, const struct setting *stray, bool by_name_only)
{
	struct boot_overlay *home = find_home(boot, stray, by_name_only);
	const char *value = stray->value && strcmp(stray->value, "on") ? stray->value : "";

	if (!home || is_another_models_parameter(boot, stray->name))
		return;
	report_problem("%s: '%s' is for %s, but does not reach it from there", stray->where,
		       stray->name, home->name);
	report_cure("write dtparam=%s%s%s just below %s instead",
		    name_in(home, stray->name, by_name_only), value[0] ? "=" : "", value,
		    home->line->where);
	home->faulty = true;
}
