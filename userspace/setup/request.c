// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <strings.h>

#include "commands/command.h"
#include "doctor/synonyms.h"
#include "portable/hd44780.h"
#include "setup/request.h"
#include "text/text.h"

#define OVERLAY_KEY	"dtoverlay="
#define PARAMETER_KEY	"dtparam="
#define BLOCK_PIXELS	8

static void take_module(struct request *request, const char *word)
{
	if (!strncmp(word, OVERLAY_KEY, strlen(OVERLAY_KEY)))
		word += strlen(OVERLAY_KEY);
	request->module = module_find(word);
	if (!request->module && module_guess(word))
		fail_usage("there is no module '%s'; did you mean '%s'?", word, module_guess(word));
	if (!request->module)
		fail_usage("there is no module '%s'; 'auxpanel add' lists them", word);
	request->overlay = pool_string(&request->pool, MODULE_PREFIX "%s", request->module->name);
}

/* No word may become a second line of config.txt, or look like a comment there. */
static void check_word(const char *word)
{
	const char *end = word + strlen(word);

	for (const char *next = word; next < end;) {
		if (text_is_control(text_decode_one(&next, end)))
			fail_usage("'%s' has a control character in it", word);
	}
	if (strstr(word, " #"))
		fail_usage("'%s' has a # after a blank, which looks like a comment", word);
}

static char *trim(char *word)
{
	for (size_t length = strlen(word); length && word[length - 1] == ' '; length--)
		word[length - 1] = '\0';
	return word + strspn(word, " ");
}

void request_take(struct request *request, const char *word)
{
	char *rest = pool_string(&request->pool, "%s", word);

	check_word(word);
	while (rest) {
		const char *part = trim(strsep(&rest, ","));

		if (!request->module)
			take_module(request, part);
		else if (request->word_count == REQUEST_MAX_PARAMETERS)
			fail_usage("there are over %d parameters", REQUEST_MAX_PARAMETERS);
		else if (part[0])
			request->words[request->word_count++] = part;
	}
}

const char *request_value(const struct request *request, const char *name)
{
	size_t length = strlen(name);

	for (unsigned int i = 0; i < request->count; i++) {
		const char *parameter = request->parameters[i];

		if (strcspn(parameter, "=") == length && !strncmp(parameter, name, length))
			return parameter + length + !!parameter[length];
	}
	return NULL;
}

void request_set(struct request *request, const char *name, const char *value)
{
	const char *parameter = pool_string(&request->pool, *value ? "%s=%s" : "%s", name, value);
	const char *earlier = request_value(request, name);
	/* A board sets pins and addresses, which must not undo those that are given. */
	unsigned int at = strcmp(name, "board") ? request->count : 0;

	if (earlier && strcmp(earlier, value))
		fail_usage("%s is given twice, as '%s' and as '%s'", name, earlier, value);
	if (earlier)
		return;
	if (strlen(PARAMETER_KEY) + strlen(parameter) > CONFIG_LINE_MAX)
		fail_usage("%s is too long: a line of config.txt has room for %zu bytes of it",
			   name, CONFIG_LINE_MAX - strlen(PARAMETER_KEY "=") - strlen(name));
	if (request->count == REQUEST_MAX_PARAMETERS)
		fail_usage("there are over %d parameters", REQUEST_MAX_PARAMETERS);
	memmove(&request->parameters[at + 1], &request->parameters[at],
		(request->count++ - at) * sizeof(parameter));
	request->parameters[at] = parameter;
}

static void set_number(struct request *request, const char *name, unsigned int number)
{
	request_set(request, name, pool_string(&request->pool, "%u", number));
}

static bool matches(const char *word, const char *pattern)
{
	return !fnmatch(pattern, word, FNM_EXTMATCH | FNM_CASEFOLD);
}

/* 20x4, or 2004A as it is printed on an LCD. */
static bool parse_size(const char *word, bool characters, unsigned int *width,
		       unsigned int *height)
{
	char first[4], cross[3], second[4];
	int length = 0;

	if (characters && matches(word, "[0-9][0-9]0[124]?([a-z])")) {
		*width = atoi(word) / 100;
		*height = atoi(word) % 100;
		return true;
	}
	if (sscanf(word, "%3[0-9]%2[^0-9]%3[0-9]%n", first, cross, second, &length) != 3 ||
	    word[length] || (strcasecmp(cross, "x") && strcmp(cross, "×") && strcmp(cross, "*")))
		return false;
	*width = atoi(first);
	*height = atoi(second);
	/* 0x27 is an address. */
	return *width;
}

static void set_blocks(struct request *request, unsigned int width, unsigned int height)
{
	if (!height || width % BLOCK_PIXELS || height % BLOCK_PIXELS)
		fail_usage("%ux%u is not made of 8x8 modules; give pixels, as in 32x8", width,
			   height);
	set_number(request, "modules", width * height / (BLOCK_PIXELS * BLOCK_PIXELS));
	/* Shops also write 8x32 for a row of four. */
	if (height > BLOCK_PIXELS && width > BLOCK_PIXELS)
		set_number(request, "module_rows", height / BLOCK_PIXELS);
}

static bool take_size(struct request *request, const char *word)
{
	enum module_size size = request->module->size;
	unsigned int width, height;

	if ((size == SIZE_IN_DIGITS || size == SIZE_IN_BLOCKS) && matches(word, "[0-9]?([0-9])")) {
		set_number(request, size == SIZE_IN_DIGITS ? "digits" : "modules", atoi(word));
		return true;
	}
	if (!parse_size(word, size == SIZE_IN_CHARACTERS, &width, &height))
		return false;

	if (size == SIZE_IN_CHARACTERS) {
		/* Shops also write 2x16. */
		bool turned = width <= HD44780_MAX_ROWS && height > HD44780_MAX_ROWS;

		set_number(request, "display_width", turned ? height : width);
		set_number(request, "display_height", turned ? width : height);
	} else if (size == SIZE_IN_LINES) {
		set_number(request, "columns", width);
		set_number(request, "rows", height);
	} else if (size == SIZE_IN_BLOCKS) {
		set_blocks(request, width, height);
	} else {
		/* That is the 40x14 board's overlay as it comes. */
		return !strcmp(request->module->name, "matrix595") && width == 40 && height == 14;
	}
	return true;
}

static __noreturn void fail_parameter(struct request *request, const struct overlay *overlay,
				      const char *name)
{
	const char *guess = parameter_guessed(overlay, name), *all = "";

	if (guess)
		fail_usage("%s has no parameter '%s'; did you mean '%s'?", request->module->name,
			   name, guess);
	for (unsigned int i = 0; overlay_parameter(overlay, i); i++)
		all = pool_string(&request->pool, "%s %s", all, overlay_parameter(overlay, i));
	fail_usage("%s has no parameter '%s'; it has%s", request->module->name, name, all);
}

static __noreturn void fail_bare_word(struct request *request, const struct overlay *overlay,
				      const char *word)
{
	if (request_value(request, "label"))
		complain("a label cannot hold a comma, and needs quotes if it has a blank");
	fail_parameter(request, overlay, word);
}

static const char *lower_case(struct request *request, const char *word)
{
	char *copy = pool_string(&request->pool, "%s", word);

	for (char *next = copy; *next; next++)
		*next = tolower((u8)*next);
	return copy;
}

static void take_bare_word(struct request *request, const struct overlay *overlay, const char *word)
{
	const char *lower = lower_case(request, word), *meant = parameter_meant(overlay, word);

	if (take_size(request, word))
		return;
	/* By itself, "clock" is more likely a board than the pin. */
	if (meant && strcmp(meant, lower) && parameter_needs_value(overlay, meant))
		meant = NULL;
	/* i2cdetect prints addresses without their 0x. */
	if (matches(word, "?(0x)[0-7][0-9a-f]") && overlay_has_parameter(overlay, "addr"))
		request_set(request, "addr",
			    pool_string(&request->pool, "0x%s", lower + strlen(lower) - 2));
	else if (meant)
		request_set(request, meant, "");
	else if (overlay_has_parameter(overlay, "board") && !request_value(request, "board") &&
		 !strchr(word, '_'))
		request_set(request, "board", lower);
	else
		fail_bare_word(request, overlay, word);
}

static void take_word(struct request *request, const struct overlay *overlay, const char *word)
{
	char *value = pool_string(&request->pool, "%s", word);
	const char *given = trim(strsep(&value, "="));
	const char *name = parameter_meant(overlay, given);

	if (!value) {
		take_bare_word(request, overlay, word);
		return;
	}
	value = trim(value);
	if (!strcasecmp(given, "size") && take_size(request, value))
		return;
	if (!name)
		fail_parameter(request, overlay, given);
	if (!*value)
		fail_usage("%s needs a value after its =", given);
	request_set(request, name,
		    is_one_of(name, "label port") ? value : lower_case(request, value));
}

void request_resolve(struct request *request, struct boot *boot)
{
	const struct overlay *overlay = boot_open_overlay(boot, request->overlay);

	if (!overlay)
		fail("cannot read %s%s.dtbo: %s; run 'sudo make install' in auxpanel's folder",
		     boot->spare_overlays ?: boot->overlay_folder, request->overlay,
		     strerror(errno));
	for (unsigned int i = 0; i < request->word_count; i++)
		take_word(request, overlay, request->words[i]);
}

const char *request_lines(struct request *request)
{
	const char *line = pool_string(&request->pool, OVERLAY_KEY "%s", request->overlay);
	const char *done = "";

	for (unsigned int i = 0; i < request->count; i++) {
		const char *parameter = request->parameters[i];

		if (strlen(line) + 1 + strlen(parameter) <= CONFIG_LINE_MAX) {
			line = pool_string(&request->pool, "%s,%s", line, parameter);
			continue;
		}
		done = pool_string(&request->pool, "%s%s\n", done, line);
		line = pool_string(&request->pool, PARAMETER_KEY "%s", parameter);
	}
	return pool_string(&request->pool, "%s%s\n", done, line);
}
