# SPDX-License-Identifier: GPL-2.0-only
auxpanel-y += $(addprefix drivers/core/,attributes.o display.o frame.o gpio-context.o leds.o \
	message.o module.o motion.o number.o parse.o pause.o property.o repair.o)
