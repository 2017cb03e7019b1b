/* SPDX-License-Identifier: GPL-2.0-only */
/* An Uno's displays and buttons, as platform devices. */
#ifndef AUXPANEL_UNO_CHILDREN_H
#define AUXPANEL_UNO_CHILDREN_H

#include "backends/uno/child-names.h"
#include "backends/uno/state.h"

int uno_add_described_children(struct uno *uno, const char *text, char *error, size_t error_size);
int uno_add_firmware_children(struct uno *uno);
void uno_remove_children(struct uno *uno);

/* For their drivers; the groups are in attributes.c. */
extern const struct attribute_group *uno_child_groups[];

struct uno *uno_of_child(struct device *dev);
int uno_read_pins(struct device *dev, const char *name, unsigned int min, unsigned int max,
		  u8 *pins);

#endif /* AUXPANEL_UNO_CHILDREN_H */
