/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A device tree whose properties remember which line of config.txt wrote them.
 * Whatever looks something up takes NULL for a node or property that is not there.
 */
#ifndef AUXPANEL_TREE_H
#define AUXPANEL_TREE_H

#include "parse/pool.h"

#define CELL_BYTES	4

/**
 * struct setting - an overlay or a parameter, as config.txt gives it
 * @next: the next parameter of the same overlay
 * @name: of the overlay or parameter
 * @value: NULL for an overlay
 * @where: such as "config.txt line 3"
 * @order: rises from one to the next, through includes too
 */
struct setting {
	struct setting *next;
	const char *name;
	const char *value;
	const char *where;
	unsigned int order;
};

/**
 * struct edit - a parameter's change to a property
 * @earlier: the change before it
 * @offset: of the first byte that it wrote
 * @setting: the parameter
 */
struct edit {
	const struct edit *earlier;
	size_t offset;
	const struct setting *setting;
};

/**
 * struct property - a name and its value
 * @next: of the same node
 * @name: such as "status"
 * @data: there is a NUL after it
 * @size: less that NUL
 * @origin: the overlay or base parameter that wrote it; NULL if it is the base tree's
 * @edits: the last that a parameter made
 * @replaced: what the node had under that name before
 */
struct property {
	struct property *next;
	const char *name;
	u8 *data;
	size_t size;
	const struct setting *origin;
	const struct edit *edits;
	const struct property *replaced;
};

/**
 * struct node - a node, or as the root a whole tree
 * @name: with its address
 * @parent: NULL for the root
 * @children: the first
 * @next: the next child of @parent
 * @properties: the first
 */
struct node {
	const char *name;
	struct node *parent;
	struct node *children;
	struct node *next;
	struct property *properties;
};

#define for_each_node(node, top)	for (node = (top); node; node = node_next(node, top))
#define for_each_child(child, node)	\
	for (child = node_first_child(node); child; child = child->next)
#define for_each_property(property, node) \
	for (property = node_first_property(node); property; property = property->next)

/* Returns NULL if the data is no flattened device tree. */
struct node *tree_read(struct pool *pool, const void *data, size_t size);

/* The path may start with an alias in place of the slash. */
struct node *tree_at(const struct node *root, const char *path);
struct node *tree_label(const struct node *root, const char *label);
struct node *tree_phandle(const struct node *root, u32 phandle);
u32 tree_last_phandle(const struct node *root);

/* The one after @node in a walk of @top and all below it. */
struct node *node_next(const struct node *node, const struct node *top);
struct node *node_first_child(const struct node *node);
struct property *node_first_property(const struct node *node);
struct node *node_root(const struct node *node);
const char *node_path(struct pool *pool, const struct node *node);

struct node *node_child(const struct node *node, const char *name);
struct property *node_property(const struct node *node, const char *name);
const char *node_string(const struct node *node, const char *name);
u32 node_u32(const struct node *node, const char *name, u32 fallback);
bool node_is_compatible(const struct node *node, const char *compatible);

/* By its own status, and by that of every node above it as well. */
bool node_is_okay(const struct node *node);
bool node_is_enabled(const struct node *node);

/* These make what is not there yet. node_set() gives a property with no origin and no edits. */
struct node *node_ensure(struct pool *pool, struct node *parent, const char *name);
u32 node_ensure_phandle(struct pool *pool, struct node *node);
struct property *node_set(struct pool *pool, struct node *node, const char *name, const void *data,
			  size_t size);
struct property *node_set_string(struct pool *pool, struct node *node, const char *name,
				 const char *text);
struct property *node_set_cells(struct pool *pool, struct node *node, const char *name,
				const u32 *cells, size_t count);
void node_delete(struct node *node, const char *name);

unsigned int property_cells(const struct property *property);

/* 0 past the end. */
u32 property_cell(const struct property *property, size_t index);

/* The parameter that last wrote to @cell, or NULL. */
const struct setting *property_setting(const struct property *property, size_t cell);

u32 cell_load(const u8 *bytes);
void cell_store(u8 *bytes, u32 cell);

#endif /* AUXPANEL_TREE_H */
