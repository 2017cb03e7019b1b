/* SPDX-License-Identifier: GPL-2.0-only */
/* The status of a display on SPI. */
#ifndef AUXPANEL_SPI_H
#define AUXPANEL_SPI_H

#include "core/display.h"

#define SPI_ERROR_FORMAT	"SPI transfer failed: %pe"

static inline void display_set_spi_error(struct display *display, int error)
{
	display_set_offline(display, SPI_ERROR_FORMAT, ERR_PTR(error));
}

#endif /* AUXPANEL_SPI_H */
