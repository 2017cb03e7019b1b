// SPDX-License-Identifier: GPL-2.0-only
/*
 * Appended lines stand under a heading: a line ending, HEADING and [all]. That
 * first ending makes a blank line, or ends a last line that had none. Either
 * way, taking the whole heading away gives the old bytes back.
 */

#include <stdlib.h>
#include <strings.h>

#include "parse/config.h"
#include "setup/edit.h"

#define HEADING		"# Displays, from 'auxpanel add'"
#define ALL		"[all]"
#define END_OF_SCOPE	"dtoverlay=\n"

enum line_kind {
	LINE_OTHER,
	LINE_HEADING,
	LINE_ALL,
	LINE_FILTER,
	LINE_INCLUDE,
	LINE_OUR_OVERLAY,
	LINE_OVERLAY,
	LINE_PARAMETERS,
};

/**
 * struct line - one line, blank or not
 * @start: in the text
 * @end: of its content
 * @next: after its line ending
 * @kind: what it does
 * @value: for a setting, where the value starts
 * @value_length: less the blanks and comment that follow
 */
struct line {
	const char *start;
	const char *end;
	const char *next;
	enum line_kind kind;
	const char *value;
	size_t value_length;
};

/**
 * struct editor - a text, and the new one that is being written
 * @text: the old one
 * @lines: its lines, then an empty one at its end
 * @count: without that one
 * @ending: of its last whole line
 * @out: fills @result
 * @result: the new text
 * @result_size: for open_memstream()
 */
struct editor {
	const char *text;
	struct line *lines;
	size_t count;
	const char *ending;
	FILE *out;
	char *result;
	size_t result_size;
};

static enum line_kind kind_of(const struct config_line *line)
{
	if (line->commented)
		return LINE_OTHER;
	if (!strcmp(line->key, "["))
		return strcasecmp(line->value, "all") ? LINE_FILTER : LINE_ALL;
	if (!strcmp(line->key, "include"))
		return LINE_INCLUDE;
	if (config_is_overlay(line))
		return strstr(line->value, "auxpanel-") == line->value ? LINE_OUR_OVERLAY :
									 LINE_OVERLAY;
	return config_is_parameters(line) ? LINE_PARAMETERS : LINE_OTHER;
}

static void classify(struct line *line)
{
	char *copy = must_have(strndup(line->start, line->end - line->start));
	struct config_input input = { copy, copy + strlen(copy) };
	struct config_line parsed;

	if (!strcmp(copy, HEADING)) {
		line->kind = LINE_HEADING;
	} else if (config_next_line(&input, &parsed)) {
		line->kind = kind_of(&parsed);
		line->value = line->start + (parsed.value - copy);
		line->value_length = strlen(parsed.value);
	}
	free(copy);
}

static const char *ending_at(const char *end)
{
	if (*end == '\r')
		return end[1] == '\n' ? "\r\n" : "\r";
	return *end ? "\n" : "";
}

static void editor_open(struct editor *editor, const char *text)
{
	const char *start = config_start((char *)text, strlen(text)).next;
	size_t most = 2;

	for (const char *next = start; *next; next++)
		most += *next == '\r' || *next == '\n';
	*editor = (struct editor){ text, must_have(calloc(most, sizeof(struct line))), 0, "\n" };
	for (;; editor->count++) {
		struct line *line = &editor->lines[editor->count];
		const char *end = start + strcspn(start, "\r\n");

		*line = (struct line){ start, end, end + strlen(ending_at(end)) };
		if (!*start)
			break;
		if (*end)
			editor->ending = ending_at(end);
		classify(line);
		start = line->next;
	}
	editor->out = must_have(open_memstream(&editor->result, &editor->result_size));
}

static bool starts_with_mark(const char *text)
{
	return config_start((char *)text, strlen(text)).next != text;
}

/* A byte-order mark in mid-file spoils its line, which must not come to life by being first. */
static char *editor_close(struct editor *editor)
{
	char *result = must_have(fclose(editor->out) ? NULL : editor->result), *shifted;

	free(editor->lines);
	if (!starts_with_mark(result) || starts_with_mark(editor->text))
		return result;
	shifted = format_string("%s%s", editor->ending, result);
	free(result);
	return shifted;
}

static void copy_span(struct editor *editor, const char *start, const char *end)
{
	fwrite(start, 1, end - start, editor->out);
}

static void put_lines(struct editor *editor, const char *lines)
{
	for (; *lines; lines++) {
		if (*lines == '\n')
			fputs(editor->ending, editor->out);
		else
			fputc(*lines, editor->out);
	}
}

/* An included file may leave a filter in force. */
static bool may_change_filter(const struct line *line)
{
	return line->kind == LINE_ALL || line->kind == LINE_FILTER || line->kind == LINE_INCLUDE;
}

static bool is_overlay(const struct line *line)
{
	return line->kind == LINE_OUR_OVERLAY || line->kind == LINE_OVERLAY;
}

/* The line that decides which filters hold at @line; NULL if none does. */
static const struct line *filter_above(const struct editor *editor, const struct line *line)
{
	while (line > editor->lines) {
		if (may_change_filter(--line))
			return line;
	}
	return NULL;
}

static bool is_unfiltered(const struct editor *editor, const struct line *line)
{
	const struct line *filter = filter_above(editor, line);

	return !filter || filter->kind == LINE_ALL;
}

/* The HEADING that @line stands under, or NULL. */
static const struct line *heading_above(const struct editor *editor, const struct line *line)
{
	const struct line *all = filter_above(editor, line);

	if (all && all > editor->lines && all->kind == LINE_ALL && all[-1].kind == LINE_HEADING)
		return all - 1;
	return NULL;
}

char *edit_append(const char *text, const char *lines)
{
	struct editor editor;
	const struct line *end;

	editor_open(&editor, text);
	end = &editor.lines[editor.count];
	fputs(text, editor.out);
	if (!heading_above(&editor, end) || end[-1].end == end[-1].next)
		put_lines(&editor, "\n" HEADING "\n" ALL "\n");
	put_lines(&editor, lines);
	return editor_close(&editor);
}

/* What a dtparam line has for the base tree, for the caller to free; NULL if that is all of it. */
static char *foreign_parameters(const struct line *line, const struct edit_target *target)
{
	char *copy = must_have(strndup(line->value, line->value_length));
	char *kept = must_have(calloc(1, line->value_length + 1));
	struct config_parameter parameter;
	bool owned = false;
	char *list = copy;

	for (size_t at = 0; config_next_parameter(&list, &parameter); at = list - copy) {
		if (target->owns(target->context, parameter.name))
			owned = true;
		else
			strncat(kept, line->value + at, list - copy - at);
	}
	free(copy);
	for (size_t length = strlen(kept); length && kept[length - 1] == ','; length--)
		kept[length - 1] = '\0';
	if (owned)
		return kept;
	free(kept);
	return NULL;
}

static void copy_without_parameters(struct editor *editor, const struct line *line,
				    const struct edit_target *target)
{
	char *kept = line->kind == LINE_PARAMETERS ? foreign_parameters(line, target) : NULL;

	if (!kept) {
		copy_span(editor, line->start, line->next);
	} else if (kept[0]) {
		copy_span(editor, line->start, line->value);
		fputs(kept, editor->out);
		copy_span(editor, line->value + line->value_length, line->next);
	}
	free(kept);
}

/* A dtparam line beyond a filter may serve another model's overlay too, so it stays. */
static const struct line *end_of_scope(const struct line *overlay)
{
	const struct line *line = overlay + 1;

	while (*line->start && !is_overlay(line) && !may_change_filter(line))
		line++;
	return line;
}

static void copy_rest(struct editor *editor, const struct line *overlay,
		      const struct edit_target *target)
{
	const struct line *end = end_of_scope(overlay);

	for (const struct line *line = overlay + 1; line < end; line++)
		copy_without_parameters(editor, line, target);
	fputs(end->start, editor->out);
}

static const struct line *find_target(const struct editor *editor, const struct edit_target *target)
{
	if (!target->line || target->line > editor->count ||
	    editor->lines[target->line - 1].kind != LINE_OUR_OVERLAY)
		fail("line %u loads no auxpanel overlay; change it by hand", target->line);
	return &editor->lines[target->line - 1];
}

char *edit_replace(const char *text, const struct edit_target *target, const char *lines)
{
	const struct line *overlay;
	struct editor editor;

	editor_open(&editor, text);
	overlay = find_target(&editor, target);
	copy_span(&editor, text, overlay->start);
	put_lines(&editor, lines);
	copy_rest(&editor, overlay, target);
	return editor_close(&editor);
}

static bool leaves_parameters(const struct line *overlay, const struct edit_target *target)
{
	const struct line *end = end_of_scope(overlay);
	bool left = false;

	for (const struct line *line = overlay + 1; *line->start && !is_overlay(line); line++) {
		char *kept;

		if (line->kind != LINE_PARAMETERS)
			continue;
		kept = line < end ? foreign_parameters(line, target) : NULL;
		left |= !kept || kept[0];
		free(kept);
	}
	return left;
}

/*
 * Parameters that stay would pass to the overlay above, which may know their
 * names: vc4-kms-v3d has an "audio" too. An empty dtoverlay line prevents that,
 * but where it is the first of its kind it keeps a HAT's overlay from loading.
 */
static bool must_end_scope(const struct editor *editor, const struct line *overlay,
			   const struct edit_target *target)
{
	bool may_be_open = false;

	if (!leaves_parameters(overlay, target))
		return false;
	for (const struct line *line = overlay; line > editor->lines;) {
		if (is_overlay(--line) && is_unfiltered(editor, line))
			return line->value_length || may_be_open;
		may_be_open |= is_overlay(line) || line->kind == LINE_INCLUDE;
	}
	return target->follows_overlay;
}

static bool is_last_under(const struct line *heading, const struct line *overlay)
{
	for (const struct line *line = heading + 2; *line->start && !may_change_filter(line);
	     line++) {
		if (line != overlay && line->kind == LINE_OUR_OVERLAY)
			return false;
	}
	return true;
}

/* Lines that others have put below ours keep the [all] and the line ending that they need. */
static char *remove_heading(const char *text, size_t index)
{
	const struct line *heading, *rest;
	struct editor editor;
	const char *cut;

	editor_open(&editor, text);
	heading = &editor.lines[index];
	rest = heading + 2;
	cut = heading->start;
	if (index && (!*rest->start || heading[-1].start == heading[-1].end))
		cut = heading[-1].end;
	if (*rest->start && !is_unfiltered(&editor, heading))
		rest--;
	copy_span(&editor, text, cut);
	fputs(rest->start, editor.out);
	return editor_close(&editor);
}

char *edit_remove(const char *text, const struct edit_target *target)
{
	const struct line *overlay, *heading;
	struct editor editor;
	char *result, *tidy;
	size_t index;

	editor_open(&editor, text);
	overlay = find_target(&editor, target);
	copy_span(&editor, text, overlay->start);
	if (must_end_scope(&editor, overlay, target))
		put_lines(&editor, END_OF_SCOPE);
	copy_rest(&editor, overlay, target);

	heading = heading_above(&editor, overlay);
	if (!heading || !is_last_under(heading, overlay))
		return editor_close(&editor);
	index = heading - editor.lines;
	result = editor_close(&editor);
	tidy = remove_heading(result, index);
	free(result);
	return tidy;
}
