// SPDX-License-Identifier: GPL-2.0-only
/* Goes through the lines of config.txt, and builds the device tree as the firmware does. */

#include "doctor/doctor.h"
#include "doctor/synonyms.h"

#define OVERLAYS_MAX	128

/**
 * struct stray - a setting that nothing took, which may be meant for one of our overlays
 * @next: the one after it
 * @setting: what and where
 * @by_name_only: an overlay that could not be read may have taken it, so synonyms do not count
 */
struct stray {
	struct stray *next;
	const struct setting *setting;
	bool by_name_only;
};

/**
 * struct builder - the state that lasts from line to line
 * @boot: what has been built
 * @open: the overlay that gets the dtparam lines, until the next dtoverlay line
 * @tree: that it is to be merged with; NULL if it is not
 * @overlays_end: where the next overlay goes
 * @overlay_count: how many there are
 * @strays: the first
 * @strays_end: where the next goes
 * @order: of the last setting
 */
struct builder {
	struct boot *boot;
	struct boot_overlay *open;
	struct node *tree;
	struct boot_overlay **overlays_end;
	unsigned int overlay_count;
	struct stray *strays;
	struct stray **strays_end;
	unsigned int order;
};

static struct setting *make_setting(struct builder *builder, const struct boot_line *line,
				    const char *name, const char *value)
{
	struct setting *setting = pool_alloc(&builder->boot->pool, sizeof(*setting));

	*setting = (struct setting){ NULL, name, value, line->where, ++builder->order };
	return setting;
}

static void add_stray(struct builder *builder, const struct setting *setting, bool by_name_only)
{
	struct stray *stray = pool_alloc(&builder->boot->pool, sizeof(*stray));

	stray->setting = setting;
	stray->by_name_only = by_name_only;
	*builder->strays_end = stray;
	builder->strays_end = &stray->next;
}

static void add_unjudged(struct boot *boot, const char *name)
{
	if (!strstr(boot->unjudged, name) && strlen(boot->unjudged) < PATH_MAX)
		boot->unjudged = pool_string(&boot->pool, "%s %s", boot->unjudged, name);
}

/* A user's own overlay may have a parameter for a status, which takes "on". */
static bool lacks_value(const struct boot_overlay *loaded, const struct config_parameter *parameter)
{
	return parameter->bare && !strncmp(loaded->name, OUR_NAME "-", strlen(OUR_NAME "-")) &&
	       parameter_needs_value(loaded->overlay, parameter->name);
}

static void set_overlay_parameter(struct builder *builder, struct setting *setting,
				  const struct config_parameter *parameter)
{
	struct boot_overlay *open = builder->open;
	bool accepted = !builder->tree || overlay_set_parameter(open->overlay, setting);
	struct setting **end = &open->settings;

	while (*end)
		end = &(*end)->next;
	*end = setting;

	if (open->ours && parameter->misspaced) {
		report_problem("%s has a space next to '%s', which the firmware may not ignore",
			       setting->where, setting->name);
		report_cure("take the space out");
	} else if (lacks_value(open, parameter)) {
		report_problem("%s: %s needs a value", setting->where, setting->name);
		report_cure("write %s= and the value straight after it", setting->name);
	} else if (open->ours && !accepted) {
		report_bad_setting(setting, open->overlay->error);
	}
}

/* A stand-in has few parameters, but the running tree lists them all. */
static bool running_tree_has(const struct boot *boot, const char *name)
{
	return !boot->base_file && name[0] && !strchr(name, '/') &&
	       file_exists(PATH("%s/sys/firmware/devicetree/base/__overrides__/%s", system_root,
				name));
}

static void take_unknown(struct builder *builder, const struct boot_line *line,
			 const struct setting *setting)
{
	const struct boot_overlay *open = builder->open;
	bool ours = open && open->ours, unreadable = open && !open->overlay;
	bool own_line = config_is_parameters(&line->text);

	if (running_tree_has(builder->boot, setting->name) || (ours && unreadable))
		return;
	if (!ours && own_line)
		add_stray(builder, setting, unreadable);
	else if (ours && (!own_line || parameter_meant(open->overlay, setting->name) ||
			  !is_another_models_parameter(builder->boot, setting->name)))
		report_unknown_parameter(open, setting);
}

static void take_parameters(struct builder *builder, const struct boot_line *line, char *list)
{
	struct overlay base = { &builder->boot->pool, builder->boot->tree };
	const struct boot_overlay *open = builder->open;
	struct config_parameter parameter;

	while (config_next_parameter(&list, &parameter)) {
		struct setting *setting = make_setting(builder, line, parameter.name,
						       parameter.value);

		if (open && open->overlay && overlay_has_parameter(open->overlay, setting->name))
			set_overlay_parameter(builder, setting, &parameter);
		else if (!overlay_has_parameter(&base, setting->name))
			take_unknown(builder, line, setting);
		else if (line->filter)
			add_unjudged(builder->boot, setting->name);
		else
			overlay_set_parameter(&base, setting);
	}
}

static void close_overlay(struct builder *builder)
{
	struct boot_overlay *open = builder->open;

	if (builder->tree && !merge_overlay(builder->boot, open, builder->tree) &&
	    !builder->boot->base_file)
		add_unjudged(builder->boot, open->name);
	builder->open = NULL;
	builder->tree = NULL;
}

/* One of ours that may not apply gets a tree of its own, so that its values are still checked. */
static struct node *tree_for(struct boot *boot, struct boot_overlay *loaded)
{
	struct node *tree = boot->tree;

	if (loaded->line->filter || (!loaded->overlay && !boot->base_file))
		add_unjudged(boot, loaded->name);
	if (loaded->line->filter)
		tree = loaded->ours ? make_stand_in(&boot->pool, boot->model) : NULL;
	return tree && loaded->overlay && resolve_overlay(boot, loaded, tree) ? tree : NULL;
}

static void open_overlay(struct builder *builder, const struct boot_line *line, const char *name)
{
	struct boot *boot = builder->boot;
	const char *mapped = map_overlay(boot, name);
	char *more = mapped ? pool_string(&boot->pool, "%.*s", NAME_MAX, mapped) : NULL;
	struct boot_overlay *loaded = begin_overlay(boot, line, name, strsep(&more, ","));

	loaded->origin = *make_setting(builder, line, name, NULL);
	*builder->overlays_end = loaded;
	builder->overlays_end = &loaded->next;
	boot->mentioned |= loaded->ours;

	builder->open = loaded;
	builder->tree = tree_for(boot, loaded);
	if (more)
		take_parameters(builder, line, more);
}

/* As in "dtoverlay=display_width=20". */
static void take_parameter_as_overlay(struct builder *builder, const struct boot_line *line,
				      const char *word)
{
	char *value = pool_copy(&builder->boot->pool, word, strlen(word));
	const char *name = strsep(&value, "=");

	add_stray(builder, make_setting(builder, line, name, value), !value);
}

static void take_overlay(struct builder *builder, const struct boot_line *line)
{
	char *list = line->text.value;
	struct config_parameter name;
	struct boot_overlay *open;

	config_take_overlay_name(&list, &name);
	if (name.name[0] && ++builder->overlay_count == OVERLAYS_MAX)
		report_note("%s and later overlays are past the %d that are checked", line->where,
			    OVERLAYS_MAX - 1);
	if (!name.name[0] || builder->overlay_count >= OVERLAYS_MAX)
		return;

	open_overlay(builder, line, name.name);
	open = builder->open;
	if (open->ours)
		check_form(&line->text, line->where, line->text.misspaced || name.misspaced);
	else if (!open->overlay)
		take_parameter_as_overlay(builder, line, name.name);
	if (open->ours && line->filter)
		report_note("%s is under [%s], which may or may not apply", line->where,
			    line->filter);
	take_parameters(builder, line, list);
}

static void take_line(struct builder *builder, const struct boot_line *line)
{
	bool below_ours = builder->open && builder->open->ours;
	const struct config_line *text = &line->text;

	if (config_is_overlay(text)) {
		take_overlay(builder, line);
	} else if (config_is_parameters(text)) {
		if (below_ours)
			check_form(text, line->where, text->misspaced);
		take_parameters(builder, line, text->value);
	} else if (!check_unknown_line(builder->boot, line, below_ours)) {
		add_stray(builder, make_setting(builder, line, text->key, text->value), false);
		if (line->filter)
			add_unjudged(builder->boot, text->key);
	}
}

static void take_and_blame(struct builder *builder, const struct boot_line *line)
{
	unsigned int earlier_problems;

	if (config_is_overlay(&line->text))
		close_overlay(builder);
	earlier_problems = problem_count();
	take_line(builder, line);
	if (builder->open && problem_count() > earlier_problems)
		builder->open->faulty = true;
}

void boot_build(struct boot *boot, const char *text)
{
	struct builder builder = { .boot = boot, .overlays_end = &boot->overlays };

	builder.strays_end = &builder.strays;
	boot_free(boot);
	boot->unjudged = "";
	read_lines(boot, text);
	choose_base(boot);

	for (const struct boot_line *line = boot->lines; line; line = line->next)
		take_and_blame(&builder, line);
	close_overlay(&builder);
	for (const struct stray *stray = builder.strays; stray; stray = stray->next)
		check_stray(boot, stray->setting, stray->by_name_only);
}
