// SPDX-License-Identifier: GPL-2.0-only
/* Editing config.txt: what is added applies, and nothing of other people's is lost. */

#include <assert.h>
#include <stdlib.h>

#include "messages/message.c"
#include "parse/config.c"
#include "parse/model.c"
#include "setup/edit.c"
#include "text/letters.c"
#include "text/utf8.c"

#define LINES	"dtoverlay=auxpanel-fuzz,ours=1\ndtparam=ours=2\n"

static bool owns(const void *context, const char *parameter)
{
	return !strcmp(parameter, "ours");
}

/* An empty dtoverlay line may come in place of one of ours. */
static void note_setting(FILE *out, struct config_line *line, enum config_verdict verdict)
{
	struct config_parameter parameter;

	if (!config_is_parameters(line)) {
		if (line->value[0] || !config_is_overlay(line))
			fprintf(out, "%d %s=%s\n", verdict, line->key, line->value);
		return;
	}
	while (config_next_parameter(&line->value, &parameter)) {
		/* Blanks at the end of a line do not count, and any value may come to be there. */
		if (parameter.name[0] && !owns(NULL, parameter.name))
			fprintf(out, "%d %s=%.*s\n", verdict, parameter.name,
				(int)strcspn(parameter.value, BLANKS), parameter.value);
	}
}

/* Other people's settings, each with whether it applies. Also finds the last overlay of ours. */
static char *meaning(const char *text, unsigned int *last, bool *applies)
{
	struct config_filters filters = { .model = model_by_name("pi4") };
	char *copy = strdup(text), *result;
	struct config_input input = config_start(copy, strlen(copy));
	struct config_line line;
	const char *filter;
	size_t size;
	FILE *out = open_memstream(&result, &size);

	while (config_next_line(&input, &line)) {
		if (line.commented)
			continue;
		if (!strcmp(line.key, "[")) {
			config_add_filter(&filters, line.value);
		} else if (kind_of(&line) == LINE_OUR_OVERLAY) {
			*last = line.number;
			*applies = config_verdict(&filters, &filter) == CONFIG_APPLIES;
		} else {
			note_setting(out, &line, config_verdict(&filters, &filter));
		}
	}
	fclose(out);
	free(copy);
	return result;
}

static void check_same_meaning(const char *expected, char *text)
{
	unsigned int last;
	bool applies;
	char *found = meaning(text, &last, &applies);

	assert(!strcmp(found, expected));
	free(found);
	free(text);
}

static void check_round_trip(const char *text, const char *expected)
{
	char *added = edit_append(text, LINES), *removed;
	struct edit_target target = { .owns = owns };
	bool applies = false;

	assert(!strncmp(added, text, strlen(text)));
	free(meaning(added, &target.line, &applies));
	assert(applies);
	removed = edit_remove(added, &target);
	/* A heading with nothing under it goes with the overlay. */
	assert(!strcmp(removed, text) || strstr(text, HEADING));
	check_same_meaning(expected, added);
	check_same_meaning(expected, removed);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	char *text = strndup((const char *)data, size), *expected;
	struct edit_target target = { .owns = owns, .follows_overlay = size % 2 };
	bool applies;

	expected = meaning(text, &target.line, &applies);
	check_round_trip(text, expected);
	if (target.line) {
		check_same_meaning(expected, edit_replace(text, &target, LINES));
		check_same_meaning(expected, edit_remove(text, &target));
	}
	free(expected);
	free(text);
	return 0;
}
