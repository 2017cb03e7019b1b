// SPDX-License-Identifier: GPL-2.0-only
/* Finding the boot partition, and looking things up in what has been read from it. */

#include <stdlib.h>

#include "doctor/doctor.h"

#define TREE_MAX_BYTES	(1024 * 1024)

/* Beside /boot/firmware, a config.txt in /boot only says that the file has moved. */
static bool only_points_to_config(const char *folder)
{
	return file_exists(PATH("%s/firmware/.", folder)) &&
	       !file_exists(PATH("%s/overlays/.", folder));
}

/* The last folder is for a boot partition that is mounted by itself. */
bool boot_find(struct boot *boot)
{
	static const char * const folders[] = { "/boot/firmware", "/boot", "" };
	char model[128];

	read_value(PATH("%s/sys/firmware/devicetree/base/model", system_root), model,
		   sizeof(model));
	*boot = (struct boot){ .model = model_find(model) };
	for (size_t i = 0; i < ARRAY_SIZE(folders); i++) {
		boot->folder = make_path("%s%s", system_root, folders[i]);
		boot->config = make_path("%s/config.txt", boot->folder.text);
		if (file_exists(boot->config.text) && !only_points_to_config(boot->folder.text))
			return true;
	}
	return false;
}

void boot_require(struct boot *boot)
{
	if (system_root[0] && !file_exists(PATH("%s/.", system_root)))
		fail("cannot look into %s: %s", system_root, strerror(errno));
	if (boot_find(boot))
		return;
	if (system_root[0])
		fail("there is no config.txt in %s; give the card's boot partition",
		     system_root);
	fail("there is no config.txt under /boot; mount the boot partition, or use --root");
}

void boot_free(struct boot *boot)
{
	pool_free(&boot->pool);
	memset(&boot->pool, 0, sizeof(*boot) - offsetof(struct boot, pool));
}

const struct boot_line *boot_line_of(const struct boot *boot, const char *key)
{
	const struct boot_line *last = NULL;

	for (const struct boot_line *line = boot->lines; line; line = line->next) {
		if (!line->filter && !strcmp(line->text.key, key))
			last = line;
	}
	return last;
}

const char *boot_value(const struct boot *boot, const char *key)
{
	const struct boot_line *line = boot_line_of(boot, key);

	return line ? line->text.value : NULL;
}

bool boot_flag(const struct boot *boot, const char *key, bool fallback)
{
	const char *value = boot_value(boot, key);
	u64 number;

	return value && overlay_parse_number(value, &number) ? number : fallback;
}

struct overlay *boot_read_tree(struct boot *boot, const char *path)
{
	size_t size;
	char *data = read_file(path, TREE_MAX_BYTES, &size);
	struct overlay *tree;

	if (!data)
		return NULL;
	tree = overlay_open(&boot->pool, data, size);
	free(data);
	errno = EBADMSG;
	return tree;
}

struct path boot_overlay_file(const struct boot *boot, const char *name)
{
	return make_path("%s%s.dtbo", boot->overlay_folder, name);
}

struct overlay *boot_open_overlay(struct boot *boot, const char *name)
{
	struct overlay *overlay = boot_read_tree(boot, boot_overlay_file(boot, name).text);

	if (overlay || errno != ENOENT || !boot->spare_overlays)
		return overlay;
	return boot_read_tree(boot, PATH("%s/%s.dtbo", boot->spare_overlays, name));
}

/* A name that starts with a slash escapes os_prefix. */
struct path boot_command_line_file(const struct boot *boot)
{
	const char *name = boot_value(boot, "cmdline") ?: "cmdline.txt";

	return make_path("%s%s", name[0] == '/' ? boot->folder.text : boot->os_folder, name);
}

bool is_our_node(const struct node *node)
{
	return !strncmp(node_string(node, "compatible") ?: "", OUR_NAME ",", strlen(OUR_NAME ","));
}

struct boot_overlay *boot_writer_of(const struct boot *boot, const struct property *property)
{
	struct boot_overlay *loaded = property ? boot->overlays : NULL;

	while (loaded && property->origin != &loaded->origin)
		loaded = loaded->next;
	return loaded;
}

const char *overlay_summary(struct pool *pool, const struct boot_overlay *overlay)
{
	const char *text = overlay->name;

	for (const struct setting *setting = overlay->settings; setting; setting = setting->next) {
		if (strcmp(setting->value, "on"))
			text = pool_string(pool, "%s,%s=%s", text, setting->name, setting->value);
		else
			text = pool_string(pool, "%s,%s", text, setting->name);
	}
	return text;
}

const char *overlay_setting(const struct boot_overlay *overlay, const char *name)
{
	const char *value = NULL;

	for (const struct setting *setting = overlay->settings; setting; setting = setting->next) {
		if (!strcmp(setting->name, name))
			value = setting->value;
	}
	return value;
}

struct path origin_name(const struct setting *origin)
{
	if (!origin)
		return make_path("the Pi's own device tree");
	if (!origin->value)
		return make_path("%s (%s)", origin->name, origin->where);
	return make_path("%s=%s (%s)", origin->name, origin->value, origin->where);
}

void report_lack(const struct boot *boot, const char *word, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vreport(strstr(boot->unjudged, word) ? FINDING_NOTE : FINDING_PROBLEM, format, arguments);
	va_end(arguments);
}
