// SPDX-License-Identifier: GPL-2.0-only
/*
 * An overlay's parameters. Each property of __overrides__ is a list of
 * targets: a phandle, then a declaration such as "gpios:4" or "reg:0{a=1,b=2}".
 */

#include <ctype.h>
#include <stdlib.h>
#include <sys/param.h>

#include "parse/overlay.h"

#define PROPERTY_MAX_BYTES	4096
#define WORD_SIZE		256
/* For one, two, four and eight bytes. */
#define INTEGER_KINDS		".;:#"

/* There is a NUL at @end, so strings that start before it end. */
struct declarations {
	const char *next;
	const char *end;
};

/* The property that a declaration names, and the parameter that writes to it. */
struct target {
	struct pool *pool;
	struct node *node;
	char name[WORD_SIZE];
	const struct setting *setting;
};

static struct node *overrides(const struct overlay *overlay)
{
	return node_child(overlay->root, "__overrides__");
}

const char *overlay_parameter(const struct overlay *overlay, unsigned int index)
{
	const struct property *property;

	for_each_property(property, overrides(overlay)) {
		if (!index--)
			return property->name;
	}
	return NULL;
}

bool overlay_has_parameter(const struct overlay *overlay, const char *name)
{
	return node_property(overrides(overlay), name);
}

bool overlay_parse_number(const char *text, u64 *number)
{
	static const struct {
		const char *word;
		u8 number;
	} words[] = {
		{ "", 0 }, { "n", 0 }, { "no", 0 }, { "off", 0 }, { "false", 0 }, { "y", 1 },
		{ "yes", 1 }, { "on", 1 }, { "true", 1 }, { "down", 1 }, { "up", 2 },
	};
	char *end;

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		*number = words[i].number;
		if (!strcmp(text, words[i].word))
			return true;
	}
	*number = strtoull(text, &end, 0);
	return !*end;
}

static bool take_character_if(struct declarations *list, char c)
{
	bool found = list->next < list->end && *list->next == c;

	list->next += found;
	return found;
}

static void take_word(struct declarations *list, const char *endings, char word[WORD_SIZE])
{
	int length = strcspn(list->next, endings);

	snprintf(word, WORD_SIZE, "%.*s", length, list->next);
	list->next += length;
}

static u32 take_cell(struct declarations *list)
{
	u32 cell = 0;

	for (size_t i = 0; i < sizeof(cell) && list->next < list->end; i++)
		cell = cell << 8 | (u8)*list->next++;
	return cell;
}

/* A value in a table: a cell after a NUL, or a word that may be in quotes. */
static void take_table_value(struct declarations *list, char value[WORD_SIZE])
{
	if (list->end - list->next > 1 && take_character_if(list, '\0')) {
		snprintf(value, WORD_SIZE, "%u", take_cell(list));
		return;
	}
	if (take_character_if(list, '\'')) {
		take_word(list, "'", value);
		take_character_if(list, '\'');
	} else {
		take_word(list, ",}", value);
	}
	take_character_if(list, ',');
}

/* Reads "a=x,b,=default}" and replaces @value. An entry with no "=" passes it on. */
static bool take_table(struct overlay *overlay, struct declarations *list, char value[WORD_SIZE])
{
	char key[WORD_SIZE], result[WORD_SIZE], found[WORD_SIZE];
	bool exact = false, fallback = false;
	size_t used = snprintf(overlay->error, sizeof(overlay->error), "need one of");

	while (*list->next && !take_character_if(list, '}')) {
		take_word(list, "=,}", key);
		snprintf(result, sizeof(result), "%s", value);
		if (take_character_if(list, '='))
			take_table_value(list, result);
		else
			take_character_if(list, ',');

		if (key[0] ? !exact && !strcmp(key, value) : !fallback) {
			memcpy(found, result, sizeof(found));
			exact = key[0];
			fallback = true;
		}
		if (used < sizeof(overlay->error))
			used += snprintf(overlay->error + used, sizeof(overlay->error) - used,
					 " %s", key);
	}
	take_character_if(list, '\0');
	if (fallback)
		memcpy(value, found, WORD_SIZE);
	return fallback;
}

/* The end of a declaration, which may put another value in place of the user's. */
static bool take_value(struct overlay *overlay, struct declarations *list, char kind,
		       char value[WORD_SIZE])
{
	bool literal;

	if (take_character_if(list, '{'))
		return take_table(overlay, list, value);
	literal = take_character_if(list, '=');
	if (literal)
		take_word(list, "", value);
	take_character_if(list, '\0');
	if (!literal || value[0] || kind == '[')
		return true;

	/* The literal comes after the string. */
	if (kind) {
		snprintf(value, WORD_SIZE, "%u", take_cell(list));
	} else {
		take_word(list, "", value);
		take_character_if(list, '\0');
	}
	return true;
}

/* With no @data, it is zeroes. */
static struct property *write_target(const struct target *target, const void *data, size_t size,
				     size_t offset)
{
	struct property *property = node_set(target->pool, target->node, target->name, data, size);
	struct edit *edit = pool_alloc(target->pool, sizeof(*edit));

	edit->earlier = property->replaced ? property->replaced->edits : NULL;
	edit->offset = offset;
	edit->setting = target->setting;
	property->edits = edit;
	property->origin = target->setting;
	return property;
}

/* Writing reg renames the node, and does not make the property if there is none. */
static void set_integer(const struct target *target, size_t offset, size_t size, u64 number)
{
	const struct property *old = node_property(target->node, target->name);
	size_t old_size = old ? old->size : 0;
	const char *name = target->node->name, *at = strchr(name, '@');
	bool is_reg = !strcmp(target->name, "reg");
	struct property *new;

	if (is_reg && !offset && at)
		target->node->name = pool_string(target->pool, "%.*s@%x", (int)(at - name), name,
						 (u32)number);
	if (offset > PROPERTY_MAX_BYTES || (is_reg && old_size < offset + size))
		return;

	new = write_target(target, NULL, MAX(old_size, offset + size), offset);
	if (old)
		memcpy(new->data, old->data, old_size);
	for (size_t i = size; i--; number >>= 8)
		new->data[offset + i] = number;
}

static bool take_hex_byte(const char **text, char *byte)
{
	const char *digits = *text;

	if (!isxdigit((u8)digits[0]) || !isxdigit((u8)digits[1]))
		return false;
	*byte = strtoul((char[]){ digits[0], digits[1], '\0' }, NULL, 16);
	*text += 2;
	return true;
}

static bool set_bytes(const struct target *target, const char *text)
{
	char bytes[WORD_SIZE];
	size_t size = 0;

	while (*(text += strspn(text, ": \t"))) {
		if (!take_hex_byte(&text, &bytes[size++]))
			return false;
	}
	write_target(target, bytes, size, 0);
	return true;
}

/* What follows a backslash, as in C. */
static bool take_escape(const char **text, char *byte)
{
	static const char letters[] = "abfnrtv\\'\"", meanings[] = "\a\b\f\n\r\t\v\\'\"";
	size_t digits = MIN(strspn(*text, "01234567"), 3);
	unsigned int code = 0;
	const char *letter;

	if (digits) {
		while (digits--)
			code = code * 8 + *(*text)++ - '0';
		*byte = code;
		return code <= UINT8_MAX;
	}
	if (!**text)
		return false;
	letter = strchr(letters, **text);
	if (letter)
		*byte = meanings[letter - letters];
	return *(*text)++ == 'x' ? take_hex_byte(text, byte) : !!letter;
}

static bool set_string(const struct target *target, const char *text)
{
	char plain[WORD_SIZE];
	size_t size = 0;
	u64 on;

	if (!strcmp(target->name, "status") && text[0] && overlay_parse_number(text, &on))
		text = on ? "okay" : "disabled";
	for (; *text; size++) {
		plain[size] = *text++;
		if (plain[size] == '\\' && !take_escape(&text, &plain[size]))
			return false;
	}
	plain[size++] = '\0';

	if (!strcmp(target->name, "name"))
		target->node->name = pool_copy(target->pool, plain, size);
	else
		write_target(target, plain, size, 0);
	return true;
}

/* Returns what the value should have been, or NULL. */
static const char *set_value(const struct target *target, const char *marker, const char *value)
{
	static const char integer_kinds[] = INTEGER_KINDS;
	const char *integer_kind = strchr(integer_kinds, marker[0]);
	u64 number;

	if (!marker[0])
		return set_string(target, value) ? NULL : "need a backslash to be written twice";
	if (marker[0] == '[')
		return set_bytes(target, value) ? NULL : "need pairs of hexadecimal digits";
	if (!overlay_parse_number(value, &number))
		return integer_kind ? "need a number" : "need on or off";

	if (integer_kind)
		set_integer(target, strtoul(marker + 1, NULL, 10),
			    1 << (integer_kind - integer_kinds), number);
	else if (!!number == (marker[0] == '?'))
		write_target(target, NULL, 0, 0);
	else
		node_delete(target->node, target->name);
	return NULL;
}

/* The start of a declaration: a property, then the kind of value and its offset. */
static void take_target(struct declarations *list, char name[WORD_SIZE], char marker[WORD_SIZE])
{
	take_word(list, INTEGER_KINDS "?![{=", name);
	take_word(list, "{=", marker);
}

static bool apply_to_node(struct overlay *overlay, struct declarations *list, struct node *node,
			  const struct setting *setting)
{
	struct target target = { .pool = overlay->pool, .node = node, .setting = setting };
	char marker[WORD_SIZE], value[WORD_SIZE];
	const char *need;

	take_target(list, target.name, marker);
	snprintf(value, sizeof(value), "%s", setting->value);
	if (!take_value(overlay, list, marker[0], value))
		return false;

	need = node ? set_value(&target, marker, value) : "need an overlay that is not damaged";
	if (need)
		snprintf(overlay->error, sizeof(overlay->error), "%s", need);
	return !need;
}

static void switch_fragment(struct node *root, unsigned long number, bool active)
{
	char name[WORD_SIZE];
	struct node *body;

	snprintf(name, sizeof(name), "fragment@%lu", number);
	if (!node_child(root, name))
		name[strlen("fragment")] = '-';
	body = node_child(node_child(root, name), active ? "__dormant__" : "__overlay__");
	if (body)
		body->name = active ? "__overlay__" : "__dormant__";
}

/* Such as "+1-2=3!4": on, off, as the value says, and the opposite. */
static void apply_to_fragments(struct overlay *overlay, struct declarations *list,
			       const char *given)
{
	char switches[WORD_SIZE], *next = switches;
	u64 number;
	bool on = !overlay_parse_number(given, &number) || number;

	take_word(list, "", switches);
	take_character_if(list, '\0');
	while (next[0] && isdigit((u8)next[1])) {
		char sign = *next++;

		switch_fragment(overlay->root, strtoul(next, &next, 10),
				sign == '+' || (sign == '=' && on) || (sign == '!' && !on));
	}
}

static struct declarations declarations_of(const struct property *entry)
{
	return (struct declarations){ (char *)entry->data, (char *)entry->data + entry->size };
}

/* Passes over one declaration. Returns whether it writes the value that it is given. */
static bool skip_target(struct declarations *list)
{
	char word[WORD_SIZE], marker[WORD_SIZE];
	struct overlay unread_errors = { };
	bool copies;

	take_target(list, word, marker);
	copies = !*list->next && (!marker[0] || strchr(INTEGER_KINDS, marker[0]));
	take_value(&unread_errors, list, marker[0], word);
	return copies;
}

bool overlay_copies_value(const struct overlay *overlay, const char *name)
{
	const struct property *entry = node_property(overrides(overlay), name);
	char switches[WORD_SIZE];
	struct declarations list;

	if (!entry)
		return false;
	for (list = declarations_of(entry); list.next < list.end;) {
		if (!take_cell(&list)) {
			take_word(&list, "", switches);
			take_character_if(&list, '\0');
		} else if (skip_target(&list)) {
			return true;
		}
	}
	return false;
}

static bool is_dormant(const struct node *node)
{
	while (node && strcmp(node->name, "__dormant__"))
		node = node->parent;
	return node;
}

bool overlay_ignores_parameter(const struct overlay *overlay, const char *name)
{
	const struct property *entry = node_property(overrides(overlay), name);
	struct declarations list;

	if (!entry)
		return false;
	for (list = declarations_of(entry); list.next < list.end;) {
		u32 phandle = take_cell(&list);

		if (!phandle || !is_dormant(tree_phandle(overlay->root, phandle)))
			return false;
		skip_target(&list);
	}
	return true;
}

bool overlay_set_parameter(struct overlay *overlay, const struct setting *setting)
{
	const struct property *entry = node_property(overrides(overlay), setting->name);
	struct declarations list;

	if (!entry) {
		snprintf(overlay->error, sizeof(overlay->error), "there is no such parameter");
		return false;
	}
	for (list = declarations_of(entry); list.next < list.end;) {
		u32 phandle = take_cell(&list);

		if (!phandle)
			apply_to_fragments(overlay, &list, setting->value);
		else if (!apply_to_node(overlay, &list, tree_phandle(overlay->root, phandle),
					setting))
			return false;
	}
	return true;
}
