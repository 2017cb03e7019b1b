# SPDX-License-Identifier: GPL-2.0-only
backpacks := backpack.o i2c.o mcp230xx.o pcf8574.o rgb-plate.o

auxpanel-y += $(addprefix drivers/backends/hd44780/,bus.o gpio.o)
auxpanel-y += $(addprefix drivers/backends/hd44780/,$(if $(CONFIG_I2C),$(backpacks)))
